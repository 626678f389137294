"""Strict bounds on a number, with an exponent of any size."""

from typing import NamedTuple


class Enclosure(NamedTuple):
    """A number strictly between lower * 2^exponent and upper * 2^exponent."""

    lower: int
    upper: int
    exponent: int
