"""The options by which commands agree on what they print and write."""

import argparse
import os
from collections.abc import Callable, Sequence
from typing import cast

from ..api.result import Result
from ..errors import OutputError, excerpt
from ..render.options import HEADINGS, LatexOptions, require_options
from ..render.output import Content, printed, require_output, save

# Of a result that is no document.
PLAIN_SUFFIXES = (".txt", ".json", ".csv")


def add_digits_option(parser: argparse.ArgumentParser, default: int, meaning: str) -> None:
    parser.add_argument(
        "--digits", type=_whole_number, default=default, metavar="D", help=f"{meaning}; default {default}"
    )


def _whole_number(text: str) -> int:
    try:
        return int(text)
    except ValueError:
        raise argparse.ArgumentTypeError(f"give a whole number such as 50, not {excerpt(text)}") from None


def add_output_options(
    parser: argparse.ArgumentParser, files: str, *, json: str = "", csv: str = "", latex: bool = True
) -> argparse._ActionsContainer:
    """`files`, `json` and `csv` are the help of -o, --json and --csv. An option without help is left out.

    Returns the group of options that choose what is printed, to which a command may add its own.
    """
    parser.add_argument("-o", "--output", metavar="FILE", help=files)
    parser.set_defaults(printed=None, **dict.fromkeys(LatexOptions.__optional_keys__))
    # An empty group would break --help.
    choices = parser.add_mutually_exclusive_group() if json or csv else parser
    for flag, suffix, meaning in (("--json", ".json", json), ("--csv", ".csv", csv)):
        if meaning:
            choices.add_argument(flag, action="store_const", dest="printed", const=suffix, help=meaning)
    if latex:
        group = parser.add_argument_group("LaTeX")
        group.add_argument(
            "--fragment", action="store_true", help="leave out the preamble; without -o, print the LaTeX"
        )
        group.add_argument("--prefix", help="starts every label, so that fragments can share a paper")
        group.add_argument("--columns", type=int, choices=(1, 2), help="2 fits a two-column journal")
        group.add_argument("--heading", metavar="LEVEL", help=f"of the top headings: {', '.join(HEADINGS)}")
        group.add_argument("--parts", metavar="NAMES", help="keep only these, such as theorem,figure")
    return choices


def add_table_options(parser: argparse.ArgumentParser) -> argparse._ActionsContainer:
    files = f"write a file: {', '.join(Result.SUFFIXES)}"
    return add_output_options(parser, files, json="print JSON", csv="print CSV")


class Output:
    """What a command writes and prints. Make it before long work: it refuses what could not be written.

    `written` and `printed` are formats, each named by its suffix, or None. `options` has the keywords for
    LaTeX that the user gave. The files of a network, and the other `inputs`, are never replaced.
    """

    def __init__(
        self, arguments: argparse.Namespace, suffixes: Sequence[str], *inputs: str | None, usual: str = ".txt"
    ) -> None:
        given = {name: getattr(arguments, name) for name in LatexOptions.__optional_keys__}
        self.options = cast(LatexOptions, {name: value for name, value in given.items() if value is not None})
        require_options(self.options)
        self.path: str = arguments.output
        self.written = None if arguments.output is None else require_output(self.path, suffixes)
        self.printed: str | None = arguments.printed
        if self.written:
            network_files = map(vars(arguments).get, ("leaf_graph", "core_graph"))
            _require_inputs_kept(self.path, *network_files, *inputs)
        elif not self.printed:
            self.printed = ".tex" if arguments.fragment else usual
        _require_latex_options_heeded(arguments, self.written or self.printed)

    @property
    def prints_data(self) -> bool:
        return self.printed in (".json", ".csv")

    def deliver(self, content: Callable[[str], Content]) -> None:
        """Write and print a result, which `content` gives in any format."""
        if self.written:
            save(content(self.written), self.path, **self.options)
        self.show(content)

    def show(self, content: Callable[[str], Content]) -> None:
        if self.printed:
            print(printed(content(self.printed), self.printed, **self.options), end="")


def _require_inputs_kept(output: str, *inputs: str | None) -> None:
    for path in inputs:
        if path and os.path.exists(path) and os.path.exists(output) and os.path.samefile(path, output):
            raise OutputError(f"the output would replace the input file {path}. Choose another name.")


def _require_latex_options_heeded(arguments: argparse.Namespace, suffix: str | None) -> None:
    if arguments.fragment and suffix != ".tex":
        raise OutputError("--fragment is for LaTeX. Write a .tex file, or leave it out.")
    # A picture is laid out for its column in any format.
    has_columns = arguments.columns and suffix not in (".svg", ".png")
    if suffix not in (".tex", ".pdf") and (arguments.heading or has_columns):
        flag = "--heading" if arguments.heading else "--columns"
        raise OutputError(f"{flag} is for LaTeX. Add --fragment, or -o with a .tex or .pdf file.")
