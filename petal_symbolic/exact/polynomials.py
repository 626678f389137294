"""Sparse polynomials over the rationals, for the kernel and for claims. All their work is metered.

sympy's rings fix their generators in advance and cannot be metered, and the kernel must not rest on sympy.
"""

from bisect import insort
from collections.abc import Iterable, Mapping
from fractions import Fraction
from math import gcd, lcm
from typing import TYPE_CHECKING, Generic, TypeVar

from .work_limit import cost_of_bits, spend

# Claims number their atoms as they come up, and the kernel names them.
if TYPE_CHECKING:
    import typing_extensions

    Atom = typing_extensions.TypeVar("Atom", int, str, default=int)
else:
    Atom = TypeVar("Atom")

Rational = int | Fraction
# Pairs of atom and exponent, highest atom first, so that tuples compare in lexicographic order.
# Sums and products also take negative exponents.
Monomial = tuple[tuple[Atom, int], ...]

# From here on, the gcd in a sum of fractions is worth counting.
_LONG = 2**1500


def _times(left: Monomial[Atom], right: Monomial[Atom]) -> Monomial[Atom]:
    if not left or not right:
        return left or right
    powers = dict(left)
    for atom, exponent in right:
        if total := powers.pop(atom, 0) + exponent:
            powers[atom] = total
    return tuple(sorted(powers.items(), reverse=True))


def _over(above: Monomial[Atom], below: Monomial[Atom]) -> Monomial[Atom] | None:
    powers = dict(above)
    for atom, exponent in below:
        powers[atom] = powers.get(atom, 0) - exponent
        if powers[atom] < 0:
            return None
    return tuple(power for power in powers.items() if power[1])


