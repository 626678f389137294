"""Which side of a decimal the gap is on, when no affordable precision can tell them apart.

The gap of paths(2,11) + path(18) + glued(m,10) on a complete core is 2.025 / 10^(m+2), up to a relative
error near 10^-m. Here numbers carry their leading terms exactly, so those cancel and the rest decides.
"""

from fractions import Fraction

from ..exact.ball import Ball
from .chain import Chain
from .crossing import cross_any, quiet


class Split:
    """lead * 10^power, exactly, plus a number in the ball `tail`."""

    def __init__(self, lead: Fraction, power: int, tail: Ball) -> None:
        while lead and lead.numerator % 10 == 0:
            lead, power = lead / 10, power + 1
        while lead.denominator % 10 == 0:
            lead, power = lead * 10, power - 1
        self.lead, self.power, self.tail = lead, power, tail
        if lead.numerator.bit_length() + lead.denominator.bit_length() > 4 * tail.bits:
            self.lead, self.tail = Fraction(0), self.ball()

    def exact(self, lead: Fraction | int, power: int = 0) -> "Split":
        return Split(Fraction(lead), power, self.tail * 0)

    def head(self) -> Ball:
        bits = self.tail.bits
        lead, scale = Ball.of(self.lead.numerator, bits) / self.lead.denominator, Ball.of(10, bits)
        return lead * scale**self.power if self.power >= 0 else lead / scale**-self.power

    def ball(self) -> Ball:
        return self.head() + self.tail

    def __neg__(self) -> "Split":
        return Split(-self.lead, self.power, -self.tail)

    def __add__(self, other: "Split | int") -> "Split":
        other = self.exact(other) if isinstance(other, int) else other
        small, large = sorted((self, other), key=lambda term: (term.lead != 0, term.power))
        if small.lead and (apart := large.power - small.power) < self.tail.bits // 4:
            return Split(large.lead * 10**apart + small.lead, small.power, large.tail + small.tail)
        return Split(large.lead, large.power, large.tail + small.ball())

    def __sub__(self, other: "Split | int") -> "Split":
        return self + -other

    def __mul__(self, other: "Split | int") -> "Split":
        other = self.exact(other) if isinstance(other, int) else other
        tail = self.head() * other.tail + self.tail * other.ball()
        return Split(self.lead * other.lead, self.power + other.power, tail)

    def __truediv__(self, other: "Split | int") -> "Split":
        """Division by a positive number."""
        other = self.exact(other) if isinstance(other, int) else other
        lead = self.exact(self.lead / other.lead if other.lead else 0, self.power - other.power)
        return Split(lead.lead, lead.power, lead.tail + (self - lead * other).ball() / other.ball())

    def __pow__(self, count: int) -> "Split":
        half = self ** (count // 2) if count > 1 else self.exact(1)
        return half * half * self if count % 2 else half * half


def split_residual(chain: Chain, x: Split) -> Ball:
    """The residual at a tiny x."""
    flow, drop = x.exact(1), x.exact(0)
    for a, b, length in chain:
        by_doubling = a == b or length == 1
        keep, loss, gain, carry = (
            cross_any(a, b, length, x, quiet) if by_doubling else _cross(a, b, length, x)
        )
        flow, drop = keep * flow - loss * drop, gain * flow + carry * drop
    return flow.ball()


def _cross(a: int, b: int, length: int, x: Split) -> tuple[Split, Split, Split, Split]:
    """A crossing from the eigenvalues of one link, near a/b and near 1. Doubling would spell out 11...1."""
    slope, push = 1 if a > b else -1, x * (a + b)
    # b times the distance between the eigenvalues is the root of (a - b)^2 + excess.
    excess = (push * (x - 2) * (a + b)).ball()
    root = Split(Fraction(abs(a - b)), 0, excess / ((excess + (a - b) ** 2).sqrt() + abs(a - b)))
    far, near = ((-push + (a + b) + root * side) / (2 * b) for side in (slope, -slope))
    far_power, near_power = far**length, near**length
    # The small differences far - a/b and near - 1 come from products, which keep their leading terms.
    near_less_ratio, far_less_one = near - x.exact(Fraction(a, b)), far - 1
    far_less_ratio = push * (-slope * a) / (near_less_ratio * (-slope * b * b))
    near_less_one = push * slope / (far_less_one * (slope * b))
    keep = far_power * far_less_ratio - near_power * near_less_ratio
    carry = far_power * far_less_one - near_power * near_less_one
    spread = (far_power - near_power) * slope / root
    gain = spread * push
    return keep * (slope * b) / root, spread * a, gain, carry * (slope * b) / root + gain
