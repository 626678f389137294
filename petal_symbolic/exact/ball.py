"""Ball arithmetic on integers: each result holds every value that its operands allow.

Exponents are integers of any size, so 2^-(10^18) is an ordinary number, and the precision travels
with the ball, so threads share nothing.
"""

from fractions import Fraction

from .enclosure import Enclosure
from .integers import divide, for_precision, shifted, square_root


class Imprecise(ArithmeticError):
    """The ball is too wide: try again with more bits."""


class Ball:
    """The numbers within radius * 2^exponent of middle * 2^exponent, kept to `bits` bits."""

    __slots__ = ("bits", "exponent", "middle", "radius")

    def __init__(self, middle: int, radius: int, exponent: int, bits: int) -> None:
        excess = max(middle.bit_length(), radius.bit_length()) - bits
        if excess > 0:
            # Each of the two shifts drops less than one unit.
            middle, radius, exponent = middle >> excess, (radius >> excess) + 2, exponent + excess
        self.middle, self.radius, self.exponent, self.bits = middle, radius, exponent, bits

    @staticmethod
    def of(number: int | Fraction, bits: int, exponent: int = 0) -> "Ball":
        return Ball(for_precision(number.numerator, bits), 0, exponent, bits) / number.denominator

    @staticmethod
    def between(low: int | Fraction, high: int | Fraction, bits: int, exponent: int = 0) -> "Ball":
        half = Ball.of(high - low, bits, exponent - 1)
        doubt = Ball(0, abs(half.middle) + half.radius, half.exponent, bits)
        return Ball.of(low + high, bits, exponent - 1) + doubt

    def is_narrow(self, bits: int) -> bool:
        return self.radius << bits < abs(self.middle)

    def bounds(self) -> Enclosure:
        return Enclosure(self.middle - self.radius - 1, self.middle + self.radius + 1, self.exponent)

    @property
    def sign(self) -> int | None:
        """The sign of every number in the ball, or None when they differ."""
        if abs(self.middle) > self.radius:
            return 1 if self.middle > 0 else -1
        return None if self.radius else 0

    @property
    def magnitude(self) -> int:
        """Every number in the ball is below 2^magnitude in size."""
        return self.exponent + max(self.middle.bit_length(), self.radius.bit_length()) + 1

    def rounded(self, bits: int) -> "Ball":
        return Ball(self.middle, self.radius, self.exponent, bits)

    def in_units(self, exponent: int) -> tuple[int, int]:
        """A middle and a radius in units of 2^exponent."""
        places = self.exponent - exponent
        return shifted(self.middle, places), shifted(self.radius, places) + (2 if places < 0 else 0)

    def __neg__(self) -> "Ball":
        return Ball(-self.middle, self.radius, self.exponent, self.bits)

    def __add__(self, other: "Ball | int") -> "Ball":
        if not isinstance(other, Ball):
            other = Ball(other, 0, 0, self.bits)
        # An exact zero has no size, whatever its exponent says.
        if not (other.middle or other.radius):
            return self
        if not (self.middle or self.radius):
            return other
        exponent = max(self.magnitude, other.magnitude) - self.bits - 1
        exponent = max(exponent, min(self.exponent, other.exponent))
        (left, left_radius), (right, right_radius) = self.in_units(exponent), other.in_units(exponent)
        return Ball(left + right, left_radius + right_radius, exponent, self.bits)

    def __sub__(self, other: "Ball | int") -> "Ball":
        return self + -other

    def __mul__(self, other: "Ball | int") -> "Ball":
        if not isinstance(other, Ball):
            return Ball(self.middle * other, self.radius * abs(other), self.exponent, self.bits)
        radius = abs(self.middle) * other.radius + (abs(other.middle) + other.radius) * self.radius
        return Ball(self.middle * other.middle, radius, self.exponent + other.exponent, self.bits)

    def __truediv__(self, other: "Ball | int") -> "Ball":
        if not isinstance(other, Ball):
            if other == 1:
                return self
            other = Ball(other, 0, 0, max(self.bits, other.bit_length()))
        if not other.sign:
            raise Imprecise
        if other.sign < 0:
            return -self / -other
        least = other.middle - other.radius
        if self.sign == 0:
            return self
        places = self.bits + other.middle.bit_length() - (self.magnitude - self.exponent) + 1
        middle = divide(self.middle << places, other.middle)[0]
        # |x/y - m/n| <= (|x - m| + |m/n| |y - n|) / y
        radius = ((self.radius << places) + (abs(middle) + 1) * other.radius) // least + 2
        return Ball(middle, radius, self.exponent - other.exponent - places, self.bits)

    def __pow__(self, count: int) -> "Ball":
        result = Ball(1, 0, 0, self.bits)
        for digit in f"{count:b}":
            result = result * result * self if digit == "1" else result * result
        return result

    def sqrt(self) -> "Ball":
        if self.sign != 1:
            raise ValueError("the radicand is not known to be positive")
        places = 2 * self.bits - self.middle.bit_length()
        places += (self.exponent - places) % 2
        middle = square_root(self.middle << places)
        # |sqrt(x) - sqrt(m)| <= |x - m| / sqrt(m)
        return Ball(middle, (self.radius << places) // middle + 2, (self.exponent - places) // 2, self.bits)
