"""petal check"""

import argparse

from ..api.check import check_with
from ..documents.columns import json_text
from ..documents.verdicts_csv import verdicts_csv
from ..errors import PetalError
from ..networks.network import CORES
from .graph_options import graph_from
from .network_options import (
    NETWORK_HELP,
    add_network_options,
    assignments_from,
    composite_from,
    core_from,
    leaf_from,
)
from .output_options import PLAIN_SUFFIXES, Output, add_output_options
from .status import DONE, REFUTED, UNDECIDED

EXAMPLE = "petal check 'slem = cos(pi/(2m+2))' --network ccs --assume 'k = 1'"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "subject", metavar="FILE", help="a proof (.json), claims (.toml), or one claim in quotes"
    )
    add_output_options(
        parser,
        f"write the report ({', '.join(PLAIN_SUFFIXES)})",
        json="print the report as JSON",
        csv="print the verdicts as CSV",
        latex=False,
    )
    claim = parser.add_argument_group("for one claim")
    claim.add_argument("--network", dest="core", metavar="NETWORK", help=f"{NETWORK_HELP}; default none")
    claim.add_argument("--assume", action="append", help="conditions such as 'm >= 3, k = 2'")
    claim.add_argument("--let", action="append", metavar="DEFINITION", help="such as 'g(i) = f(i)/f(m)'")
    claim.add_argument("--weights", help="'free' for a claim about all weights; default optimal")
    parser.add_argument("--graph", help="a graph file that the proof must be about")
    add_network_options(parser)


def run(arguments: argparse.Namespace) -> int:
    output = Output(arguments, PLAIN_SUFFIXES, arguments.subject, arguments.graph)
    graph = None if arguments.graph is None else graph_from(arguments.graph, arguments)
    report = check_with(arguments.subject, _claim_keys(arguments), graph)

    def content(suffix: str) -> str:
        if suffix == ".json":
            source = {"input": graph.as_read_json} if graph and graph.as_read else {}
            return json_text(report.as_json() | source)
        if suffix == ".csv":
            return verdicts_csv(report.as_json())
        return f"{graph.as_read}\n\n{report}\n" if graph and graph.as_read else f"{report}\n"

    output.deliver(content)
    return {"proved": DONE, "undecided": UNDECIDED}.get(report.verdict, REFUTED)


def _claim_keys(arguments: argparse.Namespace) -> dict[str, object]:
    """-n, -m, -k and --set are assumptions, so that the claim can still use those letters."""
    keys: dict[str, object] = {key: getattr(arguments, key) for key in ("n", "m", "k", "let", "weights")}
    if arguments.core and core_from(arguments) not in CORES:
        keys["network"] = composite_from(arguments)
    elif arguments.core_graph:
        raise PetalError("--core-graph needs a network. Add --network cored.")
    else:
        keys |= {"network": arguments.core, "leaf": leaf_from(arguments), "leaves": arguments.leaves}
        keys |= {"start": arguments.first_layer, "core": arguments.base}
    return keys | {"assume": arguments.assume, "set": assignments_from(arguments) or None}
