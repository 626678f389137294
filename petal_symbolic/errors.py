"""The one family of exceptions that the package raises on purpose."""

from collections.abc import Iterable
from difflib import get_close_matches


class PetalError(ValueError):
    """Bad input. The message names the cause and the remedy."""


class NetworkError(PetalError):
    """A network or graph that does not exist, or that the method does not cover."""


class FormatError(PetalError):
    """Text or a file that cannot be read."""


class LimitError(PetalError):
    """A request past a stated limit."""


class OutputError(PetalError):
    """A result that cannot be written."""


class ProofError(PetalError):
    """A step that does not follow."""


class UndecidedError(PetalError):
    """A sound question that no theorem here answers. The message names what to try instead."""


def suggestion(word: str, valid: Iterable[str]) -> str:
    """A sentence that names the valid word nearest to a mistyped one, or else all of them."""
    choices = sorted(valid)
    nearest = get_close_matches(word, choices, n=1, cutoff=0.5)
    return f"Did you mean '{nearest[0]}'?" if nearest else f"Choose from: {', '.join(choices)}."


def excerpt(value: object, width: int = 60) -> str:
    """A user's value, quoted and short enough for a message."""
    if isinstance(value, int) and value.bit_length() > 200:
        return "a number of over 60 digits"
    text = repr(value)
    return text if len(text) <= width else text[: width - 3] + "..."
