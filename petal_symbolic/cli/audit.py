"""petal audit"""

import argparse
import json

from ..errors import OutputError
from .status import DONE

EXAMPLE = "petal audit -o errata.pdf"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print every verdict as JSON")
    parser.add_argument("-o", "--output", metavar="FILE", help="errata as .tex, .pdf, .md or .txt, or .json")
    parser.add_argument("--fragment", action="store_true", help="LaTeX without its preamble")


def run(arguments: argparse.Namespace) -> int:
    from ..api.audit import SUFFIXES, audit
    from ..render.output import require_output

    suffix = None if arguments.output is None else require_output(arguments.output, SUFFIXES)
    if arguments.fragment and suffix != ".tex":
        raise OutputError("--fragment is for LaTeX. Write a .tex file, or leave it out.")
    report = audit()
    if suffix:
        report.save(arguments.output, fragment=arguments.fragment)
    if arguments.json or not suffix:
        print(json.dumps(report.as_json(), indent=2) if arguments.json else report)
    return DONE
