"""Sparse polynomials over the rationals, in atoms that are numbered as they come up.

sympy's rings fix their generators in advance and cannot be metered, so only factoring is left to them.
"""

from bisect import insort
from collections.abc import Iterable, Mapping
from fractions import Fraction
from functools import lru_cache
from math import gcd, lcm, prod

from sympy import ZZ
from sympy.polys.rings import ring

from .work_limit import cost_of_bits, spend

Rational = int | Fraction
# Pairs of atom and exponent, highest atom first, so that tuples compare in lexicographic order.
Monomial = tuple[tuple[int, int], ...]

# sympy's factoring has no meter, so it gets only what it finishes at once.
_FACTOR_TERMS, _FACTOR_DEGREE, _FACTOR_ATOMS, _FACTOR_BITS = 120, 24, 7, 400
# In several atoms: the terms times the highest power of one.
_FACTOR_BULK = 600
# It works on every product of powers up to the degrees. Beyond the first size, a test spares it most work.
_FACTOR_TESTED, _FACTOR_DENSE = 100, 20_000
# From here on, the gcd in a sum of fractions is worth counting.
_LONG = 2**1500


def _times(left: Monomial, right: Monomial) -> Monomial:
    if not left or not right:
        return left or right
    powers = dict(left)
    for atom, exponent in right:
        powers[atom] = powers.get(atom, 0) + exponent
    return tuple(sorted(powers.items(), reverse=True))


def _over(above: Monomial, below: Monomial) -> Monomial | None:
    powers = dict(above)
    for atom, exponent in below:
        powers[atom] = powers.get(atom, 0) - exponent
        if powers[atom] < 0:
            return None
    return tuple(power for power in powers.items() if power[1])


