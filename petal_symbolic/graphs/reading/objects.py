"""Graphs that users hold in Python: edges, dictionaries, networkx graphs, matrices and index arrays."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from fractions import Fraction
from typing import Any, Protocol, runtime_checkable

import numpy as np

from ...errors import NetworkError, excerpt
from ...exact.rationals import exact_number
from .listing import Listing
from .matrices import add_symmetric, is_small_matrix

# What input_format may say of an array or a list of lists.
ARRAY_FORMATS = ("edgelist", "matrix", "edge-index")


@runtime_checkable
class NetworkxGraph(Protocol):
    graph: Mapping[str, Mapping[str, object]]

    def is_directed(self) -> bool: ...
    def nodes(self, data: str) -> Iterable[tuple[Hashable, object]]: ...
    def edges(self, data: str, default: object) -> Iterable[tuple[Hashable, Hashable, object]]: ...


def list_object(source: object, input_format: str | None) -> Listing:
    listing, shape = Listing("the graph", "edge", []), getattr(source, "shape", None)
    if isinstance(source, NetworkxGraph):
        add_networkx(listing, source)
        _require_symmetric(listing)
    elif shape is not None and len(shape) == 2:
        _add_array(listing, source, input_format or _array_format(source, *shape))
    elif isinstance(source, Mapping):
        _add_mapping(listing, source)
    elif isinstance(source, Iterable) and not isinstance(source, bytes) and shape != ():
        kind = input_format or (_list_format(listing, source) if isinstance(source, Sequence) else "edgelist")
        if kind == "edgelist":
            _add_edges(listing, source)
        else:
            _add_array(listing, np.array(source, dtype=object), kind)
    else:
        raise NetworkError(
            f"expected a graph, not {excerpt(source)}. Give a file name, a networkx graph, a list of edges, "
            "an adjacency matrix, a network or a leaf."
        )
    return listing


def add_networkx(listing: Listing, source: NetworkxGraph) -> None:
    listing.unit, listing.is_directed = "edge", source.is_directed()
    for node, _ in source.nodes(data="label"):
        listing.add_node(node)
    # A graph that came from GraphML may have a weight for the edges that state none.
    _add_edges(
        listing, source.edges(data="weight", default=source.graph.get("edge_default", {}).get("weight"))
    )


def _require_symmetric(listing: Listing) -> None:
    """Libraries for decentralised learning hold an undirected topology as a symmetric DiGraph."""
    if listing.is_directed and (lone := listing.unmirrored(by_weight=False)) is not None:
        u, v = map(excerpt, listing.nodes_of(lone))
        raise NetworkError(
            f"the graph is directed, and the method needs symmetric weights: it has an edge from {u} to {v} "
            "but none back. Use its to_undirected()."
        )
    listing.is_mirrored = listing.is_directed


def _add_edges(listing: Listing, edges: Iterable[Any]) -> None:
    for number, edge in enumerate(edges, 1):
        try:
            # Text would fall into letters, and a record into the names of its fields.
            parts: Any = () if isinstance(edge, (str, bytes, dict)) else edge
            u, v, *rest = parts
            (given,) = rest or [None]
            hash((u, v))
        except (TypeError, ValueError):
            raise NetworkError(
                f"edge {number} is {excerpt(edge)}. An edge is (u, v) or (u, v, weight), "
                "and an adjacency matrix is a square of numbers."
            ) from None
        if u != u or v != v or u is None or v is None:
            raise NetworkError(f"edge {number} is {excerpt(edge)}: a node is missing. Name both ends.")
        if given is not None and isinstance(given, Mapping):
            given = given.get("weight")
        listing.add_edge(u, v, None if given is None else _weight(given, u, v), number)


def _weight(given: object, u: object, v: object) -> Fraction:
    if (weight := exact_number(given)) is None:
        raise NetworkError(
            f"the edge between {excerpt(u)} and {excerpt(v)} has the weight {excerpt(given)}. "
            "Give a finite real number of moderate size."
        )
    return weight


def _add_mapping(listing: Listing, source: Mapping[Any, Any]) -> None:
    """{(u, v): weight} as in a solution, {(u, v): attributes} as in networkx, or {node: its neighbours}."""
    if callable(view := getattr(source, "data", None)):
        # The edges of a networkx graph. Those of a multigraph would list their keys in the weight's place.
        _add_edges(listing, view("weight"))
    elif all(isinstance(key, tuple) and _describes_edge(value) for key, value in source.items()):
        _add_edges(listing, ((*edge, weight) for edge, weight in source.items()))
    elif any(isinstance(value, str) or not isinstance(value, Iterable) for value in source.values()):
        raise NetworkError("a dictionary must map each edge to its weight, or each node to its neighbours.")
    else:
        for node in source:
            listing.add_node(node)
        edges = (
            (u, v, others[v] if isinstance(others, Mapping) else None)
            for u, others in source.items()
            for v in others
        )
        _add_edges(listing, edges)


def _describes_edge(value: object) -> bool:
    if isinstance(value, Mapping):
        return all(isinstance(key, str) for key in value)
    return isinstance(value, str) or not isinstance(value, Iterable)


def _list_format(listing: Listing, rows: Sequence[Any]) -> str:
    size = len(rows)
    if not all(
        isinstance(row, list | tuple | range | np.ndarray) and len(row) == len(rows[0]) for row in rows
    ):
        return "edgelist"
    if size == 2 and len(rows[0]) > 3:
        return "edge-index"
    if size < 2 or len(rows[0]) != size:
        return "edgelist"
    if size > 3:
        return "matrix"
    table = [[None if isinstance(value, str) else exact_number(value) for value in row] for row in rows]
    verdict = is_small_matrix(table)
    is_pair = size == 2 and isinstance(rows[0], list) and None not in table[0] + table[1]
    if verdict is None or (is_pair and table[0][1] == table[1][0]):
        listing.notices.append(
            'the rows were read as edges. If they are a matrix, give input_format="matrix"; '
            'input_format="edgelist" says that they are not.'
        )
    return "matrix" if verdict else "edgelist"


def _array_format(source: Any, size: int, width: int) -> str:
    if size == width or hasattr(source, "tocoo"):
        return "matrix"
    if (size, width) == (2, 3):
        tails, heads = np.asarray(source).tolist()
        nodes = set(tails + heads)
        is_numbered = any(nodes == set(range(first, first + len(nodes))) for first in (0, 1))
        if is_numbered and all(u != v for u, v in zip(tails, heads, strict=True)):
            raise NetworkError(
                "a 2 by 3 array may hold three edges in its columns, or two weighted edges in its rows. "
                'Say which with input_format="edge-index" or input_format="edgelist".'
            )
    return "edgelist" if width in (2, 3) else "edge-index" if size == 2 else "matrix"


def _add_array(listing: Listing, source: Any, kind: str) -> None:
    if kind == "matrix":
        return _add_matrix(listing, source)
    rows = np.asarray(source).astype(object) if hasattr(source, "dim") else np.asarray(source, dtype=object)
    if kind == "edge-index":
        if rows.ndim != 2 or len(rows) != 2:
            raise NetworkError("an index array has two rows of equal length, with an edge in each column.")
        listing.require_room(entries=rows.shape[1])
        # The rows of a weight matrix then follow the indices.
        if all(isinstance(index, int) for index in rows.flat):
            for index in sorted(set(rows.flat)):
                listing.add_node(index)
        rows, listing.is_mirrored = rows.T, True
    return _add_edges(listing, rows.tolist() if rows.ndim else [source])


def _add_matrix(listing: Listing, source: Any) -> None:
    listing.title, listing.unit = "the matrix", "row"
    if len(source.shape) != 2 or source.shape[0] != source.shape[1]:
        raise NetworkError(
            f"an adjacency matrix must be square, and this one is {' by '.join(map(str, source.shape))}."
        )
    size = source.shape[0]
    listing.require_room(nodes=size)
    if hasattr(source, "tocoo"):
        # The detour adds up entries that are stored twice.
        sparse = source.tocsr().tocoo()
        stored = sparse.data != 0
        rows, columns, values = sparse.row[stored], sparse.col[stored], sparse.data[stored]
    else:
        dense = np.asarray(source)
        listing.require_room(entries=int(np.count_nonzero(dense)) - size)
        rows, columns = np.nonzero(dense != 0)
        values = dense[rows, columns]
    listing.require_room(entries=len(values) - size)
    for node in range(size):
        listing.add_node(node)
    entries = zip(rows.tolist(), columns.tolist(), values.tolist(), strict=True)
    remedy = "Use (A + A.T) / 2." + ' If its rows are edges, give input_format="edgelist".' * (size <= 3)
    add_symmetric(listing, ((u, v, _weight(value, u, v), u) for u, v, value in entries), remedy)
