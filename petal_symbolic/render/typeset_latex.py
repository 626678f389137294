"""The tokens of a formula in LaTeX."""

from collections.abc import Sequence

from .escape import GREEK, escape_latex
from .formula import BLANK, Formula
from .typeset import Token, Typesetter, joined, width_of

_RELATION_TEX = {"<=": r"\le", ">=": r"\ge", "!=": r"\ne", "~": r"\approx", "<<=": r"\preceq", "in": r"\in"}
_RELATION_TEX |= {"->": r"\to", "~~": r"\sim"}
_FENCES = {
    "tuple": ("(", ")"),
    "abs": (r"\lvert ", r"\rvert "),
    "norm": (r"\lVert ", r"\rVert "),
    "floor": (r"\lfloor ", r"\rfloor "),
}
_MARKS = {
    "-": Token("-", 0.78),
    "/": Token("/", 0.5),
    ":": Token(":", 0.85),
    "'": Token("'", 0.3),
    "thin": Token(r"\,", 0.17),
    "operand": Token("", 0.17),
    "times": Token(r" \cdot ", 0.75),
    "cross": Token(r" \times ", 1.25, 30),
    "dots": Token(r"\dots ", 1.35),
    "ddots": Token(r"\ddots ", 1.2),
    "infinity": Token(r"\infty ", 1.0),
    "gap": Token(r", \qquad ", 2.45),
}


class LatexTypesetter(Typesetter):
    """Widths are generous estimates for Computer Modern. In running text, fractions take a slash."""

    def __init__(self, room: float, inline: bool = False) -> None:
        super().__init__(room)
        self.inline = inline

    def mark(self, name: str) -> Token:
        return _MARKS[name]

    def number(self, digits: str) -> Token:
        return Token(digits, 0.5 * len(digits))

    def letters(self, name: str) -> Token:
        if name in GREEK:
            return Token(f"\\{name} ", 0.68)
        if len(name) == 1 and name.isascii() and name.isalpha():
            return Token(name, _letter_width(name))
        width = sum(map(_letter_width, name))
        if name.isascii() and name.isalnum():
            return Token(rf"\mathit{{{name}}}", width)
        return Token(rf"\textit{{{escape_latex(name)}}}", width)

    def words(self, text: str) -> Token:
        source = escape_latex(text)
        return Token(rf"\text{{{source}}}", text_width(text))

    def operator(self, name: str) -> Token:
        source = rf"\operatorname{{{name}}}" if name == "Tr" else f"\\{name} "
        return Token(source, 0.5 * len(name) + 0.17)

    def sign(self, sign: str, depth: int) -> Token:
        return Token(sign if depth else f" {sign} ", 1.23)

    def comma(self, depth: int) -> Token:
        return Token(",", 0.45) if depth or self.inline else Token(r", \quad ", 1.45)

    def relation(self, name: str) -> Token:
        return Token(f" {_RELATION_TEX.get(name, name)} ", 1.34)

    def juxtaposition(self, left: Token, right: Token) -> Token:
        if right.source[:1].isdigit() or (left.source.isdigit() and right.source.startswith(r"\frac")):
            return self.mark("times")
        spaced = (r"\mathit", r"\text", r"\sqrt")
        needs_space = left.source.startswith(spaced) or right.source.startswith(spaced[:2])
        return self.mark("thin") if needs_space else Token("", 0)

    def fenced(self, inside: list[Token], kind: str = "tuple") -> list[Token]:
        left, right = _FENCES[kind]
        if any(token.is_tall for token in inside):
            return [Token(rf"\biggl{left}", 0.75, is_tall=True), *inside, Token(rf"\biggr{right}", 0.75)]
        return [Token(left, 0.42), *inside, Token(right, 0.42)]

    def script(self, level: str, formula: Formula) -> Token:
        tokens = LatexTypesetter(self.room, inline=True).tokens(formula, 1)
        text = joined(tokens)
        # Scripts have no space around their signs.
        width = sum(0.63 if token.source in "+-" else 0.82 * token.width for token in tokens if token.source)
        return Token(level + (text if len(text) == 1 else f"{{{text}}}"), width + 0.06)

    def fraction(self, above: Formula, below: Formula, depth: int) -> list[Token]:
        if not self.inline:
            top, bottom = self.tokens(above, depth + 1), self.tokens(below, depth + 1)
            width = max(width_of(top), width_of(bottom)) + 0.25
            if width <= 0.8 * self.room:
                return [Token(rf"\frac{{{joined(top)}}}{{{joined(bottom)}}}", width, is_tall=True)]
        return super().fraction(above, below, depth)

    def root(self, value: Formula, depth: int) -> list[Token]:
        inside = self.tokens(value, depth + 1)
        if width_of(inside) > 0.7 * self.room:
            return [*self.fenced(inside), self.script("^", ("/", 1, 2))]
        is_tall = any(token.is_tall for token in inside)
        return [Token(rf"\sqrt{{{joined(inside)}}}", width_of(inside) + 1, is_tall=is_tall)]

    def hat(self, tokens: list[Token]) -> Token:
        return Token(f"\\hat{{{joined(tokens)}}}", width_of(tokens))

    def big_operator(self, name: str, start: Formula, end: Formula) -> list[Token]:
        limits = [self.script("_", start), *([] if end == BLANK else [self.script("^", end)])]
        widest = max(limit.width for limit in limits)
        width = widest + 1.3 if self.inline else max(widest, 1.5) + 0.34
        return [Token(f"\\{name}{joined(limits)} ", width, is_tall=not self.inline)]

    def matrix(self, rows: Sequence[Sequence[Formula]]) -> Token:
        entries = LatexTypesetter(self.room, inline=True)
        cells = [[entries.tokens(cell) for cell in row] for row in rows]
        width = sum(max(map(width_of, column)) + 0.6 for column in zip(*cells, strict=True)) + 0.7
        body = " \\\\\n".join("  " + " & ".join(map(joined, row)).strip() for row in cells)
        return Token(f"\\begin{{bmatrix}}\n{body}\n\\end{{bmatrix}}", width)


def text_width(text: str) -> float:
    """In ems. A character that TeX lacks is spelled out, and takes more room."""
    return sum(
        (0.3 if letter in " .,:;'()ijlft" else 0.8 if letter.isupper() or letter in "mw%&#@+=<>" else 0.53)
        if len(escaped := escape_latex(letter)) < 8 or "U+" not in escaped
        else 5.5
        for letter in text
    )


def _letter_width(letter: str) -> float:
    widths = {"m": 0.88, "w": 0.74, "i": 0.35, "j": 0.47, "s": 0.47, "W": 1.09, "M": 1.08, "I": 0.52}
    return widths.get(letter, 0.9 if letter.isupper() else 0.6)
