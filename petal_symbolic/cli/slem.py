"""petal slem: the SLEM to any number of proven digits."""

import argparse

from ..api.slem import METHODS, Slem, slem
from ..documents.columns import csv_text, json_text
from ..exact.integers import uses_gmpy2
from ..files import write_file
from ..numeric.decimals import require_digits
from .digits_option import add_digits_option
from .network_options import add_network_arguments, network_from
from .output_options import add_output_options, checked_output
from .status import DONE, notice

EXAMPLE = (
    "petal slem symmetric -n 3 -m 4 -k 3 --digits 1000\n"
    "  petal slem hub --leaves '3*path(2), 4*path(3)' --json"
)

_SUFFIXES = (".txt", ".json", ".csv")
_SLOW_DIGITS = 200_000


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_network_arguments(parser)
    add_digits_option(parser, 30, "significant digits, correctly rounded")
    parser.add_argument(
        "--method",
        choices=METHODS,
        default="auto",
        help="mpmath solves the equation that sympy derived; auto takes a faster path for petal networks",
    )
    add_output_options(
        parser,
        f"write a file: {', '.join(_SUFFIXES)}",
        json="also give the gap, theta and proven bounds",
        csv="the same as one row of CSV",
        latex=False,
    )


def run(arguments: argparse.Namespace) -> int:
    network = network_from(arguments)
    suffix = checked_output(arguments, _SUFFIXES, arguments.leaf_graph, arguments.core_graph)
    if require_digits(arguments.digits) > _SLOW_DIGITS and not uses_gmpy2():
        notice("this many digits come far sooner with gmpy2: pip install 'petal-symbolic[fast]'.")
    result = slem(network, arguments.digits, method=arguments.method)
    if suffix:
        write_file(arguments.output, _text(result, suffix))
    if arguments.json or arguments.csv or not suffix:
        print(_text(result, ".json" if arguments.json else ".csv" if arguments.csv else ".txt"), end="")
    if message := result.notice:
        notice(message)
    return DONE


def _text(result: Slem, suffix: str) -> str:
    if suffix == ".txt":
        return f"{result}\n"
    values = {name: getattr(result, name) for name in ("slem", "gap", "theta", "lower", "upper", "digits")}
    if suffix == ".csv":
        return csv_text([[*values], [*map(str, values.values())]])
    return json_text(values | result._more_data())
