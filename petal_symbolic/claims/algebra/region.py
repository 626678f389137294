"""Linear constraints on the variables, decided by Fourier-Motzkin elimination.

Rows in integers are tightened, as 2i > 1 becomes i >= 1. "Empty" is always right; a region with no
integer point may still pass for not empty, which costs a proof and never gives a false one.
"""

from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache
from math import gcd, lcm
from typing import NamedTuple

from ...exact.polynomials import Poly
from ...exact.work_limit import TooHard, spend, unmetered
from .signs import Signs, sign_of

_MAX_ROWS = 400
_VALUE = -1


class Row(NamedTuple):
    """The sum of multiple * variable over `terms`, plus `constant`, is >= 0, or > 0 if `strict`."""

    terms: tuple[tuple[int, int], ...]
    constant: int
    strict: bool

    @property
    def poly(self) -> Poly:
        return Poly({((variable, 1),): multiple for variable, multiple in self.terms} | {(): self.constant})

    def multiple(self, variable: int) -> int:
        return next((multiple for other, multiple in self.terms if other == variable), 0)


class Region(NamedTuple):
    integers: frozenset[int]
    rows: frozenset[Row] = frozenset()

    def where(self, poly: Poly, *, strict: bool = False) -> "Region":
        """The part in which a linear polynomial is >= 0, or > 0."""
        scale = lcm(*(number.denominator for number in poly.terms.values()))
        terms = {monomial[0][0]: int(c * scale) for monomial, c in poly.terms.items() if monomial}
        row = _row(terms, int(poly.terms.get((), 0) * scale), strict, self.integers)
        return Region(self.integers, _strongest([*self.rows, row]))

    @property
    def is_empty(self) -> bool:
        spend(5 + 3 * len(self.rows))
        return any(row.constant < row.strict for row in _projection(self, frozenset()))

    def signs(self, poly: Poly) -> Signs:
        """Of a linear polynomial. Its range is found once for every constant term."""
        if poly.number is not None:
            return sign_of(poly.number)
        # The elimination is cached, so it is charged here, by the size of the region.
        spend(len(self.rows) ** 3 / 20)
        content, form = (poly - poly.terms.get((), 0)).primitive()
        zero, found = -poly.terms.get((), 0), {-1, 0, 1}
        zero = zero * content if abs(content) == 1 else Fraction(zero) / content
        if zero.denominator > 1 and form.atoms <= self.integers:
            found.remove(0)
        for ((_, multiple),), constant, strict in _extent(self, form):
            side, slack = 1 if multiple > 0 else -1, multiple * zero + constant
            if slack <= 0:
                found -= {-side, 0} if slack < 0 or strict else {-side}
        return Signs(found) * sign_of(content)

    def rows_on(self, variable: int, others: Iterable[int]) -> list[Row]:
        """The bounds on a variable in terms of the others."""
        spend(5 + 3 * len(self.rows))
        return sorted(
            row for row in _projection(self, frozenset((variable, *others))) if row.multiple(variable)
        )

    def at(self, variable: int, value: Poly) -> "Region":
        region = Region(self.integers, frozenset(row for row in self.rows if not row.multiple(variable)))
        for row in self.rows - region.rows:
            region = region.where(row.poly.at(variable, value), strict=row.strict)
        return region


def _row(terms: dict[int, int], constant: int, strict: bool, integers: frozenset[int]) -> Row:
    kept = sorted((variable, multiple) for variable, multiple in terms.items() if multiple)
    divisor = gcd(*(multiple for _, multiple in kept))
    if divisor and all(variable in integers for variable, _ in kept):
        constant, strict = constant - strict, False
    else:
        divisor = gcd(divisor, constant) or 1
    return Row(tuple((v, multiple // divisor) for v, multiple in kept), constant // divisor, strict)


def _strongest(rows: Iterable[Row]) -> frozenset[Row]:
    best: dict[tuple[tuple[int, int], ...], Row] = {}
    for row in rows:
        other = best.get(row.terms)
        if other is None or (row.constant, not row.strict) < (other.constant, not other.strict):
            best[row.terms] = row
    return frozenset(row for row in best.values() if row.terms or row.constant < row.strict)


@lru_cache(maxsize=20_000)
@unmetered()
def _extent(region: Region, form: Poly) -> list[Row]:
    """The bounds on a linear form, as rows in a new variable that equals it."""
    integers = region.integers | ({_VALUE} if form.atoms <= region.integers else set())
    excess = form - Poly.atom(_VALUE)
    return Region(integers, region.rows).where(excess).where(-excess).rows_on(_VALUE, ())


@lru_cache(maxsize=20_000)
def _projection(region: Region, kept: frozenset[int]) -> frozenset[Row]:
    rows = region.rows
    while dropped := {variable for row in rows for variable, _ in row.terms} - kept:
        # Reals go first, which leaves rows in integers to be tightened.
        variable = max(dropped, key=lambda v: (v not in region.integers, v))
        multiples = [(row, row.multiple(variable)) for row in rows]
        combined = [row for row, multiple in multiples if not multiple]
        for lower, up in (pair for pair in multiples if pair[1] > 0):
            for upper, down in (pair for pair in multiples if pair[1] < 0):
                terms = {v: -down * multiple for v, multiple in lower.terms}
                for v, multiple in upper.terms:
                    terms[v] = terms.get(v, 0) + up * multiple
                constant = up * upper.constant - down * lower.constant
                combined.append(_row(terms, constant, lower.strict or upper.strict, region.integers))
        rows = _strongest(combined)
        if len(rows) > _MAX_ROWS:
            raise TooHard("the linear conditions are too many")
    return rows
