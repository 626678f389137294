"""What one rule did in a simulation."""

from dataclasses import dataclass
from fractions import Fraction
from math import ceil, floor, log, log10

from ..exact.rationals import decimal_text
from ..solver.extremes import Bounds
from ..solver.sparse import Vector

_PLACES = 7


@dataclass(frozen=True, eq=False, repr=False)
class Run:
    """`slem` is correctly rounded, or None if only `slem_bounds` are known.

    `steps` is the first step at which the distance is within the tolerance, or None if the run ended before.
    `steps_at_most` is enough for every start, or None if the SLEM may be 1 or more.
    `converges` is None if that is not known. `values` are those of the nodes after the last step.
    """

    title: str
    slem: str | None
    slem_bounds: tuple[float, float]
    converges: bool | None
    steps: int | None
    steps_at_most: int | None
    distances: Vector
    values: Vector

    def __repr__(self) -> str:
        return f"<{self.title}: SLEM {slem_text(self)}, steps {self.steps}>"


def certain_digits(slem: Bounds) -> str | None:
    """Seven decimals, or more to show three digits of 1 - SLEM. Both bounds round to the same text."""
    if not slem.is_tight:
        return None
    wanted = max(_PLACES, ceil(-log10(1 - slem.upper)) + 2) if slem.upper < 1 else _PLACES
    # A SLEM on a tie between two roundings is clear of it at the next place.
    for places in (wanted, wanted + 1, *range(wanted - 1, -1, -1)):
        lower, upper = (f"{bound:.{places}f}" for bound in slem)
        if lower == upper:
            return lower
    return None


def slem_text(run: Run) -> str:
    """The digits, or else the lower bound rounded down."""
    return run.slem or f"at least {decimal_text(Fraction(run.slem_bounds[0]), _PLACES, floor)}"


def steps_at_most(slem: Bounds, tolerance: float) -> int | None:
    """Each step shrinks the distance by at least the SLEM."""
    return ceil(log(tolerance) / log(slem.upper)) if slem.upper < 1 else None
