"""petal solve: optimal weights for any connected graph."""

import argparse
import json

from ..errors import PetalError
from ..networks.syntax import parse_leaf
from .digits_option import add_digits_option
from .graph_options import add_graph_file_options, graph_from
from .source_options import require_inputs_kept
from .status import DONE, notice

EXAMPLE = "petal solve edges.csv -o proof.json"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "graph", metavar="GRAPH", nargs="?", help="an edge list, or a .graphml, .gml or .g6 file"
    )
    parser.add_argument("--leaf", help="in place of GRAPH, one leaf alone, such as 'paths(3,3)'")
    add_digits_option(parser, 7, "the bounds are at most 10^-D apart")
    parser.add_argument(
        "--compare",
        action=argparse.BooleanOptionalAction,
        help="judge the file's weights and the customary ones; by default if it has weights or few nodes",
    )
    parser.add_argument("--json", action="store_true", help="print the bounds and the weights as JSON")
    parser.add_argument(
        "-o",
        "--output",
        metavar="FILE",
        help="write a report (.tex, .pdf, .md, .txt), the weights (.csv) or a proof file (.json)",
    )
    parser.add_argument("--fragment", action="store_true", help="leave out the LaTeX preamble")
    add_graph_file_options(parser)


def run(arguments: argparse.Namespace) -> int:
    from ..api.solve import solve
    from ..documents.solution import report, verdict
    from ..documents.solution_data import SUFFIXES, summary
    from ..proof.certificates.definite import MAX_SIZE
    from ..render.output import require_output
    from ..render.text import to_text

    path, output = arguments.graph, arguments.output
    if (path is None) == (arguments.leaf is None):
        raise PetalError("give either a graph file or --leaf, as in: petal solve --leaf 'paths(3,3)'.")
    suffix = None if output is None else require_output(output, SUFFIXES)
    if arguments.fragment and suffix != ".tex":
        raise PetalError("--fragment is for LaTeX. Add -o FILE.tex.")
    if output is not None:
        require_inputs_kept(output, path)
    graph = graph_from(parse_leaf(arguments.leaf) if path is None else path, arguments)
    solution = solve(graph, digits=arguments.digits, compare=arguments.compare)
    for message in solution.notices[len(graph.notices) :]:
        notice(message)
    if output is not None:
        solution.save(output, fragment=arguments.fragment)
        if suffix == ".json" and not solution.proof:
            notice(f"above {MAX_SIZE:,} nodes the proof file is the derivation for the recognised network.")
    if arguments.json:
        print(json.dumps(summary(solution)))
    else:
        print(to_text(report(solution) if output is None else verdict(solution)), end="")
    return DONE
