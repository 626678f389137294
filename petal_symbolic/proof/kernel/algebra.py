"""Exact arithmetic on quotients of polynomials. Nothing is cancelled: equality is cross-multiplied.

Exponents count in halves, so that a positive atom has a square root. The root of a whole number is a half
power too, of the atom that its digits name.
"""

from collections import defaultdict
from fractions import Fraction
from math import gcd, isqrt

from ...errors import ProofError
from ...exact.polynomials import Monomial, Poly, Rational
from ...exact.work_limit import spend

MAX_BITS = 14_000

_UNIT: Poly[str] = Poly.of(1)


class Positive(str):
    """An atom that is known to be positive."""


def _is_number(atom: str) -> bool:
    return atom == "-1" or atom.isdigit()


def _require_short(*numbers: Rational) -> None:
    if any(max(abs(each.numerator), each.denominator).bit_length() > MAX_BITS for each in numbers):
        raise ProofError("a number is too large to check")


def _root_of(radicand: int) -> list[tuple[str, int]]:
    _require_short(radicand)
    return [(Positive(radicand), 1)] * (radicand != 1)


def _one_root(monomial: Monomial[str]) -> tuple[Rational, int, list[tuple[str, int]]]:
    """The monomial as a rational number, times the root of a positive integer, times other powers."""
    number, radicand, others = Fraction(1), 1, []
    for atom, halves in monomial:
        if _is_number(atom):
            number, halves = number * Fraction(atom) ** (halves // 2), halves % 2
        if halves and atom.isdigit():
            shared = gcd(radicand, int(atom))
            number, radicand = number * shared, radicand * int(atom) // shared**2
        elif halves:
            others.append((atom, halves))
    return number, radicand, others


def _reduced(poly: Poly[str]) -> Poly[str]:
    """Roots that differ by a rational factor, as those of 2 and 8 do, get one radicand."""
    # A term of many atoms costs as much as several.
    spend(sum(len(monomial) // 8 for monomial in poly.terms))
    if any(map(_is_number, poly.atoms)):
        terms = defaultdict[Monomial[str], Rational](int)
        radicands = [1]
        for monomial, coefficient in poly.terms.items():
            number, radicand, others = _one_root(monomial)
            spend(sum(1 + (r.bit_length() + radicand.bit_length()) // 200 for r in radicands))
            like = next((r for r in radicands if isqrt(r * radicand) ** 2 == r * radicand), radicand)
            radicands += [like] * (like not in radicands)
            powers = tuple(sorted(others + _root_of(like), reverse=True))
            terms[powers] += coefficient * number * Fraction(isqrt(like * radicand), like)
        poly = Poly(terms)
    _require_short(*poly.terms.values())
    return poly


def _times(left: Poly[str], right: Poly[str]) -> Poly[str]:
    if 1 in (left.number, right.number):
        return left * right
    # Long terms are paid for before they fill the memory.
    longest = max(map(len, (*left.terms, *right.terms)), default=0)
    spend(longest // 8 * len(left.terms) * len(right.terms))
    return _reduced(left * right)


class Value:
    """A quotient whose denominator has been shown not to vanish."""

    def __init__(self, above: Poly[str], below: Poly[str] = _UNIT) -> None:
        self.above, self.below = above, below

    def __add__(self, other: "Value | int") -> "Value":
        other = constant(other)
        if self.below == other.below:
            return Value(_reduced(self.above + other.above), self.below)
        crossed = _times(self.above, other.below) + _times(other.above, self.below)
        return Value(_reduced(crossed), _times(self.below, other.below))

    def __mul__(self, other: "Value | int") -> "Value":
        other = constant(other)
        return Value(_times(self.above, other.above), _times(self.below, other.below))

    def __neg__(self) -> "Value":
        return Value(-self.above, self.below)

    def __sub__(self, other: "Value | int") -> "Value":
        return self + -other

    def __truediv__(self, other: "Value") -> "Value":
        if other.sign() not in (1, -1):
            raise ProofError(f"the divisor {other} is not shown to differ from zero")
        if len(other.above.terms) > 1:
            return self * Value(other.below, other.above)
        ((powers, number),) = other.above.terms.items()
        inverse = Poly({tuple((atom, -halves) for atom, halves in powers): 1 / Fraction(number)})
        return self * Value(_times(other.below, _reduced(inverse)))

    def __pow__(self, exponent: int) -> "Value":
        spend(exponent)
        result = ONE
        for _ in range(exponent):
            result *= self
        return result

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Value | int) and not (self - other).above

    def sqrt(self) -> "Value":
        if self.sign() == 1 and len(self.above.terms) == 1 and self.below == _UNIT:
            ((powers, number),) = self.above.terms.items()
            if not any(halves % 2 for _, halves in powers):
                halved = [(atom, halves // 2) for atom, halves in powers]
                root = tuple(sorted(halved + _root_of(number.numerator * number.denominator), reverse=True))
                return Value(_reduced(Poly({root: Fraction(1, number.denominator)})))
        raise ProofError(f"a square root needs a product of positive numbers, not {self}")

    def sign(self) -> int | None:
        """1, 0 or -1 when positive atoms and coefficients of one sign show it; otherwise None."""
        if not self.above:
            return 0
        signs = [{1 if c > 0 else -1 for c in part.terms.values()} for part in (self.above, self.below)]
        is_known = all(isinstance(atom, Positive) for atom in self.above.atoms | self.below.atoms)
        return signs[0].pop() * signs[1].pop() if is_known and all(len(s) == 1 for s in signs) else None

    def number(self) -> Fraction:
        if self.above.number is None or self.below.number is None:
            raise ProofError(f"{self} is not a rational number")
        return Fraction(self.above.number, self.below.number)

    def atoms(self) -> set[str]:
        return {atom for atom in self.above.atoms | self.below.atoms if not atom.isdigit()}

    def _by_power(self, variable: "Value") -> list[Poly[str]]:
        """The numerator, by the whole powers of an atom."""
        (atom,) = variable.atoms()
        if isinstance(atom, Positive) or atom in self.below.atoms:
            raise ProofError(f"{self} is not a polynomial in {atom}")
        return self.above.coefficients(atom)[::2]

    def coefficient(self, variable: "Value", power: int) -> "Value":
        parts = self._by_power(variable)
        return Value(parts[power], self.below) if power < len(parts) else ZERO

    def at(self, *pairs: "tuple[Value, Value | int]") -> "Value":
        """Each atom replaced by its value, in turn."""
        result = self
        for variable, value in pairs:
            (*parts, highest), value = result._by_power(variable), constant(value)
            total, scale = Value(highest), ONE
            for part in reversed(parts):
                scale *= Value(value.below)
                total = total * Value(value.above) + Value(part) * scale
            result = Value(total.above, _times(result.below, scale.above))
        return result

    def __repr__(self) -> str:
        above, below = _text(self.above), _text(self.below)
        return ((above or "0") if below == "1" else f"({above})/({below})").replace("+ -", "- ")


def _text(poly: Poly[str]) -> str:
    def term(monomial: Monomial[str], number: Rational) -> str:
        # Atoms are named by such texts, so nesting them multiplies their length.
        spend(sum(len(name) for name, _ in monomial) // 20)
        spelling = {1: "sqrt({})", 2: "{}"}
        powers = [spelling.get(halves, "{}^({})").format(a, Fraction(halves, 2)) for a, halves in monomial]
        return "*".join([str(number)] * (number != 1 or not powers) + powers)

    return " + ".join(term(*each) for each in sorted((m[::-1], c) for m, c in poly.terms.items()))


def constant(number: Value | int) -> Value:
    return number if isinstance(number, Value) else Value(Poly.of(number))


def atom(name: str, halves: int = 2) -> Value:
    return Value(Poly.atom(name, halves))


ZERO, ONE, IMAGINARY = constant(0), constant(1), atom("-1", 1)
