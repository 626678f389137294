"""Exit statuses and notices."""

import sys

DONE = 0
REFUTED = 1
BAD_INPUT = 2
UNDECIDED = 3
INTERRUPTED = 130


def notice(message: str) -> None:
    print(f"petal: note: {message}", file=sys.stderr)
