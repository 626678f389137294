"""The argument of commands that take either a network or a graph file."""

import argparse
import os
from collections.abc import Sequence

from ..errors import PetalError, excerpt
from ..networks.syntax import parse_leaf, plain_name
from .network_options import NETWORK_HELP, NETWORKS, add_network_options, has_network_options, network_from


def add_source_arguments(parser: argparse.ArgumentParser, *, has_own_start: bool = False) -> None:
    parser.add_argument(
        "core",
        metavar="NETWORK",
        nargs="?",
        help=f"{NETWORK_HELP}; or a graph file; without it, --leaf is alone",
    )
    add_network_options(parser, has_own_start=has_own_start)


def source_from(arguments: argparse.Namespace, bare: Sequence[str] = ()) -> object:
    """A network, a single leaf, or the name of a graph file.

    A file may have a network's name. It is taken unless options describe a network, or the name is in `bare`.
    """
    word = arguments.core
    is_network = has_network_options(arguments) or arguments.leaf is not None or word in bare
    if word is not None and plain_name(word) in NETWORKS and (is_network or not os.path.isfile(word)):
        return network_from(arguments)
    if word is not None and not os.path.exists(word):
        raise PetalError(
            f"{excerpt(word)} is neither a core nor a file. Give {', '.join(NETWORKS)} or a graph file."
        )
    if has_network_options(arguments) or (word is None) == (arguments.leaf is None):
        raise PetalError(
            "give symmetric or ccs, or another network, with its options; or else a graph file, "
            "or --leaf alone."
        )
    return parse_leaf(arguments.leaf) if word is None else word
