"""The NETWORK arguments that most commands share."""

import argparse
import os
from shlex import quote

from ..api.networks import cored
from ..errors import NetworkError, PetalError, excerpt, suggestion
from ..networks.composite import COMPOSITES, composite
from ..networks.leaf import Leaf
from ..networks.network import CORES, petal
from ..networks.structure import Structure
from ..networks.syntax import parse_leaves, plain_name
from .graph_options import add_graph_file_options, graph_from

NETWORKS = (*CORES, *COMPOSITES)
NETWORK_HELP = "symmetric or ccs for a petal network; or hub, clique, chain or cored"

# Options that belong to some networks only: each one's flag, and those networks.
_OWNERS = {
    "leaves": ("--leaves", ("hub", "clique")),
    "first_layer": ("--start", ("chain",)),
    "base": ("--core", ("cored",)),
    "core_graph": ("--core-graph", ("cored",)),
}


def add_network_arguments(parser: argparse.ArgumentParser, core_help: str = NETWORK_HELP) -> None:
    parser.add_argument("core", metavar="NETWORK", help=core_help)
    add_network_options(parser)


def add_network_options(parser: argparse.ArgumentParser, *, has_own_start: bool = False) -> None:
    """`has_own_start` leaves the flag --start to the command."""
    start = ["--first-layer"] if has_own_start else ["--start", "--first-layer"]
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
    add_graph_file_options(parser)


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
    # Only a graph needs numpy.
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
    for name, (flag, owners) in _OWNERS.items():
        if getattr(arguments, name) is not None and core not in owners:
            raise NetworkError(f"{flag} is for {' and '.join(owners)}, not for {core}. Leave it out.")
    return core


def composite_from(arguments: argparse.Namespace) -> Structure:
    """A network beyond petals, before -n, -m, -k and --set fill in its symbols."""
    core, given = core_from(arguments), leaf_from(arguments)
    leaf = "paths(m,k)" if given is None else given
    if core == "cored":
        if (arguments.base is None) == (arguments.core_graph is None):
            raise NetworkError("cored needs one core: --core 'cycle(5)', or --core-graph FILE.")
        base = graph_from(arguments.core_graph, arguments) if arguments.core_graph else arguments.base
        return cored(base, leaf)
    kinds = None if arguments.leaves is None else _kinds(arguments.leaves, given)
    return composite(core, leaf, kinds, 1 if arguments.first_layer is None else arguments.first_layer)


def _kinds(leaves: str, given: Leaf | str | None) -> list[tuple[object, object]]:
    """The leaf of --leaf-graph takes the place of the word graph in --leaves, or else comes last."""
    if isinstance(given, str):
        raise NetworkError("--leaves takes the place of --leaf. Give one of them.")
    kinds: list[tuple[object, object]] = [
        (count, given if given and plain_name(text) == "graph" else text)
        for count, text in parse_leaves(leaves)
    ]
    if given and all(each is not given for _, each in kinds):
        kinds.append((1, given))
    return kinds
