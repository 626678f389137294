"""The eigenvalues beyond W1 and W2 when they form no ranges of layers, from one explicit leaf.

They belong to vectors that add up to zero on each layer of each leaf. Floats find them, and the residual
proves how close they are: for symmetric A, diagonal E and any invertible V, the sorted eigenvalues of A
are within 2 |A V - V E| / (least singular value of V) of the sorted entries of E (Kahan's bound).
"""

from fractions import Fraction
from math import sqrt

from ..errors import LimitError
from ..networks.explicit import leaf_graph
from ..networks.layers import count_leaf
from ..networks.leaf import Leaf

MAX_LEAF_NODES = 2000

# Vectors that are constant on layers are lifted by this much, clear of the others in [-1, 1].
_LIFT = 3
_ROUNDOFF = 2.0**-53


def remaining_eigenvalues(leaf: Leaf, weights: list[Fraction]) -> tuple[list[Fraction], Fraction]:
    """The eigenvalues that each leaf adds, and a bound on their error. `weights` has links 1, 2, ..."""
    import numpy

    size = count_leaf(leaf)[0]
    if size > MAX_LEAF_NODES:
        raise LimitError(f"they are found only for a leaf of at most {MAX_LEAF_NODES:,} nodes")
    graph = leaf_graph(leaf)
    matrix, diagonal = numpy.zeros((size + 1, size + 1)), [Fraction(1)] * (size + 1)
    for (u, v), link in zip(graph.edges, graph.links, strict=True):
        if link is not None:
            matrix[u, v] = matrix[v, u] = weights[link - 1]
            diagonal[u] -= weights[link - 1]
            diagonal[v] -= weights[link - 1]
    matrix += numpy.diag([float(entry) for entry in diagonal])
    layers = numpy.array(graph.layers[1:])
    lift = _LIFT * (layers[:, None] == layers) / numpy.bincount(layers)[layers]
    row_sum = float((abs(matrix[1:, 1:]) + lift).sum(axis=1).max())
    matrix = matrix[1:, 1:] + lift
    values, vectors = numpy.linalg.eigh(matrix)

    # What rounding can hide in the entries and in the products, in any order of summation.
    hidden = (size + 4) * _ROUNDOFF * (row_sum + 1) * sqrt(size)
    residual = float(numpy.linalg.norm(matrix @ vectors - vectors * values))
    # This puts the singular values of V between 0.99 and 1.01, for which the factor 2.2 allows.
    assert numpy.linalg.norm(vectors.T @ vectors - numpy.eye(size)) < 1e-3
    return sorted(map(Fraction, values.tolist()))[: size - len(weights)], Fraction(2.2 * (residual + hidden))
