"""Intervals of mpmath numbers. Each operation rounds outward, at the precision that the interval carries.

Only mpmath's + - * / and square root are used, and none of its global state.
"""

from mpmath import libmp

from ..exact.ball import Ball
from ..exact.elementary import Imprecise
from ..exact.integers import shifted

# mpmath's own form of a number: sign, mantissa, exponent and the mantissa's length.
_Raw = tuple[int, int, int, int]


class Interval:
    """No end has more than `bits` bits. mpmath rounds a sum in the right direction only if that is so."""

    __slots__ = ("bits", "ends")

    def __init__(self, ends: tuple[_Raw, _Raw], bits: int) -> None:
        self.ends, self.bits = ends, bits

    @staticmethod
    def of(number: int, bits: int, exponent: int = 0) -> "Interval":
        return Interval.around(Ball(number, 0, exponent, number.bit_length()), bits)

    @staticmethod
    def around(ball: Ball, bits: int) -> "Interval":
        lower = libmp.from_man_exp(ball.middle - ball.radius, ball.exponent, bits, libmp.round_floor)
        upper = libmp.from_man_exp(ball.middle + ball.radius, ball.exponent, bits, libmp.round_ceiling)
        return Interval((lower, upper), bits)

    @property
    def sign(self) -> int | None:
        lower, upper = map(libmp.mpf_sign, self.ends)
        return lower if lower == upper else None

    def in_units(self, exponent: int) -> tuple[int, int]:
        """A middle and a radius in units of 2^exponent."""
        lower, upper = (shifted(-top if minus else top, at - exponent) for minus, top, at, _ in self.ends)
        return (lower + upper) >> 1, (upper - lower >> 1) + 2

    def _ends_of(self, other: "Interval | int") -> tuple[_Raw, _Raw]:
        return (other if isinstance(other, Interval) else Interval.of(other, self.bits)).ends

    def __neg__(self) -> "Interval":
        return Interval(libmp.mpi_neg(self.ends), self.bits)

    def __add__(self, other: "Interval | int") -> "Interval":
        return Interval(libmp.mpi_add(self.ends, self._ends_of(other), self.bits), self.bits)

    def __sub__(self, other: "Interval | int") -> "Interval":
        return self + -other

    def __mul__(self, other: "Interval | int") -> "Interval":
        return Interval(libmp.mpi_mul(self.ends, self._ends_of(other), self.bits), self.bits)

    def __truediv__(self, other: "Interval | int") -> "Interval":
        if isinstance(other, Interval) and not other.sign:
            raise Imprecise
        return Interval(libmp.mpi_div(self.ends, self._ends_of(other), self.bits), self.bits)

    def sqrt(self) -> "Interval":
        if self.sign != 1:
            raise Imprecise
        return Interval(libmp.mpi_sqrt(self.ends, self.bits), self.bits)
