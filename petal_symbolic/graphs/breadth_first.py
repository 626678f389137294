"""Breadth-first search, and connected parts, on packed arrays.

Lists of Python objects lie scattered in memory, and on a large graph in random order nearly every step
through them misses the cache. So only the search itself jumps about, and later passes follow its order.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Integers = NDArray[np.int64]


class Tree(NamedTuple):
    """The nodes in order of distance from the roots, and for each the place of its parent in that order.

    A root is its own parent.
    """

    order: list[int]
    parents: list[int]

    def depths(self) -> list[int]:
        depths = [-1] * len(self.order)
        for place, parent in enumerate(self.parents):
            depths[place] = depths[parent] + 1
        return depths

    def sizes(self) -> list[int]:
        """The number of nodes in each subtree, if there is one root."""
        sizes, parents = [1] * len(self.order), self.parents
        for place in range(len(sizes) - 1, 0, -1):
            sizes[parents[place]] += sizes[place]
        return sizes

    def by_node(self, values: Sequence[int]) -> Integers:
        """Values in the order of the search, put in the order of the nodes."""
        found = np.empty(len(values), dtype=np.int64)
        found[self.order] = values
        return found


class Adjacency:
    """Each node's neighbours, in the order of the edges. `ends` has a row for each edge."""

    def __init__(self, size: int, ends: Integers) -> None:
        nodes = ends.ravel()
        self._starts = np.append(0, np.bincount(nodes, minlength=size).cumsum()).astype(np.int32)
        self._others = nodes[np.argsort(nodes, kind="stable") ^ 1].astype(np.int32)

    def search(self, roots: Sequence[int]) -> Tree:
        order, parents = list(roots), list(range(len(roots)))
        starts, others = self._starts.data, self._others.data
        seen = bytearray(len(starts) - 1)
        for root in roots:
            seen[root] = True
        for place, node in enumerate(order):
            for other in others[starts[node] : starts[node + 1]]:
                if not seen[other]:
                    seen[other] = True
                    order.append(other)
                    parents.append(place)
        return Tree(order, parents)


def connected_parts(size: int, ends: Integers) -> Integers:
    """The part of each node. The parts are numbered from 0, in the order of their first nodes."""
    firsts, (u, v) = np.arange(size), ends.T
    # Each group joins its lowest neighbour. Within two rounds every group with a neighbour has merged.
    while (crossing := u != v).any():
        u, v = u[crossing], v[crossing]
        np.minimum.at(firsts, np.maximum(u, v), np.minimum(u, v))
        while (firsts != firsts[firsts]).any():
            firsts = firsts[firsts]
        u, v = firsts[u], firsts[v]
    return np.unique(firsts, return_inverse=True)[1]
