"""Atoms, which are the generators of the polynomials."""

from collections.abc import Callable, Collection, Hashable, Iterable
from dataclasses import KW_ONLY, dataclass, field
from typing import Generic, NamedTuple, TypeVar

from ...exact.interval import Interval
from ...exact.polynomials import Poly
from .ratios import Ratio
from .signs import ANY, Signs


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


@dataclass
class Atom:
    """A real number that depends on the variables. Each field is a truth about it over the whole case."""

    # Its value must follow from this alone, as from ("log", x).
    key: Hashable = None
    # The atoms that it depends on. The scope adds those that they depend on.
    inputs: Collection[int] = ()
    _: KW_ONLY
    signs: Signs = ANY
    integer: bool = False
    # atom^degree = polynomial in earlier atoms
    root: tuple[int, Poly] | None = None
    # Its value in other atoms, which is put in only at the end because it is long.
    definition: Ratio | None = None
    # A polynomial that vanishes at it.
    equation: Callable[[], Poly | None] = lambda: None
    bounds: Callable[[], Iterable[Bound] | None] = tuple
    # Bounds that are long or costly, and so are tried last.
    estimates: Callable[[], Iterable[Bound]] | None = None
    # How it behaves as a variable grows.
    equivalent: Callable[[int, Limit], Equivalent] | None = None
    # The signs of atom^power - x, for a power of 1 or 2 and an x that does not depend on the atom.
    versus: Callable[[Ratio, int], Signs] | None = None
    # Only for a constant.
    enclose: Callable[[int], Interval] | None = None
    enclosures: dict[int, Interval] = field(default_factory=dict)
    # Only where it does not follow from `root` or `equation`.
    algebraic: Algebraic | None = None


Result = TypeVar("Result")


class Once(Generic[Result]):
    """Works out a value when first asked. While it does, it answers None."""

    def __init__(self, work: Callable[[], Result]) -> None:
        self._work: Callable[[], Result] | None = work
        self._value: Result | None = None

    def __call__(self) -> Result | None:
        if work := self._work:
            self._work = None
            try:
                self._value = work()
            except BaseException:
                self._work = work
                raise
        return self._value
