"""A network too large to draw, or with symbols: its core, and one leaf with dots for what is left out."""

from cmath import rect
from collections.abc import Mapping, Sequence
from itertools import pairwise
from math import cos, pi
from typing import NamedTuple

from ..networks.leaf import ANY_FAN_OUT
from ..networks.network import Network, Stretch
from ..networks.parameters import Count
from ..render.formula import Formula, from_number
from .abridged import Layer, abridged_leaf
from .flower import inner_edge
from .scene import (
    BLACK,
    BLUE,
    BORDER,
    DASHES,
    GREY,
    GUIDE,
    MAX_WIDTH,
    Dot,
    Label,
    Line,
    Pen,
    Scene,
    formula_label,
    text_label,
)

# In points. A label wider than _WIDEST_LABEL moves to a key under the picture.
_LEAST_STEP, _NATURAL_STEP, _GAP = 14.0, 42.0, 17.0
_PETAL, _CORE_RADIUS = 38.0, 22.0
_WIDEST_LABEL, _WIDEST_IN_CORE = 62.0, 28.0
_MOST_STRETCHES = 14
_MOST_KEYS = 5
_RADIUS = 2.0


class _Column(NamedTuple):
    """A stretch with its weight, which goes above it, and the notes that go below. None: some left out."""

    stretch: Stretch | None
    weight: Label | None = None
    notes: tuple[Label, ...] = ()

    @property
    def links(self) -> int:
        """How many links are drawn. Of a long stretch, the first and the last, with dots between."""
        length = self.stretch.last - self.stretch.first + 1 if self.stretch else 0
        return length if isinstance(length, int) and length <= 3 else 2

    @property
    def has_dots(self) -> bool:
        return not self.stretch or self.links != self.stretch.last - self.stretch.first + 1

    def width(self, step: float) -> float:
        labels = [*self.notes, *([self.weight] if self.weight else [])]
        return max([self.links * step + self.has_dots * _GAP, *(label.width + 6 for label in labels)])


