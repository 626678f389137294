"""A connected undirected graph, as plain data."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import chain
from typing import NamedTuple

import numpy as np

from ..networks.explicit import Edge
from .breadth_first import Adjacency, Integers, Tree


class Origin(NamedTuple):
    """What a file held, before any part of it was left out. `format` is the name that chooses its format."""

    format: str
    # As in "an edge list" or "Matrix Market".
    description: str
    nodes: Sequence[Hashable]
    edge_count: int


@dataclass(frozen=True, eq=False, repr=False)
class Graph:
    """`nodes` are the user's own labels, and an edge is a pair of positions in them."""

    title: str
    nodes: Sequence[Hashable]
    edges: Sequence[Edge]
    # The weights that came with the graph, one for each edge.
    weights: Sequence[Fraction] | None = None
    notices: tuple[str, ...] = ()
    origin: Origin | None = None

    def __repr__(self) -> str:
        return f"<graph of {len(self.nodes)} nodes and {len(self.edges)} edges>"

    @property
    def as_read(self) -> str | None:
        """The sentence that opens every report on a file: its format and its counts."""
        if self.origin is None:
            return None
        read = counts_text(len(self.origin.nodes), self.origin.edge_count)
        used = f" Only its largest part is used: {counts_text(len(self.nodes), len(self.edges))}."
        is_part = len(self.nodes) < len(self.origin.nodes)
        return f"Read {self.title} as {self.origin.description}: {read}.{used * is_part}"

    @property
    def as_read_json(self) -> dict[str, str | int] | None:
        origin = self.origin
        if origin is None:
            return None
        return {"format": origin.format, "nodes": len(origin.nodes), "edges": origin.edge_count}

    @cached_property
    def names(self) -> list[str]:
        """A different text for each node."""
        for spell in (str, repr):
            names = [spell(node) for node in self.nodes]
            if len(set(names)) == len(names):
                return names
        return [f"{node} ({position})" for position, node in enumerate(self.nodes)]

    @cached_property
    def ends(self) -> Integers:
        """The edges as the rows of an array."""
        return np.fromiter(chain.from_iterable(self.edges), np.int64, 2 * len(self.edges)).reshape(-1, 2)

    @cached_property
    def adjacency(self) -> Adjacency:
        return Adjacency(len(self.nodes), self.ends)

    @cached_property
    def tree(self) -> Tree:
        """The breadth-first tree from the first node."""
        return self.adjacency.search([0])

    @cached_property
    def centroid_tree(self) -> Tree:
        """The search from a node that cuts a spanning tree into parts of at most half the nodes."""
        place = np.flatnonzero(2 * np.array(self.tree.sizes()) > len(self.nodes))[-1]
        return self.adjacency.search([self.tree.order[place]]) if place else self.tree


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def counts_text(nodes: int, edges: int) -> str:
    return f"{counted(nodes, 'node')} and {counted(edges, 'edge')}"
