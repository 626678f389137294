"""A rooted graph as a leaf."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from ..errors import NetworkError, excerpt
from ..networks.leaf import Leaf, Piece, Run, Wiring
from .graph import Graph
from .sources import load_graph


class Layering(NamedTuple):
    """The nodes in order of distance from the roots; for each its layer and its neighbours out and in."""

    order: list[int]
    layers: list[int]
    outward: list[int]
    inward: list[int]

    def irregular_pair(self) -> tuple[int, int] | None:
        """Two nodes of one layer whose degrees differ."""
        layers, outward, inward = self.layers, self.outward, self.inward
        for u, v in pairwise(self.order):
            if layers[u] == layers[v] and (outward[u] != outward[v] or inward[u] != inward[v]):
                return u, v
        return None

    def links(self) -> list[tuple[int, int]]:
        """(a, b) of each link, if the layers are regular."""
        sample = list({self.layers[node]: node for node in self.order}.values())
        return [(self.outward[u], self.inward[v]) for u, v in pairwise(sample)]

    def sizes(self) -> list[int]:
        sizes = [0] * (self.layers[self.order[-1]] + 1)
        for layer in self.layers:
            sizes[layer] += 1
        return sizes


def layering(graph: Graph, roots: Sequence[int]) -> Layering:
    order, parents = graph.search(roots)
    layers, outward, inward = ([0] * len(order) for _ in range(3))
    for node in order[len(roots) :]:
        layers[node] = layers[parents[node]] + 1
    for u, v in graph.edges:
        if layers[u] != layers[v]:
            near, far = (u, v) if layers[u] < layers[v] else (v, u)
            outward[near] += 1
            inward[far] += 1
    return Layering(order, layers, outward, inward)


def rooted_leaf(
    graph: object, root: object, *, encoding: str | None = None, header: bool | None = None
) -> Leaf:
    """Any graph as a leaf: ``rooted_leaf(networkx.petersen_graph(), 0)``.

    Its layers are the nodes at equal distance from the root. All nodes of a layer must have equally many
    neighbours in the next layer, and equally many in the one before. `graph` is as in `solve`.
    """
    loaded = load_graph(graph, encoding=encoding, header=header)
    found = layering(loaded, [_position(loaded, root)])
    if pair := found.irregular_pair():
        u, v = (
            f"{excerpt(loaded.nodes[node])} has {found.inward[node]} and {found.outward[node]}"
            for node in pair
        )
        raise NetworkError(
            f"the layers of {loaded.title} are not regular. All nodes at distance {found.layers[pair[0]]} "
            f"from the root need the same numbers of inward and outward neighbours, but {u}, and {v}. "
            "Choose another root, or give the whole network to solve."
        )
    number = {node: index for index, node in enumerate(found.order)}
    edges = sorted((min(number[u], number[v]), max(number[u], number[v])) for u, v in loaded.edges)
    runs = tuple(Run(a, b) for a, b in found.links())
    return Leaf(Piece("graph", (), runs, wiring=Wiring(tuple(found.sizes()), tuple(edges))))


def _position(graph: Graph, root: object) -> int:
    # Nodes read from a file are text, and a root given on the command line is too.
    for labels, wanted in ((graph.nodes, root), (graph.names, str(root))):
        if wanted in labels:
            return list(labels).index(wanted)
    some = ", ".join(excerpt(node, 30) for node in graph.nodes[:5])
    raise NetworkError(
        f"{graph.title} has no node {excerpt(root)}. Choose a root among its nodes: {some}, ..."
    )
