"""Lays a table out in parts that each fit on a page."""

from collections.abc import Callable, Iterator, Sequence

from . import document as model
from .lines import column_groups, fitted_widths
from .typeset import NO_BREAK, width_of
from .typeset_latex import LatexTypesetter, text_width

# In ems: the narrowest text of the article class, the space between columns, and the least wrapped column.
_TEXT_WIDTH = 32.8
_COLUMN_GAP = 1.2
_NARROWEST = 9.0
# What a formula is told of the room in a wrapped cell, and in a cell that is as wide as it needs.
_CRAMPED, _AMPLE = 6.0, 99.0
_LINES_ON_A_PAGE = 32

Printed = Callable[[model.Text, float], str]


def tabulars(table: model.Table, printed: Printed) -> Iterator[tuple[str, str]]:
    """The column layout and the body of each tabular."""
    all_rows = (table.header, *table.rows)
    cell_widths = [[_width(cell) for cell in row] for row in all_rows]
    natural = [max(column) for column in zip(*cell_widths, strict=True)]
    widths = fitted_widths(natural, _TEXT_WIDTH - _COLUMN_GAP * len(natural), _NARROWEST)
    for column, width in enumerate(widths):
        if width < natural[column]:
            widths[column] = max(width, *(_unbreakable(row[column]) for row in all_rows))
    align = table.align or "l" * len(widths)
    for columns in column_groups([width + _COLUMN_GAP for width in widths], table.keys, _TEXT_WIDTH):
        wrapped = {column: widths[column] for column in columns if widths[column] < natural[column]}
        layout = "".join(f"p{{{wrapped[at]:.1f}em}}" if at in wrapped else align[at] for at in columns)
        header, *lines = (_line(row, columns, wrapped, printed) for row in all_rows)
        pages: list[list[str]] = [[]]
        height = 0.0
        for line, row_widths in zip(lines, cell_widths[1:], strict=True):
            needed = max([1.0, *(1.3 * row_widths[at] // room + 1 for at, room in wrapped.items())])
            if pages[-1] and height + needed > _LINES_ON_A_PAGE:
                pages.append([])
                height = 0
            pages[-1].append(line)
            height += needed
        for page in pages:
            yield layout, "\n".join(["\\toprule", header, "\\midrule", *page, "\\bottomrule"])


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
    """The widest piece of a formula in this cell, with the sign that may end its line."""
    widest = 0.0
    for formula in (part.formula for part in model.inlines(text) if isinstance(part, model.Math)):
        piece = 0.0
        for token in LatexTypesetter(_CRAMPED, inline=True).tokens(formula):
            piece = token.width + (piece if token.penalty == NO_BREAK else 0)
            widest = max(widest, piece + 1.5)
    return widest
