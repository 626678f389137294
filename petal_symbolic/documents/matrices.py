"""Banded matrices as pictures, with dots for the rows left out, and as lists of entries."""

from typing import NamedTuple

from ..derivation.banded import DOTS, Banded
from ..derivation.formula_trees import position_of, to_tree
from ..derivation.symbols import Expr, i
from ..render import latex, text
from ..render.document import Row
from ..render.formula import BLANK, Formula
from ..render.typeset import Typesetter, width_of
from ..render.typeset_latex import LatexTypesetter

# A whole matrix is worth showing even where LaTeX has to shrink it by this much.
_MOST_SHRINKING = 1.3


class Picture(NamedTuple):
    formula: Formula
    is_whole: bool


def picture_of(name: Formula, matrix: Banded) -> Picture | None:
    """The equation name = matrix, as fully as fits in every format, or None if no picture does."""

    def cell(entry: Expr | None) -> Formula:
        return BLANK if entry is None else ("ddots",) if entry == DOTS else to_tree(entry)

    for cells in matrix.pictures():
        picture: Formula = ("matrix", *(tuple(map(cell, line)) for line in cells))
        is_whole = not any(DOTS in line for line in cells)
        room = latex.DISPLAY_WIDTH * (_MOST_SHRINKING if is_whole else 1) - 0.5
        in_latex = width_of(LatexTypesetter(latex.DISPLAY_WIDTH).tokens(("=", name, picture)))
        if in_latex < room and width_of(Typesetter(0).tokens(picture)) < text.COLUMNS - 4:
            return Picture(("=", name, picture), is_whole)
    return None


def fits_one_line(formula: Formula) -> bool:
    """With room to spare, in every format."""
    in_latex, in_text = (
        each.tokens(formula) for each in (LatexTypesetter(latex.DISPLAY_WIDTH), Typesetter(0))
    )
    return width_of(in_latex) < latex.DISPLAY_WIDTH - 3 and width_of(in_text) < text.DISPLAY_COLUMNS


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
                place = ("sub", name, to_tree(index, True), to_tree(index + offset, True))
                start, end = to_tree(first, True), to_tree(last, True)
                rows.append(Row(("=", place, to_tree(entry.subs(i, index))), between(start, end)))
    return rows


def between(first: Formula, last: Formula, letter: str = "i") -> Formula | None:
    """first <= i <= last, or None for a single value."""
    return None if first == last else ("<=", ("<=", first, letter), last)
