"""petal solve: optimal weights for any connected graph."""

import argparse
import json

from ..api.result import Result
from ..render.output import printed
from .graph_options import graph_from
from .output_options import Output, add_digits_option, add_output_options
from .source_options import add_source_arguments, source_from
from .status import notice

EXAMPLE = "petal solve edges.csv -o proof.json"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_source_arguments(parser)
    parser.add_argument(
        "--markov", action="store_true", help="allow no negative entry: the fastest mixing Markov chain"
    )
    parser.add_argument(
        "--stationary",
        metavar="FILE",
        help="be reversible for this law; FILE has a node and a positive mass on each row",
    )
    add_digits_option(parser, 7, "the bounds are at most 10^-D apart")
    parser.add_argument(
        "--compare",
        action=argparse.BooleanOptionalAction,
        help="judge the file's weights and the customary ones; by default if it has weights or few nodes",
    )
    add_output_options(
        parser,
        "write a report (.tex, .pdf, .md, .txt), the weights (.csv) or a proof file (.json)",
        json="print the bounds and the weights as JSON",
        csv="print the weights as CSV",
    )


def run(arguments: argparse.Namespace) -> None:
    from ..api.solve import solve
    from ..documents.solution import negative_entry_notice, verdict
    from ..documents.solution_data import csv_text, summary

    source = source_from(arguments)
    output = Output(arguments, Result.SUFFIXES, arguments.core, arguments.stationary)
    graph = graph_from(source, arguments)
    solution = solve(
        graph,
        digits=arguments.digits,
        compare=arguments.compare,
        markov=arguments.markov,
        stationary=arguments.stationary,
        encoding=arguments.encoding,
    )
    for message in solution.notices[len(graph.notices) :]:
        notice(message)
    if output.written:
        solution.save(output.path, **output.options)
    if output.written == ".json" and not solution.proof:
        notice("the proof file is the derivation for the recognised network, with weights of any sign.")
    if output.prints_data and solution.negative_entry:
        notice(negative_entry_notice(solution))
    if output.printed == ".csv":
        print(csv_text(solution), end="")
    elif output.printed == ".json":
        print(json.dumps(summary(solution)))
    elif output.written:
        print(printed(verdict(solution), ".txt"), end="")
    else:
        output.show(solution._content)
