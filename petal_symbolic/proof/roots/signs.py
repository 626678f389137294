"""On which side of an equation's root a point lies.

The point is s = 1 - x. Numbers are kept as their distance from an exact value at or near s = 1, so that a
tiny x loses no accuracy. Those exact values affect only how many bits are needed, never the answer.
"""

from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from math import lcm
from typing import NamedTuple

from ...errors import ProofError
from ...exact.doubling import power_applied
from ...exact.formula_values import evaluate, named
from ...exact.formulas import Tree
from ...exact.interval import Imprecise, Interval
from ...exact.near import Near
from .equation import Equation, Sweep

_LONGEST_ANCHOR_BITS = 1000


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
    stages: Iterable[Stage], x: Interval, watch: Callable[[Interval], object] = lambda _: None
) -> tuple[Interval, Interval]:
    """The last z and w, times the scales. `watch` sees numbers that are all positive just when every z is.

    A run is crossed by the powers 1, 2, 4, ... of its matrix. If the traces of the earlier powers are
    positive, then a power turns by less than half a turn, so z cannot change sign twice within it.
    """
    vector = Interval.of(1, x.bits), Interval.of(0, x.bits)
    for (keep, loss, back, gain, push, carry), _, repeats, _ in stages:
        matrix = x * -loss + keep, Interval.of(back, x.bits), x * -push + gain, Interval.of(carry, x.bits)
        vector = power_applied(matrix, repeats, vector, watch)
    return vector


def response(stages: list[Stage], z: Interval, w: Interval) -> Near:
    return Near(stages[-1].anchor if stages else 0, -w / z)


def is_positive(number: Interval) -> bool:
    if number.sign is None:
        raise Imprecise
    return number.sign > 0


class Reading(NamedTuple):
    """`values` are the numbers whose signs were read, always in one order, until the answer was known."""

    is_above: bool
    values: list[Interval]


class _NotAbove(Exception):
    """Ends a sweep at its first number that is not positive."""


class Signs:
    """An equation, made ready to be read at many points."""

    def __init__(self, equation: Equation) -> None:
        self.equation = equation
        self.stages = {name: stages_of(sweep) for name, sweep in equation.sweeps.items()}

    def read(self, x: Interval, constants: Mapping[str, Near] | None = None) -> Reading:
        """Whether 1 - x is above the root. Raises Imprecise."""
        values: list[Interval] = []
        names = {**(constants or {}), "s": Near(1, -x)}

        def require_positive(value: Interval) -> None:
            values.append(value)
            if not is_positive(value):
                raise _NotAbove

        def atom(tree: Tree) -> Near:
            return Near.of(tree, x.bits) if isinstance(tree, int) else named(tree, names)

        for name, stages in self.stages.items():
            try:
                z, w = swept(stages, x, require_positive)
            except _NotAbove:
                return Reading(False, values)
            if self.equation.pivots:
                names[name] = response(stages, z, w)
        spare = self.equation.spare
        for pivot in self.equation.pivots:
            values.append(evaluate(pivot, atom).value)
            spare -= not is_positive(values[-1])
            if spare < 0:
                return Reading(False, values)
        return Reading(True, values)
