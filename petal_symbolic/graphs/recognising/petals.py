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
from ...networks.petal_weights import optimal_weights
from ...progress import Progress
from ..breadth_first import Integers
from ..graph import Graph
from .cores import equal_leaves
from .layering import Layering
from .leaf_names import shared_leaf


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
        found = Layering(graph)
        if found.is_regular and (leaves := _leaves_at_hub(found)) is not None:
            return _named("symmetric", found, leaves)
        for core, found in equal_leaves(graph):
            if core.family == "complete":
                return _named("ccs", found, found.leaves)
    return None


def is_petal(graph: Graph, network: Network) -> bool:
    """At a hub, several of the leaves that are found may make one of the network."""
    if not (found := recognise(graph)) or found.network.core != network.core:
        return False
    group, rest = divmod(int(found.network.n), int(network.n))
    first, *others = found.network.leaf.numbered_runs()
    grouped = (first._replace(a=group * int(first.a)), *others)
    return not rest and (group == 1 or network.has_hub) and grouped == network.leaf.numbered_runs()


def _leaves_at_hub(found: Layering) -> Integers | None:
    """A leaf may fall apart without its root. In regular layers, a part's size tells its share of each."""
    sizes = np.bincount(found.leaves)
    ranked = 1 + np.argsort(-sizes[1:], kind="stable")
    shares = _equal_shares(sizes[ranked].tolist(), int(found.sizes[1]))
    if shares is None:
        return None
    leaf_of_part = np.zeros_like(sizes)
    leaf_of_part[ranked] = shares
    return leaf_of_part[found.leaves]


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


def _named(core: str, found: Layering, leaves: Integers) -> Recognised:
    count = int(leaves.max()) + 1
    network = Network(core, count, shared_leaf(found, count))
    return Recognised(network, found.layers.tolist(), leaves.tolist())
