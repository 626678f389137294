"""One entry point that turns anything a user may hold into a Graph."""

import gc
import os
import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from importlib import import_module
from io import BytesIO
from typing import Any

from ...errors import FormatError, NetworkError, PetalError, excerpt
from ...exact.rationals import exact_number
from ...files import read_bytes, suffix_of
from ...networks.explicit import leaf_graph
from ...networks.leaf import Leaf
from ...networks.network import Network
from ..graph import Entry, Graph, Origin, assemble, connected, require_readable_size
from .edge_list import read_edge_list
from .text_rows import MAX_FILE_BYTES, graph_text

_NETWORKX_FORMATS = {".graphml": "GraphML", ".gml": "GML", ".g6": "graph6", ".graph6": "graph6"}
_DIRECTED = "is directed, and the method needs symmetric weights."


@contextmanager
def _without_cycle_collection() -> Iterator[None]:
    """Reading makes millions of objects and no cycles. The collector would walk them again and again."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


@_without_cycle_collection()
def load_graph(
    source: object,
    *,
    encoding: str | None = None,
    header: bool | None = None,
    input_format: str | None = None,
    largest_component: bool = False,
) -> Graph:
    """The graph of a file, a networkx graph, edges, an adjacency matrix, a network or a single leaf.

    `input_format`, `encoding` and `header` settle what a file leaves open. Raises unless the graph is
    connected, or `largest_component` asks for its largest part.
    """
    if isinstance(source, Graph):
        return source
    if not isinstance(source, str | os.PathLike):
        return connected(_from_object(source), largest_component)
    path = os.fsdecode(source)
    kind = _NETWORKX_FORMATS.get(f".{input_format}" if input_format else suffix_of(path))
    if kind:
        graph = _from_networkx(_read_with_networkx(path, kind, encoding), path)
    elif input_format in (None, "edgelist"):
        graph = read_edge_list(path, encoding, header)
    else:
        raise FormatError(f"unknown input format {excerpt(input_format)}.")
    origin = Origin((kind or "edgelist").lower(), kind or "an edge list", graph.nodes, len(graph.edges))
    return connected(replace(graph, origin=origin), largest_component)


def _from_object(source: object) -> Graph:
    if isinstance(source, Network | Leaf):
        built = source.graph() if isinstance(source, Network) else leaf_graph(source)
        return Graph(str(source), range(built.node_count), built.edges)
    if hasattr(source, "is_directed") and hasattr(source, "adj"):
        return _from_networkx(source, "the graph")
    if len(getattr(source, "shape", ())) == 2:
        return _from_matrix(source)
    if isinstance(source, Mapping):
        return _from_mapping(source)
    if (
        isinstance(source, Iterable)
        and not isinstance(source, bytes)
        and getattr(source, "shape", None) != ()
    ):
        return assemble("the graph", _entries(source))
    raise NetworkError(
        f"expected a graph, not {excerpt(source)}. Give a file name, a networkx graph, a list of edges, "
        "an adjacency matrix, a network or a leaf."
    )


def import_networkx(purpose: str) -> Any:
    try:
        return import_module("networkx")
    except ImportError:
        raise PetalError(f"{purpose} needs networkx: pip install 'petal-symbolic[graphs]'.") from None


def _entries(edges: Iterable[Any]) -> Iterator[Entry]:
    for number, edge in enumerate(edges, 1):
        try:
            # Text would fall into letters, and a record into the names of its fields.
            parts: Any = () if isinstance(edge, (str, bytes, dict)) else edge
            u, v, *rest = parts
            (given,) = rest or [None]
            hash((u, v))
        except (TypeError, ValueError):
            raise NetworkError(
                f"edge {number} is {excerpt(edge)}. An edge is (u, v) or (u, v, weight); "
                "an adjacency matrix must be a numpy or scipy array."
            ) from None
        if u != u or v != v or u is None or v is None:
            raise NetworkError(f"edge {number} is {excerpt(edge)}: a node is missing. Name both ends.")
        if given is not None and isinstance(given, Mapping):
            given = given.get("weight")
        weight = None if given is None else exact_number(given)
        if weight is None and given is not None:
            raise NetworkError(
                f"the edge between {excerpt(u)} and {excerpt(v)} has the weight {excerpt(given)}. "
                "Give a finite real number of moderate size."
            )
        yield u, v, weight, number


def _from_mapping(source: Mapping[Any, Any]) -> Graph:
    """{(u, v): weight} as in a solution, {(u, v): attributes} as in networkx, or {node: its neighbours}."""
    if callable(view := getattr(source, "data", None)):
        # The edges of a networkx graph. Those of a multigraph would list their keys in the weight's place.
        return assemble("the graph", _entries(view("weight")))
    if all(isinstance(key, tuple) and _describes_edge(value) for key, value in source.items()):
        return assemble("the graph", _entries((*edge, weight) for edge, weight in source.items()))
    if any(isinstance(value, str) or not isinstance(value, Iterable) for value in source.values()):
        raise NetworkError("a dictionary must map each edge to its weight, or each node to its neighbours.")
    edges = (
        (u, v, others[v] if isinstance(others, Mapping) else None)
        for u, others in source.items()
        for v in others
    )
    return assemble("the graph", _entries(edges), nodes=source)


def _describes_edge(value: object) -> bool:
    if isinstance(value, Mapping):
        return all(isinstance(key, str) for key in value)
    return isinstance(value, str) or not isinstance(value, Iterable)


def _from_networkx(source: Any, title: str) -> Graph:
    if source.is_directed():
        raise NetworkError(f"{title} {_DIRECTED} Make it undirected, in networkx with to_undirected().")
    require_readable_size(title, source.number_of_edges())
    # GraphML may declare a weight for the edges that state none.
    default = source.graph.get("edge_default", {}).get("weight")
    return assemble(title, _entries(source.edges(data="weight", default=default)), nodes=source.nodes)


def _from_matrix(source: Any) -> Graph:
    import numpy

    size, width = source.shape
    if size != width:
        if width in (2, 3) and not hasattr(source, "tocoo"):
            return assemble("the graph", _entries(numpy.asarray(source, dtype=object).tolist()))
        raise NetworkError(f"an adjacency matrix must be square, and this one is {size} by {width}.")
    if hasattr(source, "tocoo"):
        # The detour adds up entries that are stored twice.
        sparse = source.tocsr().tocoo()
        stored = sparse.data != 0
        rows, columns, values = sparse.row[stored], sparse.col[stored], sparse.data[stored]
    else:
        dense = numpy.asarray(source)
        rows, columns = numpy.nonzero(dense != 0)
        values = dense[rows, columns]
    require_readable_size("the matrix", max(size - 1, (len(values) - size) // 2))
    entries = dict(zip(zip(rows.tolist(), columns.tolist(), strict=True), values.tolist(), strict=True))
    upper = [(u, v, value) for (u, v), value in entries.items() if u <= v]
    exact = [(u, v, entry[2], u) for (u, v, _), entry in zip(upper, _entries(upper), strict=True)]
    for (u, v), value in entries.items():
        if entries.get((v, u), 0) != value:
            raise NetworkError(
                f"the matrix {_DIRECTED} Its entries ({u}, {v}) and ({v}, {u}) differ; use (A + A.T) / 2."
                + " If its rows are edges, give them as a list." * (size <= 3)
            )
    graph = assemble("the matrix", exact, nodes=range(size), unit="row")
    return replace(graph, weights=None) if set(graph.weights or ()) == {1} else graph


def _read_with_networkx(path: str, kind: str, encoding: str | None) -> Any:
    networkx = import_networkx(f"reading {kind}")
    # XML declares its own encoding.
    content = read_bytes(path, MAX_FILE_BYTES) if kind == "GraphML" else graph_text(path, encoding)[0]
    try:
        if isinstance(content, bytes):
            # The first reader finds every graph, and the second one a graph that lacks the namespace.
            found = list(networkx.GraphMLReader()(path=BytesIO(content)))
            found = found or [networkx.read_graphml(BytesIO(content))]
        elif kind == "GML":
            found = [_labelled(networkx, networkx.parse_gml(_mended_gml(content), label=None))]
        else:
            found = [networkx.from_graph6_bytes(line.encode()) for line in content.split()]
    except Exception as error:
        # These parsers raise many kinds of error on a damaged file.
        raise FormatError(
            f"{path} is not valid {kind}: {excerpt(str(error), 200)}. Export it again."
        ) from None
    if len(found) != 1:
        raise FormatError(f"{path} holds {len(found)} graphs. Give a file with exactly one.")
    return found[0]


def _mended_gml(text: str) -> str:
    """networkx would refuse a repeated edge, and read the weight 5e-1 as 5 with an attribute e of -1."""
    text = re.sub(r"(?m)^([^\n#\"]*?\bgraph\s*\[)", r"\1 multigraph 1 ", text, count=1)
    return re.sub(r"(\bweight\s+[-+]?\d+)(?=[eE][-+]?\d)", r"\1.0", text)


def _labelled(networkx: Any, graph: Any) -> Any:
    """GML nodes go by their labels if each has its own, and otherwise by their ids."""
    labels = dict(graph.nodes(data="label"))
    distinct = set(labels.values()) - {None}
    return networkx.relabel_nodes(graph, labels) if len(distinct) == len(labels) else graph
