"""Shows a scene as SVG, with no library."""

from html import escape
from unicodedata import lookup

from ..render.escape import GREEK, plain_text
from ..render.formula import Formula
from ..render.typeset import Token, Typesetter, joined
from .scene import FONT_SIZE, Colour, Label, Scene, decimal, label_parts

_PIXELS_PER_POINT = 1.6
_FONTS = "'Latin Modern Roman', 'STIX Two Text', 'Times New Roman', Times, serif"


class _Spans(Typesetter):
    """A formula on one line, as the content of a text element."""

    def mark(self, name: str) -> Token:
        signs = {"-": "−", "times": "·", "cross": " × "}
        return Token(signs[name], 1) if name in signs else super().mark(name)

    def sign(self, sign: str, depth: int) -> Token:
        return super().sign(self.mark(sign).source, depth)

    def letters(self, name: str) -> Token:
        if name in GREEK - {"ell"}:
            case = "CAPITAL" if name.istitle() else "SMALL"
            name = lookup(f"GREEK {case} LETTER {name.upper().replace('LAMBDA', 'LAMDA')}")
        return Token(f'<tspan font-style="italic">{escape(name)}</tspan>', 1)

    def root(self, value: Formula, depth: int) -> list[Token]:
        inside = self.tokens(value, depth + 1)
        return [Token("√", 1), *(inside if len(inside) == 1 else self.fenced(inside))]

    def words(self, text: str) -> Token:
        return Token(escape(text), 1)

    def juxtaposition(self, left: Token, right: Token) -> Token:
        # Names of several letters must not run together.
        is_word = max(len(token.source) for token in (left, right)) > len(self.letters("k").source)
        return Token(" " * is_word, 0)

    def script(self, level: str, formula: Formula) -> Token:
        # Not every viewer knows baseline-shift, so the baseline moves, and an empty space moves it back.
        drop = FONT_SIZE * (0.2 if level == "_" else -0.4)
        text = joined(self.tokens(formula))
        return Token(
            f'<tspan dy="{drop:g}" font-size="70%">{text}</tspan><tspan dy="{-drop:g}">\u200b</tspan>', 1
        )


def to_svg(scene: Scene) -> str:
    box = scene.box()
    view = " ".join(map(decimal, (box.left, -box.top, box.width, box.height)))
    width, height = (decimal(_PIXELS_PER_POINT * side) for side in (box.width, box.height))
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="{view}" '
        f'font-family="{_FONTS}" font-size="{FONT_SIZE:g}" text-anchor="middle" stroke-linejoin="round">',
        # Black ink would vanish on a notebook's dark theme.
        f'<rect {_xy(complex(box.left, box.top))} width="100%" height="100%" fill="white"/>',
    ]
    for points, pen in scene.lines:
        places = " ".join(f"{decimal(point.real)},{decimal(-point.imag)}" for point in points)
        dashes = f' stroke-dasharray="{" ".join(map(decimal, pen.dashes))}"' if pen.dashes else ""
        stroke = f'stroke="{_colour(pen.colour)}" stroke-width="{decimal(pen.width)}"{dashes}'
        parts.append(f'<polyline points="{places}" fill="none" {stroke}/>')
    for centre, radius, colour in scene.dots:
        parts.append(f'<circle {_xy(centre, "c")} r="{decimal(radius)}" fill="{_colour(colour)}"/>')
    parts += [f'<g fill="{_colour(label.colour)}">{_lettering(label)}</g>' for label in scene.labels]
    return "\n".join([*parts, "</svg>\n"])


def _lettering(label: Label) -> str:
    centre = label.centre
    if label.words is not None:
        words = escape(plain_text(label.words))
        if label.upward:
            return _text(
                words, centre, f' transform="rotate(-90 {decimal(centre.real)} {decimal(-centre.imag)})"'
            )
        return (
            _text(words, centre - label.width / 2, ' text-anchor="start"')
            if label.flush_left
            else _text(words, centre)
        )
    spans = _Spans(room=1e9)
    parts = [joined(spans.tokens(part)) for part in label_parts(label.content)]
    if len(parts) == 1:
        return _text(parts[0], centre)
    rise, length = 0.62j * FONT_SIZE, label.width - 0.25 * FONT_SIZE
    bar = f'<rect {_xy(centre - length / 2 + 0.2j)} width="{decimal(length)}" height="0.4"/>'
    return _text(parts[0], centre + rise) + bar + _text(parts[1], centre - rise)


def _text(content: str, centre: complex, attributes: str = "") -> str:
    return f"<text {_xy(centre - 0.3j * FONT_SIZE)}{attributes}>{content}</text>"


def _xy(place: complex, prefix: str = "") -> str:
    return f'{prefix}x="{decimal(place.real)}" {prefix}y="{decimal(-place.imag)}"'


def _colour(colour: Colour) -> str:
    return "#{:02x}{:02x}{:02x}".format(*colour)
