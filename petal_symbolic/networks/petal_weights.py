"""The general-leaf theorem applied to numbers, so that they never wait for a derivation.

`derivation` solves for the same weights and does not import this module; tests hold the two equal.
"""

from fractions import Fraction
from typing import Any

from ..errors import LimitError
from .edge_weights import on_edges
from .explicit import PetalGraph
from .structure import Structure

MAX_MATRIX_NODES = 10_000


def optimal_weights(network: Structure) -> list[tuple[int, int, Fraction]]:
    """(first link, last link, weight) for each run. Link 0 is the complete core."""
    network.require_numbers("a list of weights")
    ((copies, leaf),) = network.kinds
    assert leaf and network.core in ("symmetric", "ccs"), "other networks get their weights from a derivation"
    n = int(copies)
    weights = [] if network.has_hub else [(0, 0, Fraction(1, n))]
    for first, last, a, b in leaf.numbered_runs():
        assert isinstance(first, int) and isinstance(last, int)
        at_hub = network.has_hub and first == 1
        weights.append((first, last, Fraction(2, 2 + n * int(a)) if at_hub else Fraction(1, int(a) + int(b))))
    return weights


def edge_weights(network: Structure, graph: PetalGraph) -> list[Fraction]:
    """The optimal weight of each edge of the network's graph."""
    runs = ((1, first, last, weight, None) for first, last, weight in optimal_weights(network))
    return on_edges(runs, graph.edges, graph.layers, [1] * graph.node_count)


def weight_matrix(network: Structure, exact: bool) -> Any:
    network.require_numbers("a weight matrix")
    size = network.node_count
    if size > MAX_MATRIX_NODES:
        raise LimitError(f"a weight matrix has at most {MAX_MATRIX_NODES:,} rows. Use network.graph().")
    graph = network.graph()
    entries = {(node, node): Fraction(1) for node in range(size)}
    for (u, v), weight in zip(graph.edges, edge_weights(network, graph), strict=True):
        entries[u, v] = entries[v, u] = weight
        entries[u, u] -= weight
        entries[v, v] -= weight
    if exact:
        import sympy

        return sympy.Matrix(sympy.SparseMatrix(size, size, entries))
    import numpy

    matrix = numpy.zeros((size, size))
    for place, entry in entries.items():
        matrix[place] = entry
    return matrix
