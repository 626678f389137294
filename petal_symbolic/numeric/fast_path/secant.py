"""Proven bounds on the gap, by the secant method from the left with growing precision.

The residual P is the product of 1 - y / root over positive roots whose reciprocals add up to at most 1.
So from 0 to the first root, P is positive, falling and convex, and P'' <= 1. Take two points there,
h apart, between which P falls by f to the value v.

- By convexity the first root is at least v h / f further on. No step can pass it, so it is the gap that
  is found, and not a later root.
- By the remainder of linear interpolation it is at most v h / (f - h^2) further on, if that is below h.
- The reciprocal distances to all roots add up to -P'/P <= f / (v h). So if the second bound is less than
  twice the first, no other root lies between them.
"""

from collections.abc import Iterator
from itertools import chain, count

from ...exact.integers import divide
from ...exact.interval import Enclosure
from ...progress import Progress
from .residual import Residual
from .scales import PLACES

_LEAST_BITS = 80
_FIRST_LEVEL = 140


def enclose_gap(residual: Residual, target: int, progress: Progress | None = None) -> Enclosure:
    """Bounds of relative width below 2^-target."""
    target = max(target, _LEAST_BITS) + 1
    levels = _levels(target)
    (level, needed), bits = next(levels), PLACES
    old_y, old_value, old_error, lost = 0, 1 << bits, 0, 0
    lower = (1 << 2 * PLACES) // residual.trace
    while True:
        more = needed + lost - bits
        if more > 0:
            old_y, old_value, old_error = old_y << more, old_value << more, old_error << more
            bits, lower = bits + more, lower << more
        # A point no more exact than planned is short, and keeps its value clear of the noise.
        short_y = (lower >> bits - level) - 1
        y, value = short_y << bits - level, residual.at(short_y, level, bits)
        if progress:
            progress.advance(level)
        h, fall, noise = y - old_y, old_value - value, old_error + 2
        assert h > 0
        step = divide((value - 2) * h, fall + noise)[0]
        lower = y + max(step, 0)
        if h.bit_length() + step.bit_length() < 2 * bits - target + 4:
            least_fall = fall - noise - (h * h >> bits) - 1
            if least_fall > value + 2:
                upper = y + divide((value + 2) * h, least_fall)[0] + 1
                if (upper - lower + 1) >> bits - target == 0 and upper - y < 2 * step:
                    return Enclosure(lower - 1, upper, -bits - residual.exponent)
        if step >> bits - level < 8:
            level, needed = next(levels)
        # A second eigenvalue near the first flattens the residual, which costs bits.
        old_y, old_value, old_error, lost = y, value, 2, h.bit_length() - fall.bit_length()


def work_of(target: int) -> int:
    """About how far `enclose_gap` advances a progress line."""
    return 13 * target // 8 + 8 * _FIRST_LEVEL


def _levels(target: int) -> Iterator[tuple[int, int]]:
    """The bits planned for each point, and for its value. A secant step adds those of the last two points."""
    levels = [target * 618 // 1000 + 8]
    while levels[-1] > _FIRST_LEVEL:
        levels.append(levels[-1] * 618 // 1000 + 8)
    for level in chain(reversed(levels), count(levels[0] + 32, 32)):
        # Two steps use a value, the second one through a difference that halves its bits.
        yield level, max(min(2 * level, target), level + 32) + 8
