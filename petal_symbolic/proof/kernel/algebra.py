"""Exact arithmetic on quotients of polynomials. Nothing is cancelled: equality is cross-multiplied."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from fractions import Fraction
from math import gcd, isqrt

from ...errors import ProofError

MAX_BITS = 14_000
# The one atom whose square is known.
IMAGINARY = "sqrt(-1)"

# A monomial is the square root of a positive integer times powers of atoms. Exponents count in halves.
Monomial = tuple[int, tuple[tuple[str, int], ...]]
Polynomial = dict[Monomial, Fraction]
_UNIT: Monomial = (1, ())


class Positive(str):
    """An atom that is known to be positive."""


_work_left: ContextVar[float] = ContextVar("work_left", default=float("inf"))


@contextmanager
def work_limit(terms: int) -> Iterator[None]:
    """Refuse to handle more terms than this, as a short formula can expand for hours."""
    token = _work_left.set(terms)
    try:
        yield
    finally:
        _work_left.reset(token)


def _spend(terms: int) -> None:
    _work_left.set(left := _work_left.get() - terms)
    if left < 0:
        raise ProofError("its formulas are too large to check")


def _size(polynomial: Polynomial) -> int:
    """The number of terms, where a long one counts as several."""
    return sum(
        1
        + len(powers) // 8
        + (root.bit_length() + n.numerator.bit_length() + n.denominator.bit_length()) // 1000
        for (root, powers), n in polynomial.items()
    )


def _collect(terms: Iterable[tuple[Monomial, Fraction]]) -> Polynomial:
    sums: Polynomial = {}
    radicands = [1]
    for (radicand, powers), number in terms:
        if radicand != 1:
            _spend(len(radicands) * (1 + radicand.bit_length() // 100))
            # Roots that differ by a rational factor, as those of 2 and 8 do, get one radicand.
            like = next((r for r in radicands if isqrt(r * radicand) ** 2 == r * radicand), radicand)
            number, radicand = number * Fraction(isqrt(like * radicand), like), like
            radicands += [like] * (like not in radicands)
        sums[radicand, powers] = sums[radicand, powers] + number if (radicand, powers) in sums else number
    _spend(1 + _size(sums))
    if any(max(abs(n.numerator), n.denominator, m[0]).bit_length() > MAX_BITS for m, n in sums.items()):
        raise ProofError("a number is too large to check")
    return {monomial: number for monomial, number in sums.items() if number}


def _times(left: Polynomial, right: Polynomial) -> Polynomial:
    if {_UNIT: 1} in (left, right):
        return left if right == {_UNIT: 1} else right
    _spend(_size(left) * _size(right))
    terms = []
    for (root, powers), number in left.items():
        for (other_root, other_powers), other_number in right.items():
            halves, shared = dict(powers), gcd(root, other_root)
            for atom, half in other_powers:
                halves[atom] = halves.get(atom, 0) + half
            sign = -1 if halves.get(IMAGINARY) == 4 and halves.pop(IMAGINARY) else 1
            merged = tuple(sorted(power for power in halves.items() if power[1]))
            terms.append(((root * other_root // shared**2, merged), number * other_number * (sign * shared)))
    return _collect(terms)


class Value:
    """A quotient whose denominator has been shown not to vanish."""

    def __init__(self, above: Polynomial, below: Polynomial | None = None) -> None:
        self.above, self.below = above, below or {_UNIT: Fraction(1)}

    def __add__(self, other: "Value | int") -> "Value":
        other = constant(other)
        if self.below == other.below:
            return Value(_collect([*self.above.items(), *other.above.items()]), self.below)
        crossed = [*_times(self.above, other.below).items(), *_times(other.above, self.below).items()]
        return Value(_collect(crossed), _times(self.below, other.below))

    def __mul__(self, other: "Value | int") -> "Value":
        other = constant(other)
        return Value(_times(self.above, other.above), _times(self.below, other.below))

    def __neg__(self) -> "Value":
        return Value({monomial: -number for monomial, number in self.above.items()}, self.below)

    def __sub__(self, other: "Value | int") -> "Value":
        return self + -other

    def __truediv__(self, other: "Value") -> "Value":
        if other.sign() not in (1, -1):
            raise ProofError(f"the divisor {other} is not shown to differ from zero")
        if len(other.above) > 1:
            return self * Value(other.below, other.above)
        (((root, powers), number),) = other.above.items()
        inverse = {(root, tuple((atom, -half) for atom, half in powers)): 1 / (number * root)}
        return self * Value(_times(other.below, inverse))

    def __pow__(self, exponent: int) -> "Value":
        result = ONE
        for _ in range(exponent):
            result *= self
        return result

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Value | int) and not (self - other).above

    def sqrt(self) -> "Value":
        if self.sign() == 1 and len(self.above) == 1 and self.below == ONE.below:
            (((root, powers), number),) = self.above.items()
            if root == 1 and not any(half % 2 for _, half in powers):
                monomial = (number.numerator * number.denominator, tuple((a, h // 2) for a, h in powers))
                return Value(_collect([(monomial, Fraction(1, number.denominator))]))
        raise ProofError(f"a square root needs a product of positive numbers, not {self}")

    def sign(self) -> int | None:
        """1, 0 or -1 when positive atoms and coefficients of one sign show it; otherwise None."""
        if not self.above:
            return 0
        signs = [{1 if number > 0 else -1 for number in part.values()} for part in (self.above, self.below)]
        known = all(isinstance(atom, Positive) for atom in self.atoms()) and all(len(s) == 1 for s in signs)
        return signs[0].pop() * signs[1].pop() if known else None

    def number(self) -> Fraction:
        if not {*self.above, *self.below} <= {_UNIT}:
            raise ProofError(f"{self} is not a rational number")
        return self.above.get(_UNIT, Fraction(0)) / self.below[_UNIT]

    def atoms(self) -> set[str]:
        return {atom for _, powers in (*self.above, *self.below) for atom, _ in powers}

    def _by_power(self, variable: "Value") -> dict[int, Polynomial]:
        """The numerator, by the powers of an atom. One that is not positive is in no denominator."""
        (atom,), parts = variable.atoms(), dict[int, Polynomial]()
        for (root, powers), number in self.above.items():
            rest = tuple(power for power in powers if power[0] != atom)
            parts.setdefault(dict(powers).get(atom, 0) // 2, {})[root, rest] = number
        return parts

    def coefficient(self, variable: "Value", power: int) -> "Value":
        return Value(self._by_power(variable).get(power, {}), self.below)

    def at(self, *pairs: "tuple[Value, Value | int]") -> "Value":
        """Each atom replaced by its value, in turn."""
        result = self
        for variable, value in pairs:
            parts, value = result._by_power(variable), constant(value)
            degree = max(parts, default=0)
            total, scale = Value(parts.get(degree, {})), ONE
            for power in reversed(range(degree)):
                scale *= Value(value.below)
                total = total * Value(value.above) + Value(parts.get(power, {})) * scale
            result = Value(total.above, _times(result.below, scale.above))
        return result

    def __repr__(self) -> str:
        def term(monomial: Monomial, number: Fraction) -> str:
            powers = [atom if half == 2 else f"{atom}^({Fraction(half, 2)})" for atom, half in monomial[1]]
            factors = [f"sqrt({monomial[0]})"] * (monomial[0] != 1) + powers
            return "*".join([str(number)] * (number != 1 or not factors) + factors)

        above, below = (" + ".join(term(*t) for t in sorted(p.items())) for p in (self.above, self.below))
        return ((above or "0") if below == "1" else f"({above})/({below})").replace("+ -", "- ")


def constant(number: Value | int) -> Value:
    return number if isinstance(number, Value) else Value({_UNIT: Fraction(number)} if number else {})


def atom(name: str, halves: int = 2) -> Value:
    return Value({(1, ((name, halves),)): Fraction(1)})


ZERO, ONE = constant(0), constant(1)
