"""One leaf of a schematic, with dots for what is left out, its weights above it and its degrees below."""

from bisect import bisect
from collections.abc import Mapping, Sequence
from itertools import pairwise
from string import ascii_lowercase
from typing import NamedTuple

from ..networks.leaf import ANY_FAN_OUT, Leaf, Stretch
from ..networks.parameters import Count, Parameter
from ..render.formula import Formula, from_number
from .abridged import Layer, abridged_leaf
from .flower import inner_edge
from .scene import (
    BLUE,
    BORDER,
    DASHES,
    GUIDE,
    MAX_WIDTH,
    Dot,
    Label,
    Line,
    Pen,
    Scene,
    ellipsis,
    entry_width,
    formula_label,
    text_label,
)

# In points. A label wider than WIDEST_LABEL moves to a key under the picture.
_LEAST_STEP, _NATURAL_STEP, _GAP = 14.0, 42.0, 17.0
WIDEST_LABEL = 62.0
_MOST_RUNS = 14
_MOST_KEYS = 8
RADIUS = 2.0

# Each long label with the letter that stands for it.
Key = dict[Label, str]


class _Column(NamedTuple):
    """A run with its weight, which goes above it, and the notes that go below. None: some left out."""

    run: Stretch | None
    weight: Label | None = None
    notes: tuple[Label, ...] = ()

    @property
    def links(self) -> int:
        """How many links are drawn. Of a long run, the first and the last, with dots between."""
        length = self.run.last - self.run.first + 1 if self.run else 0
        return length if isinstance(length, int) and length <= 3 else 2

    @property
    def has_dots(self) -> bool:
        return not self.run or self.links != self.run.last - self.run.first + 1

    def width(self, step: float) -> float:
        labels = [*self.notes, *([self.weight] if self.weight else [])]
        return max([self.links * step + self.has_dots * _GAP, *(label.width + 6 for label in labels)])


