"""petal draw: a picture of a network or a graph with its weights."""

import argparse

from ..networks.network import CORES
from .graph_options import graph_keywords
from .output_options import add_output_options, checked_output, latex_options
from .source_options import add_source_arguments, files_of, source_from
from .status import DONE, notice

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


def run(arguments: argparse.Namespace) -> int:
    from ..api.draw import draw
    from ..api.drawing import PICTURE_SUFFIXES
    from ..figures.axes import require_matplotlib

    source = source_from(arguments, bare=CORES)
    suffix = checked_output(arguments, PICTURE_SUFFIXES, *files_of(arguments), prints_latex=True)
    if suffix == ".png":
        require_matplotlib()
    drawing = draw(
        source, weights=arguments.weights, schematic=arguments.schematic, **graph_keywords(arguments)
    )
    if drawing.as_read:
        # Printed TikZ must stay alone on standard output.
        (print if suffix else notice)(drawing.as_read)
    for message in drawing.notices:
        notice(message)
    if suffix:
        drawing.save(arguments.output, **latex_options(arguments))
    else:
        print(drawing.tikz(arguments.columns or 1), end="")
    return DONE
