"""petal spectrum: every eigenvalue, with its block and multiplicity."""

import argparse
import json

from ..numeric.spectrum import DEFAULT_PLACES, spectrum
from .digits_option import add_digits_option
from .network_options import add_network_arguments, network_from
from .status import DONE, notice

EXAMPLE = "petal spectrum symmetric -n 3 -m 4 -k 3"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_network_arguments(parser)
    add_digits_option(parser, DEFAULT_PLACES, "decimal places, correctly rounded")
    parser.add_argument("--json", action="store_true", help="print JSON")


def run(arguments: argparse.Namespace) -> int:
    result = spectrum(network_from(arguments), arguments.digits)
    if arguments.json:
        eigenvalues = [eigenvalue._asdict() for eigenvalue in result.eigenvalues]
        print(json.dumps({"eigenvalues": eigenvalues, "complete": result.complete}, indent=2))
    else:
        print(result)
    if result.notice:
        notice(result.notice)
    return DONE
