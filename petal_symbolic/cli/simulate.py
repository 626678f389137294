"""petal simulate: the averaging iteration with optimal and customary weights."""

import argparse

from .graph_options import graph_keywords
from .output_options import add_output_options, checked_output, latex_options
from .source_options import add_source_arguments, source_from
from .status import DONE, notice

EXAMPLE = "petal simulate symmetric -n 3 -m 4 -k 3 -o convergence.svg"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_source_arguments(parser)
    parser.add_argument(
        "--rules",
        help="with commas, from optimal, metropolis (1/max degree of the two ends), metropolis_plus_one "
        "(1/(1 + max)), max_degree, best_constant and given, or all; by default all but metropolis_plus_one",
    )
    parser.add_argument("--seed", type=int, help="of the random start; default 0")
    parser.add_argument("--start", metavar="FILE", help="a value for each node, in order or after its name")
    parser.add_argument(
        "--steps", type=int, help="how many to run; by default, until the tolerance is reached"
    )
    parser.add_argument(
        "--tolerance", type=float, default=1e-6, help="as a share of the first distance; default 1e-6"
    )
    parser.add_argument("--every", type=int, metavar="N", help="list only every Nth step")
    printed = add_output_options(
        parser,
        "write a table (.csv, .json, .txt, .md), a plot (.svg, .png), or plot and summary (.tex, .pdf)",
        json="print everything as JSON",
        csv="print the distances as CSV",
    )
    printed.add_argument("--summary", action="store_true", help="print only each rule's SLEM and steps")


def run(arguments: argparse.Namespace) -> int:
    from ..api.drawing import PICTURE_SUFFIXES, require_picture_output
    from ..api.simulate import simulate
    from ..api.simulation import TABLE_SUFFIXES
    from ..documents.simulation import require_step_count

    source, output, every = source_from(arguments), arguments.output, arguments.every
    require_step_count("every", every)
    inputs = arguments.core, arguments.leaf_graph, arguments.start
    if checked_output(arguments, PICTURE_SUFFIXES + TABLE_SUFFIXES, *inputs):
        require_picture_output(output, arguments.fragment, TABLE_SUFFIXES)
    options = {name: getattr(arguments, name) for name in ("rules", "start", "seed", "steps", "tolerance")}
    simulation = simulate(source, **options, **graph_keywords(arguments))
    if output is not None:
        simulation.save(output, every=every, **latex_options(arguments))
    is_data = arguments.csv or arguments.json
    # The summary has the remarks under it. Data has no place for them.
    for message in (*simulation.notices, *(simulation.remarks if is_data else ())):
        notice(message)
    if is_data:
        print(simulation.csv(every=every) if arguments.csv else simulation.json(every=every), end="")
    elif arguments.fragment and output is None:
        print(simulation.latex(**latex_options(arguments)), end="")
    elif arguments.summary or output is not None:
        print(simulation)
    else:
        print(simulation.text(every=every), end="")
    return DONE
