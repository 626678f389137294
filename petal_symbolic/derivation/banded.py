"""Tridiagonal matrices whose size is a symbol, or too large to write out."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

import sympy

from .symbols import Expr, i

# A matrix with more rows stays in banded form.
MAX_WRITTEN_OUT = 500


class Band(NamedTuple):
    """The entry of rows `first` to `last`, in terms of the row number i."""

    first: Expr
    last: Expr
    entry: Expr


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

        def cases(bands: tuple[Band, ...], inside: Expr = True) -> Expr:
            pieces = ((entry, inside & (first <= i) & (i <= last)) for first, last, entry in bands)
            return sympy.Piecewise(*pieces, (0, True))

        return (
            cases(self.lower_bands(), i > self.first),
            cases(self.diagonal),
            cases(self.upper, i < self.last),
        )

    def subs(self, values: Mapping[Any, Any] | None = None, /, **named: Any) -> Any:
        """Symbols replaced, by symbol or by name. The result is a sympy matrix once the size is a number."""
        by_name = {str(name): value for name, value in {**(values or {}), **named}.items()}

        def filled(value: Expr) -> Expr:
            found = {name: by_name[str(name)] for name in value.free_symbols if str(name) in by_name}
            return value.subs(found, simultaneous=True)

        return self.mapped(filled).written_out()

    def mapped(self, change: Callable[[Expr], Expr]) -> "Banded":
        """With every entry and every row number changed."""

        def changed(bands: tuple[Band, ...]) -> tuple[Band, ...]:
            return tuple(Band(*map(change, band)) for band in bands)

        lower = self.lower and changed(self.lower)
        return Banded(
            change(self.first), change(self.last), changed(self.diagonal), changed(self.upper), lower
        )

    def written_out(self) -> Any:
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
        shifted = (Band(first + 1, last + 1, entry.subs(i, i - 1)) for first, last, entry in self.upper)
        return tuple(shifted) if self.lower is None else self.lower

    def _repr_markdown_(self) -> str:
        from ..documents.notebook import matrix_markdown

        return matrix_markdown(self)
