"""Picks the command, and turns errors into one message and an exit status.

A command is a module with EXAMPLE, add_arguments(parser) and run(arguments) -> exit status. Only the
chosen one is imported, and it imports sympy or numpy inside run, which keeps --help and slem quick.
"""

import argparse
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from typing import NoReturn

from .. import __version__
from ..errors import PetalError, ProofError, excerpt, suggestion
from .status import BAD_INPUT, DONE, INTERRUPTED, REFUTED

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


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise PetalError(f"{message}. See '{self.prog} --help'.")


def main(argv: Sequence[str] | None = None) -> int:
    if hasattr(sys.stdout, "reconfigure"):
        # A node's name may hold letters that a pipe's encoding lacks.
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        status = _dispatch(list(sys.argv[1:] if argv is None else argv))
        sys.stdout.flush()
        return status
    except PetalError as error:
        print(f"petal: {error}", file=sys.stderr)
        return REFUTED if isinstance(error, ProofError) else BAD_INPUT
    except KeyboardInterrupt:
        print("petal: interrupted", file=sys.stderr)
        return INTERRUPTED
    except BrokenPipeError:
        # The reader has all it wants. Without this, Python complains when it flushes at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return DONE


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
    status: int = command.run(parser.parse_args(words[1:]))
    return status


def _overview() -> str:
    commands = "\n".join(f"  {name:<9} {summary}" for name, summary in COMMANDS.items())
    return (
        "usage: petal COMMAND [options]\n\n"
        "Fastest distributed consensus on petal networks.\n\n"
        f"commands:\n{commands}\n\n"
        "exit status: 0 done or proved, 1 refuted or rejected, 2 bad input, 3 undecided\n\n"
        "example:\n  petal slem symmetric -n 3 -m 4 -k 3 --digits 50"
    )
