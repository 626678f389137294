"""petal table: the SLEM over ranges of the parameters."""

import argparse

from ..api.table import DEFAULT_DIGITS, SlemTable, table
from ..networks.network import CORES
from .network_options import add_network_arguments, assignments_from, composite_from, core_from, leaf_from
from .output_options import Output, add_digits_option, add_table_options
from .status import notice

EXAMPLE = (
    "petal table symmetric -n 2:4 -m 2,3 -k 1:5\n"
    "  petal table ccs --leaf 'glued(m,2) + path(p)' -m 1:4 --set p=10:50:10 -o slem.tex\n\n"
    "Every parameter takes a list of numbers and inclusive ranges, FIRST:LAST or FIRST:LAST:STEP."
)
_FORMATS = {"text": ".txt", "csv": ".csv", "latex": ".tex"}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_network_arguments(parser)
    parser.add_argument(
        "--at",
        action="append",
        metavar="N,M,K",
        help="rows that are no full grid: a number or range for each symbol that has no option; repeatable",
    )
    add_digits_option(parser, DEFAULT_DIGITS, "significant digits")
    parser.add_argument("--truncate", action="store_true", help="cut the SLEM's digits off, and do not round")
    parser.add_argument("--gap", action="store_true", help="add a column with 1 - SLEM")
    printed = add_table_options(parser)
    printed.add_argument("--format", choices=_FORMATS, help="what to print; default text")


def run(arguments: argparse.Namespace) -> None:
    arguments.printed = _FORMATS.get(arguments.format, arguments.printed)
    output = Output(arguments, SlemTable.SUFFIXES)
    is_petal = core_from(arguments) in CORES
    result = table(
        arguments.core if is_petal else composite_from(arguments),
        arguments.n,
        arguments.m,
        arguments.k,
        leaf=leaf_from(arguments) if is_petal else None,
        values=assignments_from(arguments),
        points=arguments.at,
        digits=arguments.digits,
        truncate=arguments.truncate,
        gap=arguments.gap,
    )
    output.deliver(result._content)
    if result.notice:
        notice(result.notice)
