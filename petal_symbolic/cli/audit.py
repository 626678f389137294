"""petal audit"""

import argparse
import sys

from ..api.result import Result
from .output_options import Output, add_output_options

EXAMPLE = "petal audit 24"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "entries",
        nargs="*",
        metavar="ENTRY",
        help="an equation such as 24 or 18-a, or a section; default all",
    )
    printed = add_output_options(
        parser,
        "write the errata (.tex, .pdf, .md, .txt) or every verdict (.json, .csv)",
        json="print every verdict as JSON",
        csv="print every verdict as CSV",
    )
    printed.add_argument(
        "--summary", action="store_true", help="print only what is wrong, as a terminal gets"
    )
    printed.add_argument("--full", action="store_true", help="print every entry, as a pipe gets")


def run(arguments: argparse.Namespace) -> None:
    from ..api.audit import audit

    output = Output(arguments, Result.SUFFIXES)
    report = audit(*arguments.entries)
    if output.written:
        report.save(output.path, **output.options)
    if output.prints_data or output.printed == ".tex":
        output.show(report._content)
    elif output.printed or arguments.summary or arguments.full:
        is_short = arguments.summary or (sys.stdout.isatty() and not arguments.full)
        print(report.text(summary=is_short))
        if is_short and not arguments.entries:
            print("\nFor one entry: petal audit 24. For all: petal audit --full, or -o errata.pdf.")
