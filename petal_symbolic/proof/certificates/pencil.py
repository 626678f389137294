"""Exact bounds on the SLEM of a whole graph.

With the masses m on the diagonal of D, the matrix M = D - mm'/n - L(w) has relative to D the eigenvalues of
W, except that the 1 of the constant vector has become 0. So the SLEM is the largest |x'Mx| / x'Dx. Without a
stationary law all masses are 1.
"""

from collections.abc import Sequence
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

from .definite import QUICK_BITS, exceeds, quickly_exceeds
from .statement import Problem

Vectors = Sequence[Sequence[int]]
# Of Python's integers.
Integers = NDArray[np.object_]


class Pencil:
    """The two matrices M and D of a problem on a graph, for any weights."""

    def __init__(self, size: int, edges: Sequence[tuple[int, int]], problem: Problem) -> None:
        self.size, self.edges, self.problem = size, edges, problem
        self.masses = problem.masses or (Fraction(1),) * size
        self.shares, self._denominator = problem.shares(size)
        # Row and column u are scaled by 2^exponents[u], which brings their mass to between 1/4 and 1.
        self.exponents = list(map(_exponent, problem.masses)) if problem.masses else [0] * size
        self._u, self._v = np.array(edges).T

    def admits(self, weights: Sequence[Fraction]) -> bool:
        return self.problem.admits(self.edges, weights)

    def dual_bound(self, plus: Vectors, minus: Vectors, prices: Sequence[int] = ()) -> Fraction:
        """A number that no weights can beat, from any two lists of vectors.

        The SLEM s times the sum of all x'Dx is at least the sum of x'Mx over `plus` less that over `minus`.
        In that difference each weight is multiplied by a residual, and w_uv^2 <= m_u m_v if s <= 1. Weights
        with s > 1 are worse than zero weights, and so cannot be optimal. In a Markov chain a negative
        residual only helps, and as the weights at a node add up to at most its mass, any price that is not
        negative may be taken off the residuals there and charged to that mass.
        """
        (length, value, residuals), (more, less, fewer) = self._forms(plus), self._forms(minus)
        length, value, residuals = length + more, value - less, residuals - fewer
        if self.problem.markov:
            paid = np.array([max(price, 0) for price in prices] or [0] * self.size, dtype=object)
            value -= Fraction(int(paid @ np.array(self.shares, dtype=object)), self._denominator)
            residuals = np.maximum(residuals - paid[self._u] - paid[self._v], 0)
        top = max(0, *self.exponents)
        roots = np.array([1 << (top - exponent) for exponent in self.exponents], dtype=object)
        charge = Fraction(int(abs(residuals) @ (roots[self._u] * roots[self._v])), 1 << 2 * top)
        return max(Fraction(0), (value - charge) / (length or 1))

    def rayleigh_bound(self, weights: Sequence[Fraction], vector: Sequence[int], bits: int) -> Fraction:
        """At most |x'Mx| / x'Dx. The weights are rounded down by less than one unit."""
        length, centred, differences = self._forms([vector])
        scale = 1 << 2 * (bits + max(0, *self.exponents))
        units = np.array([w.numerator * scale // w.denominator for w in weights], dtype=object)
        value = abs(centred * scale - int(units @ differences)) - int(differences.sum())
        return max(Fraction(0), value / (scale * length or 1))

    def proves_upper(self, weights: Sequence[Fraction], upper: Fraction, bits: int) -> bool:
        """Whether upper D - M and upper D + M are both positive semidefinite."""
        # A row has fewer than 3n roundings, each by less than a unit.
        margin = 3 * self.size
        return all(
            quickly_exceeds(self._in_units(weights, upper, sign, QUICK_BITS), margin)
            or exceeds(self._in_units(weights, upper, sign, bits), margin)
            for sign in (1, -1)
        )

    def _in_units(self, weights: Sequence[Fraction], upper: Fraction, sign: int, bits: int) -> Integers:
        """upper D + sign M, with its rows and columns scaled, in units of 4^-bits."""
        powers = [bits + exponent for exponent in self.exponents]
        scaled = [mass * Fraction(2) ** power for mass, power in zip(self.masses, powers, strict=True)]
        # Each different mass is multiplied out once.
        places = {value: place for place, value in enumerate(dict.fromkeys(scaled))}
        tops, bottoms = np.array([value.as_integer_ratio() for value in places], dtype=object).T
        table = np.outer(tops, -sign * tops) // np.outer(bottoms, self.size * bottoms)
        kinds = [places[value] for value in scaled]
        matrix: Integers = table[np.ix_(kinds, kinds)]
        diagonal = [
            _floor((upper + sign) * m, 2 * power) for m, power in zip(self.masses, powers, strict=True)
        ]
        beside = []
        for (u, v), weight in zip(self.edges, weights, strict=True):
            beside.append(sign * _floor(weight, powers[u] + powers[v]))
            diagonal[u] -= sign * _floor(weight, 2 * powers[u])
            diagonal[v] -= sign * _floor(weight, 2 * powers[v])
        matrix[self._u, self._v] += np.array(beside, dtype=object)
        matrix[self._v, self._u] = matrix[self._u, self._v]
        np.fill_diagonal(matrix, matrix.diagonal() + np.array(diagonal, dtype=object))
        return matrix

    def _forms(self, vectors: Vectors) -> tuple[Fraction, Fraction, Integers]:
        """The sums of x'Dx, of x'(D - mm'/n)x, and for every edge of (x_u - x_v)^2."""
        shares, differences = np.array(self.shares, dtype=object), np.zeros(len(self.edges), dtype=object)
        squares = centres = 0
        for vector in vectors:
            x = np.array(vector, dtype=object)
            steps = x[self._u] - x[self._v]
            differences += steps * steps
            squares, centres = squares + shares @ (x * x), centres + (shares @ x) ** 2
        length = Fraction(squares, self._denominator)
        return length, length - Fraction(centres, self.size * self._denominator**2), differences


def _exponent(mass: Fraction) -> int:
    """The largest e for which mass * 4^e is at most 1."""
    exponent = (mass.denominator.bit_length() - mass.numerator.bit_length()) // 2
    return exponent if mass * Fraction(4) ** exponent <= 1 else exponent - 1


def _floor(value: Fraction, power: int) -> int:
    """Of value * 2^power."""
    top, bottom = value.as_integer_ratio()
    return (top << power) // bottom if power >= 0 else top // (bottom << -power)
