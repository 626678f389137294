"""A meter on work. It counts steps and not seconds, so that a verdict is the same on every machine."""

import math
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar


class TooHard(Exception):
    """No method applies. The message says what stood in the way."""


class Exhausted(Exception):
    """The allowance of steps is spent."""


_LEFT: ContextVar[list[float]] = ContextVar("steps left")
_UNMETERED = [float("inf")]


def spend(steps: float) -> None:
    """A step is about one product of two terms."""
    left = _LEFT.get(_UNMETERED)
    left[0] -= steps
    if left[0] < 0:
        raise Exhausted


@contextmanager
def allowance(steps: float) -> Iterator[None]:
    """Limit the work inside. What it spends also counts against any allowance around it."""
    outer = _LEFT.get(_UNMETERED)
    granted = min(steps, outer[0])
    left = [granted]
    token = _LEFT.set(left)
    try:
        yield
    finally:
        _LEFT.reset(token)
        outer[0] -= granted - max(left[0], 0)


@contextmanager
def briefly(steps: float) -> Iterator[None]:
    """For work that may be given up, as other methods follow."""
    with suppress(Exhausted, TooHard), allowance(steps):
        yield


@contextmanager
def unmetered() -> Iterator[None]:
    """For cached work. If it counted, a verdict could depend on what was checked before."""
    token = _LEFT.set(_UNMETERED)
    try:
        yield
    finally:
        _LEFT.reset(token)


def cost_of_bits(bits: int) -> float:
    """The steps that one product of integers of this size takes."""
    return 1 + math.pow(min(bits, 10**12) / 1500, 1.6)
