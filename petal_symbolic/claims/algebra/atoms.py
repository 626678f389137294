"""Atoms, which are the generators of the polynomials, and sets of signs."""

from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass, field
from typing import Generic, NamedTuple, TypeVar

from ...exact.ball import Ball
from .polynomials import Poly, Rational
from .ratios import Ratio

# The signs that a formula may take. Every method answers with a superset of those that it does take.
Signs = frozenset[int]
ANY, NOUGHT = frozenset((-1, 0, 1)), frozenset((0,))
POSITIVE, NEGATIVE = frozenset((1,)), frozenset((-1,))
NONNEGATIVE, NONPOSITIVE, NONZERO = ANY - NEGATIVE, ANY - POSITIVE, ANY - NOUGHT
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


def times(left: Signs, right: Signs) -> Signs:
    return frozenset(a * b for a in left for b in right)


def plus(left: Signs, right: Signs) -> Signs:
    if any(a * b < 0 for a in left for b in right):
        return ANY
    return frozenset(a or b for a in left for b in right)


def raised(signs: Signs, exponent: int) -> Signs:
    return frozenset(sign if exponent % 2 else abs(sign) for sign in signs) if exponent else POSITIVE


def is_strict(signs: Signs) -> bool:
    return signs in (POSITIVE, NEGATIVE)


class Bound(NamedTuple):
    """The signs of atom - value."""

    value: Ratio
    signs: Signs


class Algebraic(NamedTuple):
    """Some whole d < 2^denominator makes d * atom an algebraic integer with conjugates below 2^house.

    The atom has at most `degree` over the field of its inputs, and of the `order`-th roots of unity.
    """

    degree: int
    denominator: int
    house: int
    order: int = 1


class Equivalent(NamedTuple):
    """(atom - centre) / rest tends to 1, or if not `is_sharp` stays between two positive numbers."""

    centre: Ratio
    rest: Ratio
    is_sharp: bool = True


# Finds a finite limit as some variable grows.
Limit = Callable[[Ratio], Ratio]


def _nothing() -> None:
    return None


@dataclass
class Atom:
    """A real number that depends on the variables. Each field is a truth about it over the whole case."""

    # Every atom that it depends on, directly or not.
    inputs: frozenset[int] = frozenset()
    signs: Signs = ANY
    integer: bool = False
    # atom^degree = polynomial in earlier atoms
    root: tuple[int, Poly] | None = None
    # Its value in other atoms, which is put in only at the end because it is long.
    definition: Ratio | None = None
    # A polynomial that vanishes at it.
    equation: Callable[[], Poly | None] = _nothing
    bounds: Callable[[], Iterable[Bound]] = tuple
    # Bounds that are long or costly, and so are tried last.
    estimates: Callable[[], Iterable[Bound]] | None = None
    # How it behaves as a variable grows.
    equivalent: Callable[[int, Limit], Equivalent] | None = None
    # The signs of atom^power - x, for a power of 1 or 2 and an x that does not depend on the atom.
    versus: Callable[[Ratio, int], Signs] | None = None
    # Only for a constant.
    enclose: Callable[[int], Ball] | None = None
    algebraic: Callable[[], Algebraic | None] = _nothing
    key: Hashable = None
    balls: dict[int, Ball] = field(default_factory=dict)


class Undefined(Exception):
    """A formula has no value anywhere in the case. The message says why."""


class Impossible(Exception):
    """The case has no point."""


class Split(Exception):
    """The answer depends on which of these groups holds the sign of a polynomial."""

    def __init__(self, poly: Poly, groups: list[Signs]) -> None:
        self.poly, self.groups = poly, groups


Result = TypeVar("Result")


class Once(Generic[Result]):
    """Works out a value when first asked. While it does, it answers with the default."""

    def __init__(self, work: Callable[[], Result], default: Result) -> None:
        self._work: Callable[[], Result] | None = work
        self._value = default

    def __call__(self) -> Result:
        if work := self._work:
            self._work = None
            try:
                self._value = work()
            except BaseException:
                self._work = work
                raise
        return self._value
