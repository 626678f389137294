"""The NETWORK arguments that most commands share."""

import argparse

from ..errors import PetalError, excerpt
from ..networks.leaf import Leaf
from ..networks.network import Network, petal
from .graph_options import add_graph_file_options, graph_from


def add_network_arguments(parser: argparse.ArgumentParser, core_help: str = "symmetric or ccs") -> None:
    parser.add_argument("core", metavar="NETWORK", help=core_help)
    add_parameter_options(parser)
    add_graph_file_options(parser)


def add_parameter_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("-n", help="number of leaves; a parameter left out stays a symbol")
    parser.add_argument("-m", help="the leaf's m: by default the length of its paths")
    parser.add_argument("-k", help="the leaf's k: by default the number of its paths")
    parser.add_argument("--leaf", help="a leaf such as 'glued(3,2) + path(p)'; default paths(m,k)")
    parser.add_argument(
        "--set", action="append", default=[], metavar="NAME=VALUE", help="a value for another symbol"
    )
    parser.add_argument("--leaf-graph", metavar="FILE", help="a graph file to use as the leaf, with --root")
    parser.add_argument("--root", metavar="NODE", help="the node of that graph which meets the core")


def assignments_from(arguments: argparse.Namespace) -> dict[str, str]:
    values = {}
    for assignment in arguments.set:
        name, equals, value = assignment.partition("=")
        if not equals:
            raise PetalError(f"--set takes NAME=VALUE, as in --set p=3, not {excerpt(assignment)}.")
        values[name.strip()] = value
    return values


def leaf_from(arguments: argparse.Namespace) -> Leaf | str | None:
    if arguments.leaf_graph is None and arguments.root is None:
        text: str | None = arguments.leaf
        return text
    if None in (arguments.leaf_graph, arguments.root) or arguments.leaf is not None:
        raise PetalError("--leaf-graph and --root go together, and take the place of --leaf.")
    from ..graphs.recognising.rooted import rooted_leaf

    return rooted_leaf(graph_from(arguments.leaf_graph, arguments), arguments.root)


def network_from(arguments: argparse.Namespace) -> Network:
    network = petal(arguments.core, arguments.n, arguments.m, arguments.k, leaf_from(arguments))
    return network.subs(assignments_from(arguments)) if arguments.set else network
