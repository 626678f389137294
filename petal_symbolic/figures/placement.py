"""Finds room for labels, clear of lines, dots and each other."""

from cmath import phase, rect
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise, product
from math import pi

from .scene import BORDER, GUIDE, MAX_HEIGHT, Box, Dot, Label, Line, Scene, name_label

Segment = tuple[complex, complex]
# A place that a label may name, and the direction, of length 1, in which the label lies from it.
Anchor = tuple[complex, complex]

# Past this number too few labels find room for any to be of use.
MOST_LABELS = 150

_CELL = 16.0
_CLEARANCE = 1.0
_GAP = 2.0
_LEADER_LENGTHS = (10, 16, 24, 34, 46, 60)


def beside(start: complex, end: complex, shares: Sequence[float] = (0.5, 0.62, 0.38)) -> list[Anchor]:
    """Anchors on the left of the way from start to end."""
    return [(start + share * (end - start), 1j * (end - start) / abs(end - start)) for share in shares]


def level_with(label: Label, start: complex, end: complex) -> Anchor:
    """The anchor on the left that brings the label most nearly above or below the middle of the way."""
    ((middle, normal),) = beside(start, end, [0.5])
    drift = (_next_to(label, middle + _GAP * normal, normal).centre - middle).real / (end - start).real
    return middle - max(-0.3, min(drift, 0.3)) * (end - start), normal


class Placer:
    """Adds labels to a scene, within the size of a page. A grid of cells finds the obstacles nearby."""

    def __init__(self, scene: Scene) -> None:
        self._scene = scene
        self._frame = Box.at(scene.box().centre, scene.room, MAX_HEIGHT).grown(-BORDER)
        self._segments: dict[tuple[int, int], list[Segment]] = defaultdict(list)
        self._boxes: dict[tuple[int, int], list[Box]] = defaultdict(list)
        for line in scene.lines:
            self._avoid_line(line)
        for box in [dot.box for dot in scene.dots] + [label.box.grown(_CLEARANCE) for label in scene.labels]:
            self._avoid_box(box)

    def add_line(self, line: Line) -> None:
        self._scene.lines.append(line)
        self._avoid_line(line)

    def add_label(self, label: Label) -> None:
        self._scene.labels.append(label)
        self._avoid_box(label.box.grown(_CLEARANCE))

    def find(self, label: Label, anchors: Iterable[Anchor], own: Sequence[complex] = ()) -> Label | None:
        """The label at the first anchor with room. Given its `own` line, others must be further off."""
        for place, direction in anchors:
            placed = _next_to(label, place + _GAP * direction, direction)
            if self._is_free(placed.box) and not (
                own and self._is_near_line(placed.box.grown(2 * _GAP), own)
            ):
                return placed
        return None

    def place(self, label: Label, anchors: Sequence[Anchor], own: Sequence[complex] = ()) -> bool:
        """Whether the label found room, next to an anchor or else at the end of a leader."""
        if placed := self.find(label, anchors, own):
            self.add_label(placed)
            return True
        return self.place_with_leader(label, anchors)

    def name_dot(self, dot: Dot, label: Label, centre: complex) -> bool:
        """Whether the label found room round the dot, if possible on the side away from `centre`."""
        outward = phase(dot.centre - centre)
        directions = [rect(1, outward + turn * pi / 8) for turn in sorted(range(-7, 9), key=abs)]
        return self.place(label, [(dot.centre + dot.radius * each, each) for each in directions])

    def place_with_leader(self, label: Label, anchors: Sequence[Anchor]) -> bool:
        """Put the label further out, with a thin line to its anchor that crosses nothing."""
        for length, turn, (place, normal) in product(_LEADER_LENGTHS, (1, 1 - 0.6j, 1 + 0.6j), anchors):
            direction = normal * turn / abs(turn)
            end = place + length * direction
            # The leader points at the middle of the label, and stops just short of it.
            reach = min(
                size / 2 / max(abs(part), 1e-9)
                for size, part in ((label.width + 3, direction.real), (label.height + 3, direction.imag))
            )
            placed = label.at(end + reach * direction)
            if self._is_free(placed.box) and self.is_clear((place + direction, end)):
                self.add_line(Line((place, end), GUIDE))
                self.add_label(placed)
                return True
        return False

    def is_clear(self, points: Sequence[complex]) -> bool:
        """Whether a line through these points would cross nothing."""
        return not any(
            any(_meets(segment, box) for box in self._boxes[cell])
            or any(_cross(segment, other) for other in self._segments[cell])
            for segment in pairwise(points)
            for cell in _cells_along(segment)
        )

    def _is_free(self, box: Box) -> bool:
        near = box.grown(_CLEARANCE)
        return (
            Box.around(box.corners + self._frame.corners) == self._frame
            and not any(_overlap(near, other) for cell in _cells(near) for other in self._boxes[cell])
            and not self._is_near_line(near)
        )

    def _is_near_line(self, box: Box, ignored: Sequence[complex] = ()) -> bool:
        skipped = set(pairwise(ignored))
        return any(
            _meets(segment, box) and segment not in skipped
            for cell in _cells(box)
            for segment in self._segments[cell]
        )

    def _avoid_line(self, line: Line) -> None:
        for segment in pairwise(line.points):
            for cell in _cells_along(segment):
                self._segments[cell].append(segment)

    def _avoid_box(self, box: Box) -> None:
        for cell in _cells(box):
            self._boxes[cell].append(box)


