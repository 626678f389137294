"""The options of every command that reads a graph file."""

import argparse
from typing import TYPE_CHECKING

from .status import notice

if TYPE_CHECKING:
    from ..graphs.graph import Graph


def add_graph_file_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--encoding", help="the graph file's encoding, such as cp1251, if it is not Unicode")
    parser.add_argument(
        "--header",
        action=argparse.BooleanOptionalAction,
        help="whether the graph file's first row is a header; needed only where that is unclear",
    )


def graph_from(source: object, arguments: argparse.Namespace) -> "Graph":
    """Load the graph, and print its notices."""
    from ..graphs.reading.sources import load_graph

    graph = load_graph(source, encoding=arguments.encoding, header=arguments.header)
    for message in graph.notices:
        notice(message)
    return graph
