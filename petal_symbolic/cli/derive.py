"""petal derive"""

import argparse
import json

from ..documents.coq.coverage import require_covered, require_module_name
from ..errors import OutputError
from ..files import suffix_of
from .network_options import NETWORK_HELP, add_network_arguments, has_network_options, network_from
from .output_options import Output, add_digits_option, add_output_options

EXAMPLE = "petal derive symmetric -o petal.tex"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_network_arguments(parser, f"{NETWORK_HELP}; or a proof file (.json) to check and print")
    files = ".tex, .pdf, .md or .txt; .json for the proof file; .v for Coq"
    add_output_options(parser, files, json="print the proof file")
    parser.add_argument("--detail", choices=("brief", "full"), default="full", help="default full")
    parser.add_argument("--title", help="the document's title, as plain text")
    add_digits_option(parser, 30, "significant digits of a concrete network's SLEM")


def run(arguments: argparse.Namespace) -> None:
    is_stored = suffix_of(arguments.core) == ".json"
    if is_stored and (has_network_options(arguments) or arguments.leaf):
        raise OutputError("a proof file names its own network. Leave out the network's options.")
    network = None if is_stored else network_from(arguments)

    from ..api.derive import SUFFIXES, derive, load_proof

    output = Output(arguments, SUFFIXES)
    if output.written == ".v":
        require_module_name(output.path)
        if network is not None:
            require_covered(network)
    proof = load_proof(arguments.core) if network is None else derive(network)
    style = {"detail": arguments.detail, "title": arguments.title, "digits": arguments.digits}
    if output.written:
        proof.save(output.path, **style, **output.options)
    if output.prints_data:
        print(json.dumps(proof.as_json(), indent=1))
    else:
        output.show(lambda _: proof._document(**style))
