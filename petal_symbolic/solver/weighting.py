"""Bounds on the SLEM of given weights, in the form that the checker takes. Nothing here is trusted."""

from collections.abc import Sequence
from fractions import Fraction
from math import ceil, log2
from typing import Any

import numpy as np

from ..exact.rationals import outward
from ..proof.certificates.pencil import Pencil
from ..proof.certificates.whole_graph import Weighting
from .sparse import EdgeList

# The decimal places of an eigenvalue that floats get right with room to spare.
FLOAT_PLACES = 12


def bounded(pencil: Pencil, weights: Sequence[Fraction], places: int) -> Weighting:
    """Bounds a few units of the last place apart. A SLEM of 10 or more keeps fewer places."""
    slem, vector = _extreme_eigenpair(pencil, weights, places)
    places = max(0, places + 1 - len(str(int(slem))))
    lower, upper = outward(slem, slem, places)
    return Weighting(weights, lower, upper, bits_for(pencil.size, slem, places), vector)


def bits_for(size: int, slem: Fraction, places: int) -> int:
    """Enough bits for the checker to confirm an upper bound with a unit of its last place to spare."""
    return ceil(log2(16 * size * 10**places) + log2(2 * slem + 1) / 2)


def _extreme_eigenpair(
    pencil: Pencil, weights: Sequence[Fraction], places: int
) -> tuple[Fraction, list[int]]:
    size = pencil.size
    context = precise_context(places + 10) if places > FLOAT_PLACES else None
    entries, masses = (
        np.array(list(map(context.convert if context else float, values)))
        for values in (weights, pencil.masses)
    )
    roots = masses**0.5
    outer = np.outer(roots, roots)
    matrix = np.eye(size) - EdgeList(size, pencil.edges).laplacian(entries) / outer - outer / size
    values, vectors = context.eigsy(context.matrix(matrix.tolist())) if context else np.linalg.eigh(matrix)
    end = 0 if -values[0] > values[size - 1] else size - 1
    # The quotient's error is the square of the vector's.
    scale, fine = 10 ** (places // 2 + 7), 10 ** (places + 3)
    vector = [int(vectors[row, end] / roots[row] * scale) for row in range(size)]
    return Fraction(int(abs(values[end]) * fine), fine), vector


def precise_context(digits: int) -> Any:
    """An mpmath context of our own, as the global one belongs to the caller."""
    from mpmath.ctx_mp import MPContext

    context = MPContext()
    context.dps = digits
    return context
