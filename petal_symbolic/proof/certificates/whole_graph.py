"""Evidence that fits every graph: a dual point, and a factorisation of the whole matrix.

With weights w, M = I - L(w) - J/n has the eigenvalues of W, except that the 1 of the constant vector has
become 0. So the SLEM is the norm of M.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, ClassVar, NamedTuple, Self

import numpy as np

from ...errors import LimitError, excerpt
from .definite import MAX_SIZE, exceeds
from .shapes import damaged, list_of, require, require_keys
from .statement import Statement

MAX_BITS = 400
# Nodes cubed times bits squared, and edges times dual vectors: some minutes of checking.
_MAX_FACTOR_WORK, _MAX_DUAL_WORK = MAX_SIZE**3 * 75**2, 10**8
TOO_LARGE = "the certificate is larger than any that solve writes. Write it again."


class Weighting(NamedTuple):
    """Weights with bounds on their SLEM. `upper` is checked in units of 4^-bits, `lower` with `vector`."""

    weights: Sequence[Fraction]
    lower: str
    upper: str
    bits: int
    vector: list[int]


@dataclass(frozen=True)
class WholeGraph:
    """`upper` is checked in units of 4^-bits. The vectors `plus` and `minus` are a dual point."""

    bits: int
    plus: list[list[int]]
    minus: list[list[int]]

    kind: ClassVar[str] = "whole-graph"
    TRUSTED: ClassVar[tuple[str, ...]] = (
        "Weak duality: no weights do better than the value of a dual point, less its residuals, as no entry "
        "of a symmetric matrix exceeds its norm.",
        "Linear algebra: RR' has no negative eigenvalue, Gershgorin's theorem, and a Rayleigh quotient lies "
        "between the extreme eigenvalues.",
        "The checker's own code, Python's exact integers and fractions, and numpy's 64-bit integers.",
    )

    @classmethod
    def read(cls, data: Mapping[str, object], statement: Statement) -> Self:
        require_keys(data, "bits plus minus")
        size = len(statement.nodes)
        plus, minus = (
            [read_vector(vector, size) for vector in list_of(data[side], list, f"{side} must list vectors")]
            for side in ("plus", "minus")
        )
        if len(statement.edges) * (len(plus) + len(minus)) > _MAX_DUAL_WORK:
            raise LimitError(TOO_LARGE)
        return cls(read_bits(data["bits"], size), plus, minus)

    def as_json(self) -> dict[str, object]:
        return {"bits": self.bits, "plus": list(map(list, self.plus)), "minus": list(map(list, self.minus))}

    def fault(self, statement: Statement) -> str | None:
        nodes, edges, weights, lower, upper, _ = statement
        if Fraction(lower) > dual_bound(len(nodes), edges, self.plus, self.minus):
            return f"the dual point does not prove the lower bound {excerpt(lower)}"
        if not _proves_upper(len(nodes), edges, Weighting(weights, lower, upper, self.bits, [])):
            return f"the SLEM of the listed weights is not shown to be at most {excerpt(upper)}"
        return None


def read_vector(value: object, size: int) -> list[int]:
    vector = list_of(value, int, "a vector must hold one integer for each node", size)
    require(max(map(abs, vector)).bit_length() <= 2 * MAX_BITS, "an entry of a vector is too large")
    return vector


def read_bits(value: object, size: int) -> int:
    if type(value) is not int or not 0 < value <= MAX_BITS:
        raise damaged(f"bits must be an integer from 1 to {MAX_BITS}")
    if size > MAX_SIZE or size**3 * value**2 > _MAX_FACTOR_WORK:
        raise LimitError(TOO_LARGE)
    return value


def weighting_fault(size: int, edges: Sequence[tuple[int, int]], name: str, other: Weighting) -> str | None:
    which = f"the SLEM of the weights {excerpt(name)} is not shown to be"
    if Fraction(other.lower) > _rayleigh_bound(size, edges, other):
        return f"{which} at least {excerpt(other.lower)}"
    return None if _proves_upper(size, edges, other) else f"{which} at most {excerpt(other.upper)}"


def dual_bound(
    size: int, edges: Sequence[tuple[int, int]], plus: Sequence[list[int]], minus: Sequence[list[int]]
) -> Fraction:
    """A number that no weights can beat, from any two lists of vectors.

    If M has norm s, then s times the sum of all x'x is at least the sum of x'Mx over `plus` less that over
    `minus`. In that difference each weight is multiplied by a residual, and |w| <= 1 if s <= 1. Weights
    with s > 1 are worse than zero weights, and so cannot be optimal.
    """
    length, value, residuals = 0, Fraction(0), np.zeros(len(edges), dtype=object)
    for sign, vectors in ((1, plus), (-1, minus)):
        for vector in vectors:
            square, centred, differences = _forms(size, edges, vector)
            length, value, residuals = length + square, value + sign * centred, residuals + sign * differences
    return max(Fraction(0), (value - int(abs(residuals).sum())) / (length or 1))


def _rayleigh_bound(size: int, edges: Sequence[tuple[int, int]], weighting: Weighting) -> Fraction:
    """At most |x'Mx| / x'x. The weights were rounded down by less than one unit."""
    square, centred, differences = _forms(size, edges, weighting.vector)
    scale, units = _in_units(weighting)
    value = abs(centred * scale - int(units @ differences)) - int(differences.sum())
    return max(Fraction(0), value / (scale * square or 1))


def _forms(size: int, edges: Sequence[tuple[int, int]], vector: list[int]) -> tuple[int, Fraction, Any]:
    """x'x, x'(I - J/n)x, and (x_u - x_v)^2 for every edge."""
    square = sum(entry * entry for entry in vector)
    differences = np.array([(vector[u] - vector[v]) ** 2 for u, v in edges], dtype=object)
    return square, square - Fraction(sum(vector) ** 2, size), differences


def _proves_upper(size: int, edges: Sequence[tuple[int, int]], weighting: Weighting) -> bool:
    """Whether upper I - M and upper I + M are both positive semidefinite."""
    scale, units = _in_units(weighting)
    matrix = np.full((size, size), -(scale // size), dtype=object)
    diagonal = matrix.diagonal() + scale
    for (u, v), weight in zip(edges, units, strict=True):
        matrix[u, v] = matrix[v, u] = matrix[u, v] + weight
        diagonal[u] -= weight
        diagonal[v] -= weight
    upper = Fraction(weighting.upper) * scale // 1
    for sign in (1, -1):
        shifted = matrix * sign
        np.fill_diagonal(shifted, upper + sign * diagonal)
        # Rounding moved L(w) by less than 2n units in norm, and J/n by less than n.
        if not exceeds(shifted, margin=3 * size):
            return False
    return True


def _in_units(weighting: Weighting) -> tuple[int, Any]:
    scale = 4**weighting.bits
    units = [weight.numerator * scale // weight.denominator for weight in weighting.weights]
    return scale, np.array(units, dtype=object)
