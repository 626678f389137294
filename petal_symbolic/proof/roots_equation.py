"""A description of "the largest root" that knows no family of networks, and how large its root can be."""

from collections.abc import Callable, Mapping
from fractions import Fraction
from functools import reduce
from math import lcm
from operator import add, mul
from types import MappingProxyType
from typing import NamedTuple, Protocol, Self, TypeVar

from ..errors import LimitError, ProofError, excerpt
from ..exact.formula_tree import Tree

MAX_EXPONENT = 10_000


class Steps(NamedTuple):
    """`count` times: z_next = (slope s + offset) z - back z_previous, where slope > 0 and back >= 0."""

    slope: Fraction
    offset: Fraction
    back: Fraction
    count: int  # type: ignore[assignment]


# It starts from z_previous = 0 and z = 1. Its response is z_previous / z at the end.
Sweep = tuple[Steps, ...]


class Equation(NamedTuple):
    """A number t < 1 lies above the root just when, at s = t, every z of every sweep is positive and at
    most `spare` of the pivots are not. Whoever makes one must know that those t form an interval up to 1.

    Pivots are formulas in s, the names of sweeps, which stand for their responses, and those of constants.
    """

    sweeps: Mapping[str, Sweep]
    pivots: tuple[Tree, ...] = ()
    spare: int = 0
    constants: Mapping[str, Tree] = MappingProxyType({})


class Field(Protocol):
    def __neg__(self) -> Self: ...
    def __add__(self, other: Self, /) -> Self: ...
    def __mul__(self, other: Self, /) -> Self: ...
    def __truediv__(self, other: Self, /) -> Self: ...


Value = TypeVar("Value", bound=Field)


def evaluate(tree: Tree, atom: Callable[[Tree], Value]) -> Value:
    """Arithmetic is done here. Integers, names and functions are left to `atom`."""
    match tree:
        case ("+" | "*" as operator, *parts):
            return reduce(add if operator == "+" else mul, (evaluate(part, atom) for part in parts))
        case ("-", part):
            return -evaluate(part, atom)
        case ("/", above, below):
            return evaluate(above, atom) / evaluate(below, atom)
        case ("^", base, count):
            exponent = whole(count)
            if abs(exponent) > MAX_EXPONENT:
                raise LimitError(f"an exponent in an equation is at most {MAX_EXPONENT:,}.")
            return power(evaluate(base, atom), exponent, atom(1))
    return atom(tree)


def power(base: Value, exponent: int, one: Value) -> Value:
    result = one
    for digit in f"{abs(exponent):b}":
        result = result * result * base if digit == "1" else result * result
    return result if exponent >= 0 else one / result


def rational(tree: Tree, names: Mapping[str, Fraction | int] = MappingProxyType({})) -> Fraction:
    return evaluate(tree, lambda part: Fraction(part if isinstance(part, int) else named(part, names)))


def whole(tree: Tree) -> int:
    if (number := rational(tree)).denominator != 1:
        raise ProofError(f"{number} is not a whole number")
    return number.numerator


Known = TypeVar("Known")


def named(tree: Tree, names: Mapping[str, Known]) -> Known:
    if not isinstance(tree, str) or tree not in names:
        raise ProofError(f"{excerpt(tree)} has no meaning in this equation")
    return names[tree]


def tree_of(number: Fraction) -> Tree:
    return ("/", number.numerator, number.denominator)


class Size:
    """Of a quotient of two polynomials in s with whole coefficients: neither has a higher degree, and the
    absolute values of the coefficients of each add up to at most 2^bits."""

    def __init__(self, degree: int, bits: int) -> None:
        self.degree, self.bits = degree, bits

    def __neg__(self) -> "Size":
        return self

    def __add__(self, other: "Size") -> "Size":
        return Size(self.degree + other.degree, self.bits + other.bits + 1)

    def __mul__(self, other: "Size") -> "Size":
        return Size(self.degree + other.degree, self.bits + other.bits)

    __truediv__ = __mul__

    def separation(self, other: "Size") -> int:
        """Liouville's inequality. At a root of this, a root of the other is 2^-separation away or more, and
        the other's value is at least that large, unless the distance or the value is zero."""
        return self.degree * (other.degree + other.bits) + other.degree * self.bits


def sweep_size(sweep: Sweep) -> Size:
    """It bounds every z, and the response."""
    bits = 0
    for slope, offset, back, count in sweep:
        scale = lcm(slope.denominator, offset.denominator, back.denominator)
        bits += count * max(int(scale * (slope + abs(offset) + back)), scale).bit_length()
    return Size(sum(steps.count for steps in sweep), bits)


def formula_size(tree: Tree, names: Mapping[str, Size]) -> Size:
    def atom(part: Tree) -> Size:
        if isinstance(part, int):
            return Size(0, max(abs(part) - 1, 0).bit_length())
        return Size(1, 0) if part == "s" else named(part, names)

    return evaluate(tree, atom)


def root_size(equation: Equation, constants: Mapping[str, Size] = MappingProxyType({})) -> Size:
    """The root is -1, or a zero of some z, or a zero or a pole of some pivot."""
    sweeps = {name: sweep_size(sweep) for name, sweep in equation.sweeps.items()}
    pivots = (formula_size(pivot, {**constants, **sweeps}) for pivot in equation.pivots)
    sizes = [Size(1, 1), *sweeps.values(), *pivots]
    return Size(max(size.degree for size in sizes), max(size.bits for size in sizes))
