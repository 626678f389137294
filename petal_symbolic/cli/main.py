"""Picks the command, and turns errors into one message and an exit status.

A command is a module with EXAMPLE, add_arguments(parser) and run(arguments), which may return an exit
status. Only the chosen one is imported, and it imports sympy or numpy inside run, which keeps --help quick.
"""

import argparse
import os
import sys
from collections.abc import Sequence
from contextlib import redirect_stderr, redirect_stdout
from importlib import import_module
from typing import NoReturn

from .. import __version__
from ..errors import PetalError, ProofError, UndecidedError, excerpt, suggestion
from ..progress import Progress
from .status import BAD_INPUT, DONE, FAILED, INTERRUPTED, REFUTED, UNDECIDED, say
from .streams import Stream

COMMANDS = {
    "derive": "derive and check the optimal weights and the characteristic equation",
    "weights": "list the exact optimal weights",
    "slem": "give the SLEM to any number of proven digits",
    "spectrum": "list the eigenvalues with their blocks and multiplicities",
    "table": "tabulate the SLEM over ranges of n, m and k",
    "simulate": "run the averaging iteration with optimal and customary weights",
    "draw": "draw a network or a graph with its weights",
    "check": "check a proof file, a claims file or one claim",
    "audit": "check the paper, equation by equation",
    "solve": "find optimal weights, with proven bounds, for any connected graph",
}
_STATUSES = ((ProofError, REFUTED), (UndecidedError, UNDECIDED))


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise PetalError(f"{message}. See '{self.prog} --help'.")


def main(argv: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if argv is None else argv)
    results, messages = Stream(sys.stdout, has_results=True), Stream(sys.stderr, has_results=False)
    try:
        # The progress line takes the terminal itself, and so starts before the streams are wrapped.
        with Progress("working"), redirect_stdout(results), redirect_stderr(messages):
            try:
                return _dispatch(words)
            finally:
                results.flush()
    except PetalError as error:
        status = next((status for kind, status in _STATUSES if isinstance(error, kind)), BAD_INPUT)
        message = str(error)
    except KeyboardInterrupt:
        status, message = INTERRUPTED, "interrupted"
    except MemoryError:
        status, message = FAILED, "out of memory. Try a smaller network or fewer digits."
    except Exception as error:
        if os.environ.get("PETAL_DEBUG"):
            sys.excepthook(type(error), error, error.__traceback__)
        cause = f"{type(error).__name__}: {' '.join(str(error).split())[:200]}".rstrip(":. ")
        status, message = FAILED, f"internal error, {cause}. Set PETAL_DEBUG=1 to see where, and report it."
    # Only here is the failed work's memory free again.
    with redirect_stderr(messages):
        say(message)
    return status


def _dispatch(words: list[str]) -> int:
    if not words:
        raise PetalError(f"name a command: {', '.join(COMMANDS)}. See 'petal --help'.")
    name = words[0]
    if name in ("-h", "--help", "--version"):
        print(f"petal-symbolic {__version__}" if name == "--version" else _overview())
        return DONE
    if name not in COMMANDS:
        raise PetalError(f"unknown command {excerpt(name)}. {suggestion(name, COMMANDS)}")
    command = import_module(f".{name}", __package__)
    parser = _Parser(
        prog=f"petal {name}",
        description=f"{COMMANDS[name][0].upper()}{COMMANDS[name][1:]}.",
        epilog=f"example:\n  {command.EXAMPLE}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
        # An abbreviation would stop working as soon as a later option shared its letters.
        allow_abbrev=False,
    )
    command.add_arguments(parser)
    return command.run(parser.parse_args(words[1:])) or DONE


def _overview() -> str:
    commands = "\n".join(f"  {name:<9} {summary}" for name, summary in COMMANDS.items())
    return (
        "usage: petal COMMAND [options]\n\n"
        "Fastest distributed consensus on petal networks.\n\n"
        f"commands:\n{commands}\n\n"
        "exit status: 0 done or proved, 1 refuted or rejected, 2 bad input, 3 undecided, 4 failed\n\n"
        "example:\n  petal slem symmetric -n 3 -m 4 -k 3 --digits 50"
    )
