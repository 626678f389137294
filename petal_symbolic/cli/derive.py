"""petal derive"""

import argparse

from ..errors import OutputError
from ..files import suffix_of
from .digits_option import add_digits_option
from .network_options import add_network_arguments, network_from
from .status import DONE

EXAMPLE = "petal derive symmetric -o petal.tex"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_network_arguments(parser, "symmetric or ccs, or a proof file (.json) to check and print")
    parser.add_argument("-o", "--output", metavar="FILE", help=".tex, .pdf, .md, .txt, or .json for a proof")
    parser.add_argument("--fragment", action="store_true", help="LaTeX without its preamble")
    parser.add_argument("--detail", choices=("brief", "full"), default="full", help="default full")
    parser.add_argument("--prefix", default="petal", help="starts every LaTeX label; default petal")
    parser.add_argument("--title", help="the document's title, as plain text")
    add_digits_option(parser, 30, "significant digits of a concrete network's SLEM")


def run(arguments: argparse.Namespace) -> int:
    from ..render.output import DOCUMENT_SUFFIXES, require_output

    is_stored = suffix_of(arguments.core) == ".json"
    if is_stored and any(
        (arguments.n, arguments.m, arguments.k, arguments.leaf, arguments.set, arguments.leaf_graph)
    ):
        raise OutputError("a proof file names its own network. Leave out the network's options.")
    network = None if is_stored else network_from(arguments)
    if arguments.output is not None:
        suffix = require_output(arguments.output, (*DOCUMENT_SUFFIXES, ".json"))
        if arguments.fragment and suffix != ".tex":
            raise OutputError("--fragment is for LaTeX. Write a .tex file, or leave it out.")

    from ..api.derive import derive, load_proof

    proof = load_proof(arguments.core) if network is None else derive(network)
    style = {"detail": arguments.detail, "title": arguments.title, "digits": arguments.digits}
    if arguments.output is not None:
        proof.save(arguments.output, fragment=arguments.fragment, prefix=arguments.prefix, **style)
    elif arguments.fragment:
        print(proof.latex(fragment=True, prefix=arguments.prefix, **style), end="")
    else:
        print(proof.text(**style), end="")
    return DONE
