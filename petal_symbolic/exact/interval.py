"""Interval arithmetic: each result holds every value that its operands allow.

mpmath rounds the ends outward. Only its + - * / and square root are used, as its other functions promise no
direction. Exponents are integers of any size, so 2^-(10^18) is an ordinary number, and the precision travels
with the interval, so threads share nothing.
"""

from fractions import Fraction
from typing import NamedTuple

from .doubling import power
from .integers import libmp, shifted

# mpmath's own form of a number: sign, mantissa, exponent and the mantissa's length.
_End = tuple[int, int, int, int]

# From here on, the shortcuts at the end of this file pay.
_LONG_BITS = 8000
# Enough for a width.
_ROUGH_BITS = 32


class Imprecise(ArithmeticError):
    """An interval is too wide: try again with more bits."""


class Enclosure(NamedTuple):
    """A number strictly between lower * 2^exponent and upper * 2^exponent."""

    lower: int
    upper: int
    exponent: int


class Interval:
    """No end has more than `bits` bits. mpmath rounds a sum in the right direction only if that is so."""

    __slots__ = ("_ends", "bits")

    def __init__(self, ends: tuple[_End, _End], bits: int) -> None:
        self._ends, self.bits = ends, bits

    @staticmethod
    def of(number: int | Fraction, bits: int, exponent: int = 0) -> "Interval":
        """number * 2^exponent."""
        whole = number.numerator
        # mpmath takes quadratic time to strip trailing zeros, unless it has gmpy2.
        zeros = (whole & -whole).bit_length() - 1 if whole else 0
        end = libmp().from_man_exp(whole >> zeros, exponent + zeros)
        above = Interval((end, end), bits)
        if whole.bit_length() > bits:
            above = above.rounded(bits)
        return above if number.denominator == 1 else above / number.denominator

    @staticmethod
    def between(low: int | Fraction, high: int | Fraction, bits: int, exponent: int = 0) -> "Interval":
        lower, upper = Interval.of(low, bits, exponent), Interval.of(high, bits, exponent)
        return Interval((lower._ends[0], upper._ends[1]), bits)

    def rounded(self, bits: int) -> "Interval":
        return Interval(libmp().mpi_pos(self._ends, bits), bits)

    @property
    def sign(self) -> int | None:
        """The sign of every number in the interval, or None when they differ."""
        lower, upper = map(libmp().mpf_sign, self._ends)
        return lower if lower == upper else None

    @property
    def magnitude(self) -> int:
        """Every number in the interval is below 2^magnitude in size."""
        return int(max((at + length for _, _, at, length in self._ends if length), default=-self.bits))

    @property
    def doubt(self) -> int:
        """The width is below 2^doubt."""
        return self._offset().magnitude if self._ends[0] != self._ends[1] else -self.bits

    @property
    def _length(self) -> int:
        """Of the lower end's mantissa, which has no trailing zeros."""
        return self._ends[0][3]

    def _offset(self) -> "Interval":
        """From 0 to the width, roughly."""
        width = libmp().mpi_delta(self._ends, self.bits)
        return Interval((libmp().fzero, width), self.bits).rounded(_ROUGH_BITS)

    def in_units(self, exponent: int) -> tuple[int, int]:
        """The ends in units of 2^exponent, rounded outward."""
        (low_minus, low, low_at, _), (high_minus, high, high_at, _) = self._ends
        lower = shifted(-low if low_minus else low, low_at - exponent) if low else 0
        upper = -shifted(high if high_minus else -high, high_at - exponent) if high else 0
        return lower, upper

    def bounds(self) -> Enclosure:
        exponent = self.magnitude - self.bits - 2
        lower, upper = self.in_units(exponent)
        return Enclosure(lower - 1, upper + 1, exponent)

    def is_narrow(self, bits: int) -> bool:
        """Whether the relative width is below 2^-bits."""
        lower, upper = self.in_units(self.magnitude - self.bits)
        return (upper - lower) << bits < min(abs(lower), abs(upper))

    def _paired(self, other: "Interval | int | Fraction") -> tuple["Interval", int]:
        """The other operand as an interval, and the precision of the result."""
        if isinstance(other, Interval):
            return other, max(self.bits, other.bits)
        return Interval.of(other, self.bits), self.bits

    def __neg__(self) -> "Interval":
        return Interval(libmp().mpi_neg(self._ends), self.bits)

    def __add__(self, other: "Interval | int | Fraction") -> "Interval":
        other, bits = self._paired(other)
        terms = _without_negligible(self, other, bits) if bits > _LONG_BITS else (self, other)
        return Interval(libmp().mpi_add(terms[0]._ends, terms[1]._ends, bits), bits)

    def __sub__(self, other: "Interval | int | Fraction") -> "Interval":
        return self + -other

    def __mul__(self, other: "Interval | int") -> "Interval":
        other, bits = self._paired(other)
        if self._length > _LONG_BITS and other._length > _LONG_BITS:
            return _long_product(self, other, bits)
        return Interval(libmp().mpi_mul(self._ends, other._ends, bits), bits)

    def __truediv__(self, other: "Interval | int") -> "Interval":
        other, bits = self._paired(other)
        if not other.sign:
            raise Imprecise
        return Interval(libmp().mpi_div(self._ends, other._ends, bits), bits)

    def __pow__(self, count: int) -> "Interval":
        return power(self, count, Interval.of(1, self.bits))

    def sqrt(self) -> "Interval":
        if self.sign != 1:
            raise Imprecise
        return Interval(libmp().mpi_sqrt(self._ends, self.bits), self.bits)


def _without_negligible(x: Interval, y: Interval, bits: int) -> tuple[Interval, Interval]:
    """Rounded down, 1 + tiny has many trailing zeros. A unit to either side in place of tiny leaves none."""
    small, large = sorted((x, y), key=lambda term: term.magnitude)
    if small.magnitude <= (unit := large.magnitude - bits) and small.sign != 0 and large.sign != 0:
        return large, Interval.between(-1, 1, bits, unit)
    return x, y


def _long_product(x: Interval, y: Interval, bits: int) -> Interval:
    """x y = a c + (x - a) y + a (y - c), for the lower ends a and c. Only a c needs all the bits."""
    corner = libmp().mpf_mul(x._ends[0], y._ends[0])
    spread = x._offset() * y.rounded(_ROUGH_BITS) + x.rounded(_ROUGH_BITS) * y._offset()
    return Interval(libmp().mpi_add(libmp().mpi_pos((corner, corner), bits), spread._ends, bits), bits)
