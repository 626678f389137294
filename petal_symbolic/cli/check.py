"""petal check"""

import argparse
import json

from .graph_options import add_graph_file_options, graph_from
from .status import DONE, REFUTED, UNDECIDED

EXAMPLE = "petal check 'slem = cos(pi/(2m+2))' --network ccs --assume 'k = 1'"

_CLAIM_KEYS = ("network", "leaf", "n", "m", "k", "assume", "let", "weights")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "subject", metavar="FILE", help="a proof (.json), claims (.toml), or one claim in quotes"
    )
    parser.add_argument("--json", action="store_true", help="print the report as JSON")
    claim = parser.add_argument_group("for one claim")
    claim.add_argument("--network", help="symmetric or ccs; leave it out for an identity about no network")
    claim.add_argument("--leaf", help="a leaf such as 'glued(m,k)'; default paths(m,k)")
    for name in "nmk":
        claim.add_argument(f"-{name}", help=f"short for --assume '{name} = {name.upper()}'")
    claim.add_argument("--assume", action="append", help="conditions such as 'm >= 3, k = 2'")
    claim.add_argument("--let", action="append", metavar="DEFINITION", help="such as 'g(i) = f(i)/f(m)'")
    claim.add_argument("--weights", help="'free' for a claim about all weights; default optimal")
    parser.add_argument("--graph", help="a graph file that the proof must be about")
    add_graph_file_options(parser)


def run(arguments: argparse.Namespace) -> int:
    from ..api.check import check_with

    graph = None if arguments.graph is None else graph_from(arguments.graph, arguments)
    report = check_with(arguments.subject, {key: getattr(arguments, key) for key in _CLAIM_KEYS}, graph)
    print(json.dumps(report.as_json(), indent=2) if arguments.json else report)
    return {"proved": DONE, "undecided": UNDECIDED}.get(report.verdict, REFUTED)
