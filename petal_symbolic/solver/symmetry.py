"""Which weights may be tied without loss.

Pairs of nodes are coloured until the colours span a matrix algebra (Weisfeiler-Leman refinement).
Averaging over colours keeps matrices positive semidefinite, so some optimum is constant on each colour,
and no automorphism changes a colour. Colours of single nodes would not do: they tie all edges of a
regular graph. The certificate does not rely on any of this.
"""

import numpy as np
from numpy.typing import NDArray

from .sparse import EdgeList, Indices

Hashes = NDArray[np.uint64]

_ODD = np.uint64(0x9E3779B97F4A7C15)


def pair_colours(graph: EdgeList, kinds: Indices) -> Indices | None:
    """A colour for each unordered pair of nodes, or None if no two edges share one.

    Nodes of different `kinds` stay apart.
    """
    u, v = graph.u, graph.v
    colours, classes, count = np.diag(kinds + 2).astype(np.uint64), 0, 0
    colours[u, v] = colours[v, u] = 1
    while (found := _count(np.minimum(colours[u, v], colours[v, u]))) < len(u):
        # All pairs are counted only once the edges have stopped splitting.
        if classes == (classes := found) and count == (count := _count(colours)):
            return ranks(np.minimum(colours, colours.T))
        # The product hashes the colours of all walks of two steps. Its entries stay below 2^53, so
        # it is exact, and equal pairs stay equal on every machine.
        colours = _scrambled(colours)
        left, right = (((colours >> shift) & (2**21 - 1)).view(np.int64).astype(float) for shift in (43, 22))
        colours += (left @ right).astype(np.int64).view(np.uint64)
    return None


def ranks(values: NDArray[np.generic]) -> Indices:
    return np.reshape(np.unique(values, return_inverse=True)[1], values.shape)


def _scrambled(values: Hashes) -> Hashes:
    """A one-to-one map under which sums of different values are unlikely to agree."""
    mixed = (values + np.uint64(1)) * _ODD
    return np.asarray((mixed ^ (mixed >> np.uint64(29))) * _ODD, np.uint64)


def _count(values: Hashes) -> int:
    return 1 + int(np.count_nonzero(np.diff(np.sort(values, axis=None))))
