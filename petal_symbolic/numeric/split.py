"""Numbers whose leading term is an exact fraction times a power of ten that is too large to write out."""

from fractions import Fraction

from ..exact.doubling import power
from ..exact.interval import Interval
from ..exact.near import Near


class Split:
    """number * 10^tens. Leading terms cancel without loss, until they grow too long to keep."""

    def __init__(self, number: Near, tens: int = 0) -> None:
        self.bits = number.rest.bits
        while number.anchor and number.anchor.numerator % 10 == 0:
            number, tens = Near(number.anchor / 10, number.rest / 10), tens + 1
        while number.anchor.denominator % 10 == 0:
            number, tens = Near(number.anchor * 10, number.rest * 10), tens - 1
        if sum(part.bit_length() for part in number.anchor.as_integer_ratio()) > 4 * self.bits:
            number = Near(0, number.value)
        self.number, self.tens = number, tens

    def exact(self, number: Fraction | int) -> "Split":
        return Split(Near.of(number, self.bits))

    def value(self, tens: int = 0) -> Interval:
        """In units of 10^tens."""
        return self.number.value * Interval.of(10, self.bits) ** (self.tens - tens)

    def __neg__(self) -> "Split":
        return Split(-self.number, self.tens)

    def __add__(self, other: "Split") -> "Split":
        small, large = sorted((self, other), key=lambda term: (term.number.anchor != 0, term.tens))
        if small.number.anchor and (apart := large.tens - small.tens) < self.bits // 4:
            return Split(large.number * Near.of(10**apart, self.bits) + small.number, small.tens)
        return Split(large.number + Near(0, small.value(large.tens)), large.tens)

    def __sub__(self, other: "Split") -> "Split":
        return self + -other

    def __mul__(self, other: "Split") -> "Split":
        return Split(self.number * other.number, self.tens + other.tens)

    def __truediv__(self, other: "Split") -> "Split":
        return Split(self.number / other.number, self.tens - other.tens)

    def __pow__(self, count: int) -> "Split":
        return power(self, count, self.exact(1))
