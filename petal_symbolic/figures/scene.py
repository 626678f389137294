"""The drawing model: lines, dots and labels at fixed places.

A place is a complex number, in TeX points, with the imaginary axis pointing up.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, TypeVar
from unicodedata import east_asian_width

from ..render.escape import escape_latex, plain_text
from ..render.formula import Formula
from ..render.typeset import joined, width_of
from ..render.typeset_latex import LatexTypesetter, text_width

# 12 cm fits the text of LaTeX's article class. With a line of key under it, the height is 11 cm.
MAX_WIDTH, MAX_HEIGHT = 340.0, 298.0
# What fits a journal's column, even indented. A layout may be a little wider, and shrink to that.
COLUMN_WIDTH, _NARROW_ROOM = 234.0, 255.0
FONT_SIZE = 9.0
BORDER = 2.0
# Of the dots that stand for what is left out.
SMALL_RADIUS = 0.6
_TYPESETTER = LatexTypesetter(room=1e9, inline=True)

Colour = tuple[int, int, int]
BLACK, GREY, FAINT = (0, 0, 0), (110, 110, 110), (222, 222, 222)
# From Okabe and Ito's palette, which colour-blind readers can tell apart.
BLUE, RED, GREEN, PURPLE, ORANGE = (0, 114, 178), (213, 94, 0), (0, 158, 115), (204, 121, 167), (230, 159, 0)


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @classmethod
    def at(cls, centre: complex, width: float, height: float) -> "Box":
        x, y = centre.real, centre.imag
        return cls(x - width / 2, y - height / 2, x + width / 2, y + height / 2)

    @classmethod
    def around(cls, places: Iterable[complex]) -> "Box":
        xs, ys = zip(*((place.real, place.imag) for place in places), strict=True)
        return cls(min(xs), min(ys), max(xs), max(ys))

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def corners(self) -> tuple[complex, complex]:
        return complex(self.left, self.bottom), complex(self.right, self.top)

    @property
    def centre(self) -> complex:
        return sum(self.corners) / 2

    def grown(self, margin: float) -> "Box":
        return Box(self.left - margin, self.bottom - margin, self.right + margin, self.top + margin)


class Pen(NamedTuple):
    colour: Colour = BLACK
    width: float = 0.4
    # Lengths drawn and skipped, in turn.
    dashes: tuple[float, ...] = ()


GUIDE = Pen(GREY, 0.3)
DASHES = (2.0, 1.5)


class Line(NamedTuple):
    points: tuple[complex, ...]
    pen: Pen = Pen()


class Dot(NamedTuple):
    centre: complex
    radius: float
    colour: Colour = BLACK

    @property
    def box(self) -> Box:
        return Box.at(self.centre, 2 * self.radius, 2 * self.radius)


class Label(NamedTuple):
    """A formula, or ("text", words). The width and height are those of its room on the page."""

    content: Formula
    width: float
    height: float
    centre: complex = 0
    colour: Colour = BLACK
    # Words are centred in their room, which is an estimate, unless they must line up on the left.
    flush_left: bool = False
    upward: bool = False
    # What TeX shows in place of words whose letters it lacks.
    stand_in: str | None = None

    @property
    def box(self) -> Box:
        return Box.at(self.centre, *((self.height, self.width) if self.upward else (self.width, self.height)))

    @property
    def words(self) -> str | None:
        match self.content:
            case "text", str(words):
                return words
        return None

    def at(self, centre: complex) -> "Label":
        return self._replace(centre=centre)


@dataclass
class Scene:
    """Shown in this order, so that dots cover the ends of lines."""

    lines: list[Line] = field(default_factory=list)
    dots: list[Dot] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)
    # Whether dots stand for parts left out.
    is_schematic: bool = False
    # What could not be shown.
    notices: list[str] = field(default_factory=list)
    # The width that it may take, and how to lay it out for another.
    room: float = MAX_WIDTH
    layout: Callable[[float], "Scene | None"] | None = None

    def __getstate__(self) -> dict[str, object]:
        """A layout cannot be pickled. Without it, the scene is only scaled for a column."""
        return vars(self) | {"layout": None}

    def for_columns(self, columns: int) -> "Scene":
        """For two columns, a narrower layout if it loses no label."""
        if columns == 1 or self.layout is None or self.box().width <= _NARROW_ROOM:
            return self
        narrow = self.layout(_NARROW_ROOM)
        kept = {label.content for label in narrow.labels} if narrow else set()
        return narrow if narrow and all(label.content in kept for label in self.labels) else self

    def box(self) -> Box:
        places = [point for line in self.lines for point in line.points]
        places += [corner for dot in self.dots for corner in dot.box.corners]
        places += [corner for label in self.labels for corner in label.box.corners]
        return Box.around(places).grown(BORDER)


Laid = TypeVar("Laid", bound=Scene | None)


def resizable(layout: Callable[[float], Laid]) -> Laid:
    """The scene for a whole page's width, which can be laid out again for a column."""
    scene = layout(MAX_WIDTH)
    if isinstance(scene, Scene):
        scene.layout = layout
    return scene


