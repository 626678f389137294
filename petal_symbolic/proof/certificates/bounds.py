"""Checks bounds on the SLEM of a whole graph in exact arithmetic. It imports nothing from the solver.

With weights w, M = I - L(w) - J/n has the eigenvalues of W, except that the 1 of the constant vector has
become 0. So the SLEM is the norm of M.
"""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

import numpy as np

from ...errors import excerpt
from ..kernel.checker import FORMAT as DERIVATION
from ..kernel.checker import check_data
from ..report import ProofReport
from .definite import exceeds
from .file_format import Certificate, Weighting, read_certificate

TRUSTED = (
    "Weak duality: no weights do better than the value of a dual point, less its residuals, as no entry "
    "of a symmetric matrix exceeds its norm.",
    "Linear algebra: RR' has no negative eigenvalue, Gershgorin's theorem, and a Rayleigh quotient lies "
    "between the extreme eigenvalues.",
    "The checker's own code, Python's exact integers and fractions, and numpy's 64-bit integers.",
)


def check_certificate(data: Any) -> ProofReport:
    """Check the content of a certificate file, or a solution. Raises FormatError if it is damaged."""
    content = getattr(data, "certificate", data)
    if isinstance(content, dict) and content.get("format") == DERIVATION:
        # The solution of a large petal network carries a derivation.
        return check_data(content)
    certificate = read_certificate(content)
    fault = first_fault(certificate)
    return ProofReport("", reason=fault) if fault else ProofReport(_statement(certificate), TRUSTED)


def first_fault(certificate: Certificate) -> str | None:
    size, edges, best = len(certificate.nodes), certificate.edges, certificate.best
    if Fraction(best.lower) > dual_bound(size, edges, *certificate.dual):
        return f"the dual point does not prove the lower bound {excerpt(best.lower)}"
    if not _proves_upper(size, edges, best):
        return f"the SLEM of the listed weights is not shown to be at most {excerpt(best.upper)}"
    faults = (weighting_fault(size, edges, *item) for item in certificate.comparisons.items())
    return next(filter(None, faults), None)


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


def _statement(certificate: Certificate) -> str:
    nodes, edges, best = certificate.nodes, certificate.edges, certificate.best
    shown = ", ".join(f"{excerpt(nodes[u], 20)}-{excerpt(nodes[v], 20)}" for u, v in edges[:3])
    lines = [
        f"on the graph of {len(nodes):,} nodes and {len(edges):,} edges "
        f"({shown}{', ...' * (len(edges) > 3)}) with fingerprint {certificate.fingerprint},",
        f"  no weights give a SLEM below {best.lower}, and",
        f"  the listed weights give at most {best.upper}.",
    ]
    for name, other in certificate.comparisons.items():
        lines.append(f"The weights listed as {excerpt(name)} give between {other.lower} and {other.upper}.")
    return "\n".join(lines)
