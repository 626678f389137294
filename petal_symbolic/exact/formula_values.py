"""The value of a formula's tree, in fractions or in any other arithmetic."""

from collections.abc import Callable, Mapping
from fractions import Fraction
from functools import reduce
from operator import add, mul
from types import MappingProxyType
from typing import TypeVar

from ..errors import LimitError, ProofError, excerpt
from .doubling import Number, power
from .formulas import Tree

MAX_EXPONENT = 10_000

Known = TypeVar("Known")


def evaluate(tree: Tree, atom: Callable[[Tree], Number]) -> Number:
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


def rational(tree: Tree, names: Mapping[str, Fraction | int] = MappingProxyType({})) -> Fraction:
    return evaluate(tree, lambda part: Fraction(part if isinstance(part, int) else named(part, names)))


def whole(tree: Tree) -> int:
    if (number := rational(tree)).denominator != 1:
        raise ProofError(f"{number} is not a whole number")
    return number.numerator


def named(tree: Tree, names: Mapping[str, Known]) -> Known:
    if not isinstance(tree, str) or tree not in names:
        raise ProofError(f"{excerpt(tree)} has no meaning in this equation")
    return names[tree]


def tree_of(number: Fraction) -> Tree:
    return ("/", number.numerator, number.denominator)
