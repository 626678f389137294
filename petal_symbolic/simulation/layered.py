"""The extreme eigenvalues of a petal network's Laplacian, from matrices with one row for each layer.

With weights that are positive and constant on each link, Perron-Frobenius puts the least eigenvalue among
vectors constant on layers, in the block of differences between leaves. Without weight inside layers the
leaves are bipartite, and the same holds for the greatest. Neither depends on the wiring.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..networks.network import Network
from ..networks.petal_weights import optimal_weights
from ..solver.extremes import Bounds, Extremes, greatest_eigenvalue, least_eigenvalue
from ..solver.sparse import EdgeList, Indices, Vector


class Layered(NamedTuple):
    """The graph of a network, with each node's distance from its root."""

    network: Network
    graph: EdgeList
    layers: Indices

    def _links(self) -> tuple[Indices, NDArray[np.bool_]]:
        """For each edge, its outer layer, and whether it lies inside a layer of a leaf."""
        first, second = self.layers[self.graph.u], self.layers[self.graph.v]
        return np.maximum(first, second), (first == second) & (first > 0)

    def optimal_weights(self) -> Vector:
        """As `solve` gives them, but without a Fraction for each of a million edges."""
        by_link = np.zeros(self.layers.max() + 1)
        for first, last, weight in optimal_weights(self.network):
            by_link[first : last + 1] = float(weight)
        links, is_inner = self._links()
        return np.where(is_inner, 0.0, by_link[links])

    def extremes(self, weights: Vector) -> Extremes | None:
        """For weights that are not negative. None unless they are constant on each link."""
        links, is_inner = self._links()
        sizes, n = np.bincount(self.layers), int(self.network.n)
        by_link = np.zeros(len(sizes))
        by_link[links[~is_inner]] = weights[~is_inner]
        if (by_link[links] != weights)[~is_inner].any():
            return None
        totals = (np.bincount(links[~is_inner]) * by_link)[1:]
        outward, inward = totals / sizes[:-1], totals / sizes[1:]
        diagonal = np.append(outward, 0) + np.append(n * by_link[0], inward)
        beside = np.sqrt(outward * inward)
        # A difference between leaves is 0 at a hub.
        start = int(self.network.has_hub)
        least = least_eigenvalue(diagonal[start:], beside[start:])
        greatest = greatest_eigenvalue(diagonal, beside)
        inner = np.where(is_inner, weights, 0.0)
        if inner.any():
            # The other eigenvectors sum to 0 on each layer of each leaf, so they are 0 on layers of one node.
            wide = sizes > n
            # A Laplacian is at most twice its largest degree, and at most that of the complete graph.
            degree, heaviest = np.zeros(len(sizes)), np.zeros(len(sizes))
            np.maximum.at(degree, self.layers, self.graph.node_sums(inner))
            np.maximum.at(heaviest, links, inner)
            raised = diagonal + np.minimum(2 * degree, sizes // n * heaviest)
            other = greatest_eigenvalue(raised * wide, beside * wide[:-1] * wide[1:])
            greatest = Bounds(greatest.lower, max(greatest.upper, other.upper))
        return Extremes(least, greatest)
