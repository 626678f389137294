"""The NETWORK arguments that most commands share."""

import argparse
import os
from shlex import quote

from ..errors import NetworkError, PetalError, excerpt, suggestion
from ..networks.leaf import Leaf
from ..networks.network import CORES, petal
from ..networks.structure import Structure
from ..networks.syntax import parse_leaves, plain_name
from .graph_options import add_graph_file_options, graph_from

NETWORKS = (*CORES, "hub", "clique", "chain", "cored")
NETWORK_HELP = "symmetric or ccs for a petal network; or hub, clique, chain or cored"

# Options that belong to some networks only.
_OWNERS = {
    "leaves": ("hub", "clique"),
    "first_layer": ("chain",),
    "base": ("cored",),
    "core_graph": ("cored",),
}
_FLAGS = {"leaves": "--leaves", "first_layer": "--start", "base": "--core", "core_graph": "--core-graph"}


def add_network_arguments(parser: argparse.ArgumentParser, core_help: str = NETWORK_HELP) -> None:
    parser.add_argument("core", metavar="NETWORK", help=core_help)
    add_parameter_options(parser)
    add_graph_file_options(parser)


def add_parameter_options(parser: argparse.ArgumentParser) -> None:
    # simulate has a --start of its own, for the values that the nodes start from.
    start = ["--first-layer"] if parser.prog.endswith("simulate") else ["--start", "--first-layer"]
    group = parser.add_argument_group("the network")
    group.add_argument("-n", help="number of leaves; a parameter left out stays a symbol")
    group.add_argument("-m", help="the leaf's m: by default the length of its paths")
    group.add_argument("-k", help="the leaf's k: by default the number of its paths")
    group.add_argument("--leaf", help="a leaf such as 'glued(3,2) + path(p)'; default paths(m,k)")
    group.add_argument(
        "--set", action="append", default=[], metavar="NAME=VALUE", help="a value for another symbol"
    )
    group.add_argument("--leaves", help="for hub and clique, such as '3*path(2), 4*path(3)'")
    group.add_argument(
        *start, dest="first_layer", metavar="N", help="nodes in a chain's first layer; default 1"
    )
    group.add_argument(
        "--core", dest="base", metavar="CORE", help="for cored, such as 'cycle(5)' or petersen"
    )
    group.add_argument("--core-graph", metavar="FILE", help="for cored: a graph file to use as the core")
    group.add_argument(
        "--leaf-graph", metavar="FILE", help="a graph file to use as the leaf; in --leaves it is called graph"
    )
    group.add_argument("--root", metavar="NODE", help="the node of that graph which meets the core")


def has_network_options(arguments: argparse.Namespace) -> bool:
    """Whether any option other than --leaf describes a network."""
    names = ("n", "m", "k", "leaf_graph", "root", *_OWNERS)
    return bool(arguments.set) or any(getattr(arguments, name) is not None for name in names)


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


def network_from(arguments: argparse.Namespace) -> Structure:
    network: Structure
    if core_from(arguments) in CORES:
        network = petal(arguments.core, arguments.n, arguments.m, arguments.k, leaf_from(arguments))
    else:
        given = {name: getattr(arguments, name) for name in "nmk" if getattr(arguments, name) is not None}
        network = composite_from(arguments).subs(given)
    return network.subs(assignments_from(arguments)) if arguments.set else network


def core_from(arguments: argparse.Namespace) -> str:
    """One of NETWORKS. Options that belong to another are refused."""
    word, core = arguments.core, plain_name(arguments.core)
    if core not in NETWORKS:
        if os.path.isfile(word) or os.path.splitext(word)[1]:
            raise NetworkError(
                f"this command takes a NETWORK. For a graph file, use: petal solve {quote(word)}"
            )
        raise NetworkError(f"unknown core {excerpt(word)}. {suggestion(core, NETWORKS)}")
    for name, owners in _OWNERS.items():
        if getattr(arguments, name) is not None and core not in owners:
            raise NetworkError(f"{_FLAGS[name]} is for {' and '.join(owners)}, not for {core}. Leave it out.")
    return core


def composite_from(arguments: argparse.Namespace) -> Structure:
    """A network beyond petals, before -n, -m, -k and --set fill in its symbols."""
    from ..api.networks import cored
    from ..networks.composite import chain, clique, hub

    core, given = core_from(arguments), leaf_from(arguments)
    leaf = "paths(m,k)" if given is None else given
    if core == "chain":
        return chain(leaf, 1 if arguments.first_layer is None else arguments.first_layer)
    if core == "cored":
        if (arguments.base is None) == (arguments.core_graph is None):
            raise NetworkError("cored needs one core: --core 'cycle(5)', or --core-graph FILE.")
        return cored(
            graph_from(arguments.core_graph, arguments) if arguments.core_graph else arguments.base, leaf
        )
    kinds: list[tuple[object, object]] = [("n", leaf)]
    if arguments.leaves is not None:
        if isinstance(given, str):
            raise NetworkError("--leaves takes the place of --leaf. Give one of them.")
        items = parse_leaves(arguments.leaves)
        kinds = [(count, given if given and plain_name(text) == "graph" else text) for count, text in items]
        if given and all(each is not given for _, each in kinds):
            kinds.append((1, given))
    return (hub if core == "hub" else clique)(kinds)