def add_names(scene: Scene, placer: Placer, names: Sequence[tuple[int, str]]) -> None:
    """Name the scene's dots where there is room. A name comes with its node's number."""
    placed, centre = [], scene.box().centre
    for dot, (number, name) in zip(scene.dots, names if len(names) <= MOST_LABELS else (), strict=False):
        label = name_label(name, f"#{number + 1}")
        if placer.name_dot(dot, label, centre):
            placed.append(label)
    if len(placed) < len(names):
        scene.notices.append(f"there is room for {len(placed):,} of the {len(names):,} names of nodes.")
    if any(label.stand_in for label in placed):
        scene.notices.append(
            "TeX lacks the letters of some names, and shows #1, #2, ... instead. "
            "PNG may lack them too; SVG has them all."
        )


def _next_to(label: Label, place: complex, direction: complex) -> Label:
    """The label touching the line through `place` at right angles to the direction."""
    reach = (label.width * abs(direction.real) + label.height * abs(direction.imag)) / 2
    return label.at(place + reach * direction)


def _cells(box: Box) -> Iterator[tuple[int, int]]:
    left, bottom, right, top = (int(side // _CELL) for side in box)
    return product(range(left, right + 1), range(bottom, top + 1))


def _cells_along(segment: Segment) -> set[tuple[int, int]]:
    start, end = segment
    count = int(abs(end - start) / (2 * _CELL)) + 1
    points = [start + (end - start) * step / count for step in range(count + 1)]
    return {cell for piece in pairwise(points) for cell in _cells(Box.around(piece))}


def _overlap(a: Box, b: Box) -> bool:
    return a.left < b.right and b.left < a.right and a.bottom < b.top and b.bottom < a.top


def _side(segment: Segment, point: complex) -> float:
    start, end = segment
    return ((end - start).conjugate() * (point - start)).imag


def _meets(segment: Segment, box: Box) -> bool:
    along = segment[1] - segment[0]
    reach = (box.width * abs(along.imag) + box.height * abs(along.real)) / 2
    return abs(_side(segment, box.centre)) < reach and _overlap(Box.around(segment), box)


def _cross(a: Segment, b: Segment) -> bool:
    return _side(a, b[0]) * _side(a, b[1]) < -1e-9 and _side(b, a[0]) * _side(b, a[1]) < -1e-9
