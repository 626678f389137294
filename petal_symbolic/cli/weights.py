"""petal weights"""

import argparse

from ..documents.weights import WeightList, edges_csv
from ..errors import OutputError
from ..numeric.decimals import require_digits
from .network_options import add_network_arguments, network_from
from .output_options import PLAIN_SUFFIXES, Output, add_digits_option, add_output_options

EXAMPLE = "petal weights symmetric -n 3 -m 4 -k 3 --json"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_network_arguments(parser)
    printed = add_output_options(
        parser,
        "write .txt, .json or .csv",
        json="print the runs of links as JSON",
        csv="print them as CSV",
        latex=False,
    )
    printed.add_argument("--edges", action="store_true", help="list every edge as CSV: u,v,weight")
    add_digits_option(parser, 30, "significant digits of a weight that is no fraction")


def run(arguments: argparse.Namespace) -> None:
    network, digits = network_from(arguments), require_digits(arguments.digits)
    output = Output(arguments, PLAIN_SUFFIXES)
    if arguments.edges:
        if output.written == ".json":
            raise OutputError("--edges gives CSV. Write a .csv file.")
        output.deliver(lambda _: edges_csv(network, digits))
    else:
        weights = WeightList(network, digits)
        forms = {".txt": weights.text, ".json": weights.json, ".csv": weights.csv}
        output.deliver(lambda suffix: forms[suffix]())
