"""A description of "the largest root" that knows no family of networks, and how large its root can be."""

from collections.abc import Mapping
from fractions import Fraction
from math import lcm
from types import MappingProxyType
from typing import NamedTuple

from ...exact.formula_values import evaluate, named
from ...exact.formulas import Tree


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
    constants: Mapping[str, Tree] = {}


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
