"""The options by which commands agree on what they print and write."""

import argparse
import os
from collections.abc import Sequence
from typing import cast

from ..errors import OutputError
from ..render.options import HEADINGS, LatexOptions, require_options


def add_output_options(
    parser: argparse.ArgumentParser, files: str, *, json: str = "", csv: str = "", latex: bool = True
) -> argparse._ActionsContainer:
    """`files`, `json` and `csv` are the help of -o, --json and --csv. An option without help is left out.

    Returns the group of options that choose what is printed, to which a command may add its own.
    """
    parser.add_argument("-o", "--output", metavar="FILE", help=files)
    parser.set_defaults(json=False, csv=False, **dict.fromkeys(LatexOptions.__optional_keys__))
    # An empty group would break --help.
    printed = parser.add_mutually_exclusive_group() if json or csv else parser
    for flag, meaning in (("--json", json), ("--csv", csv)):
        if meaning:
            printed.add_argument(flag, action="store_true", help=meaning)
    if latex:
        group = parser.add_argument_group("LaTeX")
        group.add_argument(
            "--fragment", action="store_true", help="leave out the preamble; without -o, print the LaTeX"
        )
        group.add_argument("--prefix", help="starts every label, so that fragments can share a paper")
        group.add_argument("--columns", type=int, choices=(1, 2), help="2 fits a two-column journal")
        group.add_argument("--heading", metavar="LEVEL", help=f"of the top headings: {', '.join(HEADINGS)}")
        group.add_argument("--parts", metavar="NAMES", help="keep only these, such as theorem,figure")
    return printed


def latex_options(arguments: argparse.Namespace) -> LatexOptions:
    """The keywords for a result's `latex` or `save`: those that the user gave."""
    given = {name: getattr(arguments, name) for name in LatexOptions.__optional_keys__}
    return cast(LatexOptions, {name: value for name, value in given.items() if value is not None})


def checked_output(
    arguments: argparse.Namespace, suffixes: Sequence[str], *inputs: str | None, prints_latex: bool = False
) -> str | None:
    """The suffix of -o, if it is given. Call it before long work: it refuses what could not be written.

    `inputs` are files that must not be replaced. Without -o, --fragment asks for LaTeX to be printed,
    as does `prints_latex`.
    """
    require_options(latex_options(arguments))
    output, suffix = arguments.output, None
    if output is not None:
        from ..render.output import require_output

        suffix = require_output(output, suffixes)
        require_inputs_kept(output, *inputs)
    is_source = suffix == ".tex" if suffix else not (arguments.json or arguments.csv)
    if arguments.fragment and not is_source:
        raise OutputError("--fragment is for LaTeX. Write a .tex file, or leave it out.")
    is_latex = suffix in (".tex", ".pdf") if suffix else arguments.fragment or prints_latex
    # A picture is laid out for its column in any format.
    if not is_latex and (arguments.heading or (arguments.columns and suffix not in (".svg", ".png"))):
        flag = "--heading" if arguments.heading else "--columns"
        raise OutputError(f"{flag} is for LaTeX. Add --fragment, or -o with a .tex or .pdf file.")
    return suffix


def require_inputs_kept(output: str, *inputs: str | None) -> None:
    for path in inputs:
        if path and os.path.exists(path) and os.path.exists(output) and os.path.samefile(path, output):
            raise OutputError(f"the output would replace the input file {path}. Choose another name.")
