"""Explicit graphs of concrete networks.

Nodes are numbered from 0: first the hub or the n roots, then leaf after leaf, each layer by layer.
Where b divides the size of a layer, link (a, b) joins each b consecutive nodes to a consecutive new
nodes, which makes glued trees mirror images. Otherwise the edges go round the new layer in turn.
"""

from collections.abc import Iterable, Iterator
from itertools import accumulate, combinations
from typing import NamedTuple

from ..errors import LimitError, NetworkError
from .layers import count_leaf, numbers_of, require_whole_layers
from .leaf import Leaf, Piece

MAX_EDGES = 2_000_000

Edge = tuple[int, int]


class PetalGraph(NamedTuple):
    """`links` has the link of each edge: 0 in the core, None inside a layer."""

    node_count: int
    edges: list[Edge]
    links: list[int | None]
    # For each node: its distance from its root, and its leaf (0 for the hub).
    layers: list[int]
    leaves: list[int]

    def __repr__(self) -> str:
        return f"<graph of {self.node_count} nodes and {len(self.edges)} edges>"


def join_leaves(roots: int, core: Iterable[Edge], kinds: Iterable[tuple[int, Leaf | None]]) -> PetalGraph:
    """Copies of each leaf on the roots in turn, or all on one hub. `core` joins the roots."""
    edges, layers, leaves, copy = list(core), [0] * roots, list(range(roots)), 0
    links: list[int | None] = [0] * len(edges)
    for copies, leaf in kinds:
        one = PetalGraph(1, [], [], [0], [0]) if leaf is None else leaf_graph(leaf)
        for _ in range(copies):
            root, shift = copy % roots, len(leaves) - 1
            edges += [(u + shift if u else root, v + shift) for u, v in one.edges]
            leaves += [copy] * (one.node_count - 1)
            copy += 1
        links += one.links * copies
        layers += one.layers[1:] * copies
    return PetalGraph(len(leaves), edges, links, layers, leaves)


def leaf_graph(leaf: Leaf, roots: int = 1) -> PetalGraph:
    """One leaf alone, with its root as node 0. A chain can have several nodes in that first layer."""
    if not leaf.is_concrete:
        raise NetworkError(f"an explicit graph needs numbers for all of {leaf}. Replace its symbols.")
    require_whole_layers(leaf, roots)
    require_small(count_leaf(leaf, roots)[1])
    edges: list[Edge] = []
    layers, size = [0] * roots, roots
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


def require_small(edge_count: int) -> None:
    if edge_count > MAX_EDGES:
        raise LimitError(
            f"an explicit graph has at most {MAX_EDGES:,} edges, and this one has more. "
            "Use smaller parameters; derive, weights and slem need no explicit graph."
        )
