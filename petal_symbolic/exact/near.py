"""Numbers kept as their distance from an exact value, so that 1 - tiny loses no accuracy."""

from fractions import Fraction

from .interval import Interval


class Near:
    """An exact `anchor`, plus a number enclosed in `rest`. Anchors cancel without loss."""

    def __init__(self, anchor: Fraction | int, rest: Interval) -> None:
        self.anchor, self.rest = Fraction(anchor), rest

    @staticmethod
    def of(number: Fraction | int, bits: int) -> "Near":
        return Near(number, Interval.of(0, bits))

    @property
    def value(self) -> Interval:
        return self.rest + self.anchor

    def __neg__(self) -> "Near":
        return Near(-self.anchor, -self.rest)

    def __add__(self, other: "Near") -> "Near":
        return Near(self.anchor + other.anchor, self.rest + other.rest)

    def __mul__(self, other: "Near") -> "Near":
        crossed = _times(self.rest, other.anchor) + _times(other.rest, self.anchor)
        return Near(self.anchor * other.anchor, crossed + self.rest * other.rest)

    def __truediv__(self, other: "Near") -> "Near":
        anchor = self.anchor / other.anchor if other.anchor else Fraction(0)
        left = Near(self.anchor - anchor * other.anchor, self.rest - _times(other.rest, anchor))
        return Near(anchor, left.value / other.value)


def _times(number: Interval, factor: Fraction) -> Interval:
    """In linear time, where the factor as an interval would be as long as the number."""
    return number * factor.numerator / factor.denominator
