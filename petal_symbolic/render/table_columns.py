"""Fits the columns of a table into a width: wide ones wrap, and what is still too wide is split."""

from collections.abc import Callable, Sequence
from typing import NamedTuple


class Room(NamedTuple):
    """In ems of the table's own letters, or in characters. Each column counts with its gap."""

    width: float
    column_gap: float
    narrowest_wrapped: float
    # Up to this width a table is scaled down, and past it, wrapped and split.
    widest: float

    def taken(self, widths: Sequence[float]) -> float:
        return sum(widths) + self.column_gap * len(widths)


def wrapped_widths(
    natural: Sequence[float], unbreakable: Callable[[int], float], room: Room
) -> dict[int, float]:
    """The widest columns, narrowed until all fit, though none below its widest `unbreakable` piece."""
    if room.taken(natural) <= room.widest:
        return {}
    cap = max(natural)
    while cap > room.narrowest_wrapped and room.taken([min(width, cap) for width in natural]) > room.width:
        cap = max(room.narrowest_wrapped, 0.97 * cap)
    return {at: max(cap, unbreakable(at)) for at, width in enumerate(natural) if width > cap}


def column_groups(widths: Sequence[float], keys: int, room: Room) -> list[list[int]]:
    """The columns of each part of the table. Every part repeats the first `keys`."""
    groups = [list(range(keys))]
    for column in range(keys, len(widths)):
        if len(groups[-1]) > keys and room.taken([widths[at] for at in (*groups[-1], column)]) > room.widest:
            groups.append(list(range(keys)))
        groups[-1].append(column)
    return groups
