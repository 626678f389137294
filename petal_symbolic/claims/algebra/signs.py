"""Sets of signs, and their arithmetic."""

from collections.abc import Set
from functools import cache

from ...exact.polynomials import Rational


class Signs(frozenset[int]):
    """The signs that a value may take. Every answer is a superset of those that it does take.

    `&`, `|`, `~` and `<=` are those of sets. `-a`, `a + b`, `a * b` and `a**n` are the signs of that
    operation on any values with these signs.
    """

    def __and__(self, other: Set[object]) -> "Signs":
        return Signs(self.intersection(other))

    def __or__(self, other: "Signs") -> "Signs":  # type: ignore[override]
        return Signs(self.union(other))

    def __invert__(self) -> "Signs":
        return Signs(ANY.difference(self))

    def __neg__(self) -> "Signs":
        return self * NEGATIVE

    @cache  # noqa: B019, as there are only eight sets
    def __mul__(self, other: "Signs") -> "Signs":
        return Signs(a * b for a in self for b in other)

    def __add__(self, other: "Signs") -> "Signs":
        return ANY if -1 in self * other else Signs(a or b for a in self for b in other)

    def __pow__(self, exponent: int) -> "Signs":
        return Signs(sign ** abs(exponent) for sign in self) if exponent else POSITIVE

    @property
    def is_strict(self) -> bool:
        return self in (POSITIVE, NEGATIVE)


ANY, NOUGHT = Signs((-1, 0, 1)), Signs((0,))
POSITIVE, NEGATIVE = Signs((1,)), Signs((-1,))
NONNEGATIVE, NONPOSITIVE, NONZERO = ~NEGATIVE, ~POSITIVE, ~NOUGHT
RELATION_SIGNS = {
    "=": NOUGHT,
    "!=": NONZERO,
    "<": NEGATIVE,
    "<=": NONPOSITIVE,
    ">": POSITIVE,
    ">=": NONNEGATIVE,
}


def sign_of(number: Rational) -> Signs:
    return POSITIVE if number > 0 else NEGATIVE if number else NOUGHT
