"""Quotients of polynomials. The denominator is kept in factors, each already shown not to vanish."""

from collections.abc import Mapping
from fractions import Fraction
from typing import NamedTuple

from .factoring import factorised
from .polynomials import ONE, Poly, Rational, product


class Key(NamedTuple):
    """Equal keys mean equal values."""

    above: Poly
    below: frozenset[tuple[Poly, int]]

    @property
    def value(self) -> "Ratio":
        return Ratio(self.above, dict(sorted(self.below, key=lambda pair: sorted(pair[0].terms.items()))))


class Ratio:
    __slots__ = ("above", "below")

    def __init__(self, above: Poly, below: Mapping[Poly, int] | None = None) -> None:
        self.above = above
        self.below = below if below and above else {}

    @staticmethod
    def of(value: "Ratio | Poly | Rational") -> "Ratio":
        if isinstance(value, Ratio):
            return value
        return Ratio(value if isinstance(value, Poly) else Poly.of(value))

    def __add__(self, other: "Ratio | Poly | Rational") -> "Ratio":
        other = Ratio.of(other)
        if self.below == other.below:
            return Ratio(self.above + other.above, self.below)
        below = {f: max(self.below.get(f, 0), other.below.get(f, 0)) for f in (*self.below, *other.below)}
        return Ratio(self.above_for(below) + other.above_for(below), below)

    def above_for(self, below: Mapping[Poly, int]) -> Poly:
        """The numerator over a multiple of the denominator."""
        missing = ((factor, power - self.below.get(factor, 0)) for factor, power in below.items())
        return product([self.above, *(factor**power for factor, power in missing if power)])

    def __neg__(self) -> "Ratio":
        return Ratio(-self.above, self.below)

    def __sub__(self, other: "Ratio | Poly | Rational") -> "Ratio":
        other = Ratio.of(other)
        return Ratio(self.above - other.above, self.below) if self.below == other.below else self + -other

    def __mul__(self, other: "Ratio | Poly | Rational") -> "Ratio":
        other = Ratio.of(other)
        if not (self.below and other.below):
            return Ratio(self.above * other.above, self.below or other.below)
        below = {f: self.below.get(f, 0) + other.below.get(f, 0) for f in (*self.below, *other.below)}
        return Ratio(self.above * other.above, below)

    def __truediv__(self, other: "Ratio | Poly | Rational") -> "Ratio":
        """The caller has shown that the divisor is not zero."""
        other = Ratio.of(other)
        content, factors = factorised(other.above)
        inverse = Ratio(other.denominator * (1 / Fraction(content)), dict(factors))
        return (self * inverse).cancelled()

    def __pow__(self, exponent: int) -> "Ratio":
        if exponent <= 0:
            return (Ratio(ONE) / self) ** -exponent if exponent else Ratio(ONE)
        return Ratio(self.above**exponent, {f: power * exponent for f, power in self.below.items()})

    def cancelled(self) -> "Ratio":
        above, below = self.above, {}
        for factor, power in self.below.items():
            while power and factor.atoms <= above.atoms:
                quotient, remainder = above.divide(factor)
                if remainder:
                    break
                above, power = quotient, power - 1
            if power:
                below[factor] = power
        return Ratio(above, below)

    @property
    def denominator(self) -> Poly:
        return product(factor**power for factor, power in self.below.items())

    @property
    def atoms(self) -> frozenset[int]:
        return self.above.atoms.union(*(factor.atoms for factor in self.below))

    @property
    def polynomial(self) -> Poly | None:
        reduced = self.cancelled() if self.below else self
        return None if reduced.below else reduced.above

    @property
    def number(self) -> Rational | None:
        poly = self.polynomial if self.below else self.above
        return None if poly is None else poly.number

    @property
    def key(self) -> Key:
        reduced = self.cancelled() if self.below else self
        return Key(reduced.above, frozenset(reduced.below.items()))


def horner(coefficients: list[Poly], value: Ratio) -> Ratio:
    result = Ratio.of(0)
    for coefficient in reversed(coefficients):
        result = result * value + coefficient
    return result
