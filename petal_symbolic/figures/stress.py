"""Places the nodes of any graph so that their distances on the page follow those in the graph."""

import numpy as np
from numpy.typing import NDArray

from ..graphs.graph import Graph
from ..progress import Progress

_MOST_ROUNDS = 400
# Pairs of nodes times rounds.
_WORK = 100_000_000


def stress_layout(graph: Graph) -> NDArray[np.complex128]:
    """Stress majorisation (Gansner, Koren and North). An edge is about 1 long; the long way is across."""
    distances = _distances(graph)
    size = len(distances)
    stiffness = np.divide(1, distances**2, out=np.zeros_like(distances), where=distances > 0)
    inverse = np.linalg.inv(np.diag(stiffness.sum(axis=1)) - stiffness + 1 / size)
    pull = stiffness * distances
    places = _classical_scaling(distances)
    with Progress("placing nodes"):
        for _ in range(min(_MOST_ROUNDS, _WORK // size**2)):
            share = pull / np.maximum(np.abs(places[:, None] - places), 1e-9)
            moved = inverse @ (share.sum(axis=1) * places - share @ places)
            places, change = moved, np.abs(moved - places).max()
            if change < 1e-4:
                break
    # The mean square, as a complex number, has twice the angle of the long axis.
    turned: NDArray[np.complex128] = places * np.exp(-0.5j * np.angle((places**2).sum()))
    return turned


def _distances(graph: Graph) -> NDArray[np.float64]:
    """Floyd and Warshall's method."""
    size, (u, v) = len(graph.nodes), np.array(graph.edges).T
    distances = np.full((size, size), size, dtype=np.int16)
    distances[u, v] = distances[v, u] = 1
    np.fill_diagonal(distances, 0)
    for node in range(size):
        np.minimum(distances, distances[node, :, None] + distances[node], out=distances)
    return distances.astype(float)


def _classical_scaling(distances: NDArray[np.float64]) -> NDArray[np.complex128]:
    squares = distances**2
    values, vectors = np.linalg.eigh(squares.mean(0) + squares.mean(1)[:, None] - squares.mean() - squares)
    y, x = (vectors[:, -2:] * np.sqrt(np.abs(values[-2:]) / 2)).T
    # Nodes that symmetry puts on one spot would never part.
    jitter = np.random.RandomState(0).standard_normal((2, len(x))) / 50
    places: NDArray[np.complex128] = x + jitter[0] + 1j * (y + jitter[1])
    return places
