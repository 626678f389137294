"""Encloses the gap 1 - root of an equation, by Abbott's quadratic interval refinement.

A secant only suggests where to look. An end of the enclosure moves only to a point whose side was proved.
"""

from collections.abc import Callable
from typing import NamedTuple

from ...errors import LimitError
from ...exact.integers import for_precision
from ...exact.interval import Enclosure, Imprecise, Interval
from .signs import Reading

MAX_GUARD_BITS = 2**17
_MAX_ZEROS = 2**200
# Points keep this many bits below those that matter, where they can step aside from an exact zero.
_ROOM = 12


class _End(NamedTuple):
    point: int
    values: list[Interval]


class Search:
    """`probe` takes x, and reads on which side of the root 1 - x is."""

    def __init__(self, probe: Callable[[Interval], Reading], guard: int = 48) -> None:
        self._probe, self.guard = probe, guard

    def read(self, point: int, exponent: int, bits: int, aside: int = 1) -> tuple[int, Reading]:
        """A reading at the point, or a few units aside from it, with as many more bits as that takes."""
        while True:
            try:
                return point, self._probe(Interval.of(point, bits + self.guard, exponent))
            except Imprecise:
                self._take_more_bits()
                point += aside

    def _take_more_bits(self) -> None:
        if self.guard > MAX_GUARD_BITS:
            raise LimitError(f"the terms of this equation cancel to over {MAX_GUARD_BITS:,} bits.")
        self.guard *= 2

    def locate(self) -> Enclosure:
        """The gap within a factor of about 2, by doubling and then bisecting its number of leading zeros."""
        one = 1 << _ROOM
        few, upper, many, lower = -1, one, 0, 0
        while not lower or many - few > 1:
            zeros = (few + many) // 2 if lower else 2 * few + 2
            if zeros > _MAX_ZEROS:
                raise LimitError("the equation has no root below 1 that can be found.")
            point, reading = self.read(one, -zeros - _ROOM, _ROOM)
            if reading.is_above:
                many, lower = zeros, point
            else:
                few, upper = zeros, point
        return Enclosure(lower, 2 * upper + 1, -many - _ROOM)

    def narrow(self, gap: Enclosure, target: int) -> Enclosure:
        """Bounds of relative width below 2^-target."""
        exponent, gain = gap.exponent, 2
        low, high = (_End(for_precision(end, target), []) for end in gap[:2])
        while (wanted := target - (level := _level(low.point, high.point))) > 0:
            # The gain doubles with each success. This choice makes the last one end at the target.
            gain = -(-wanted // ((1 << (-(-wanted // gain)).bit_length()) - 1))
            more = max(gain + _ROOM + 2 - (high.point - low.point).bit_length(), 0)
            low, high = (_End(end.point << more, end.values) for end in (low, high))
            exponent, width = exponent - more, high.point - low.point
            half, bits = width >> gain + 2, min(level + 3 * gain, target) + _ROOM
            if (share := self._secant(low.values, high.values, gain + 4)) is not None:
                centre = low.point + (width * share >> gain + 4)
                for point in (centre - half, centre + half):
                    low, high = self._cut(low, high, point, exponent, bits)
            if high.point - low.point < 3 * half:
                gain *= 2
            else:
                low, high = self._cut(low, high, (low.point + high.point) >> 1, exponent, bits)
                gain = max(gain // 2, 2)
        # The root itself is not above the root, so one unit more makes this bound strict.
        return Enclosure(low.point, high.point + 1, exponent)

    def _cut(self, low: _End, high: _End, point: int, exponent: int, bits: int) -> tuple[_End, _End]:
        if not low.point < point < high.point - _ROOM * 4:
            return low, high
        point, reading = self.read(point, exponent, bits)
        end = _End(point, reading.values)
        return (end, high) if reading.is_above else (low, end)

    def _secant(self, above: list[Interval], below: list[Interval], places: int) -> int | None:
        """How far along the first value that changes its sign would be zero, in units of 2^-places."""
        for positive, negative in zip(above, below, strict=False):
            if positive.sign == 1 and negative.sign != 1:
                part, fall = (value.rounded(places + 8) for value in (positive, positive - negative))
                least, most = (part / fall).in_units(-places) if fall.sign else (-1 << places, 1 << places)
                if most - least > 5 and self.guard < places:
                    self._take_more_bits()
                return (least + most) >> 1
        return None


def _level(lower: int, upper: int) -> int:
    """The relative width is below 2^-level."""
    return lower.bit_length() - (upper - lower).bit_length() - 1