def leaf_schematic(
    leaf: Leaf, weights: Mapping[Count, Formula], key: Key, room: float, start: Parameter = 1
) -> Scene:
    """The leaf with its root at 0. `weights` has a label under the first link that it holds for.

    Long labels are added to `key`. `start` is the size of a chain's first layer.
    """
    # Edges inside the last layer bend out past it.
    room -= BORDER + (0.6 * _LEAST_STEP if leaf.has_inner_edges else RADIUS)
    runs = _split(leaf.numbered_runs(1 if start == 1 else None), weights)
    for count in range(min(len(runs), _MOST_RUNS), 0, -1):
        shown: list[tuple[Stretch, Formula | None] | None] = list(runs)
        if count < len(runs):
            shown[(count + 1) // 2 : len(shown) - count // 2] = [None]
        keys = dict(key)
        columns = [_column(*run, keys) if run else _Column(None) for run in shown]
        if len(keys) <= _MOST_KEYS and sum(column.width(_LEAST_STEP) for column in columns) <= room:
            break
    step = _NATURAL_STEP
    while step > _LEAST_STEP and sum(column.width(step) for column in columns) > room:
        step -= 1
    key |= keys
    return _draw_leaf(leaf, columns, step, start)


def _split(runs: Sequence[Stretch], weights: Mapping[Count, Formula]) -> list[tuple[Stretch, Formula | None]]:
    """Each run with its weight. A run is cut where another weight starts, and a weight may span runs."""
    found: list[tuple[Stretch, Formula | None]] = []
    cuts = sorted(first for first in weights if isinstance(first, int))
    for run in runs:
        firsts = [run.first]
        if isinstance(run.first, int) and isinstance(run.last, int):
            firsts += cuts[bisect(cuts, run.first) : bisect(cuts, run.last)]
        for first, after in zip(firsts, [*firsts[1:], run.last + 1], strict=True):
            weight = weights.get(first, found[-1][1] if found else None)
            found.append((run._replace(first=first, last=after - 1), weight))
    return found


def short_label(formula: Formula | None, key: Key, widest: float) -> Label | None:
    if formula is None:
        return None
    label = formula_label(formula)
    if label.width <= widest:
        return label
    letter = f"({ascii_lowercase[len(key) % 26]})"
    if entry_width([text_label(f"{letter} ="), label]) > MAX_WIDTH - 2 * BORDER:
        return text_label("…")
    return text_label(key.setdefault(label, letter))


def _column(run: Stretch, weight: Formula | None, key: Key) -> _Column:
    first, last, a, b = run
    index = from_number(str(first)) if first == last else "i"
    # A general leaf has degrees a(i) and b(i) of its own in each link.
    degrees = [
        (name, index) if a == ANY_FAN_OUT and value != 1 else from_number(value)
        for name, value in (("a", a), ("b", b))
    ]
    notes = [("tuple", *degrees)]
    if first != last:
        notes.append(("*", from_number(str(last - first + 1)), ("text", " links")))
    labels = tuple(label for label in map(formula_label, notes) if label.width <= 1.6 * WIDEST_LABEL)
    return _Column(run, short_label(weight, key, WIDEST_LABEL), labels)


def _draw_leaf(leaf: Leaf, columns: Sequence[_Column], step: float, first_layer: Parameter) -> Scene:
    scene = Scene()
    xs, numbers, spans = [0.0], list[Count]([0]), []
    links: list[Stretch | None] = []
    for position, column in enumerate(columns):
        start, run = xs[-1], column.run
        length = (column.width(step) - column.has_dots * _GAP) / max(column.links, 1)
        moves: list[tuple[float, Count, Stretch | None]]
        if run is None:
            following = [later.run for later in columns[position + 1 :] if later.run]
            moves = [(_GAP, following[0].first - 1 if following else leaf.length, None)]
        elif column.has_dots:
            moves = [
                (length, run.first, run),
                (_GAP, run.last - 1, None),
                (length, run.last, run),
            ]
        else:
            moves = [(length, run.first + link, run) for link in range(column.links)]
        for distance, number, link in moves:
            xs.append(xs[-1] + distance)
            numbers.append(number)
            links.append(link)
        spans.append((start, xs[-1]))
    layers, edges = abridged_leaf(leaf, numbers, links, first_layer)
    breadth = max(48.0, 8.0 * max(layer.shown for layer in layers))
    places = [_draw_layer(scene, layer, x, breadth) for layer, x in zip(layers, xs, strict=True)]
    for (left, u), (right, v) in edges:
        start_place, end_place = places[left][u], places[right][v]
        if left == right:
            scene.lines.append(
                Line(inner_edge(start_place, end_place, v - u - 1, _LEAST_STEP), Pen(BLUE, 0.6, DASHES))
            )
        else:
            scene.lines.append(Line((start_place, end_place), Pen(BLUE, 0.8)))
    for (before, after), link in zip(pairwise(places), links, strict=True):
        if link is None:
            middle = (before[0].real + after[0].real) / 2
            rows = before if len(before) == len(after) <= 3 else [breadth / 3 * 1j, 0j, breadth / -3 * 1j]
            scene.dots += [dot for row in rows for dot in ellipsis(complex(middle, row.imag))]
    reach = max(place.imag for layer in places for place in layer) + 7
    for column, (left_end, right_end) in zip(columns, spans, strict=True):
        if column.run:
            _annotate(scene, column, left_end + 1, right_end - 1, reach)
    return scene


def _draw_layer(scene: Scene, layer: Layer, x: float, breadth: float) -> list[complex]:
    """In a layer that holds more nodes than it shows, dots part the last third from the rest."""
    gap = 9.0 * layer.has_more
    places = [
        complex(
            x,
            breadth * (0.5 - (node + 0.5) / layer.shown) + (gap if 3 * node < 2 * layer.shown else -gap) / 2,
        )
        for node in range(layer.shown)
    ]
    if layer.has_more:
        scene.dots += ellipsis(complex(x, -breadth / 6), 1j)
    scene.dots += [Dot(place, RADIUS, BLUE) for place in places]
    return places


def _annotate(scene: Scene, column: _Column, left: float, right: float, reach: float) -> None:
    middle = (left + right) / 2
    for sign, labels in ((1, [column.weight] if column.weight else []), (-1, column.notes)):
        heights = (reach, reach + 3, reach + 3, reach)
        if labels:
            corners = zip((left, left, right, right), heights, strict=True)
            scene.lines.append(Line(tuple(complex(x, sign * y) for x, y in corners), GUIDE))
        distance = reach + 5
        for label in labels:
            scene.labels.append(label.at(complex(middle, sign * (distance + label.height / 2))))
            distance += label.height + 1.5
