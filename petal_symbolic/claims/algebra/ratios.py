"""Quotients of polynomials. The denominator is kept in factors, each already shown not to vanish."""

from collections.abc import Collection, Mapping
from fractions import Fraction

from ...exact.polynomials import ONE, Monomial, Poly, Rational, product
from .factoring import factorised


class Ratio:
    """Two are equal if they are written alike once cancelled, so equal values need not be."""

    __slots__ = ("_cancelled", "above", "below")

    def __init__(self, above: Poly, below: Mapping[Poly, int] | None = None) -> None:
        self.above = above
        self.below = below if below and above else {}
        self._cancelled: Ratio | None = None

    @staticmethod
    def of(value: "Ratio | Poly | Rational") -> "Ratio":
        if isinstance(value, Ratio):
            return value
        return Ratio(value if isinstance(value, Poly) else Poly.of(value))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Ratio):
            return False
        left, right = self.cancelled(), other.cancelled()
        return left.above == right.above and left.below == right.below

    def __hash__(self) -> int:
        return hash(self.cancelled().above)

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
        return self + -other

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

    def at(self, atom: int, value: "Ratio") -> "Ratio":
        """With a value for the atom where it stands in the numerator."""
        result = Ratio.of(0)
        for coefficient in reversed(self.above.coefficients(atom)):
            result = result * value + coefficient
        return result * Ratio(ONE, self.below)

    def factors(self) -> tuple[Rational, list[tuple[Poly, int]]]:
        """A number times powers of polynomials. Those of the denominator have negative powers."""
        content, factors = factorised(self.above)
        return content, factors + [(factor, -power) for factor, power in self.below.items()]

    def cancelled(self) -> "Ratio":
        if self._cancelled or not self.below:
            return self._cancelled or self
        above, below = self.above, {}
        for factor, power in self.below.items():
            while power and factor.atoms <= above.atoms:
                quotient, remainder = above.divide(factor)
                if remainder:
                    break
                above, power = quotient, power - 1
            if power:
                below[factor] = power
        self._cancelled = Ratio(above, below)
        return self._cancelled

    @property
    def denominator(self) -> Poly:
        return product(factor**power for factor, power in self.below.items())

    @property
    def atoms(self) -> frozenset[int]:
        return self.above.atoms.union(*(factor.atoms for factor in self.below))

    @property
    def polynomial(self) -> Poly | None:
        reduced = self.cancelled()
        return None if reduced.below else reduced.above

    @property
    def number(self) -> Rational | None:
        reduced = self.cancelled()
        return None if reduced.below else reduced.above.number


def collected(poly: Poly, atoms: Collection[int]) -> dict[Monomial, Poly]:
    """The coefficient of each product of powers of these atoms."""
    groups: dict[Monomial, dict[Monomial, Rational]] = {}
    for monomial, number in poly.terms.items():
        rest = tuple(pair for pair in monomial if pair[0] not in atoms)
        groups.setdefault(tuple(pair for pair in monomial if pair[0] in atoms), {})[rest] = number
    return {monomial: Poly(terms) for monomial, terms in groups.items()}
