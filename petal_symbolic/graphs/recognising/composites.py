"""Finds the networks beyond petals: equal leaves on a named core, unequal ones on a hub or a clique, chains.

Their theorems need the degrees (a, b) of each link, and allow any wiring and any edges inside a layer of one
leaf. The search is cheap and not complete: it tries only two nodes as the hub, or as a root of the clique.
"""

from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ...errors import NetworkError
from ...networks.composite import MAX_KINDS, Composite, chain
from ...networks.layers import numbers_of
from ...networks.leaf import Leaf
from ...networks.structure import Kind
from ..breadth_first import Integers, Tree
from ..graph import Graph
from .cores import equal_leaves, named_core
from .leaf_names import Links, named_leaf, shared_leaf
from .rooted import from_centroid, joined_branches, layering, leaves_below


class Composed(NamedTuple):
    """For each node, `layers` has its distance from its root, and `kinds` the kind of its leaf, from 1."""

    network: Composite
    layers: Integers
    kinds: Integers


def composites(graph: Graph) -> Iterator[Composed]:
    """Each description of the graph that is found."""
    yield from _cored(graph)
    centroid, busiest = from_centroid(graph), int(np.bincount(graph.ends.ravel()).argmax())
    yield from _around(graph, centroid)
    if busiest != centroid.order[0]:
        yield from _around(graph, graph.adjacency.search([busiest]))
    yield from _chains(graph, centroid.order[-1])


def is_recognised_as(graph: Graph, network: Composite) -> bool:
    if not network.is_concrete or network.node_count != len(graph.nodes):
        return False
    wanted = _degrees(network)
    return any(_degrees(found.network) == wanted for found in composites(graph))


def _degrees(network: Composite) -> tuple[object, ...]:
    """All that a theorem knows of a network. It is the same however the core and the leaves are written."""
    shapes: Counter[Links] = Counter()
    for copies, leaf in network.kinds:
        links = [(a, b) for a, b, length in map(numbers_of, leaf.runs if leaf else ()) for _ in range(length)]
        parts = int(leaf.parts) if leaf and network.has_hub else 1
        shapes[(*((a // parts, b) for a, b in links[:1]), *links[1:])] += int(copies) * parts
    base = network.base
    if base:
        base = named_core(base.counts()[0], np.array([*base.edges()])) or base
    return network.core, network.start, base, shapes


def _cored(graph: Graph) -> Iterator[Composed]:
    for count, core, _, found in equal_leaves(graph):
        if base := named_core(count, core):
            leaf = shared_leaf(graph, found, count) if count < len(graph.nodes) else None
            network = Composite("cored", [Kind(1, leaf)], base=base)
            yield Composed(network, found.layers, np.ones_like(found.layers))


def _around(graph: Graph, tree: Tree) -> Iterator[Composed]:
    """The start of the search as a hub, and as a root of a clique in one of the two largest parts."""
    depths, branches = tree.by_node(tree.depths()), tree.by_node(tree.branches())
    _, parts, sizes = np.unique(
        joined_branches(graph, branches)[branches], return_inverse=True, return_counts=True
    )
    if len(sizes) > 2:
        yield from _unequal(graph, "hub", parts, depths)
    for part in 1 + np.argsort(-sizes[1:], kind="stable")[:2]:
        roots = [tree.order[0], *np.flatnonzero((depths == 1) & (parts == part)).tolist()]
        leaves, layers = leaves_below(graph.adjacency.search(roots), np.arange(len(parts)) < len(roots))
        between = graph.ends[leaves[graph.ends[:, 0]] != leaves[graph.ends[:, 1]]]
        if 2 * len(between) == len(roots) * (len(roots) - 1) and not layers[between].any():
            yield from _unequal(graph, "clique", leaves, layers)


def _unequal(graph: Graph, core: str, leaves: Integers, layers: Integers) -> Iterator[Composed]:
    """A cell is one layer of one leaf. A hub is leaf 0 on its own, and stands in for the other roots."""
    heights = np.zeros(leaves.max() + 1, dtype=np.int64)
    np.maximum.at(heights, leaves, layers + 1)
    starts = np.append(0, heights.cumsum())
    found = layering(graph, layers)._replace(layers=starts[leaves] + layers)
    if found.irregular_pair():
        return
    sizes, inward = np.maximum(np.bincount(found.layers), 1), np.zeros(starts[-1], dtype=np.int64)
    inward[found.layers] = found.inward
    links = list(zip((sizes * inward // np.roll(sizes, 1)).tolist(), inward.tolist(), strict=True))
    hubs = int(core == "hub")
    shapes = [tuple(links[start + 1 : end]) for start, end in pairwise(starts[hubs:].tolist())]
    counts = Counter(shapes)
    if len(counts) > MAX_KINDS:
        return
    numbers = {shape: number for number, shape in enumerate(sorted(counts), 1)}
    kinds = [Kind(counts[shape], _leaf(shape) if shape else None) for shape in numbers]
    # The theorem takes a tree with a fan-out for several leaves, but here edges inside a layer join them.
    if not (hubs and any(leaf and leaf.parts != 1 and copies == 1 for copies, leaf in kinds)):
        yield Composed(
            Composite(core, kinds), layers, np.array([0] * hubs + [*map(numbers.get, shapes)])[leaves]
        )


def _chains(graph: Graph, end: int) -> Iterator[Composed]:
    """The nodes farthest from one end are the first layer at the other."""
    tree = graph.adjacency.search([end])
    depths = tree.by_node(tree.depths())
    tree = graph.adjacency.search(np.flatnonzero(depths == depths.max()).tolist())
    depths = tree.by_node(tree.depths())
    for layers in (depths, depths.max() - depths):
        found = layering(graph, layers)
        if found.irregular_pair():
            return
        # Only edges inside layers may hold the chain together, and then it is none.
        with suppress(NetworkError):
            yield Composed(chain(_leaf(found.links()), found.sizes()[0]), layers, np.ones_like(layers))


def _leaf(links: Links) -> Leaf:
    return named_leaf(links, [False] * len(links))