class Poly:
    """`number` is the value if no atom is left, and else None."""

    __slots__ = ("_atoms", "_hash", "number", "terms")

    def __init__(self, terms: Mapping[Monomial, Rational]) -> None:
        self.terms = kept = {
            m: c if type(c) is int or c.denominator > 1 else c.numerator for m, c in terms.items() if c
        }
        self.number: Rational | None = kept.get((), 0) if len(kept) == (() in kept) else None
        self._atoms: frozenset[int] | None = None
        self._hash: int | None = None

    @staticmethod
    def of(number: Rational) -> "Poly":
        return Poly({(): number})

    @staticmethod
    def atom(atom: int, exponent: int = 1) -> "Poly":
        return Poly({((atom, exponent),) if exponent else (): 1})

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Poly) and self.terms == other.terms

    def __hash__(self) -> int:
        if self._hash is None:
            self._hash = hash(frozenset(self.terms.items()))
        return self._hash

    def __bool__(self) -> bool:
        return bool(self.terms)

    def __add__(self, other: "Poly | Rational", sign: int = 1) -> "Poly":
        terms = dict(self.terms)
        for monomial, number in other.terms.items() if isinstance(other, Poly) else (((), other),):
            total = terms[monomial] = terms.get(monomial, 0) + (number if sign > 0 else -number)
            if total.denominator > _LONG:
                spend(cost_of_bits(_length(total) // 2))
        spend(2 + len(terms) / 2)
        return Poly(terms)

    def __neg__(self) -> "Poly":
        return Poly({monomial: -number for monomial, number in self.terms.items()})

    def __sub__(self, other: "Poly | Rational") -> "Poly":
        return self.__add__(other, -1)

    def __mul__(self, other: "Poly | Rational") -> "Poly":
        other = other if isinstance(other, Poly) else Poly.of(other)
        if other.number == 1 or not self.terms:
            return self
        if self.number == 1 or not other.terms:
            return other
        spend(2 + len(self.terms) * len(other.terms) * cost_of_bits(self.bits + other.bits))
        terms: dict[Monomial, Rational] = {}
        for left, a in self.terms.items():
            for right, b in other.terms.items():
                monomial = _times(left, right)
                terms[monomial] = terms[monomial] + a * b if monomial in terms else a * b
        return Poly(terms)

    def __pow__(self, exponent: int) -> "Poly":
        result = self if exponent else ONE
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
    def atoms(self) -> frozenset[int]:
        if self._atoms is None:
            self._atoms = frozenset([atom for monomial in self.terms for atom, _ in monomial])
        return self._atoms

    @property
    def is_linear(self) -> bool:
        return all(not m or (len(m) == 1 and m[0][1] == 1) for m in self.terms)

    def degree(self, atom: int) -> int:
        return max((power for monomial in self.terms for a, power in monomial if a == atom), default=0)

    def coefficients(self, atom: int) -> list["Poly"]:
        """The coefficient of each power of the atom, from the constant one up."""
        degree = self.degree(atom)
        spend(len(self.terms) + degree)
        parts: list[dict[Monomial, Rational]] = [{} for _ in range(degree + 1)]
        for monomial, number in self.terms.items():
            power = dict(monomial).get(atom, 0)
            parts[power][tuple(pair for pair in monomial if pair[0] != atom)] = number
        return [Poly(part) for part in parts]

    def at(self, atom: int, value: "Poly") -> "Poly":
        if atom not in self.atoms:
            return self
        result = ZERO
        for coefficient in reversed(self.coefficients(atom)):
            result = result * value + coefficient
        return result

    def primitive(self) -> tuple[Rational, "Poly"]:
        """A number, and a polynomial with coprime whole coefficients of which the leading one is positive."""
        numbers = self.terms.values()
        above, below = gcd(*(c.numerator for c in numbers)), lcm(*(c.denominator for c in numbers))
        above *= -1 if self and self.terms[max(self.terms)] < 0 else 1
        if above == below == 1 or not self:
            return 1, self
        spend(len(self.terms))
        whole = {m: c.numerator * (below // c.denominator) // above for m, c in self.terms.items()}
        return above if below == 1 else Fraction(above, below), Poly(whole)

    def divide(self, divisor: "Poly") -> tuple["Poly", "Poly"]:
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

    def factors(self) -> tuple[Rational, list[tuple["Poly", int]]]:
        """A number times powers of primitive polynomials, which are irreducible unless they are large."""
        content, whole = self.primitive()
        if whole.number is not None:
            return content * whole.number, []
        if whole.is_linear:
            return content, [(whole, 1)]
        shared = {atom: min(dict(m).get(atom, 0) for m in whole.terms) for atom in sorted(whole.atoms)}
        found = [(Poly.atom(atom), power) for atom, power in shared.items() if power]
        if found:
            whole = whole.divide(product(atom**power for atom, power in found))[0]
        if whole.is_linear or not _is_small(whole):
            return content, found + [(whole, 1)] * (whole != ONE)
        spend(150 + 12 * len(whole.terms) * len(whole.atoms) ** 2)
        atoms = sorted(whole.atoms, reverse=True)
        dense = frozenset((tuple(dict(m).get(a, 0) for a in atoms), c) for m, c in whole.terms.items())
        for terms, power in _irreducible(dense, len(atoms)):
            sparse = {tuple(pair for pair in zip(atoms, m, strict=True) if pair[1]): c for m, c in terms}
            found.append((Poly(sparse).primitive()[1], power))
        return content, found


ZERO, ONE = Poly.of(0), Poly.of(1)


def product(factors: Iterable[Poly]) -> Poly:
    result = ONE
    for factor in factors:
        result = factor if result is ONE else result * factor
    return result


def _length(number: Rational) -> int:
    return max(number.numerator.bit_length(), number.denominator.bit_length())


def _is_small(poly: Poly) -> bool:
    degree = max(sum(power for _, power in monomial) for monomial in poly.terms)
    # In several atoms sympy first looks for a prime above the coefficients.
    bits = _FACTOR_BITS * (10 if degree <= 4 and len(poly.atoms) == 1 else 1)
    shape = len(poly.terms) <= _FACTOR_TERMS and len(poly.atoms) <= _FACTOR_ATOMS
    if len(poly.atoms) > 1 and len(poly.terms) * max(map(poly.degree, poly.atoms)) > _FACTOR_BULK:
        return False
    return shape and degree <= _FACTOR_DEGREE and poly.bits <= bits


_Dense = tuple[tuple[int, ...], int]


@lru_cache(maxsize=4096)
def _irreducible(terms: frozenset[_Dense], atoms: int) -> list[tuple[list[_Dense], int]]:
    size = prod(1 + max(monomial[place] for monomial, _ in terms) for place in range(atoms))
    if size > _FACTOR_DENSE or (size > _FACTOR_TESTED and _is_irreducible_on_a_line(terms)):
        return [(list(terms), 1)]
    polynomials = ring([f"x{place}" for place in range(atoms)], ZZ)[0]
    factors = polynomials.from_dict(dict(terms)).factor_list()[1]
    return [([(m, int(c)) for m, c in factor.items()], power) for factor, power in factors]


def _is_irreducible_on_a_line(terms: frozenset[_Dense]) -> bool:
    """Any factors would show on a line along which the degree is kept."""
    line, t = ring("t", ZZ)
    image = line.zero
    for monomial, number in terms:
        image += number * prod(((3 + j * j) * t + 7**j + 4) ** e for j, e in enumerate(monomial) if e)
    is_kept = image.degree() == max(sum(monomial) for monomial, _ in terms)
    return is_kept and [power for _, power in image.factor_list()[1]] == [1]
