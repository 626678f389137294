"""Correctly rounded digits of a constant."""

from decimal import Decimal
from fractions import Fraction

from ...exact.interval import Enclosure, Interval
from ...exact.work_limit import TooHard, cost_of_bits, spend
from ...numeric.decimals import Enclosed, bits_for
from .constants import enclosures
from .ratios import Ratio
from .scope import Scope


class Constant(Enclosed):
    """A value that is not zero, and has no variable."""

    def __init__(self, scope: Scope, value: Ratio) -> None:
        self._scope, self._value = scope, value

    def _enclose(self, bits: int) -> Enclosure:
        if (number := self._value.number) is not None:
            return Interval.of(number, bits + 4).bounds()
        for interval in enclosures(self._scope, self._value):
            # A bound from the general solver may have the digits asked for, but no bits to spare.
            if interval.is_narrow(bits - bits_for(0)):
                return interval.bounds()
        raise TooHard("a number could not be enclosed closely enough")

    def side(self, numerator: int, places: int, bits: int) -> int:
        return self._scope.sign(self._value - Ratio.of(10) ** -places * int(numerator))


def cut(scope: Scope, value: Ratio, count: int, *, significant: bool, truncated: bool) -> Fraction:
    """The value to `count` digits or decimal places, toward zero or to the nearest with ties to even."""
    if not scope.is_constant(value.atoms):
        raise TooHard("digits can be compared only where every variable has a value")
    if not (sign := scope.sign(value)):
        return Fraction(0)
    size, rounding = Constant(scope, value * sign), "down" if truncated else "nearest"
    _, upper, exponent = size.enclose(bits_for(1))
    magnitude = exponent + upper.bit_length()
    # The result is written out in full, however large or small.
    spend(8 * cost_of_bits(abs(magnitude)))
    if significant:
        return sign * Fraction(Decimal(size.significant(count, rounding)))
    return sign * Fraction(int(size.units(count, bits_for(count) + max(magnitude, 0), rounding)), 10**count)
