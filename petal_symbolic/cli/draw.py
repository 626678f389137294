"""petal draw: a picture of a network or a graph with its weights."""

import argparse

from ..networks.network import CORES
from ..render.output import PICTURE_SUFFIXES
from .graph_options import graph_keywords
from .output_options import Output, add_output_options
from .source_options import add_source_arguments, source_from
from .status import notice

EXAMPLE = "petal draw symmetric -n 3 -m 4 -k 3 -o petal.svg"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_source_arguments(parser)
    parser.add_argument(
        "--weights", help="optimal, given or none; by default a file's own if it has any, else optimal"
    )
    parser.add_argument(
        "--schematic", action="store_true", help="show one leaf with dots, even if all would fit"
    )
    add_output_options(parser, "write .tex, .pdf, .svg or .png; without it, TikZ is printed")


def run(arguments: argparse.Namespace) -> None:
    from ..api.draw import draw

    source = source_from(arguments, bare=CORES)
    output = Output(arguments, PICTURE_SUFFIXES, arguments.core, usual=".tex")
    drawing = draw(
        source, weights=arguments.weights, schematic=arguments.schematic, **graph_keywords(arguments)
    )
    if drawing.as_read:
        # Printed TikZ must stay alone on standard output.
        (print if output.written else notice)(drawing.as_read)
    for message in drawing.notices:
        notice(message)
    if output.written:
        drawing.save(output.path, **output.options)
    else:
        print(drawing.tikz(arguments.columns or 1), end="")
