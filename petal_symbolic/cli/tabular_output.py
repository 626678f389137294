"""Prints or saves a table of numbers, as the options ask."""

import argparse

from ..api.tabular import Tabular
from .output_options import add_output_options, checked_output, latex_options
from .status import DONE, notice


def add_table_options(parser: argparse.ArgumentParser) -> argparse._ActionsContainer:
    parser.set_defaults(format=None)
    return add_output_options(
        parser, f"write a file: {', '.join(Tabular.SUFFIXES)}", json="print JSON", csv="print CSV"
    )


def check_table_options(arguments: argparse.Namespace) -> None:
    arguments.csv |= arguments.format == "csv"
    inputs = arguments.leaf_graph, arguments.core_graph
    checked_output(arguments, Tabular.SUFFIXES, *inputs, prints_latex=arguments.format == "latex")


def deliver(result: Tabular, arguments: argparse.Namespace) -> int:
    is_saved = arguments.output is not None
    if is_saved:
        result.save(arguments.output, **latex_options(arguments))
    if arguments.json or arguments.csv:
        print(result.json() if arguments.json else result.csv(), end="")
    elif arguments.format == "latex" or (arguments.fragment and not is_saved and not arguments.format):
        print(result.latex(**latex_options(arguments)), end="")
    elif arguments.format or not is_saved:
        print(result)
    if result.notice:
        notice(result.notice)
    return DONE
