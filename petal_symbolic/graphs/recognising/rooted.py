"""A rooted graph as a leaf."""

from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import NDArray

from ...errors import NetworkError, excerpt
from ...networks.leaf import Leaf, Piece, Run, Wiring
from ...progress import Progress
from ..breadth_first import Integers, Tree
from ..graph import Graph
from ..reading.sources import load_graph

# Each way of recognising a graph starts from the same search.
_FROM_CENTROID: WeakKeyDictionary[Graph, Tree] = WeakKeyDictionary()


class Layering(NamedTuple):
    """For each node its layer, and its numbers of neighbours in the next layer and in the one before."""

    layers: Integers
    outward: Integers
    inward: Integers

    def irregular_pair(self) -> tuple[int, int] | None:
        """Two nodes of one layer whose degrees differ."""
        model = self._models()[self.layers]
        odd = np.flatnonzero((self.outward != self.outward[model]) | (self.inward != self.inward[model]))
        if not len(odd):
            return None
        node = odd[self.layers[odd].argmin()]
        return int(model[node]), int(node)

    def links(self) -> list[tuple[int, int]]:
        """(a, b) of each link, if the layers are regular."""
        models = self._models()
        return list(zip(self.outward[models[:-1]].tolist(), self.inward[models[1:]].tolist(), strict=True))

    def sizes(self) -> list[int]:
        return list(map(int, np.bincount(self.layers)))

    def _models(self) -> Integers:
        """The first node of each layer."""
        models = np.full(self.layers.max() + 1, len(self.layers))
        np.minimum.at(models, self.layers, np.arange(len(self.layers)))
        return models


def layering(graph: Graph, layers: Integers) -> Layering:
    """`layers` holds each node's distance from the roots."""
    steps = layers[graph.ends[:, ::-1]] - layers[graph.ends]
    outward, inward = (np.bincount(graph.ends[steps == step], minlength=len(layers)) for step in (1, -1))
    return Layering(layers, outward, inward)


def from_centroid(graph: Graph) -> Tree:
    """The search from a node that cuts a spanning tree into parts of at most half the nodes."""
    if graph not in _FROM_CENTROID:
        place = np.flatnonzero(2 * np.array(graph.tree.sizes()) > len(graph.nodes))[-1]
        _FROM_CENTROID[graph] = graph.adjacency.search([graph.tree.order[place]]) if place else graph.tree
    return _FROM_CENTROID[graph]


def joined_branches(graph: Graph, branches: Integers) -> Integers:
    """For each branch, the first one that it is connected to without the hub."""
    u, v = branches[graph.ends[(branches[graph.ends] > 0).all(axis=1)]].T
    firsts = np.arange(branches.max() + 1)
    # Each group joins its lowest neighbour. Within two rounds every group with a neighbour has merged.
    while (crossing := u != v).any():
        u, v = u[crossing], v[crossing]
        np.minimum.at(firsts, np.maximum(u, v), np.minimum(u, v))
        while (firsts != firsts[firsts]).any():
            firsts = firsts[firsts]
        u, v = firsts[u], firsts[v]
    return firsts


def leaves_below(tree: Tree, is_root: NDArray[np.bool_]) -> tuple[Integers, Integers]:
    """For each node, the number of the nearest root above it, and its distance. Roots go by their places."""
    places, depths = tree.by_node(range(len(is_root))), np.array(tree.depths())
    roots = np.where(is_root, np.arange(len(is_root)), tree.parents)
    while not is_root[roots].all():
        roots = roots[roots]
    return (is_root.cumsum() - 1)[roots][places], (depths - depths[roots])[places]


def rooted_leaf(
    graph: object,
    root: object,
    *,
    encoding: str | None = None,
    header: bool | None = None,
    input_format: str | None = None,
    largest_component: bool = False,
) -> Leaf:
    """Any graph as a leaf: ``rooted_leaf(networkx.petersen_graph(), 0)``.

    Its layers are the nodes at equal distance from the root. All nodes of a layer must have equally many
    neighbours in the next layer, and equally many in the one before. `graph` is as in `solve`.
    """
    loaded = load_graph(
        graph,
        encoding=encoding,
        header=header,
        input_format=input_format,
        largest_component=largest_component,
    )
    with Progress("finding the layers"):
        return _layered_leaf(loaded, root)


def _layered_leaf(loaded: Graph, root: object) -> Leaf:
    tree = loaded.adjacency.search([_position(loaded, root)])
    found = layering(loaded, tree.by_node(tree.depths()))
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
    number = {node: index for index, node in enumerate(tree.order)}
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
