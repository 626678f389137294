"""Correctly rounded eigenvalues of a symmetric tridiagonal matrix, given by rational numbers.

Floats and Newton's method only choose where to look. What decides is a count of the eigenvalues below
a point, which is the number of negative pivots. Rounding a pivot is the same as changing a diagonal
entry, so a count in fixed point is exact for a matrix within a few units, and by Weyl's inequality no
eigenvalue of that matrix is further from ours. Fractions settle what is closer than that.
"""

from collections.abc import Iterator
from fractions import Fraction
from itertools import count, pairwise
from math import sqrt
from typing import NamedTuple

from ..exact.integers import for_precision, power_of_ten

# A floor each in the entry, the point and the quotient, and one unit for a pivot of zero.
_UNITS_OF_DOUBT = 5
_FLOAT_BITS = 44
_NEWTON_TRIES = 40


class Tridiagonal(NamedTuple):
    """`couplings` are the squares of the entries beside the diagonal, all positive."""

    diagonal: list[Fraction]
    couplings: list[Fraction]


def rounded_eigenvalues(matrix: Tridiagonal, places: int) -> Iterator[int]:
    """Each eigenvalue times 10^places, rounded with ties to even, least first. All must be in [-1, 1]."""
    import numpy

    dense = numpy.diag([float(entry) for entry in matrix.diagonal])
    dense += numpy.diag([sqrt(coupling) for coupling in matrix.couplings], -1)
    search = _Search(matrix, places)
    for index, guess in enumerate(numpy.linalg.eigvalsh(dense, UPLO="L").tolist()):
        yield search.rounded(index, guess)


class _Search:
    def __init__(self, matrix: Tridiagonal, places: int) -> None:
        self.matrix, self.scale = matrix, power_of_ten(places)
        self.bits = bits = self.scale.bit_length() + 24
        self.rows = [
            (
                (for_precision(entry.numerator, bits) << bits) // entry.denominator,
                for_precision(coupling.numerator, bits) << bits << bits,
                coupling.denominator,
            )
            for entry, coupling in zip(matrix.diagonal, [Fraction(0), *matrix.couplings], strict=True)
        ]

    def rounded(self, index: int, guess: float) -> int:
        low, high = -self.scale, self.scale
        centre, reach = round(Fraction(guess) * int(self.scale)), self.scale >> _FLOAT_BITS
        first_looks = [centre - reach, centre + reach + 1]
        tries = count()
        while low < high:
            if first_looks:
                look = first_looks.pop()
            else:
                centre = self._newton(centre)
                # Between nearly equal eigenvalues Newton's method is slow, or leaves the bracket.
                if not low <= centre <= high or ((tried := next(tries)) > _NEWTON_TRIES and tried % 2):
                    centre = (low + high + 1) // 2
                look = centre
            look = min(max(look, low + 1), high)
            low, high = (look, high) if self._rounds_to_at_least(index, look) else (low, look - 1)
        return low

    def _rounds_to_at_least(self, index: int, units: int) -> bool:
        point = (2 * units - 1 << self.bits - 1) // self.scale
        if self._count_below(point + _UNITS_OF_DOUBT) <= index:
            return True
        if self._count_below(point - _UNITS_OF_DOUBT) > index:
            return False
        above, equal = _exact_counts(self.matrix, Fraction(int(2 * units - 1), int(2 * self.scale)))
        rank = len(self.rows) - index
        return rank <= above or (rank <= above + equal and units % 2 == 0)

    def _count_below(self, point: int) -> int:
        below, pivot = 0, 1
        for entry, numerator, denominator in self.rows:
            pivot = entry - point - numerator // (denominator * pivot) or 1
            if pivot < 0:
                below += 1
        return below

    def _newton(self, units: int) -> int:
        """One step on the determinant, whose logarithmic slope is the sum of those of the pivots."""
        bits = self.bits
        point, pivot, slope, total = (units << bits) // self.scale, 1, 0, 0
        for entry, numerator, denominator in self.rows:
            quotient = numerator // (denominator * pivot)
            pivot = entry - point - quotient or 1
            slope = (quotient * slope - (1 << 2 * bits)) // pivot
            total += slope
        return units - (((self.scale << bits + 1) // total + 1) >> 1) if total else units


def _exact_counts(matrix: Tridiagonal, point: Fraction) -> tuple[int, bool]:
    """How many eigenvalues are above the point, by Sturm's theorem, and whether it is one."""
    minors = [Fraction(1), point - matrix.diagonal[0]]
    for entry, coupling in zip(matrix.diagonal[1:], matrix.couplings, strict=True):
        minors.append((point - entry) * minors[-1] - coupling * minors[-2])
    signs = [minor > 0 for minor in minors if minor]
    return sum(left != right for left, right in pairwise(signs)), minors[-1] == 0
