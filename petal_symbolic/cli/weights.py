"""petal weights"""

import argparse
from collections.abc import Callable
from functools import partial

from ..documents.weights import WeightList, edges_csv
from ..errors import OutputError
from ..files import write_file
from ..numeric.decimals import require_digits
from .digits_option import add_digits_option
from .network_options import add_network_arguments, network_from
from .output_options import add_output_options, checked_output
from .status import DONE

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


def run(arguments: argparse.Namespace) -> int:
    network, digits = network_from(arguments), require_digits(arguments.digits)
    suffix = checked_output(arguments, (".txt", ".json", ".csv"), arguments.leaf_graph, arguments.core_graph)
    forms: dict[str, Callable[[], str]]
    if arguments.edges:
        if suffix == ".json":
            raise OutputError("--edges gives CSV. Write a .csv file.")
        forms = dict.fromkeys((".txt", ".csv"), partial(edges_csv, network, digits))
    else:
        weights = WeightList(network, digits)
        forms = {".txt": weights.text, ".json": weights.json, ".csv": weights.csv}
    if suffix:
        write_file(arguments.output, forms[suffix]())
    if arguments.json or arguments.csv or not suffix:
        print(forms[".json" if arguments.json else ".csv" if arguments.csv else ".txt"](), end="")
    return DONE
