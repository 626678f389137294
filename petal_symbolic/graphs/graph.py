"""A connected undirected graph, as plain data."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from ..errors import LimitError, NetworkError, excerpt
from ..networks.explicit import MAX_EDGES, Edge

# Two nodes, the weight if there is one, and the number of the line or item for messages.
Entry = tuple[Hashable, Hashable, Fraction | None, int]


@dataclass(frozen=True, eq=False, repr=False)
class Graph:
    """`nodes` are the user's own labels, and an edge is a pair of positions in them."""

    title: str
    nodes: Sequence[Hashable]
    edges: Sequence[Edge]
    # The weights that came with the graph, one for each edge.
    weights: Sequence[Fraction] | None = None
    notices: tuple[str, ...] = ()

    def __repr__(self) -> str:
        return f"<graph of {len(self.nodes)} nodes and {len(self.edges)} edges>"

    @cached_property
    def names(self) -> list[str]:
        """A different text for each node."""
        for spell in (str, repr):
            names = [spell(node) for node in self.nodes]
            if len(set(names)) == len(names):
                return names
        return [f"{node} ({position})" for position, node in enumerate(self.nodes)]

    @cached_property
    def neighbours(self) -> list[list[int]]:
        found: list[list[int]] = [[] for _ in self.nodes]
        for u, v in self.edges:
            found[u].append(v)
            found[v].append(u)
        return found

    def search(self, roots: Sequence[int]) -> tuple[list[int], list[int]]:
        """Breadth first: the nodes in order of distance, and the parent of each. A root is its own."""
        parents = [-1] * len(self.nodes)
        return self._reach(roots, parents), parents

    def parts(self, without: int | None = None) -> list[list[int]]:
        """The connected parts, once the node `without` is taken away."""
        parents = [-1] * len(self.nodes)
        if without is not None:
            parents[without] = without
        return [self._reach([node], parents) for node in range(len(parents)) if parents[node] < 0]

    def _reach(self, roots: Sequence[int], parents: list[int]) -> list[int]:
        order, neighbours = list(roots), self.neighbours
        for root in roots:
            parents[root] = root
        for node in order:
            for other in neighbours[node]:
                if parents[other] < 0:
                    parents[other] = node
                    order.append(other)
        return order


def assemble(
    title: str,
    entries: Iterable[Entry],
    *,
    nodes: Iterable[Hashable] = (),
    unit: str = "edge",
    notices: Iterable[str] = (),
) -> Graph:
    """The simple graph of the entries. Raises unless it is connected. `unit` is what their numbers count."""
    position = {node: index for index, node in enumerate(nodes)}
    weights: dict[Edge, Fraction | None] = {}
    loops, repeats, reversed_edges = [], [], {}
    for count, (first, second, weight, number) in enumerate(entries, 1):
        u, v = position.setdefault(first, len(position)), position.setdefault(second, len(position))
        require_readable_size(title, count)
        if u == v:
            loops.append(number)
            continue
        edge = (v, u) if (v, u) in weights else (u, v)
        if edge not in weights:
            weights[edge] = weight
        elif weights[edge] != weight:
            raise NetworkError(
                f"{title}, {unit} {number}: the edge between {excerpt(first)} and {excerpt(second)} came "
                "before with another weight. The graph must be undirected: give each edge one weight."
            )
        elif edge == (u, v) or edge in reversed_edges:
            repeats.append(number)
        else:
            reversed_edges[edge] = number
    if not weights:
        raise NetworkError(f"{title} is empty: it has no edge between two nodes. Give at least one.")
    notes = list(notices)
    if len(reversed_edges) == len(weights):
        notes.append(f"{title} lists every edge in both directions; each counts once.")
    else:
        repeats += reversed_edges.values()
    for numbers, kind, fate in ((loops, "self-loop", "ignored"), (repeats, "repeated edge", "counted once")):
        if numbers:
            how_many = f"{len(numbers):,} {kind}s, the first" if len(numbers) > 1 else f"a {kind}"
            notes.append(f"{title} has {how_many} at {unit} {min(numbers)}; {fate}.")
    given = [weight for weight in weights.values() if weight is not None]
    if 0 < len(given) < len(weights):
        notes.append(f"{title} has weights on only some of its edges; they are ignored.")
    graph = Graph(
        title, list(position), list(weights), given if len(given) == len(weights) else None, tuple(notes)
    )
    _require_connected(graph)
    return graph


def require_readable_size(title: str, edge_count: int) -> None:
    if edge_count > MAX_EDGES:
        raise LimitError(f"{title} is past the limit of {MAX_EDGES:,} listed edges. Use a smaller graph.")


def _require_connected(graph: Graph) -> None:
    parts = graph.parts()
    if len(parts) == 1:
        return

    def listed(part: list[int]) -> str:
        more = f" and {len(part) - 4:,} more" if len(part) > 4 else ""
        return "{" + ", ".join(excerpt(graph.nodes[node], 30) for node in part[:4]) + more + "}"

    shown = ", ".join(map(listed, parts[:5])) + (", ..." if len(parts) > 5 else "")
    raise NetworkError(
        f"{graph.title} is disconnected, so no weights reach consensus. Its {len(parts):,} parts are "
        f"{shown}. Join them, or give one part at a time."
        + "".join(f" Note: {note}" for note in graph.notices)
    )
