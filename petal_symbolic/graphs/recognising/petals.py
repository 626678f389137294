"""Finds a hub or a complete core with equal layered leaves, in time nearly linear in the edges.

The theorem needs every leaf to have the same degrees (a, b) in each link, and no edge between leaves
outside the core. It does not need equal wiring, and edges inside a layer of one leaf may be anything.
"""

import heapq
from collections import Counter
from fractions import Fraction
from math import gcd
from typing import NamedTuple

import numpy as np

from ...networks.network import Network
from ...networks.optimum import optimal_weights
from ...progress import Progress
from ..breadth_first import Integers
from ..graph import Graph
from .cores import equal_leaves
from .leaf_names import shared_leaf
from .rooted import Layering, from_centroid, joined_branches, layering


class Recognised(NamedTuple):
    """For each node, `layers` has its distance from its root and `leaves` its leaf (0 for the hub)."""

    network: Network
    layers: list[int]
    leaves: list[int]

    def links(self, graph: Graph) -> list[int | None]:
        """The link of each edge: 0 in the complete core, None inside a layer."""
        first, second = np.array(self.layers)[graph.ends].T
        links = np.where((first == second) & (first > 0), -1, np.maximum(first, second))
        return [None if link < 0 else link for link in links.tolist()]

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
    with Progress("recognising"):
        # No leaf holds over half of the nodes, so the centroid of any spanning tree is the hub or a root.
        tree = from_centroid(graph)
        depths, branches = tree.by_node(tree.depths()), tree.by_node(tree.branches())
        return _with_hub(graph, depths, branches) or _with_core(graph)


def _with_hub(graph: Graph, depths: Integers, branches: Integers) -> Recognised | None:
    """Each node's depth and branch are as seen from the hub, which alone is in branch 0."""
    found = layering(graph, depths)
    if found.irregular_pair():
        return None
    # A leaf may fall into several parts without its root. With regular layers, a part's size tells its
    # share of every layer.
    parts = joined_branches(graph, branches)[branches]
    sizes = np.bincount(parts)
    ranked = 1 + np.argsort(-sizes[1:], kind="stable")[: np.count_nonzero(sizes[1:])]
    shares = _equal_shares(sizes[ranked].tolist(), int(branches.max()))
    if shares is None:
        return None
    leaf_of_part = np.zeros_like(sizes)
    leaf_of_part[ranked] = shares
    return _named("symmetric", graph, found, leaf_of_part[parts])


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


def _with_core(graph: Graph) -> Recognised | None:
    for count, core, leaves, found in equal_leaves(graph):
        if 2 * len(core) == count * (count - 1):
            return _named("ccs", graph, found, leaves)
    return None


def _named(core: str, graph: Graph, found: Layering, leaves: Integers) -> Recognised:
    count = int(leaves.max()) + 1
    network = Network(core, count, shared_leaf(graph, found, count))
    return Recognised(network, found.layers.tolist(), leaves.tolist())
