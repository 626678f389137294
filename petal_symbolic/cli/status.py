"""Exit statuses and messages."""

import re
import sys
from shutil import get_terminal_size

DONE = 0
REFUTED = 1
BAD_INPUT = 2
UNDECIDED = 3
FAILED = 4
INTERRUPTED = 130

# What a line does not break in: quoted text, or a word with all that brackets and signs join to it.
_UNBROKEN = re.compile(
    r"(?:(?<!\w)'[^']*'(?!\w)|(?<=\S)\([^()]*\)| (?:[-+*/^=<>]|[<>!]=) |(?<= )--?[a-z]+ (?=[0-9A-Z'])|\S)+"
)


def notice(message: str) -> None:
    say(f"note: {message}")


def say(message: str) -> None:
    """One line in a log. On a terminal it is wrapped, between formulas and not inside them."""
    lines = [f"petal: {message}"]
    if sys.stderr.isatty():
        width = min(get_terminal_size().columns, 100)
        lines = [line for part in lines[0].split("\n") for line in _wrapped(part, width)]
    print("\n  ".join(lines), file=sys.stderr)


def _wrapped(text: str, width: int) -> list[str]:
    lines: list[str] = []
    for piece in _UNBROKEN.findall(text):
        if lines and len(lines[-1]) + len(piece) + 3 <= width:
            lines[-1] += f" {piece}"
        else:
            lines.append(piece)
    return lines
