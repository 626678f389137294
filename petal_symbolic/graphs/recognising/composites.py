"""Finds the networks beyond petals: equal leaves on a named core, unequal ones on a hub or a clique, chains.

Their theorems need the degrees (a, b) of each link, and allow any wiring and any edges inside a layer of one
leaf. The search is not complete: it tries only some nodes as the hub, a root of the clique or an end.
"""

from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ...errors import NetworkError
from ...networks.composite import chain, composite, on_core
from ...networks.layers import numbers_of
from ...networks.network import Network
from ...networks.structure import MAX_KINDS, Kind, Structure
from ..breadth_first import Integers
from ..graph import Graph
from .cores import equal_leaves, family_of, leaves_on, named_core
from .layering import Layering, Links
from .leaf_names import named_leaf, shared_leaf
from .petals import is_petal

# A match is sought from every node of a small graph. This bounds the starts times the edges.
_MATCHING_WORK = 200_000


class Composed(NamedTuple):
    """For each node, `layers` has its distance from its root, and `kinds` the kind of its leaf, from 1."""

    network: Structure
    layers: Integers
    kinds: Integers


def composites(graph: Graph, further_starts: int = 0) -> Iterator[Composed]:
    """Each description of the graph that is found. The further starts are the nodes of the rarest degrees."""
    for core, found in equal_leaves(graph):
        leaf = shared_leaf(found, int(found.sizes[0])) if len(found.sizes) > 1 else None
        yield Composed(on_core(core, leaf), found.layers, np.ones_like(found.layers))
    central, degrees = graph.centroid_tree.order, np.bincount(graph.ends.ravel())
    further = np.argsort(np.bincount(degrees)[degrees], kind="stable")[:further_starts].tolist()
    for start in dict.fromkeys([central[0], int(degrees.argmax()), *further]):
        yield from _around(graph, start)
    for end in (central[-1], *further):
        yield from _chains(graph, end)


def is_recognised_as(graph: Graph, network: Structure) -> bool:
    if not network.is_concrete or network.node_count != len(graph.nodes):
        return False
    if isinstance(network, Network):
        return is_petal(graph, network)
    wanted, starts = _degrees(network), _MATCHING_WORK // len(graph.edges)
    return any(_degrees(found.network) == wanted for found in composites(graph, starts))


def _degrees(network: Structure) -> tuple[object, ...]:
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


def _around(graph: Graph, node: int) -> Iterator[Composed]:
    """The node as a hub, and as a root of a clique in one of the two largest parts."""
    start = Layering(graph, [node])
    sizes = np.bincount(start.leaves)
    if len(sizes) > 2:
        yield from _unequal("hub", start)
    for part in 1 + np.argsort(-sizes[1:], kind="stable")[:2]:
        roots = [node, *np.flatnonzero((start.layers == 1) & (start.leaves == part)).tolist()]
        core = family_of(graph, roots)
        if core and core.family == "complete" and (found := leaves_on(graph, roots)):
            yield from _unequal("clique", found)


def _unequal(core: str, found: Layering) -> Iterator[Composed]:
    """A cell is one layer of one leaf. A hub is leaf 0 on its own, and stands in for the other roots."""
    leaves, layers = found.leaves, found.layers
    heights = np.zeros(leaves.max() + 1, dtype=np.int64)
    np.maximum.at(heights, leaves, layers + 1)
    starts = np.append(0, heights.cumsum())
    cells = starts[leaves] + layers
    if found.irregular_pair(cells):
        return
    links, hubs = found.links(cells), int(core == "hub")
    shapes = [tuple(links[start : end - 1]) for start, end in pairwise(starts[hubs:].tolist())]
    counts = Counter(shapes)
    if len(counts) > MAX_KINDS:
        return
    numbers = {shape: number for number, shape in enumerate(sorted(counts), 1)}
    kinds = [Kind(counts[shape], named_leaf(shape) if shape else None) for shape in numbers]
    # The theorem takes a tree with a fan-out for several leaves, but here edges inside a layer join them.
    if not (hubs and any(leaf and leaf.parts != 1 and copies == 1 for copies, leaf in kinds)):
        kind_of_leaf = np.array([0] * hubs + [numbers[shape] for shape in shapes])
        yield Composed(composite(core, leaves=kinds), layers, kind_of_leaf[leaves])


def _chains(graph: Graph, end: int) -> Iterator[Composed]:
    """The nodes farthest from one end are the first layer at the other. A chain is read from both ends."""
    found = Layering(graph, [end])
    for _ in range(2):
        farthest = np.flatnonzero(found.layers == found.layers.max()).tolist()
        found = Layering(graph, farthest)
        if not found.is_regular:
            return
        # Only edges inside layers may hold the chain together, and then it is none.
        with suppress(NetworkError):
            network = chain(named_leaf(found.links(found.layers)), len(farthest))
            yield Composed(network, found.layers, np.ones_like(found.layers))
