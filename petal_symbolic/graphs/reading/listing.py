"""What a source lists and declares, before it is made a simple graph. Every reader fills one."""

import re
from array import array
from collections.abc import Hashable
from fractions import Fraction
from functools import lru_cache

import numpy as np

from ...errors import LimitError, excerpt
from ...exact.rationals import read_number
from ...networks.explicit import MAX_EDGES
from ..breadth_first import Integers

_PLAIN_DECIMAL = re.compile(r"(-?[0-9]{1,30})(?:\.([0-9]{0,30}))?")


class Malformed(Exception):
    """A file departs from its format. The reader's caller adds the names of both."""

    def __init__(self, line: int | None, cause: str) -> None:
        self.line, self.cause = line, cause


class Listing:
    """An entry is an edge as it was listed. Its place is the number of its line, or of another `unit`."""

    def __init__(self, title: str, unit: str, notices: list[str]) -> None:
        self.title, self.unit, self.notices = title, unit, notices
        self.positions: dict[Hashable, int] = {}
        self.labels: dict[int, str] = {}
        self.weights: list[Fraction | None] = []
        self.places = array("q")
        self._ends = array("q")
        # The number of edges that the source declares, and the line where it does.
        self.declared_edges: tuple[int, int] | None = None
        self.is_directed = False
        # Whether each edge belongs in both directions, so that this needs no notice.
        self.is_mirrored = False
        # Whether an edge may come again with another weight.
        self.has_parallel_edges = False

    def note(self, predicate: str) -> None:
        """A notice whose subject is the source."""
        self.notices.append(f"{self.title} {predicate}")

    def add_node(self, node: Hashable, label: str | None = None) -> int:
        position = self.positions.setdefault(node, len(self.positions))
        if position >= 2 * MAX_EDGES:
            self.require_room(nodes=position + 1)
        if label:
            self.labels[position] = label
        return position

    def number_nodes(self, count: int, prefix: str = "") -> None:
        self.require_room(nodes=len(self.positions) + count)
        for number in range(1, count + 1):
            self.positions.setdefault(f"{prefix}{number}", len(self.positions))

    def add_edge(self, u: Hashable, v: Hashable, weight: Fraction | None, place: int) -> None:
        self.join(self.add_node(u), self.add_node(v), weight, place)

    def join(self, u: int, v: int, weight: Fraction | None, place: int) -> None:
        """An entry between the nodes at two positions."""
        self._ends.append(u)
        self._ends.append(v)
        self.places.append(place)
        self.weights.append(weight)
        if len(self.weights) > 2 * MAX_EDGES:
            self.require_room(entries=len(self.weights))

    def declare_edges(self, count: int, line: int) -> None:
        self.require_room(entries=count)
        self.declared_edges = count, line

    def declare_nodes(self, count: int, line: int) -> None:
        """Hold the nodes met so far to their number. Any that are missing have no edge."""
        self.require_room(nodes=count)
        if count < len(self.positions):
            raise Malformed(line, f"it declares {count:,} nodes, but names {len(self.positions):,}")
        first = int("0" not in self.positions)
        is_numbered = all(str(node).isdecimal() and len(str(node)) < 9 for node in self.positions)
        if is_numbered and all(int(str(node)) < first + count for node in self.positions):
            names = map(str, range(first, first + count))
        else:
            names = map("unnamed {}".format, range(1, count + 1))
        while len(self.positions) < count:
            self.add_node(next(names))

    def require_room(self, *, nodes: int = 0, edges: int = 0, entries: int = 0) -> None:
        """The entries may hold each edge twice."""
        if edges > MAX_EDGES or entries > 2 * MAX_EDGES:
            raise LimitError(f"{self.title} is past the limit of {MAX_EDGES:,} edges. Use a smaller graph.")
        if nodes > 2 * MAX_EDGES:
            raise LimitError(
                f"{self.title} is past the limit of {2 * MAX_EDGES:,} nodes. Use a smaller graph."
            )

    def drop_unit_weights(self) -> None:
        """Where a format needs a number for each edge, 1 says only that the edge is there."""
        if all(weight is None or weight == 1 for weight in self.weights):
            self.weights = [None] * len(self.weights)

    def nodes(self) -> list[Hashable]:
        """They go by their labels if each has its own."""
        if len(set(self.labels.values())) == len(self.positions):
            return [self.labels[position] for position in range(len(self.positions))]
        return list(self.positions)

    def ends(self) -> tuple[Integers, Integers]:
        flat = np.array(self._ends, dtype=np.int64)
        return flat[0::2], flat[1::2]

    def place(self, entry: int) -> str:
        return f"{self.unit} {self.places[entry]}"

    def nodes_of(self, entry: int) -> list[Hashable]:
        return list(map(self.nodes().__getitem__, self._ends[2 * entry : 2 * entry + 2]))

    def unmirrored(self, *, by_weight: bool) -> int | None:
        """The first entry whose reverse is missing, or has another weight."""
        (u, v), size = self.ends(), len(self.positions)
        keys, reverses = u * size + v, v * size + u
        order = np.argsort(keys)
        mirrors = order[np.searchsorted(keys, reverses, sorter=order).clip(max=len(keys) - 1)]
        pairs = zip(self.weights, mirrors.tolist(), (keys[mirrors] == reverses).tolist(), strict=True)
        for entry, (weight, mirror, is_there) in enumerate(pairs):
            if not is_there or (by_weight and weight != self.weights[mirror]):
                return entry
        return None


@lru_cache(maxsize=1024)
def number_in(text: str) -> Fraction | None:
    """As read_number, but quick on the plain and the repeated numbers that fill large files."""
    if found := _PLAIN_DECIMAL.fullmatch(text):
        whole, decimals = found.groups("")
        return Fraction(int(whole + decimals), 10 ** len(decimals))
    return read_number(text)


def weight_in(text: str, line: int | None) -> Fraction:
    if (weight := number_in(text)) is None:
        raise Malformed(line, f"the weight {excerpt(text)} is not a number")
    return weight


def counts_in(fields: list[str], how_many: int, line: int | None, expected: str) -> list[int]:
    """The whole numbers with which a line starts."""
    wanted = fields[:how_many]
    if len(wanted) < how_many or not all(field.isdecimal() and len(field) < 30 for field in wanted):
        raise Malformed(line, f"expected {expected}, not {excerpt(' '.join(fields[:20]))}")
    return list(map(int, wanted))


def position_in(text: str, count: int, line: int) -> int:
    """Of a node that a file numbers from 1."""
    if text.isdecimal() and len(text) < 30 and 0 < (number := int(text)) <= count:
        return number - 1
    raise Malformed(line, f"{excerpt(text)} is not among the declared nodes, 1 to {count:,}")
