"""petal slem: the SLEM to any number of proven digits."""

import argparse

from ..api.slem import METHODS, Slem, slem
from ..exact.integers import uses_gmpy2
from ..numeric.decimals import require_digits
from .network_options import add_network_arguments, network_from
from .output_options import PLAIN_SUFFIXES, Output, add_digits_option, add_output_options
from .status import notice

EXAMPLE = (
    "petal slem symmetric -n 3 -m 4 -k 3 --digits 1000\n"
    "  petal slem hub --leaves '3*path(2), 4*path(3)' --json"
)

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
        f"write a file: {', '.join(PLAIN_SUFFIXES)}",
        json="also give the gap, theta and proven bounds",
        csv="the same as one row of CSV",
        latex=False,
    )


def run(arguments: argparse.Namespace) -> None:
    network = network_from(arguments)
    output = Output(arguments, PLAIN_SUFFIXES)
    if require_digits(arguments.digits) > _SLOW_DIGITS and not uses_gmpy2():
        notice("this many digits come far sooner with gmpy2: pip install 'petal-symbolic[fast]'.")
    result = slem(network, arguments.digits, method=arguments.method)
    output.deliver(lambda suffix: _text(result, suffix))
    if message := result.notice:
        notice(message)


def _text(result: Slem, suffix: str) -> str:
    if suffix == ".txt":
        return f"{result}\n"
    # The libraries for these formats would add 5 ms to the 70 that a number takes.
    from ..documents.columns import csv_text, json_text

    values = {name: getattr(result, name) for name in ("slem", "gap", "theta", "lower", "upper", "digits")}
    if suffix == ".csv":
        return csv_text([values, values.values()])
    return json_text(values | result._more_data())
