"""The value of a formula. Indexed quantities such as f(i - 1) are atoms, about which nothing is assumed."""

from collections.abc import Container, Iterable, Mapping
from functools import reduce
from operator import add, mul

from ...errors import ProofError
from ...exact.formulas import Tree
from ...exact.work_limit import spend
from .algebra import IMAGINARY, ONE, ZERO, Positive, Value, atom, constant

MAX_EXPONENT = 500
# Chebyshev polynomials this near to each other in degree are related by their recurrence.
NEAR_DEGREES = 8

S, INDEX, THETA = atom("s"), atom("i"), atom("theta")


def indexed(name: str, index: Value) -> Value:
    """A quantity at an index. The degrees a and b of a general leaf, and the mu of a core, are positive."""
    _multiples(index)
    text = f"{name}({index})"
    return atom(Positive(text) if name in ("a", "b", "mu") else text)


class Evaluator:
    """`positive` are values that the rule knows to be positive, and `given` those of some subformulas."""

    def __init__(
        self,
        parameters: Container[str],
        positive: Iterable[Value] = (),
        given: Mapping[Tree, Value] | None = None,
    ) -> None:
        self._parameters, self.positive, self.given = parameters, list(positive), dict(given or {})
        self._chebyshev: list[tuple[Value, Value]] = []

    def of(self, tree: Tree, index: Value = INDEX) -> Value:
        """The value of a tree in which the letter i stands for `index`."""
        spend(1)
        if self.given and tree in self.given:
            return self.given[tree]
        if isinstance(tree, int):
            return constant(tree)
        if isinstance(tree, str):
            if tree not in self._parameters and tree not in ("s", "i", "theta"):
                raise ProofError(f"{tree} is not a parameter of the network")
            return index if tree == "i" else atom(Positive(tree) if tree in self._parameters else tree)
        parts = [self.of(part, index) for part in tree[1:]]
        match tree[0], len(parts):
            case "+" | "*", _:
                return reduce(add if tree[0] == "+" else mul, parts)
            case "-", 1:
                return -parts[0]
            case "/", 2:
                return self._quotient(parts[0], parts[1], tree[2])
            case "^", 2 if isinstance(tree[2], int) and tree[2] <= MAX_EXPONENT:
                return parts[0] ** tree[2]
            case "sqrt", 1:
                return parts[0].sqrt()
            case "w" | "x" | "y" | "f" | "a" | "b" | "r" | "mu", 1:
                return indexed(tree[0], parts[0])
            case "U", 2:
                return self._chebyshev_u(*parts)
            case "sin" | "cos" | "tan", 1 if parts[0] == (multiple := parts[0].at((THETA, 1))) * THETA:
                if tree[0] == "tan":
                    return self._quotient(sine(multiple), cosine(multiple), ("cos", tree[1]))
                return sine(multiple) if tree[0] == "sin" else cosine(multiple)
        raise ProofError(f"'{tree[0]}' is unknown, or its arguments are not allowed")

    def is_positive(self, tree: Tree) -> bool:
        value = self.of(tree)
        if value.sign() == 1 or value in self.positive:
            return True
        return (
            isinstance(tree, tuple)
            and tree[0] in ("+", "*", "/", "^")
            and all(map(self.is_positive, tree[1:]))
        )

    def _quotient(self, above: Value, below: Value, divisor: Tree) -> Value:
        if below.sign() is None and self.positive and self.is_positive(divisor):
            return above * Value(below.below, below.above)
        return above / below

    def _chebyshev_u(self, degree: Value, argument: Value) -> Value:
        """U from U(0) = 1, U(-1) = 0 or from two neighbouring atoms, by U(j+1) + U(j-1) = 2x U(j)."""
        known = [pair for pair in self._chebyshev if pair[1] == argument]
        for anchor, written in [(ZERO, argument), *known, (degree, argument)]:
            offset = _multiples(degree - anchor)
            if set(offset) <= {""} and abs(steps := offset.get("", 0)) <= NEAR_DEGREES:
                lower, upper = (
                    (ZERO, ONE) if anchor is ZERO else (_u(anchor - 1, written), _u(anchor, written))
                )
                break
        if anchor is degree:
            self._chebyshev.append((degree, argument))
        for _ in range(steps):
            lower, upper = upper, argument * upper * 2 - lower
        for _ in range(-steps):
            lower, upper = argument * lower * 2 - upper, lower
        return upper

    def in_theta(self, value: Value) -> Value:
        """sin(theta) times the value at s = cos(theta), where 0 < theta < pi."""
        for anchor, argument in self._chebyshev:
            for degree in (anchor, anchor - 1) if argument == S else ():
                value = value.at((_u(degree, argument), Value(sine(degree + 1).above, sine(ONE).above)))
        return value.at((S, cosine(ONE))) * sine(ONE)


def _u(degree: Value, argument: Value) -> Value:
    return atom(f"U({degree}, {argument})")


def sine(multiple: Value) -> Value:
    """sin(multiple * theta), where twice the multiple is an index."""
    return (_turn(-multiple) - _turn(multiple)) * IMAGINARY / constant(2)


def cosine(multiple: Value) -> Value:
    return (_turn(multiple) + _turn(-multiple)) / constant(2)


def positive_angles() -> list[Value]:
    """For 0 < theta < pi."""
    half = ONE / constant(2)
    return [sine(ONE), sine(half), cosine(half)]


def _turn(multiple: Value) -> Value:
    halves = _multiples(multiple * 2)
    return reduce(mul, (atom(f"exp(I {name} theta)", count) for name, count in halves.items()), ONE)


def _multiples(index: Value) -> dict[str, int]:
    """The coefficients of a sum of whole multiples of integer names; "" is for the constant."""
    terms = index.above.terms
    is_whole = index.below == ONE.below and all(
        number.denominator == 1 and [halves for _, halves in powers] in ([], [2])
        for powers, number in terms.items()
    )
    if not is_whole or not all(name == "i" or isinstance(name, Positive) for name in index.atoms()):
        raise ProofError(f"{index} is not an index")
    return {powers[0][0] if powers else "": int(number) for powers, number in terms.items()}
