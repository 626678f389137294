"""The options of every command that reads a graph file."""

import argparse
from typing import TYPE_CHECKING, TypedDict

from .status import notice

if TYPE_CHECKING:
    from ..graphs.graph import Graph


class GraphKeywords(TypedDict):
    encoding: str | None
    header: bool | None
    input_format: str | None
    largest_component: bool


def add_graph_file_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--input-format",
        metavar="NAME",
        help="the graph file's format, where its name and content leave doubt",
    )
    parser.add_argument(
        "--largest-component", action="store_true", help="of a disconnected graph, take the largest part"
    )
    parser.add_argument("--encoding", help="the graph file's encoding, such as cp1251, if it is not Unicode")
    parser.add_argument(
        "--header",
        action=argparse.BooleanOptionalAction,
        help="whether the graph file's first row is a header; needed only where that is unclear",
    )


def graph_keywords(arguments: argparse.Namespace) -> GraphKeywords:
    """The options as the keywords of every function that reads a graph."""
    return GraphKeywords(
        encoding=arguments.encoding,
        header=arguments.header,
        input_format=arguments.input_format,
        largest_component=arguments.largest_component,
    )


def graph_from(source: object, arguments: argparse.Namespace) -> "Graph":
    """Load the graph, and print its notices."""
    from ..graphs.reading.sources import load_graph

    graph = load_graph(source, **graph_keywords(arguments))
    # The report on a network does not say how its leaf or its core was read.
    if graph.as_read and source in (vars(arguments).get(name) for name in ("leaf_graph", "core_graph")):
        notice(graph.as_read)
    for message in graph.notices:
        notice(message)
    return graph
