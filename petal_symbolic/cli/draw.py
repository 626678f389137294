"""petal draw: a picture of a network or a graph with its weights."""

import argparse

from .source_options import add_source_arguments, require_inputs_kept, source_from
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
    parser.add_argument(
        "-o", "--output", metavar="FILE", help="write .tex, .pdf, .svg or .png; without it, TikZ is printed"
    )
    parser.add_argument("--fragment", action="store_true", help="leave out the LaTeX preamble")


def run(arguments: argparse.Namespace) -> int:
    from ..api.draw import draw
    from ..api.drawing import require_picture_output

    source, output = source_from(arguments), arguments.output
    if output is not None:
        require_picture_output(output, arguments.fragment)
        require_inputs_kept(output, arguments.core, arguments.leaf_graph)
    drawing = draw(
        source,
        weights=arguments.weights,
        schematic=arguments.schematic,
        encoding=arguments.encoding,
        header=arguments.header,
    )
    for message in drawing.notices:
        notice(message)
    if output is None:
        print(drawing.tikz(), end="")
    else:
        drawing.save(output, fragment=arguments.fragment)
    return DONE
