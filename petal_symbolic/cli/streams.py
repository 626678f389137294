"""Standard output and standard error while a command runs."""

import errno
import io
import os
from contextlib import suppress
from math import inf
from typing import TextIO

from ..errors import OutputError
from ..progress import LINE, QUIET_SECONDS


class Stream(io.TextIOBase):
    """Keeps clear of the progress line, and keeps a failure to write from passing for a verdict.

    When the reader of a pipe has left, the rest is dropped, and the command ends with its own status.
    Any other failure raises OutputError if the stream `has_results`.
    """

    def __init__(self, stream: TextIO | None, *, has_results: bool) -> None:
        self._stream, self._has_results = stream, has_results
        self._on_terminal = stream is not None and stream.isatty()
        self._is_fresh, self._has_failed = True, False
        if isinstance(stream, io.TextIOWrapper):
            # A node's name may hold letters that a pipe's encoding lacks.
            stream.reconfigure(errors="backslashreplace")

    def isatty(self) -> bool:
        return self._on_terminal

    def write(self, text: str) -> int:
        if text and not self._has_failed:
            # A pipe's reader may print on the same terminal, so its first text clears the line too.
            quiet = inf if self._on_terminal and not text.endswith("\n") else QUIET_SECONDS
            with LINE.held(quiet if self._on_terminal or self._is_fresh else None):
                self._is_fresh = False
                try:
                    if self._stream is None:
                        raise OSError(errno.EBADF, "it is closed")
                    self._stream.write(text)
                except OSError as error:
                    self._fail(error)
        return len(text)

    def flush(self) -> None:
        if self._stream is not None and not self._has_failed:
            with LINE.held(None):
                try:
                    self._stream.flush()
                except OSError as error:
                    self._fail(error)

    def close(self) -> None:
        """The stream underneath belongs to the caller."""

    def _fail(self, error: OSError) -> None:
        self._has_failed = True
        if self._stream is not None:
            # Python would try again at exit, and change the status.
            with suppress(OSError), open(os.devnull, "wb") as nowhere:
                os.dup2(nowhere.fileno(), self._stream.fileno())
        if self._has_results and not isinstance(error, BrokenPipeError):
            reason = (error.strerror or str(error)).lower()
            raise OutputError(f"cannot write to standard output: {reason}.") from None
