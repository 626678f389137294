"""Finds a hub or a complete core with equal layered leaves, in time nearly linear in the edges.

The theorem needs every leaf to have the same degrees (a, b) in each link, and no edge between leaves
outside the core. It does not need equal wiring, and edges inside a layer of one leaf may be anything.
"""

import heapq
from collections import Counter
from fractions import Fraction
from math import gcd
from typing import NamedTuple

from ..networks.network import Network
from ..networks.optimum import optimal_weights
from .graph import Graph
from .naming import named_leaf
from .rooted import Layering, layering


class Recognised(NamedTuple):
    """For each node, `layers` has its distance from its root and `leaves` its leaf (0 for the hub)."""

    network: Network
    layers: list[int]
    leaves: list[int]

    def links(self, graph: Graph) -> list[int | None]:
        """The link of each edge: 0 in the complete core, None inside a layer."""
        pairs = ((self.layers[u], self.layers[v]) for u, v in graph.edges)
        return [None if first == second != 0 else max(first, second) for first, second in pairs]

    def link_weights(self) -> dict[int | None, Fraction]:
        weights: dict[int | None, Fraction] = {None: Fraction(0)}
        for first, last, weight in optimal_weights(self.network):
            weights.update(dict.fromkeys(range(first, last + 1), weight))
        return weights


def is_complete(graph: Graph) -> bool:
    """A complete core whose leaves are bare roots."""
    return 2 * len(graph.edges) == len(graph.nodes) * (len(graph.nodes) - 1)


def recognise(graph: Graph) -> Recognised | None:
    if is_complete(graph):
        return None
    # No leaf holds more than half of the nodes, so the centroid of any spanning tree is the hub or a root.
    order, _, sizes = _spanning_tree(graph, 0)
    centroid = next(node for node in reversed(order) if 2 * sizes[node] > len(order))
    return _with_hub(graph, centroid) or _with_core(graph, centroid)


def _spanning_tree(graph: Graph, root: int) -> tuple[list[int], list[int], list[int]]:
    """The breadth-first order, the parents, and the size of each node's subtree."""
    order, parents = graph.search([root])
    sizes = [1] * len(order)
    for node in order[:0:-1]:
        sizes[parents[node]] += sizes[node]
    return order, parents, sizes


def _with_hub(graph: Graph, hub: int) -> Recognised | None:
    found = layering(graph, [hub])
    if found.irregular_pair():
        return None
    # A leaf may fall into several parts without its root. With regular layers, a part's size tells its
    # share of every layer.
    parts = sorted(graph.parts(without=hub), key=len, reverse=True)
    shares = _equal_shares([len(part) for part in parts], len(graph.neighbours[hub]))
    if shares is None:
        return None
    leaves = [0] * len(graph.nodes)
    for part, leaf in zip(parts, shares, strict=True):
        for node in part:
            leaves[node] = leaf
    return _named("symmetric", graph, found, leaves)


def _equal_shares(sizes: list[int], degree: int) -> list[int] | None:
    """A leaf for each part, largest first, that makes as many leaves of one size as can be found."""
    alike = gcd(*Counter(sizes).values())
    if alike > 1:
        return [index % alike for index in range(len(sizes))]
    for count in range(sum(sizes) // sizes[0], 1, -1):
        if degree % count == 0:
            loads, shares = [(0, leaf) for leaf in range(count)], []
            for size in sizes:
                load, leaf = loads[0]
                heapq.heapreplace(loads, (load + size, leaf))
                shares.append(leaf)
            if loads[0][0] * count == sum(sizes):
                return shares
    return None


def _with_core(graph: Graph, root: int) -> Recognised | None:
    # Seen from one root, each other root carries a whole leaf, and every other neighbour carries less.
    order, parents, sizes = _spanning_tree(graph, root)
    leaf_size = max(sizes[node] for node in graph.neighbours[root])
    roots = [root, *(node for node in graph.neighbours[root] if sizes[node] == leaf_size)]
    if len(roots) * leaf_size != len(order) or leaf_size == 1:
        return None
    leaf_of_root = {node: leaf for leaf, node in enumerate(roots)}
    leaves = [0] * len(order)
    for node in order:
        leaves[node] = leaf_of_root.get(node, leaves[parents[node]])
    between = [(u, v) for u, v in graph.edges if leaves[u] != leaves[v]]
    if 2 * len(between) != len(roots) * (len(roots) - 1):
        return None
    if not all(u in leaf_of_root and v in leaf_of_root for u, v in between):
        return None
    found = layering(graph, roots)
    return None if found.irregular_pair() else _named("ccs", graph, found, leaves)


def _named(core: str, graph: Graph, found: Layering, leaves: list[int]) -> Recognised:
    count, links, layers = max(leaves) + 1, found.links(), found.layers
    if core == "symmetric":
        links[0] = (links[0][0] // count, 1)
    inner = Counter(layers[u] for u, v in graph.edges if layers[u] == layers[v])
    sizes = [size // count for size in found.sizes()]
    cliques = [size > 1 and 2 * inner[i] == count * size * (size - 1) for i, size in enumerate(sizes)]
    return Recognised(Network(core, count, named_leaf(links, cliques[1:])), layers, leaves)
