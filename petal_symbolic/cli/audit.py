"""petal audit"""

import argparse
import json
import sys

from ..api.result import Result
from .output_options import add_output_options, checked_output, latex_options
from .status import DONE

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


def run(arguments: argparse.Namespace) -> int:
    from ..api.audit import audit
    from ..documents.verdicts import verdicts_csv

    suffix = checked_output(arguments, Result.SUFFIXES)
    report = audit(*arguments.entries)
    if suffix:
        report.save(arguments.output, **latex_options(arguments))
    if arguments.json:
        print(json.dumps(report.as_json(), indent=2))
    elif arguments.csv:
        print(verdicts_csv(report.as_json()), end="")
    elif arguments.fragment and not suffix:
        print(report.latex(**latex_options(arguments)), end="")
    elif not suffix or arguments.summary or arguments.full:
        is_short = arguments.summary or (sys.stdout.isatty() and not arguments.full)
        print(report.text(summary=is_short))
        if is_short and not arguments.entries:
            print("\nFor one entry: petal audit 24. For all: petal audit --full, or -o errata.pdf.")
    return DONE