def schematic(network: Network, weights: Mapping[Count, Formula], width: float) -> Scene:
    """`weights` has the label of each stretch under its first link."""
    scene, key = Scene(room=width), list[Label]()
    root = _draw_core(scene, network, _short_label(weights.get(0), key, _WIDEST_IN_CORE))
    # Edges inside the last layer bend out past it.
    overhang = 0.6 * _LEAST_STEP if network.leaf.has_inner_edges else _RADIUS
    room = width - BORDER - overhang - (root - scene.box().left)
    stretches = network.stretches
    for count in range(min(len(stretches), _MOST_STRETCHES), 0, -1):
        shown: list[Stretch | None] = list(stretches)
        if count < len(stretches):
            shown[(count + 1) // 2 : len(shown) - count // 2] = [None]
        keys = list(key)
        columns = [_column(stretch, weights, keys) for stretch in shown]
        if len(keys) <= _MOST_KEYS and sum(column.width(_LEAST_STEP) for column in columns) <= room:
            break
    step = _NATURAL_STEP
    while step > _LEAST_STEP and sum(column.width(step) for column in columns) > room:
        step -= 1
    _draw_leaf(scene, network, columns, root, step)
    _draw_key(scene, keys)
    return scene


def _short_label(formula: Formula | None, key: list[Label], widest: float) -> Label | None:
    if formula is None:
        return None
    label = formula_label(formula)
    if label.width <= widest:
        return label
    letter = ("text", f"({'abcdefghijklmnop'[len(key)]})")
    entry = formula_label(("=", letter, formula))
    if entry.width > MAX_WIDTH - 2 * BORDER:
        return text_label("…")
    key.append(entry)
    return formula_label(letter)


def _column(stretch: Stretch | None, weights: Mapping[Count, Formula], key: list[Label]) -> _Column:
    if stretch is None:
        return _Column(None)
    first, last, a, b = stretch
    index = from_number(str(first)) if first == last else "i"
    # A general leaf has degrees a(i) and b(i) of its own in each link.
    degrees = [
        (name, index) if a == ANY_FAN_OUT and value != 1 else from_number(value)
        for name, value in (("a", a), ("b", b))
    ]
    notes = [("tuple", *degrees)]
    if first != last:
        notes.append(("*", from_number(str(last - first + 1)), ("text", " links")))
    labels = tuple(label for label in map(formula_label, notes) if label.width <= 1.6 * _WIDEST_LABEL)
    return _Column(stretch, _short_label(weights.get(first), key, _WIDEST_LABEL), labels)


def _draw_core(scene: Scene, network: Network, weight: Label | None) -> float:
    """The core, with the other leaves in outline. Returns how far right the root of the first leaf is."""
    others = network.n - 1 if isinstance(network.n, int) and network.n <= 4 else None
    degrees = {1: [180], 2: [120, 240], 3: [115, 180, 245], None: [112, 160, 248]}[others]
    turns = [rect(1, pi * angle / 180) for angle in degrees]
    radius = 0.0 if network.has_hub else _CORE_RADIUS
    # One petal of a rose curve.
    outline = [rect(_PETAL * cos(pi * t / 24) ** 0.6, pi * t / 24 / 4.6) for t in range(-11, 12)]
    scene.lines += [
        Line(tuple((radius + point) * turn for point in (0, *outline, 0)), Pen(GREY, 0.6)) for turn in turns
    ]
    roots = [radius * turn for turn in [1, *turns]] if radius else [0j]
    scene.lines += [Line((u, v), Pen(BLACK, 0.6)) for at, u in enumerate(roots) for v in roots[:at]]
    scene.dots += [Dot(root, 1.25 * _RADIUS) for root in roots]
    if others is None:
        scene.dots += [Dot(rect(radius + 0.6 * _PETAL, pi * angle / 180), 0.6) for angle in (197, 204, 211)]
    if weight:
        # Under the edge from the first root to the last, and left of the first leaf.
        x = min(radius - 1 - weight.width / 2, (roots[0] + roots[-1]).real / 2 + 3)
        depth = ((roots[-1] - roots[0]) * (radius - x + weight.width / 2) / (radius - roots[-1].real)).imag
        scene.labels.append(weight.at(complex(x, depth - 3 - weight.height / 2)))
    count = formula_label(("*", from_number(network.n), ("text", " leaves")))
    if count.width <= 2 * _WIDEST_LABEL:
        box = scene.box()
        scene.labels.append(
            count.at(complex(min((box.left + radius) / 2, radius - 4 - count.width / 2), box.bottom - 9))
        )
    return radius


def _draw_leaf(scene: Scene, network: Network, columns: Sequence[_Column], root: float, step: float) -> None:
    xs, numbers, spans = [root], list[Count]([0]), []
    links: list[Stretch | None] = []
    for position, column in enumerate(columns):
        start, stretch = xs[-1], column.stretch
        length = (column.width(step) - column.has_dots * _GAP) / max(column.links, 1)
        moves: list[tuple[float, Count, Stretch | None]]
        if stretch is None:
            following = [later.stretch for later in columns[position + 1 :] if later.stretch]
            moves = [(_GAP, following[0].first - 1 if following else network.leaf.length, None)]
        elif column.has_dots:
            moves = [
                (length, stretch.first, stretch),
                (_GAP, stretch.last - 1, None),
                (length, stretch.last, stretch),
            ]
        else:
            moves = [(length, stretch.first + link, stretch) for link in range(column.links)]
        for distance, number, link in moves:
            xs.append(xs[-1] + distance)
            numbers.append(number)
            links.append(link)
        spans.append((start, xs[-1]))
    layers, edges = abridged_leaf(network.leaf, numbers, links)
    breadth = max(48.0, 8.0 * max(layer.shown for layer in layers))
    places = [[complex(root)]]
    places += [_draw_layer(scene, layer, x, breadth) for layer, x in zip(layers[1:], xs[1:], strict=True)]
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
            scene.dots += [
                Dot(complex(middle + shift, row.imag), 0.6) for row in rows for shift in (-3, 0, 3)
            ]
    reach = max(place.imag for layer in places for place in layer) + 7
    for column, (left_end, right_end) in zip(columns, spans, strict=True):
        if column.stretch:
            _annotate(scene, column, left_end + 1, right_end - 1, reach)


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
        scene.dots += [Dot(complex(x, shift - breadth / 6), 0.6) for shift in (-3, 0, 3)]
    scene.dots += [Dot(place, _RADIUS, BLUE) for place in places]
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


def _draw_key(scene: Scene, entries: Sequence[Label]) -> None:
    picture = scene.box()
    rows: list[list[Label]] = []
    for entry in entries:
        if not rows or sum(label.width + 16 for label in rows[-1]) + entry.width > scene.room - 2 * BORDER:
            rows.append([])
        rows[-1].append(entry)
    y = picture.bottom - 2
    for row in rows:
        height = max(label.height for label in row) + 2
        x = picture.centre.real - (sum(label.width + 16 for label in row) - 16) / 2
        for label in row:
            scene.labels.append(label.at(complex(x + label.width / 2, y - height / 2)))
            x += label.width + 16
        y -= height
