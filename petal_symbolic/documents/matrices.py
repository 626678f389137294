"""Banded matrices as pictures, with dots for the rows left out, and as lists of entries."""

from collections.abc import Sequence
from typing import NamedTuple

import sympy

from ..derivation.banded import Band, Banded
from ..derivation.formula_trees import position_of
from ..derivation.symbols import Expr, i
from ..render import latex, text
from ..render.document import Row
from ..render.formula import Formula, from_sympy
from ..render.typeset import Typesetter, width_of
from ..render.typeset_latex import LatexTypesetter

_MOST_ROWS = 9
# Rows kept before and after the dots, from the most telling picture to the least.
_CORNERS = ((3, 2), (2, 2), (2, 1), (1, 1))


class Picture(NamedTuple):
    formula: Formula
    is_whole: bool


def picture_of(name: Formula, matrix: Banded) -> Picture | None:
    """The equation name = matrix, as fully as fits in every format, or None if no picture does."""
    size = matrix.last - matrix.first + 1
    choices: list[list[Expr | None]] = []
    if size.is_Integer and size <= _MOST_ROWS:
        choices.append([matrix.first + row for row in range(size)])
    for head, tail in _CORNERS:
        if not size.is_Integer or head + tail < size:
            ending = [matrix.last - row for row in reversed(range(tail))]
            choices.append([*(matrix.first + row for row in range(head)), None, *ending])
    for rows in choices:
        picture = ("matrix", *_cells(matrix, rows))
        in_latex = width_of(LatexTypesetter(latex.DISPLAY_WIDTH).tokens(("=", name, picture)))
        if (
            in_latex < latex.DISPLAY_WIDTH - 0.5
            and width_of(Typesetter(0).tokens(picture)) < text.COLUMNS - 4
        ):
            return Picture(("=", name, picture), None not in rows)
    return None


def fits_one_line(formula: Formula) -> bool:
    """With room to spare, in every format."""
    in_latex, in_text = (
        each.tokens(formula) for each in (LatexTypesetter(latex.DISPLAY_WIDTH), Typesetter(0))
    )
    return width_of(in_latex) < latex.DISPLAY_WIDTH - 3 and width_of(in_text) < text.DISPLAY_COLUMNS


def _cells(matrix: Banded, rows: Sequence[Expr | None]) -> list[tuple[Formula | None, ...]]:
    blank = None if None in rows else 0

    def cell(place: int, other: int) -> Formula | None:
        row, column = rows[place], rows[other]
        if abs(place - other) > 1:
            return blank
        if row is None or column is None:
            return ("ddots",)
        return _entry((matrix.lower_bands(), matrix.diagonal, matrix.upper)[other - place + 1], row)

    return [tuple(cell(place, other) for other in range(len(rows))) for place in range(len(rows))]


def _entry(bands: Sequence[Band], row: Expr) -> Formula:
    """The entry of a row when every symbolic length is large."""
    inside = (
        entry for first, last, entry in bands if position_of(first) <= position_of(row) <= position_of(last)
    )
    return from_sympy(next(inside, sympy.S.Zero).subs(i, row))


def entry_rows(name: Formula, matrix: Banded) -> list[Row]:
    """The entries on and after the diagonal, each with the rows that it holds for."""
    rows = []
    for offset, bands in enumerate((matrix.diagonal, matrix.upper)):
        for first, last, entry in bands:
            first, last = (
                max(first, matrix.first, key=position_of),
                min(last, matrix.last - offset, key=position_of),
            )
            if position_of(first) <= position_of(last):
                index = first if first == last else i
                place = ("sub", name, from_sympy(index, index=True), from_sympy(index + offset, index=True))
                start, end = from_sympy(first, index=True), from_sympy(last, index=True)
                rows.append(Row(("=", place, from_sympy(entry.subs(i, index))), between(start, end)))
    return rows


def between(first: Formula, last: Formula, letter: str = "i") -> Formula | None:
    """first <= i <= last, or None for a single value."""
    return None if first == last else ("<=", ("<=", first, letter), last)
