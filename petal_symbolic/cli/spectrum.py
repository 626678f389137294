"""petal spectrum: every eigenvalue, with its block and multiplicity."""

import argparse

from ..api.spectrum import spectrum
from ..numeric.spectrum import DEFAULT_PLACES
from .digits_option import add_digits_option
from .network_options import add_network_arguments, network_from
from .tabular_output import add_table_options, check_table_options, deliver

EXAMPLE = "petal spectrum symmetric -n 3 -m 4 -k 3"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_network_arguments(parser, "symmetric or ccs")
    add_digits_option(parser, DEFAULT_PLACES, "decimal places, correctly rounded")
    add_table_options(parser)


def run(arguments: argparse.Namespace) -> int:
    check_table_options(arguments)
    return deliver(spectrum(network_from(arguments), arguments.digits), arguments)
