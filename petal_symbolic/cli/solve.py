"""petal solve: optimal weights for any connected graph."""

import argparse
import json

from ..api.result import Result
from .digits_option import add_digits_option
from .graph_options import graph_from
from .output_options import add_output_options, checked_output, latex_options
from .source_options import add_source_arguments, files_of, source_from
from .status import DONE, notice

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


def run(arguments: argparse.Namespace) -> int:
    from ..api.solve import solve
    from ..documents.solution import negative_entry_notice, report, verdict
    from ..documents.solution_data import csv_text, summary
    from ..render.text import to_text

    source, output = source_from(arguments), arguments.output
    inputs = *files_of(arguments), arguments.stationary
    suffix, options = checked_output(arguments, Result.SUFFIXES, *inputs), latex_options(arguments)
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
    if output is not None:
        solution.save(output, **options)
        if suffix == ".json" and not solution.proof:
            notice("the proof file is the derivation for the recognised network, with weights of any sign.")
    if arguments.json or arguments.csv:
        if solution.negative_entry:
            notice(negative_entry_notice(solution))
        print(json.dumps(summary(solution)) + "\n" if arguments.json else csv_text(solution), end="")
    elif output is not None:
        print(to_text(verdict(solution)), end="")
    elif arguments.fragment:
        print(solution.latex(**options), end="")
    else:
        print(to_text(report(solution), parts=arguments.parts), end="")
    return DONE
