"""A run of m equal links crossed in about log m products.

The run takes (F, D) to (keep F - loss D, gain F + carry D).
"""

from collections.abc import Callable
from typing import Protocol, Self, TypeVar


class _Ring(Protocol):
    def __add__(self, other: Self | int, /) -> Self: ...
    def __sub__(self, other: Self | int, /) -> Self: ...
    def __neg__(self) -> Self: ...
    def __truediv__(self, other: int, /) -> Self: ...
    def __mul__(self, other: Self | int, /) -> Self: ...


Number = TypeVar("Number", bound=_Ring)
# Called now and then during long work.
Tick = Callable[[], None]

# Each binary digit of a level run's length multiplies the error by at most 36.
LEVEL_BITS_PER_DIGIT = 6


def quiet() -> None:
    """The tick of work that shows no progress."""


def cross_level(length: int, x: int, point: int, bits: int, tick: Tick) -> tuple[int, int]:
    """T_m(s) and U_(m-1)(s), with `bits` binary places, for s = 1 - x / 2^point and m = length >= 2.

    When a = b, keep = T - x U, loss = U, gain = 2 x U and carry = T + x U. Below the gap x m^2 < 2.
    At length j, |T| <= 1 and |U| <= j. If their errors are at most E and j E, with E^2 below a unit,
    then doubling j, or adding 1 to it, leaves the same true of 6 E.
    """
    one = 1 << bits
    s = one - (x << bits >> point)
    t, u, half = s, 0, bits - 1
    for digit in bin(length)[3:]:
        # U starts at 1, which needs no product.
        t, u = (t * t >> half) - one, t * u >> half if u else 2 * t
        if digit == "1":
            t -= x * u >> point
            u += t
            t -= x * u >> point
        tick()
    return t, u


def cross_any(a: int, b: int, length: int, x: Number, tick: Tick) -> tuple[Number, Number, Number, Number]:
    """keep, loss, gain and carry for any degrees. They can differ in size by a factor of (a/b)^m."""
    push = x * (a + b)
    gain, carry = push / b, (x * 0 + a) / b
    keep, loss = -gain + 1, carry
    for digit in bin(length)[3:]:
        both, trace = loss * gain, keep + carry
        keep, loss, gain, carry = keep * keep - both, loss * trace, gain * trace, carry * carry - both
        if digit == "1":
            gain, carry = (gain * a + push * keep) / b, (carry * a - push * loss) / b
            keep, loss = keep - gain, loss + carry
        tick()
    return keep, loss, gain, carry
