"""petal spectrum: every eigenvalue, with its block and multiplicity."""

import argparse

from ..api.spectrum import Spectrum, spectrum
from ..numeric.spectrum import DEFAULT_PLACES
from .network_options import add_network_arguments, network_from
from .output_options import Output, add_digits_option, add_table_options
from .status import notice

EXAMPLE = "petal spectrum symmetric -n 3 -m 4 -k 3"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_network_arguments(parser, "symmetric or ccs")
    add_digits_option(parser, DEFAULT_PLACES, "decimal places, correctly rounded")
    add_table_options(parser)


def run(arguments: argparse.Namespace) -> None:
    output = Output(arguments, Spectrum.SUFFIXES)
    result = spectrum(network_from(arguments), arguments.digits)
    output.deliver(result._content)
    if result.notice:
        notice(result.notice)
