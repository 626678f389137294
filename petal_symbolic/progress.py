"""A progress line on a terminal, for work that turns out to be long."""

import sys
import time
from types import TracebackType

QUIET_SECONDS = 1.0
_REDRAW_SECONDS = 0.1
_BAR_WIDTH = 24


class Progress:
    """Silent for the first second, and always when standard error is not a terminal.

    with Progress("comparing", total=len(rows)) as progress:
        for row in rows:
            ...
            progress.advance()
    """

    def __init__(self, task: str, total: float | None = None) -> None:
        self._task, self._total, self._done = task, total, 0.0
        self._on_terminal = sys.stderr is not None and sys.stderr.isatty()
        self._start = time.monotonic()
        self._next_draw = self._start + QUIET_SECONDS
        self._drawn = 0

    def __enter__(self) -> "Progress":
        return self

    def advance(self, amount: float = 1) -> None:
        self._done += amount
        if not self._on_terminal or (now := time.monotonic()) < self._next_draw:
            return
        self._next_draw = now + _REDRAW_SECONDS
        line = f"{self._task}  {now - self._start:.0f} s"
        if self._total:
            share = min(self._done / self._total, 1.0)
            line += f"  [{'#' * int(share * _BAR_WIDTH):<{_BAR_WIDTH}}] {share:.0%}"
        print("\r" + line.ljust(self._drawn), end="", file=sys.stderr, flush=True)
        self._drawn = max(self._drawn, len(line))

    def __exit__(
        self, kind: type[BaseException] | None, error: BaseException | None, trace: TracebackType | None
    ) -> None:
        if self._drawn:
            print("\r" + " " * self._drawn + "\r", end="", file=sys.stderr, flush=True)
