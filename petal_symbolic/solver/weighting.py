"""Bounds on the SLEM of given weights, in the form that the checker takes. Nothing here is trusted."""

from collections.abc import Sequence
from fractions import Fraction
from math import ceil, log2
from typing import Any

import numpy as np

from ..exact.rationals import outward
from ..graphs.graph import Graph
from ..proof.certificates.whole_graph import Weighting
from .dense import laplacian

# The decimal places of an eigenvalue that floats get right with room to spare.
FLOAT_PLACES = 12


def bounded(graph: Graph, weights: Sequence[Fraction], places: int) -> Weighting:
    """Bounds a few units of the last place apart. A SLEM of 10 or more keeps fewer places."""
    slem, vector = _extreme_eigenpair(graph, weights, places)
    places = max(0, places + 1 - len(str(int(slem))))
    lower, upper = outward(slem, slem, places)
    return Weighting(weights, lower, upper, bits_for(len(graph.nodes), slem, places), vector)


def bits_for(size: int, slem: Fraction, places: int) -> int:
    """Enough bits for the checker to confirm an upper bound with a unit of its last place to spare."""
    return ceil(log2(4 * size * 10**places) + log2(2 * slem + 1) / 2)


def _extreme_eigenpair(graph: Graph, weights: Sequence[Fraction], places: int) -> tuple[Fraction, list[int]]:
    size, (u, v) = len(graph.nodes), np.array(graph.edges).T
    values: Any
    vectors: Any
    if places <= FLOAT_PLACES:
        matrix = np.eye(size) - 1 / size - laplacian(size, u, v, np.array(weights, dtype=float))
        values, vectors = np.linalg.eigh(matrix)
    else:
        context = precise_context(places + 10)
        entries = np.array([context.convert(weight) for weight in weights])
        matrix = np.eye(size, dtype=object) - laplacian(size, u, v, entries) - context.one / size
        values, vectors = context.eigsy(context.matrix(matrix.tolist()))
    end = 0 if -values[0] > values[size - 1] else size - 1
    # The quotient's error is the square of the vector's.
    scale, fine = 10 ** (places // 2 + 5), 10 ** (places + 3)
    return Fraction(int(abs(values[end]) * fine), fine), [
        int(vectors[row, end] * scale) for row in range(size)
    ]


def precise_context(digits: int) -> Any:
    """An mpmath context of our own, as the global one belongs to the caller."""
    from mpmath.ctx_mp import MPContext

    context = MPContext()
    context.dps = digits
    return context
