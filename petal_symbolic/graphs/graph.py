"""A connected undirected graph, as plain data."""

from array import array
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import chain, islice
from typing import NamedTuple

import numpy as np

from ..errors import LimitError, NetworkError, excerpt
from ..networks.explicit import MAX_EDGES, Edge
from .breadth_first import Adjacency, Integers, Tree

# Two nodes, the weight if there is one, and the number of the line or item for messages.
Entry = tuple[Hashable, Hashable, Fraction | None, int]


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


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def counts_text(nodes: int, edges: int) -> str:
    return f"{counted(nodes, 'node')} and {counted(edges, 'edge')}"


def assemble(
    title: str,
    entries: Iterable[Entry],
    *,
    nodes: Iterable[Hashable] = (),
    unit: str = "edge",
    notices: Iterable[str] = (),
    doubts: Callable[[Sequence[Hashable]], list[str]] = lambda nodes: [],
) -> Graph:
    """The simple graph of the entries.

    `unit` is what their numbers count. `doubts` gives further notices once the nodes are known.
    """
    position = {node: index for index, node in enumerate(nodes)}
    flat, numbers, weights = array("q"), array("q"), []
    for first, second, weight, number in islice(entries, MAX_EDGES + 1):
        flat.append(position.setdefault(first, len(position)))
        flat.append(position.setdefault(second, len(position)))
        numbers.append(number)
        weights.append(weight)
    require_readable_size(title, len(numbers))
    labels, (u, v) = list(position), np.array(flat, dtype=np.int64).reshape(-1, 2).T
    if (u == v).all():
        raise NetworkError(f"{title} is empty: it has no edge between two nodes. Give at least one.")
    earliest = _earliest(np.minimum(u, v) * len(labels) + np.maximum(u, v))
    is_first = earliest == np.arange(len(u))
    loops, kept, repeats = map(np.flatnonzero, (u == v, (u != v) & is_first, (u != v) & ~is_first))
    for entry, before in zip(repeats.tolist(), earliest[repeats].tolist(), strict=True):
        if weights[entry] != weights[before]:
            raise NetworkError(
                f"{title}, {unit} {numbers[entry]}: the edge between {excerpt(labels[u[entry]])} and "
                f"{excerpt(labels[v[entry]])} came before with another weight. The graph must be undirected: "
                "give each edge one weight."
            )
    notes = [*notices, *doubts(labels)]
    is_reversal = _earliest(u * len(labels) + v)[repeats] == repeats if len(repeats) else repeats
    if is_reversal.sum() == len(kept):
        notes.append(f"{title} lists every edge in both directions; each counts once.")
        repeats = repeats[~is_reversal]
    for found, kind, fate in ((loops, "self-loop", "ignored"), (repeats, "repeated edge", "counted once")):
        if len(found):
            how_many = f"{len(found):,} {kind}s, the first" if len(found) > 1 else f"a {kind}"
            notes.append(f"{title} has {how_many} at {unit} {numbers[found[0]]}; {fate}.")
    given = [weight for weight in map(weights.__getitem__, kept.tolist()) if weight is not None]
    if 0 < len(given) < len(kept):
        notes.append(f"{title} has weights on only some of its edges; they are ignored.")
    edges = list(zip(u[kept].tolist(), v[kept].tolist(), strict=True))
    graph = Graph(title, labels, edges, given if len(given) == len(edges) else None, tuple(notes))
    return graph


def _earliest(keys: Integers) -> Integers:
    """For each key, the place where it first occurs."""
    _, firsts, classes = np.unique(keys, return_index=True, return_inverse=True)
    return firsts[classes]


def require_readable_size(title: str, edge_count: int) -> None:
    if edge_count > MAX_EDGES:
        raise LimitError(f"{title} is past the limit of {MAX_EDGES:,} listed edges. Use a smaller graph.")


def connected(graph: Graph, largest_component: bool) -> Graph:
    if len(graph.tree.order) == len(graph.nodes):
        return graph
    parts = list(graph.adjacency.parts())
    if largest_component:
        place = {node: index for index, node in enumerate(sorted(max(parts, key=len)))}
        kept = [index for index, (u, _) in enumerate(graph.edges) if u in place]
        lost = counts_text(len(graph.nodes) - len(place), len(graph.edges) - len(kept))
        return Graph(
            graph.title,
            [graph.nodes[node] for node in place],
            [(place[u], place[v]) for u, v in map(graph.edges.__getitem__, kept)],
            graph.weights and [graph.weights[index] for index in kept],
            (*graph.notices, f"{graph.title}: {lost} outside the largest part are left out."),
            graph.origin,
        )

    def listed(part: list[int]) -> str:
        more = f" and {len(part) - 4:,} more" if len(part) > 4 else ""
        return "{" + ", ".join(excerpt(graph.nodes[node], 30) for node in part[:4]) + more + "}"

    shown = ", ".join(map(listed, parts[:5])) + (", ..." if len(parts) > 5 else "")
    raise NetworkError(
        f"{graph.title} is disconnected, so no weights reach consensus. Its {len(parts):,} parts are "
        f"{shown}. Join them, or give one part at a time."
        + "".join(f" Note: {note}" for note in graph.notices)
    )
