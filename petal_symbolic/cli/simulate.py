"""petal simulate: the averaging iteration with optimal and customary weights."""

import argparse
import os
import sys

from ..errors import PetalError
from ..networks.syntax import plain_name
from ..render.output import PICTURE_SUFFIXES
from .graph_options import graph_keywords
from .output_options import Output, add_output_options
from .source_options import add_source_arguments, source_from
from .status import notice

EXAMPLE = "petal simulate symmetric -n 3 -m 4 -k 3 -o convergence.svg"
# A longer table of distances does not fit on a terminal beside the summary.
_MOST_STEPS_ON_A_TERMINAL = 20


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_source_arguments(parser, has_own_start=True)
    parser.add_argument(
        "--rules",
        help="with commas, from optimal, metropolis (1/max degree of the two ends), metropolis_plus_one "
        "(1/(1 + max)), max_degree, best_constant and given, or all; by default all but metropolis_plus_one",
    )
    parser.add_argument("--seed", type=int, help="of the random start; default 0")
    parser.add_argument(
        "--start",
        action="append",
        default=[],
        metavar="FILE",
        help="a value for each node, in order or after its name; for a chain, a number is its --first-layer",
    )
    parser.add_argument(
        "--steps", type=int, help="how many to run; by default, until the tolerance is reached"
    )
    parser.add_argument(
        "--tolerance", type=float, default=1e-6, help="as a share of the first distance; default 1e-6"
    )
    parser.add_argument("--every", type=int, metavar="N", help="list every Nth step, on a terminal too")
    parser.add_argument("--first-steps", type=int, metavar="N", help="plot the first N steps on their own")
    printed = add_output_options(
        parser,
        "write a table (.csv, .json, .txt, .md), a plot (.svg, .png), or plot and summary (.tex, .pdf)",
        json="print everything as JSON",
        csv="print the distances as CSV",
    )
    printed.add_argument("--summary", action="store_true", help="print only each rule's SLEM and steps")


def run(arguments: argparse.Namespace) -> None:
    from ..api.simulate import simulate
    from ..api.simulation import TABLE_SUFFIXES
    from ..documents.simulation import require_step_count

    start = _start_file(arguments)
    source = source_from(arguments)
    every = require_step_count("--every", arguments.every)
    first_steps = require_step_count("--first-steps", arguments.first_steps)
    output = Output(arguments, PICTURE_SUFFIXES + TABLE_SUFFIXES, arguments.core, start)
    if first_steps and output.written not in PICTURE_SUFFIXES and not arguments.fragment:
        raise PetalError("--first-steps is for a plot. Add -o with a .svg, .png, .tex or .pdf file.")
    options = {name: getattr(arguments, name) for name in ("rules", "seed", "steps", "tolerance")}
    simulation = simulate(source, start=start, **options, **graph_keywords(arguments))
    if output.written:
        simulation.save(output.path, every=every, first_steps=first_steps, **output.options)
    # The summary has the remarks under it. Data has no place for them.
    for message in (*simulation.notices, *(simulation.remarks if output.prints_data else ())):
        notice(message)
    if output.printed == ".csv":
        print(simulation.csv(every=every), end="")
    elif output.printed == ".json":
        print(simulation.json(every=every), end="")
    elif output.printed == ".tex":
        print(simulation.latex(first_steps=first_steps, **output.options), end="")
    elif arguments.summary or output.written:
        print(simulation)
    elif sys.stdout.isatty() and every is None and simulation.steps > _MOST_STEPS_ON_A_TERMINAL:
        print(f"{simulation}\n\nFor the distance at each step, add --every 1 or --csv.")
    else:
        print(simulation.text(every=every), end="")


def _start_file(arguments: argparse.Namespace) -> str | None:
    """In every command, --start N gives the first layer of a chain. Here --start also names a file."""
    start = None
    for word in arguments.start:
        if plain_name(arguments.core or "") == "chain" and not os.path.exists(word) and word.isalnum():
            arguments.first_layer = word
        else:
            start = word
    return start