def label_parts(formula: Formula) -> tuple[Formula, ...]:
    """The two parts of a fraction, or else the whole. Nothing inside a part is stacked."""
    return formula[1:] if isinstance(formula, tuple) and formula[0] == "/" else (formula,)


def label_latex(formula: Formula, typesetter: LatexTypesetter = _TYPESETTER) -> str:
    parts = [joined(typesetter.tokens(part, len(label_parts(formula)) - 1)) for part in label_parts(formula)]
    return "\\frac{{{}}}{{{}}}".format(*parts) if len(parts) == 2 else parts[0]


def add_key(scene: Scene, pen: Pen, words: str) -> None:
    """Say under the picture what the lines of one pen mean."""
    box, label = scene.box(), text_label(words)
    start = complex(box.centre.real - (label.width + 24) / 2, box.bottom - 7)
    scene.lines.append(Line((start, start + 20), pen))
    scene.labels.append(label.at(start + 24 + label.width / 2)._replace(flush_left=True))


def add_entries(scene: Scene, entries: Iterable[Sequence[Label]]) -> None:
    """Centred rows under the picture. An entry is a few labels that stay side by side."""
    picture = scene.box()
    rows: list[list[Label]] = []
    for entry in entries:
        if not rows or rows[-1][-1].box.right + 16 + entry_width(entry) > scene.room - 2 * BORDER:
            rows.append([])
        x = rows[-1][-1].box.right + 16 if rows[-1] else 0
        for label in entry:
            rows[-1].append(label.at(x + label.width / 2))
            x += label.width + 2
    y = picture.bottom - 2
    for row in rows:
        height = max(label.height for label in row) + 2
        shift = complex(picture.centre.real - row[-1].box.right / 2, y - height / 2)
        scene.labels += [label.at(label.centre + shift) for label in row]
        y -= height


def entry_width(entry: Sequence[Label]) -> float:
    return sum(label.width + 2 for label in entry) - 2


def formula_label(formula: Formula) -> Label:
    if isinstance(formula, tuple) and formula[0] == "text":
        return text_label(str(formula[1]))
    widths = [width_of(_TYPESETTER.tokens(part)) for part in label_parts(formula)]
    width, height = (max(widths) + 0.25, 2.35) if len(widths) == 2 else (widths[0], 1.15)
    # Powers and roots make a fraction taller.
    height += 0.4 * (len(widths) == 2 and any(mark in label_latex(formula) for mark in ("^", "sqrt")))
    # The 9-point fonts are a little wider, for their size, than those that the estimates are for.
    return Label(formula, 1.04 * FONT_SIZE * width, FONT_SIZE * height)


def text_label(words: str) -> Label:
    # The estimate is right on average, which will not do for a short label.
    ems = text_width(words) + sum(0.23 if letter in "MW" else 0.09 * (letter in "()t") for letter in words)
    return Label(("text", words), 1.04 * FONT_SIZE * ems, FONT_SIZE * 1.15)


def name_label(name: str, stand_in: str) -> Label:
    words = plain_text(name)
    if escape_latex(words).count("U+") == words.count("U+"):
        return text_label(words)
    ems = sum(1.05 if east_asian_width(letter) in "WF" else 0.65 for letter in words)
    return text_label(words)._replace(
        width=max(FONT_SIZE * ems, text_label(stand_in).width), stand_in=stand_in
    )


def arc(start: complex, end: complex, bulge: float) -> tuple[complex, ...]:
    """A parabola whose middle is `bulge` to the left of the straight way from start to end."""
    if not bulge:
        return start, end
    side = 1j * (end - start) / abs(end - start)
    return tuple(start + t / 8 * (end - start) + bulge * side * t * (8 - t) / 16 for t in range(9))


def ellipsis(centre: complex, direction: complex = 1) -> list[Dot]:
    return [Dot(centre + shift * direction, SMALL_RADIUS) for shift in (-3, 0, 3)]


def decimal(length: float) -> str:
    """A coordinate to 0.01. The offset keeps round values off a tie, which machines could break unequally."""
    return f"{round(length + 1e-6, 2) + 0.0:g}"
