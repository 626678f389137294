"""Explicit graphs of concrete networks.

Nodes are numbered from 0: first the hub or the n roots, then leaf after leaf, each layer by layer.
Where b divides the size of a layer, link (a, b) joins each b consecutive nodes to a consecutive new
nodes, which makes glued trees mirror images. Otherwise the edges go round the new layer in turn.
"""

from collections.abc import Iterator
from itertools import accumulate, combinations
from typing import TYPE_CHECKING, NamedTuple

from ..errors import LimitError, NetworkError
from .layers import count_leaf, numbers_of, require_whole_layers
from .leaf import Leaf, Piece

if TYPE_CHECKING:
    from .network import Network

MAX_EDGES = 2_000_000

Edge = tuple[int, int]


class PetalGraph(NamedTuple):
    """`links` has the link of each edge: 0 in the complete core, None inside a layer."""

    node_count: int
    edges: list[Edge]
    links: list[int | None]
    # For each node: its distance from its root, and its leaf (0 for the hub).
    layers: list[int]
    leaves: list[int]

    def __repr__(self) -> str:
        return f"<graph of {self.node_count} nodes and {len(self.edges)} edges>"


def build_graph(network: "Network") -> PetalGraph:
    network.require_numbers("an explicit graph")
    _require_small(network.edge_count)
    n, leaf = int(network.n), leaf_graph(network.leaf)
    roots = 1 if network.has_hub else n
    edges: list[Edge] = list(combinations(range(roots), 2))
    links: list[int | None] = [0] * len(edges)
    leaves = list(range(roots))
    for copy in range(n):
        root, shift = copy % roots, len(leaves) - 1
        edges += [(u + shift if u else root, v + shift) for u, v in leaf.edges]
        leaves += [copy] * (leaf.node_count - 1)
    return PetalGraph(len(leaves), edges, links + leaf.links * n, [0] * roots + leaf.layers[1:] * n, leaves)


def leaf_graph(leaf: Leaf) -> PetalGraph:
    """One leaf alone, with its root as node 0."""
    if not leaf.is_concrete:
        raise NetworkError(f"an explicit graph needs numbers for all of {leaf}. Replace its symbols.")
    require_whole_layers(leaf)
    _require_small(count_leaf(leaf)[1])
    edges: list[Edge] = []
    layers, size = [0], 1
    for piece in leaf.pieces:
        start = len(layers) - size
        if piece.wiring:
            edges += _copies_of_wiring(piece, start, size)
        cliques = dict(piece.cliques)
        for position, run in enumerate(piece.runs):
            a, b, length = numbers_of(run)
            clique = int(cliques.get(position, 1))
            for _ in range(length):
                if not piece.wiring:
                    edges += _link_edges(start, size, a, b)
                start, size = start + size, size * a // b
                layers += [layers[-1] + 1] * size
                if clique > 1:
                    for first in range(start, start + size, clique):
                        edges += combinations(range(first, first + clique), 2)
    links = [None if layers[u] == layers[v] else layers[v] for u, v in edges]
    return PetalGraph(len(layers), edges, links, layers, [0] * len(layers))


def _link_edges(start: int, size: int, a: int, b: int) -> list[Edge]:
    following = start + size
    if size % b == 0:
        return [(start + u, following + u // b * a + j) for u in range(size) for j in range(a)]
    return [(start + e // a, following + e % (size * a // b)) for e in range(size * a)]


def _copies_of_wiring(piece: Piece, start: int, copies: int) -> Iterator[Edge]:
    assert piece.wiring
    sizes = piece.wiring.layer_sizes
    # A node's place in copy 0, and how far it moves from one copy to the next.
    places = [
        (start + before * copies + offset, size)
        for before, size in zip(accumulate(sizes, initial=0), sizes, strict=False)
        for offset in range(size)
    ]
    for copy in range(copies):
        for u, v in piece.wiring.edges:
            yield places[u][0] + copy * places[u][1], places[v][0] + copy * places[v][1]


def _require_small(edge_count: int) -> None:
    if edge_count > MAX_EDGES:
        raise LimitError(
            f"an explicit graph has at most {MAX_EDGES:,} edges, and this one has more. "
            "Use smaller parameters; derive, weights and slem need no explicit graph."
        )
