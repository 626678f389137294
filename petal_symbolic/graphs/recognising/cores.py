"""Finds leaves on a core, and tells which family the core belongs to."""

from collections.abc import Iterator

import numpy as np

from ...networks.cores import Core
from ..breadth_first import Adjacency, Integers
from ..graph import Graph
from .layering import Layering


def equal_leaves(graph: Graph) -> Iterator[tuple[Core, Layering]]:
    """Each way to split the graph into equal leaves on a named core, fewest first. They may be bare roots.

    No leaf holds over half of the nodes, so the centroid of a spanning tree is a root. Seen from there,
    a root carries a whole number of leaves, and any other node less than one.
    """
    tree, size = graph.centroid_tree, len(graph.nodes)
    carried, counts = np.array(tree.sizes()), np.arange(2, size + 1)
    for count in counts[np.sort(carried)[-2::-1] * counts == size].tolist():
        is_root = carried * count >= size
        if is_root.sum() != count or (carried[is_root] * count % size).any():
            continue
        roots = np.array(tree.order)[is_root].tolist()
        core = family_of(graph, roots)
        if core and (found := leaves_on(graph, roots)) and found.is_regular:
            yield core, found


def family_of(graph: Graph, roots: list[int]) -> Core | None:
    """The family of the graph on these nodes, which must be connected."""
    numbers = np.full(len(graph.nodes), -1)
    numbers[roots] = range(len(roots))
    ends = numbers[graph.ends]
    return named_core(len(roots), ends[(ends >= 0).all(axis=1)])


def leaves_on(graph: Graph, roots: list[int]) -> Layering | None:
    """None unless each root has a leaf of its own, with no edge to another outside the core."""
    found = Layering(graph, roots)
    return found if found.leaves.max() + 1 == len(roots) else None


def named_core(size: int, ends: Integers) -> Core | None:
    """The family of a connected graph on the nodes 0 to size - 1."""
    degrees = np.bincount(ends.ravel())
    degree = int(degrees[0])
    if (degrees != degree).any():
        return None
    if degree == size - 1:
        return Core("complete", (size,))
    if degree == 2:
        return Core("cycle", (size,))
    if size == 1 << degree and _is_hypercube(degree, ends):
        return Core("hypercube", (degree,))
    if size > 10 and size > 2 * degree:
        return None
    joined = np.zeros((size, size), dtype=np.int8)
    joined[ends, ends[:, ::-1]] = 1
    # Nodes with the same neighbours are not joined, so at most size - degree of them are alike.
    parts = len({row.tobytes() for row in joined})
    if parts * (size - degree) == size:
        return Core("multipartite", (parts, size - degree))
    # Only in the Petersen graph do three edges at each of ten nodes reach all nodes in two steps.
    return Core("petersen") if (size, degree) == (10, 3) and (joined + joined @ joined).all() else None


def _is_hypercube(dimension: int, ends: Integers) -> bool:
    """Give each neighbour of one node a bit, and each further node the bits of those before it."""
    size = 1 << dimension
    tree = Adjacency(size, ends).search([0])
    depths, codes = tree.by_node(tree.depths()), np.zeros(size, dtype=np.int64)
    codes[tree.order[1 : dimension + 1]] = 1 << np.arange(dimension)
    tails, heads = np.vstack([ends, ends[:, ::-1]]).T
    outward = np.where(depths[tails] < depths[heads], depths[heads], 0)
    for depth in range(2, dimension + 1):
        np.bitwise_or.at(codes, heads[outward == depth], codes[tails[outward == depth]])
    changes = codes[ends[:, 0]] ^ codes[ends[:, 1]]
    return len(np.unique(codes)) == size and not (changes & (changes - 1)).any()
