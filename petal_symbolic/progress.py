"""A progress line on a terminal, for work that turns out to be long."""

import sys
import time
from collections.abc import Collection, Iterator
from contextlib import contextmanager, suppress
from threading import RLock, Thread
from typing import TextIO, TypeVar

QUIET_SECONDS = 1.0
_REDRAW_SECONDS = 0.1
_BAR_WIDTH = 24

Item = TypeVar("Item")


class Progress:
    """Silent for the first second, and always when standard error is not a terminal.

    A timer draws the line, so only the bar needs `advance`. Nested tasks share one line.
    """

    def __init__(self, task: str, total: float | None = None) -> None:
        self.task, self.total, self.done = task, total, 0.0
        self.start = time.monotonic()

    def __enter__(self) -> "Progress":
        LINE.add(self)
        return self

    def advance(self, amount: float = 1) -> None:
        self.done += amount

    def __exit__(self, *exception: object) -> None:
        LINE.remove(self)


def tracked(task: str, items: Collection[Item]) -> Iterator[Item]:
    """The items, with a bar that follows the loop over them."""
    with Progress(task, len(items)) as progress:
        for item in items:
            yield item
            progress.advance()


class _Line:
    """The one line that all tasks share."""

    def __init__(self) -> None:
        self._lock = RLock()
        self._tasks: list[Progress] = []
        self._terminal: TextIO | None = None
        self._has_timer = False
        self._quiet_until = 0.0
        self._drawn = 0

    def add(self, task: Progress) -> None:
        if not self._tasks and not (sys.stderr and sys.stderr.isatty()):
            return
        with self._lock:
            if not self._tasks:
                self._terminal, self._quiet_until = sys.stderr, task.start + QUIET_SECONDS
            self._tasks.append(task)
            if not self._has_timer:
                # Where no thread can start, the work goes on in silence.
                with suppress(RuntimeError):
                    Thread(target=self._keep_drawing, daemon=True).start()
                    self._has_timer = True

    def remove(self, task: Progress) -> None:
        with self._lock:
            if task in self._tasks:
                self._tasks.remove(task)
            if not self._tasks:
                self._show("")

    @contextmanager
    def held(self, quiet_seconds: float | None) -> Iterator[None]:
        """Draw nothing meanwhile. With `quiet_seconds`, erase the line and stay away for that long."""
        with self._lock:
            if quiet_seconds is not None:
                self._show("")
                self._quiet_until = time.monotonic() + quiet_seconds
            yield

    def _keep_drawing(self) -> None:
        while True:
            time.sleep(_REDRAW_SECONDS)
            with self._lock, suppress(MemoryError):
                if not self._tasks:
                    self._has_timer = False
                    return
                if (now := time.monotonic()) >= self._quiet_until:
                    self._show(self._text(now))

    def _text(self, now: float) -> str:
        # Short tasks inside a long one would flicker.
        lasting = [task for task in self._tasks if now - task.start >= QUIET_SECONDS / 2] or self._tasks[:1]
        shown = next((task for task in lasting if task.total), lasting[-1])
        text = f"{shown.task}  {now - self._tasks[0].start:.0f} s"
        if shown.total:
            share = min(shown.done / shown.total, 1.0)
            text += f"  [{'#' * int(share * _BAR_WIDTH):<{_BAR_WIDTH}}] {share:.0%}"
        return text

    def _show(self, text: str) -> None:
        if self._terminal and (text or self._drawn):
            with suppress(OSError, ValueError):
                self._terminal.write("\r" + text.ljust(self._drawn) + ("" if text else "\r"))
                self._terminal.flush()
            self._drawn = len(text)


LINE = _Line()
