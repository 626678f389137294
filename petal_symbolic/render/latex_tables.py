"""Lays a table out in parts that each fit on a page, or in a column."""

from collections.abc import Callable, Sequence

from . import document as model
from .table_columns import Room, column_groups, wrapped_widths
from .typeset import NO_BREAK, width_of
from .typeset_latex import LatexTypesetter, text_width

# What a formula is told of the room in a wrapped cell, and in a cell that is as wide as it needs.
_CRAMPED, _AMPLE = 6.0, 99.0
# A row of more lines fits on no page, and a table of more is hard to place.
_LINES_ON_A_PAGE, _FEW_LINES = 40, 10

Printed = Callable[[model.Text, float], str]


# The narrowest text of the article class, and in small letters a journal's column and its whole page.
PAGE = Room(32.8, 1.2, 9, 32.8)
COLUMN = Room(26, 0.8, 7, 31)
BOTH_COLUMNS = Room(52, 0.8, 9, 56)
_LINES_IN_A_PART = {PAGE: 32, COLUMN: 42, BOTH_COLUMNS: 42}


class Tabulars:
    def __init__(self, table: model.Table, room: Room) -> None:
        self._table = table
        rows = (table.header, *table.rows)
        cells = [[_width(cell) for cell in row] for row in rows]
        natural = [max(column) for column in zip(*cells, strict=True)]
        self._wrapped = wrapped_widths(natural, lambda at: max(_unbreakable(row[at]) for row in rows), room)
        widths = [self._wrapped.get(at, width) for at, width in enumerate(natural)]
        self._groups = column_groups(widths, table.keys, room)
        self._heights = [
            max([1.0, *(1.3 * row[at] // width + 1 for at, width in self._wrapped.items())])
            for row in cells[1:]
        ]
        self._pages = _pages(self._heights, _LINES_IN_A_PART[room])
        self.part_count = len(self._groups) * len(self._pages)
        self.overflows = any(room.taken([widths[at] for at in group]) > room.width for group in self._groups)
        self.is_cramped = len(self._groups) > 1 or room.taken(natural) > 1.7 * room.width
        self.is_tall = sum(self._heights) > _FEW_LINES
        self.has_row_past_a_page = max(self._heights, default=0) > _LINES_ON_A_PAGE

    def parts(self, printed: Printed) -> list[tuple[str, str]]:
        """The column layout and the body of each tabular."""
        table, parts = self._table, []
        align = table.align or "l" * len(table.header)
        for columns in self._groups:
            wrapped = {at: self._wrapped[at] for at in columns if at in self._wrapped}
            layout = "".join(f"p{{{wrapped[at]:.1f}em}}" if at in wrapped else align[at] for at in columns)
            header, *lines = (_line(row, columns, wrapped, printed) for row in (table.header, *table.rows))
            for page in self._pages:
                body = ["\\toprule", header, "\\midrule", *lines[page], "\\bottomrule"]
                parts.append((layout, "\n".join(body)))
        return parts


def _pages(heights: Sequence[float], lines: int) -> list[slice]:
    starts, used = [0], 0.0
    for row, height in enumerate(heights):
        if used and used + height > lines:
            starts.append(row)
            used = 0
        used += height
    return [slice(start, end) for start, end in zip(starts, [*starts[1:], None], strict=True)]


def _line(row: Sequence[model.Text], columns: list[int], wrapped: dict[int, float], printed: Printed) -> str:
    cells = [
        f"\\raggedright {printed(row[at], _CRAMPED)}" if at in wrapped else printed(row[at], _AMPLE)
        for at in columns
    ]
    return " & ".join(cells) + (" \\tabularnewline" if wrapped else " \\\\")


def _width(text: model.Text) -> float:
    def of(part: model.Inline) -> float:
        if isinstance(part, model.Math):
            return width_of(LatexTypesetter(_AMPLE, inline=True).tokens(part.formula))
        if isinstance(part, model.Styled):
            return max(1.15 * text_width(part.text), 0.53 * len(part.text))
        return 2 if isinstance(part, model.Ref) else text_width(part)

    return sum(map(of, model.inlines(text)))


def _unbreakable(text: model.Text) -> float:
    """The widest word in this cell, or piece of a formula with the sign that may end its line."""
    words = (word for part in model.inlines(text) if isinstance(part, str) for word in part.split())
    widest = max((text_width(word[:16]) for word in words if word.isascii()), default=0.0)
    for formula in (part.formula for part in model.inlines(text) if isinstance(part, model.Math)):
        piece = 0.0
        for token in LatexTypesetter(_CRAMPED, inline=True).tokens(formula):
            piece = token.width + (piece if token.penalty == NO_BREAK else 0)
            widest = max(widest, piece + 1.5)
    return widest
