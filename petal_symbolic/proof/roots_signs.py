"""On which side of an equation's root a point lies, in any arithmetic that encloses its results.

The point is s = 1 - x. Numbers are kept as their distance from an exact value at or near s = 1, so that a
tiny x loses no accuracy. Those exact values affect only how many bits are needed, never the answer.
"""

from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from math import lcm
from typing import Generic, NamedTuple, Protocol, Self, TypeVar

from ..errors import ProofError
from ..exact.elementary import Imprecise
from ..exact.formula_tree import Tree
from .roots_equation import Equation, Sweep, evaluate, named

_LONGEST_ANCHOR_BITS = 1000


class Enclosing(Protocol):
    """The arithmetic of `Ball`."""

    @property
    def sign(self) -> int | None: ...
    def in_units(self, exponent: int) -> tuple[int, int]: ...
    def __neg__(self) -> Self: ...
    def __add__(self, other: Self | int, /) -> Self: ...
    def __sub__(self, other: Self | int, /) -> Self: ...
    def __mul__(self, other: Self | int, /) -> Self: ...
    def __truediv__(self, other: Self | int, /) -> Self: ...


Number = TypeVar("Number", bound=Enclosing)


class Near(Generic[Number]):
    """An exact `anchor`, plus a number enclosed in `rest`. Anchors cancel without loss."""

    def __init__(self, anchor: Fraction | int, rest: Number) -> None:
        self.anchor, self.rest = Fraction(anchor), rest

    @property
    def value(self) -> Number:
        return self.rest + _times(self.rest * 0 + 1, self.anchor)

    def __neg__(self) -> "Near[Number]":
        return Near(-self.anchor, -self.rest)

    def __add__(self, other: "Near[Number]") -> "Near[Number]":
        return Near(self.anchor + other.anchor, self.rest + other.rest)

    def __mul__(self, other: "Near[Number]") -> "Near[Number]":
        crossed = _times(self.rest, other.anchor) + _times(other.rest, self.anchor)
        return Near(self.anchor * other.anchor, crossed + self.rest * other.rest)

    def __truediv__(self, other: "Near[Number]") -> "Near[Number]":
        anchor = self.anchor / other.anchor if other.anchor else Fraction(0)
        left = Near(self.anchor - anchor * other.anchor, self.rest - _times(other.rest, anchor))
        return Near(anchor, quotient(left.value, other.value))


def _times(number: Number, factor: Fraction) -> Number:
    return number * factor.numerator / factor.denominator


def quotient(above: Number, below: Number) -> Number:
    if not below.sign:
        raise Imprecise
    return above / below if below.sign > 0 else -above / -below


class Stage(NamedTuple):
    """Steps in z and w = anchor z - z_previous, with the `anchor` that holds after them. Each step takes
    (z, w) to ((keep - x loss) z + back w, (gain - x push) z + carry w), divided by `scale`.
    `entries` has those six coefficients in that order."""

    entries: tuple[int, ...]
    scale: int
    repeats: int
    anchor: Fraction


def stages_of(sweep: Sweep) -> list[Stage]:
    """The anchor is the response at s = 1 while that is a short fraction, and 1 once it is not."""
    stages, before = [], Fraction(0)
    for slope, offset, back, count in sweep:
        if slope <= 0 or back < 0 or count < 0:
            raise ProofError("a sweep needs a positive slope, and no negative back or count")
        while count:
            keep = Fraction(slope + offset - back * before)
            is_short = keep > 0 and max(keep.as_integer_ratio()).bit_length() < _LONGEST_ANCHOR_BITS
            after = 1 / keep if is_short and (count == 1 or keep * before == 1) else Fraction(1)
            repeats = count if after == before else 1
            entries = (keep, slope, back, after * keep - 1, after * slope, after * back)
            scale = lcm(*(entry.denominator for entry in entries))
            stages.append(Stage(tuple(int(entry * scale) for entry in entries), scale, repeats, after))
            before, count = after, count - repeats
    return stages


def swept(
    stages: Iterable[Stage], x: Number, goes_on: Callable[[Number], bool] = lambda _: True
) -> tuple[Number, Number]:
    """The last z and w, times the scales. `goes_on` sees numbers that are all positive just when every z is.

    A run is crossed by the powers 1, 2, 4, ... of its matrix. If the traces of the earlier powers are
    positive, then a power turns by less than half a turn, so z cannot change sign twice within it.
    """
    zero = x * 0
    z, w = zero + 1, zero
    for (keep, loss, back, gain, push, carry), _, repeats, _ in stages:
        a, b, c, d = x * -loss + keep, zero + back, x * -push + gain, zero + carry
        while repeats:
            if repeats & 1:
                z, w = a * z + b * w, c * z + d * w
                if not goes_on(z):
                    return z, w
            if repeats := repeats >> 1:
                trace, both = a + d, b * c
                if not goes_on(trace):
                    return z, w
                a, b, c, d = a * a + both, b * trace, c * trace, d * d + both
    return z, w


class Reading(NamedTuple, Generic[Number]):
    """`values` are the numbers whose signs were read, always in one order, until the answer was known."""

    is_above: bool
    values: list[Number]


class Signs:
    """An equation, made ready to be read at many points."""

    def __init__(self, equation: Equation) -> None:
        self.equation = equation
        self.stages = {name: stages_of(sweep) for name, sweep in equation.sweeps.items()}

    def read(self, x: Number, constants: Mapping[str, Near[Number]] | None = None) -> Reading[Number]:
        """Whether 1 - x is above the root. Raises Imprecise."""
        values: list[Number] = []

        def goes_on(value: Number) -> bool:
            values.append(value)
            return is_positive(value)

        names = {**(constants or {}), "s": Near(1, -x)}
        for name, stages in self.stages.items():
            z, w = swept(stages, x, goes_on)
            if values and not is_positive(values[-1]):
                return Reading(False, values)
            if self.equation.pivots:
                names[name] = response(stages, z, w)
        spare = self.equation.spare
        for pivot in self.equation.pivots:
            spare -= not goes_on(value_of(pivot, names).value)
            if spare < 0:
                return Reading(False, values)
        return Reading(True, values)


def response(stages: list[Stage], z: Number, w: Number) -> Near[Number]:
    return Near(stages[-1].anchor if stages else 0, -quotient(w, z))


def value_of(tree: Tree, names: Mapping[str, Near[Number]]) -> Near[Number]:
    zero = names["s"].rest * 0
    return evaluate(tree, lambda part: Near(part, zero) if isinstance(part, int) else named(part, names))


def is_positive(number: Enclosing) -> bool:
    if number.sign is None:
        raise Imprecise
    return number.sign > 0
