"""Products with a weighted Laplacian, in numpy alone and in memory linear in the edges."""

from collections.abc import Callable
from functools import cached_property
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from .cholesky import Array

Vector = NDArray[np.float64]
Indices = NDArray[np.intp]

# Entries gathered at a time: few enough to be summed while they are still in the processor's cache.
_BLOCK_ENTRIES, _STRIP_ENTRIES = 32_768, 262_144


def sums_by(groups: Indices, values: Array, count: int) -> Array:
    """The sum of the values in each group, in double precision at least."""
    sums = np.zeros(count, np.result_type(values, float))
    np.add.at(sums, groups, values.astype(sums.dtype, copy=False))
    return sums


class EdgeList:
    """A graph on the nodes 0, 1, ..., with the two ends of its edges in the arrays `u` and `v`."""

    def __init__(self, node_count: int, ends: Indices) -> None:
        self.node_count = node_count
        self.u, self.v = ends.T
        self.degrees = np.bincount(ends.ravel(), minlength=node_count)

    def node_sums(self, values: Array) -> Array:
        """For each node, the sum of the values on its edges."""
        return sums_by(np.append(self.u, self.v), np.append(values, values), self.node_count)

    def laplacian(self, weights: Array) -> Array:
        """The dense Laplacian, in the number type of the weights."""
        matrix = np.full((self.node_count,) * 2, weights[0] * 0, dtype=weights.dtype)
        matrix[self.u, self.v] = matrix[self.v, self.u] = -weights
        np.fill_diagonal(matrix, -matrix.sum(axis=1))
        return matrix


class Products:
    """Multiplies by matrices that share one graph. Vectors list the nodes in the order `order`.

    That order is by degree, so the rows of equal degree form a rectangle, which one gather and one
    product of arrays can handle. Scattering flows along the edges instead is about twice as slow.
    """

    def __init__(self, graph: EdgeList) -> None:
        self._graph = graph
        self.order = np.argsort(graph.degrees, kind="stable")
        place = np.argsort(self.order)
        # The entries: each edge in both directions, then the diagonal.
        rows = place[np.concatenate([graph.u, graph.v, np.arange(graph.node_count)])]
        columns = place[np.concatenate([graph.v, graph.u, np.arange(graph.node_count)])]
        by_row = np.argsort(rows, kind="stable")
        widths = graph.degrees[self.order] + 1
        self._blocks: list[tuple[slice, Indices, Indices]] = []
        used = 0
        for first, end in pairwise([0, *(np.flatnonzero(np.diff(widths)) + 1), graph.node_count]):
            width = int(widths[first])
            height = max(1, _BLOCK_ENTRIES // width)
            for top in range(first, end, height):
                count = min(height, end - top)
                entries = by_row[used : used + count * width].reshape(count, width).T.copy()
                self._blocks.append((slice(top, top + count), entries, columns[entries]))
                used += count * width

    def multiplier(self, weights: Vector, shift: float = 1.0) -> Callable[[Vector], Vector]:
        """x -> (shift I - L) x for the Laplacian L of the weights. With shift 1 that is W x."""
        values = np.concatenate([weights, weights, shift - self._graph.node_sums(weights)])
        blocks = [(rows, values[entries], columns) for rows, entries, columns in self._blocks]

        def multiply(x: Vector) -> Vector:
            result = np.empty_like(x)
            for rows, block, columns in blocks:
                # Every index is in range; "wrap" only skips the slower check.
                np.einsum("ij,ij->j", block, x.take(columns, mode="wrap"), out=result[rows])
            return result

        return multiply

    def times_matrix(self, entries: Array, matrix: Array, result: Array) -> None:
        """Writes the product with a dense matrix, in the graph's own order of nodes.

        `entries` lists those at (u, v) for all edges, then those at (v, u), then the diagonal.
        """
        for rows, places, columns in self._strips:
            result[rows] = (entries[places][:, None] @ matrix.take(columns, axis=0))[:, 0]

    def entries_of_product(self, left: Array, right: Array) -> Array:
        """Just those entries of left right' that `times_matrix` takes."""
        entries = np.empty(2 * len(self._graph.u) + len(left), left.dtype)
        for rows, places, columns in self._strips:
            entries[places] = (right.take(columns, axis=0) @ left[rows, :, None])[..., 0]
        return entries

    @cached_property
    def _strips(self) -> list[tuple[Indices, Indices, Indices]]:
        """The blocks, cut so finely that a whole row of a matrix can be gathered for each entry."""
        strips = []
        for rows, entries, columns in self._blocks:
            count = min(entries.shape[1], 1 + entries.size * self._graph.node_count // _STRIP_ENTRIES)
            parts = self.order[rows], entries.T.copy(), self.order[columns.T.copy()]
            strips += list(zip(*(np.array_split(part, count) for part in parts), strict=True))
        return strips
