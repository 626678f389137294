"""petal table: the SLEM over ranges of the parameters."""

import argparse

from ..api.table import DEFAULT_DIGITS, SUFFIXES, table
from ..errors import PetalError
from .digits_option import add_digits_option
from .network_options import add_network_arguments, assignments_from, leaf_from
from .status import DONE, notice

EXAMPLE = (
    "petal table symmetric -n 2:4 -m 2,3 -k 1:5\n"
    "  petal table ccs --leaf 'glued(m,2) + path(p)' -m 1:4 --set p=10:50:10 -o slem.tex\n\n"
    "Every parameter takes a list of numbers and inclusive ranges, FIRST:LAST or FIRST:LAST:STEP."
)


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
    output = parser.add_mutually_exclusive_group()
    output.add_argument("--format", choices=("text", "csv", "latex"), help="what to print; default text")
    output.add_argument("-o", "--output", metavar="FILE", help=f"write a file: {', '.join(SUFFIXES)}")
    parser.add_argument("--fragment", action="store_true", help="leave out the LaTeX preamble")
    parser.add_argument("--prefix", default="petal", help="the prefix of the LaTeX label; default petal")


def run(arguments: argparse.Namespace) -> int:
    is_latex = arguments.format == "latex"
    if arguments.output is not None:
        from ..render.output import require_output

        is_latex = require_output(arguments.output, SUFFIXES) == ".tex"
    if arguments.fragment and not is_latex:
        raise PetalError("--fragment is for LaTeX. Add --format latex, or -o FILE.tex.")
    result = table(
        arguments.core,
        arguments.n,
        arguments.m,
        arguments.k,
        leaf=leaf_from(arguments),
        values=assignments_from(arguments),
        points=arguments.at,
        digits=arguments.digits,
        truncate=arguments.truncate,
        gap=arguments.gap,
    )
    if arguments.output is not None:
        result.save(arguments.output, fragment=arguments.fragment, prefix=arguments.prefix)
    elif is_latex:
        print(result.latex(fragment=arguments.fragment, prefix=arguments.prefix), end="")
    else:
        print(result.csv() if arguments.format == "csv" else f"{result}\n", end="")
    if not arguments.gap and any(str(row[-1]).startswith("1") for row in result.rows):
        notice("some values round to 1 at this precision, but all are below 1. --gap shows by how much.")
    return DONE
