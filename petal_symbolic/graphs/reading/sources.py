"""One entry point that turns anything a user may hold into a Graph."""

import gc
import os
import re
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from dataclasses import replace

from ...errors import FormatError, excerpt, suggestion
from ...networks.explicit import leaf_graph
from ...networks.leaf import Leaf
from ...networks.structure import Structure
from ...networks.syntax import plain_name
from ...progress import Progress
from ..graph import Graph, Origin
from .assembly import connected, simple_graph
from .formats import FORMATS, WITHOUT_NAMES, declared_format, require_no_binary
from .listing import Listing, Malformed
from .matrix_table import table_format
from .objects import ARRAY_FORMATS, list_object
from .text_rows import TableFile

_OTHER_NAMES = {
    "mtx": "matrixmarket mm",
    "pajek": "net",
    "dimacs": "col",
    "json": "nodelink nodelinkjson",
    "dot": "gv graphviz",
    "graph6": "g6",
    "adjlist": "adjacencylist",
    "matrix": "adjacency adjacencymatrix laplacian",
    "edgelist": "edges csv tsv",
}


@contextmanager
def without_cycle_collection() -> Iterator[None]:
    """Reading makes millions of objects and no cycles. The collector would walk them again and again."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


def load_graph(
    source: object,
    encoding: str | None = None,
    header: bool | None = None,
    input_format: str | None = None,
    largest_component: bool = False,
) -> Graph:
    """The graph of a file, a networkx graph, edges, an adjacency matrix, a network or a single leaf.

    `input_format`, `encoding` and `header` settle what the source leaves open. Raises unless the graph is
    connected, or `largest_component` asks for its largest part.
    """
    if isinstance(source, Graph):
        return source
    with Progress("reading the graph"), without_cycle_collection():
        if isinstance(source, Structure | Leaf):
            built = source.graph() if isinstance(source, Structure) else leaf_graph(source)
            return Graph(str(source), range(built.node_count), built.edges)
        if isinstance(source, str | os.PathLike):
            name = _chosen(input_format, FORMATS)
            name, listing = _list_file(TableFile(os.fsdecode(source), encoding, header), name)
            graph = simple_graph(listing)
            origin = Origin(name, FORMATS[name].description, graph.nodes, len(graph.edges))
            graph = replace(graph, origin=origin)
        else:
            graph = simple_graph(list_object(source, _chosen(input_format, ARRAY_FORMATS)))
        return connected(graph, largest_component)


def _chosen(word: str | None, names: Collection[str]) -> str | None:
    if word is None:
        return None
    for name in names:
        if plain_name(str(word)).lstrip(".") in (plain_name(name), *_OTHER_NAMES.get(name, "").split()):
            return name
    raise FormatError(f"unknown input format {excerpt(word)}. {suggestion(str(word), names)}")


def _list_file(file: TableFile, chosen: str | None) -> tuple[str, Listing]:
    require_no_binary(file)
    name = chosen or declared_format(file) or table_format(file)
    known, listing = FORMATS[name], Listing(file.path, "line", file.notices)
    file.has_names = name not in WITHOUT_NAMES
    listing.has_parallel_edges = name not in ("edgelist", "snap")
    try:
        known.read(file, listing)
    except Malformed as error:
        place = file.path if error.line is None else f"{file.path}, line {error.line}"
        is_sure = chosen or re.match(known.mark, file.head)
        hint = "" if is_sure else " If the file has another format, name it with --input-format."
        raise FormatError(f"{place}: not valid as {known.description}: {error.cause}.{hint}") from None
    return name, listing
