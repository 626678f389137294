"""Tridiagonal matrices whose size is a symbol, or too large to write out."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple, TypeAlias

import sympy
from sympy.printing.latex import LatexPrinter

from ..display import displayed
from ..networks.structure import Name
from .symbols import Expr, i

# A matrix with more rows stays in banded form.
MAX_WRITTEN_OUT = 500
DOTS = sympy.Symbol(r"\ddots")
_MOST_PICTURED = 9
# Rows kept before and after the dots, from the most telling picture to the least.
_CORNERS = ((3, 2), (2, 2), (2, 1), (1, 1))


class Band(NamedTuple):
    """The entry of rows `first` to `last`, in terms of the row number i."""

    first: Expr
    last: Expr
    entry: Expr

    def moved(self, rows: Expr | int) -> "Band":
        return Band(self.first + rows, self.last + rows, self.entry.xreplace({i: i - rows}))


@dataclass(frozen=True)
class Banded:
    """Rows `first` to `last`. `upper` has the entries (i, i + 1), `lower` (i, i - 1); None if symmetric."""

    first: Expr
    last: Expr
    diagonal: tuple[Band, ...]
    upper: tuple[Band, ...]
    lower: tuple[Band, ...] | None = None

    def generic_row(self) -> tuple[Expr, Expr, Expr]:
        """The entries before, on and after the diagonal in row i."""

        def cases(bands: tuple[Band, ...], inside: Expr | bool = True) -> Expr:
            pieces = ((entry, inside & (first <= i) & (i <= last)) for first, last, entry in bands)
            return sympy.Piecewise(*pieces, (0, True))

        return (
            cases(self.lower_bands(), i > self.first),
            cases(self.diagonal),
            cases(self.upper, i < self.last),
        )

    def subs(self, values: Mapping[Name, object] | None = None, /, **named: object) -> "Matrix":
        """Symbols replaced, by symbol or by name. The result is a sympy matrix once the size is a number."""
        by_name = {str(name): value for name, value in (values or {}).items()} | named

        def filled(value: Expr) -> Expr:
            found = {name: by_name[str(name)] for name in value.free_symbols if str(name) in by_name}
            return value.subs(found, simultaneous=True)

        return self.mapped(filled).written_out()

    def mapped(self, change: Callable[[Expr], Expr]) -> "Banded":
        """With every entry and every row number changed."""
        return self._with(change(self.first), change(self.last), lambda band: Band(*map(change, band)))

    def from_row_one(self) -> "Banded":
        """The same matrix, with its rows numbered from 1."""
        shift = 1 - self.first
        return self._with(self.first + shift, self.last + shift, lambda band: band.moved(shift))

    def _with(self, first: Expr, last: Expr, change: Callable[[Band], Band]) -> "Banded":
        diagonal, upper = tuple(map(change, self.diagonal)), tuple(map(change, self.upper))
        return Banded(first, last, diagonal, upper, self.lower and tuple(map(change, self.lower)))

    def written_out(self) -> "Matrix":
        """A sympy matrix if the size is a modest number; otherwise this banded form."""
        size = self.last - self.first + 1
        ends = [self.first, *(end for band in self.diagonal + self.upper for end in band[:2])]
        if not size.is_Integer or size > MAX_WRITTEN_OUT or not all(end.is_Integer for end in ends):
            return self
        matrix = sympy.zeros(size)
        for offset, bands in ((-1, self.lower_bands()), (0, self.diagonal), (1, self.upper)):
            for first, last, entry in bands:
                for row in range(max(first, self.first), min(last, self.last) + 1):
                    if self.first <= row + offset <= self.last:
                        matrix[row - self.first, row + offset - self.first] = entry.subs(i, row)
        return sympy.ImmutableMatrix(matrix)

    def lower_bands(self) -> tuple[Band, ...]:
        return tuple(band.moved(1) for band in self.upper) if self.lower is None else self.lower

    def pictures(self) -> Iterator[list[list[Expr | None]]]:
        """The whole matrix if it is small, and then ever smaller corners with DOTS between them.

        None is a blank. The corners are right whenever the matrix has as many rows as the picture.
        """
        size = self.last - self.first + 1
        choices: list[list[Expr | None]] = []
        if size.is_Integer and size <= _MOST_PICTURED:
            choices.append([self.first + row for row in range(size)])
        for head, tail in _CORNERS:
            if not size.is_Integer or head + tail < size:
                ending = [self.last - row for row in reversed(range(tail))]
                choices.append([*(self.first + row for row in range(head)), None, *ending])
        for rows in choices:
            cells = [
                [self._cell(rows, place, other) for other in range(len(rows))] for place in range(len(rows))
            ]
            if not any(cell is sympy.nan for line in cells for cell in line):
                yield cells

    def _cell(self, rows: list[Expr | None], place: int, other: int) -> Expr | None:
        """NaN where the entry depends on the lengths."""
        row, spare = rows[place], self.last - self.first + 1 - len(rows)
        if abs(place - other) > 1:
            return None if None in rows else sympy.S.Zero
        if row is None or rows[other] is None:
            return DOTS
        bands = (self.lower_bands(), self.diagonal, self.upper)[other - place + 1]
        for first, last, entry in bands:
            if _follows(row - first, spare) and _follows(last - row, spare):
                return entry.subs(i, row)
        is_outside = all(
            _follows(first - row - 1, spare) or _follows(row - last - 1, spare) for first, last, _ in bands
        )
        return sympy.S.Zero if is_outside else sympy.nan

    def _latex(self, printer: LatexPrinter) -> str:
        """For sympy.latex: a picture, or else the three entries of row i."""
        cells = next(self.pictures(), [[DOTS, *self.generic_row(), DOTS]])
        lines = (" & ".join("" if cell is None else printer._print(cell) for cell in line) for line in cells)
        return r"\left[\begin{matrix}" + r" \\ ".join(lines) + r"\end{matrix}\right]"

    def _repr_markdown_(self) -> str:
        return displayed("notebook.matrix_markdown", self)


# A sympy matrix, or the banded form where that would be too large or has no fixed size.
Matrix: TypeAlias = sympy.ImmutableMatrix | Banded


@lru_cache(maxsize=1024)
def _follows(count: Expr, given: Expr) -> bool:
    """Whether a whole number is at least 0, given that another is and that every symbol is at least 1."""
    names = sorted(count.free_symbols | given.free_symbols, key=str)
    for share in (
        sympy.S.Zero,
        *(count.coeff(name) / given.coeff(name) for name in names if given.coeff(name)),
    ):
        rest = sympy.expand(count - share * given)
        if (
            share >= 0
            and all(rest.coeff(name) >= 0 for name in names)
            and rest.xreplace(dict.fromkeys(names, sympy.S.One)) > -1
        ):
            return True
    return False
