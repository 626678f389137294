"""The points of a table, from ranges such as 2:4,7 and from lists of points."""

from collections.abc import Iterable, Mapping
from itertools import islice, product
from math import prod

from ..errors import LimitError, NetworkError, excerpt
from ..networks.parameters import parameter
from ..networks.structure import Structure

MAX_ROWS = 10**6

Point = tuple[int, ...]


def grid_of(
    network: Structure, ranges: Mapping[str, object], points: Iterable[object] | None
) -> tuple[list[str], list[Point]]:
    """The symbols that get values, and their values row by row. `points` fill those without a range."""
    # Raises for a name that the network does not have.
    network.subs({name: name for name in ranges})
    names = sorted(network.ranges, key=lambda name: ("n", "m", "k", name).index(name))
    given = {name: _values(values, name) for name, values in ranges.items()}
    # The SLEM of a ccs petal does not depend on its number of leaves.
    needs_n = network.core != "ccs"
    in_leaves = {name for _, leaf in network.kinds if leaf for name in leaf.ranges}
    needed = [name for name in names if name in given or needs_n or name in in_leaves]
    if points is None:
        network.subs({name: values[0] for name, values in given.items()}).require_numbers(
            "the table", needs_n=needs_n
        )
        names, blocks = needed, [given]
    else:
        if isinstance(points, str) or not isinstance(points, Iterable):
            raise NetworkError(
                f"points must be a list such as [(2, 3, 1), (4, 3, 5)], not {excerpt(points)}."
            )
        listed = [_entries(point) for point in _limited(points)]
        if not listed:
            raise NetworkError("the list of points is empty. Give at least one.")
        if len(listed[0]) == len(needed) - len(given):
            names = needed
        free = [name for name in names if name not in given]
        blocks = [given | _block(free, entries) for entries in listed]
    _require_few(sum(prod(map(len, block.values())) for block in blocks))
    return names, [point for block in blocks for point in product(*(block[name] for name in names))]


def _entries(point: object) -> list[object]:
    if isinstance(point, str):
        return list(point.split(","))
    return _limited(point) if isinstance(point, Iterable) else [point]


def _block(free: list[str], entries: list[object]) -> dict[str, list[int]]:
    if len(entries) != len(free):
        wanted = f"one value for each of {', '.join(free)}" if free else "a symbol that has no range"
        raise NetworkError(f"a point needs {wanted}, but {excerpt(entries)} was given.")
    return {name: _values(entry, name) for name, entry in zip(free, entries, strict=True)}


def _values(values: object, name: str) -> list[int]:
    found: list[int] = []
    for entry in _entries(values):
        ends = [_number(end, name) for end in (entry.split(":") if isinstance(entry, str) else [entry])]
        if len(ends) > 3 or (len(ends) > 1 and ends[0] > ends[1]):
            raise NetworkError(
                f"{excerpt(entry)} is no range for {name}. Write FIRST:LAST or FIRST:LAST:STEP, as in 2:10."
            )
        members = range(ends[0], ends[min(1, len(ends) - 1)] + 1, *ends[2:])
        _require_few(len(found) + len(members))
        found += members
    if not found:
        raise NetworkError(f"{name} has no values. Give at least one.")
    return found


def _number(value: object, name: str) -> int:
    text = value.strip() if isinstance(value, str) else None
    number = parameter(value, name) if text is None or text.lstrip("+-").isdigit() else text
    if isinstance(number, str):
        raise NetworkError(f"{name} takes whole numbers and ranges, as in 2:4,7, not {excerpt(value)}.")
    return number


def _limited(items: Iterable[object]) -> list[object]:
    listed = list(islice(items, MAX_ROWS + 1))
    _require_few(len(listed))
    return listed


def _require_few(rows: int) -> None:
    if rows > MAX_ROWS:
        raise LimitError(f"a table has at most {MAX_ROWS:,} rows. Use shorter ranges.")