class Poly(Generic[Atom]):
    """`number` is the value if no atom is left, and else None."""

    __slots__ = ("_atoms", "_hash", "number", "terms")

    def __init__(self, terms: Mapping[Monomial[Atom], Rational]) -> None:
        kept = {m: c if type(c) is int or c.denominator > 1 else c.numerator for m, c in terms.items() if c}
        self.terms: dict[Monomial[Atom], Rational] = kept
        self.number: Rational | None = kept.get((), 0) if len(kept) == (() in kept) else None
        self._atoms: frozenset[Atom] | None = None
        self._hash: int | None = None

    @staticmethod
    def of(number: Rational) -> "Poly[Atom]":
        return Poly({(): number})

    @staticmethod
    def atom(atom: Atom, exponent: int = 1) -> "Poly[Atom]":
        return Poly({((atom, exponent),) if exponent else (): 1})

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Poly) and self.terms == other.terms

    def __hash__(self) -> int:
        if self._hash is None:
            self._hash = hash(frozenset(self.terms.items()))
        return self._hash

    def __bool__(self) -> bool:
        return bool(self.terms)

    def __add__(self, other: "Poly[Atom] | Rational", sign: int = 1) -> "Poly[Atom]":
        terms = dict(self.terms)
        for monomial, number in other.terms.items() if isinstance(other, Poly) else (((), other),):
            total = terms[monomial] = terms.get(monomial, 0) + (number if sign > 0 else -number)
            if total.denominator > _LONG:
                spend(cost_of_bits(_length(total) // 2))
        spend(2 + len(terms) / 2)
        return Poly(terms)

    def __neg__(self) -> "Poly[Atom]":
        return Poly({monomial: -number for monomial, number in self.terms.items()})

    def __sub__(self, other: "Poly[Atom] | Rational") -> "Poly[Atom]":
        return self.__add__(other, -1)

    def __mul__(self, other: "Poly[Atom] | Rational") -> "Poly[Atom]":
        other = other if isinstance(other, Poly) else Poly.of(other)
        if other.number == 1 or not self.terms:
            return self
        if self.number == 1 or not other.terms:
            return other
        spend(2 + len(self.terms) * len(other.terms) * cost_of_bits(self.bits + other.bits))
        terms: dict[Monomial[Atom], Rational] = {}
        for left, a in self.terms.items():
            for right, b in other.terms.items():
                monomial = _times(left, right)
                terms[monomial] = terms[monomial] + a * b if monomial in terms else a * b
        return Poly(terms)

    def __pow__(self, exponent: int) -> "Poly[Atom]":
        result: Poly[Atom] = self if exponent else Poly.of(1)
        for digit in f"{exponent:b}"[1:]:
            result = result * result * self if digit == "1" else result * result
        return result

    @property
    def bits(self) -> int:
        """The size of the coefficients. Fractions count more, as each product needs a gcd."""
        size = 0
        for c in self.terms.values():
            size = max(size, c.bit_length() if isinstance(c, int) else 700 + 2 * _length(c))
        return size

    @property
    def atoms(self) -> frozenset[Atom]:
        if self._atoms is None:
            self._atoms = frozenset([atom for monomial in self.terms for atom, _ in monomial])
        return self._atoms

    @property
    def is_linear(self) -> bool:
        return all(not m or (len(m) == 1 and m[0][1] == 1) for m in self.terms)

    def degree(self, atom: Atom) -> int:
        return max((power for monomial in self.terms for a, power in monomial if a == atom), default=0)

    def coefficients(self, atom: Atom) -> list["Poly[Atom]"]:
        """The coefficient of each power of the atom, from the constant one up."""
        degree = self.degree(atom)
        spend(len(self.terms) + degree)
        parts: list[dict[Monomial[Atom], Rational]] = [{} for _ in range(degree + 1)]
        for monomial, number in self.terms.items():
            power = dict(monomial).get(atom, 0)
            parts[power][tuple(pair for pair in monomial if pair[0] != atom)] = number
        return [Poly(part) for part in parts]

    def at(self, atom: Atom, value: "Poly[Atom]") -> "Poly[Atom]":
        if atom not in self.atoms:
            return self
        result: Poly[Atom] = Poly.of(0)
        for coefficient in reversed(self.coefficients(atom)):
            result = result * value + coefficient
        return result

    def primitive(self) -> tuple[Rational, "Poly[Atom]"]:
        """A number, and a polynomial with coprime whole coefficients of which the leading one is positive."""
        numbers = self.terms.values()
        above, below = gcd(*(c.numerator for c in numbers)), lcm(*(c.denominator for c in numbers))
        above *= -1 if self and self.terms[max(self.terms)] < 0 else 1
        if above == below == 1 or not self:
            return 1, self
        spend(len(self.terms))
        whole = {m: c.numerator * (below // c.denominator) // above for m, c in self.terms.items()}
        return above if below == 1 else Fraction(above, below), Poly(whole)

    def divide(self, divisor: "Poly[Atom]") -> tuple["Poly[Atom]", "Poly[Atom]"]:
        """Quotient and remainder. No term of the remainder is a multiple of the divisor's leading term."""
        lead = max(divisor.terms)
        rest, quotient, remainder = dict(self.terms), {}, {}
        cost, order = len(divisor.terms) * cost_of_bits(self.bits + divisor.bits), sorted(rest)
        while order:
            spend(1)
            top = order.pop()
            number = rest.pop(top)
            if not number or (shift := _over(top, lead)) is None:
                remainder[top] = number
                continue
            spend(2 * cost)
            whole, left = divmod(number, divisor.terms[lead])
            ratio = quotient[shift] = Fraction(number, divisor.terms[lead]) if left else whole
            for monomial, coefficient in divisor.terms.items():
                if monomial != lead:
                    product = _times(monomial, shift)
                    if product not in rest:
                        insort(order, product)
                    rest[product] = rest.get(product, 0) - ratio * coefficient
        return Poly(quotient), Poly(remainder)


ZERO, ONE = Poly.of(0), Poly.of(1)


def product(factors: Iterable[Poly]) -> Poly:
    result = ONE
    for factor in factors:
        result = factor if result is ONE else result * factor
    return result


def _length(number: Rational) -> int:
    return max(number.numerator.bit_length(), number.denominator.bit_length())
