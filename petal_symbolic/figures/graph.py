"""Figures of a user's graph, with its own names on the nodes."""

from cmath import phase, rect
from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise
from math import pi

import numpy as np
from numpy.typing import NDArray

from ..errors import LimitError
from ..exact.rationals import decimal_text
from ..graphs.graph import Graph
from ..render.formula import Formula, from_number
from .network import MAX_DRAWN_EDGES
from .placement import Placer, beside
from .scene import (
    BLUE,
    DASHES,
    GREY,
    MAX_HEIGHT,
    MAX_WIDTH,
    RED,
    Box,
    Dot,
    Line,
    Pen,
    Scene,
    arc,
    formula_label,
    name_label,
)
from .stress import stress_layout

MAX_DRAWN_NODES = 1_000
# Past these numbers too few labels find room for any to be of use.
_MOST_NAMES = _MOST_WEIGHTS = 150
_NATURAL_LENGTH = 85.0
ROUNDED = "the weights in the drawing are rounded."


def require_drawable(graph: Graph) -> None:
    if len(graph.nodes) > MAX_DRAWN_NODES or len(graph.edges) > MAX_DRAWN_EDGES:
        raise LimitError(
            f"{graph.title} has {len(graph.nodes):,} nodes and {len(graph.edges):,} edges. A drawing has at "
            f"most {MAX_DRAWN_NODES:,} and {MAX_DRAWN_EDGES:,}, unless it is a petal network's schematic."
        )


def graph_scene(graph: Graph, weights: Sequence[Fraction] | None) -> tuple[Scene, list[str]]:
    """The scene, and notices of what it leaves out. Heavier edges are thicker."""
    layout = stress_layout(graph)
    box = Box.around(layout.tolist())
    margin = 60 if len(graph.nodes) <= _MOST_NAMES else 10
    length = min(
        _NATURAL_LENGTH, (MAX_WIDTH - margin) / box.width, (MAX_HEIGHT - margin / 2) / max(box.height, 1)
    )
    places = length * layout
    radius = max(0.7, min(2.4, length / 8, 20 / len(places) ** 0.5))
    scene = Scene(dots=[Dot(place, radius) for place in places.tolist()])
    texts, is_rounded = weight_formulas(weights or [])
    heaviest = max((abs(weight) for weight in weights or ()), default=0) or 1
    for position, (u, v) in enumerate(graph.edges):
        pen = Pen(GREY, radius / 4)
        if weights:
            share = round(float(weights[position] / heaviest), 4)
            pen = Pen(
                RED if share < 0 else BLUE,
                radius * (0.15 + round(abs(share), 1) / 2.2),
                () if share else DASHES,
            )
        scene.lines.append(Line(_way(places, u, v, radius), pen))
    placer, ways = Placer(scene), [line.points for line in scene.lines]
    notices = add_names(scene, placer, list(enumerate(graph.names)))
    placed = 0
    for way, line, text in zip(ways, scene.lines, texts if len(texts) <= _MOST_WEIGHTS else (), strict=False):
        label = formula_label(text)._replace(colour=line.pen.colour)
        start, end = list(pairwise(way))[len(way) // 2 - 1]
        shares = (0.5, 0.4, 0.6, 0.3, 0.7)
        anchors = [
            anchor
            for pair in zip(beside(start, end, shares), beside(end, start, shares), strict=True)
            for anchor in pair
        ]
        placed += placer.place(label, anchors, own=way) or placer.place_with_leader(label, anchors)
    if placed < len(texts):
        notices.append(
            f"there is room for {placed:,} of the {len(texts):,} weights; line widths show them all."
        )
    if placed and is_rounded:
        notices.append(ROUNDED)
    return scene, notices


def add_names(scene: Scene, placer: Placer, names: Sequence[tuple[int, str]]) -> list[str]:
    """Name the scene's dots where there is room. A name comes with its node's number. Returns notices."""
    placed, centre = [], scene.box().centre
    for dot, (number, name) in zip(scene.dots, names if len(names) <= _MOST_NAMES else (), strict=False):
        label, outward = name_label(name, f"#{number + 1}"), phase(dot.centre - centre)
        directions = [rect(1, outward + turn * pi / 8) for turn in sorted(range(-7, 9), key=abs)]
        anchors = [(dot.centre + dot.radius * direction, direction) for direction in directions]
        if placer.place(label, anchors) or placer.place_with_leader(label, anchors):
            placed.append(label)
    notices = []
    if len(placed) < len(names):
        notices.append(f"there is room for {len(placed):,} of the {len(names):,} names of nodes.")
    if any(label.stand_in for label in placed):
        notices.append(
            "TeX lacks the letters of some names, and shows #1, #2, ... instead. "
            "PNG may lack them too; SVG has them all."
        )
    return notices


def _way(places: NDArray[np.complex128], u: int, v: int, radius: float) -> tuple[complex, ...]:
    """An edge bends round a node that lies on it, which would otherwise look like one of its ends."""
    start, end = complex(places[u]), complex(places[v])
    if len(places) > _MOST_NAMES or start == end:
        return start, end
    relative = (places - start) / (end - start)
    offsets = relative.imag[(relative.real > 0.05) & (relative.real < 0.95)] * abs(end - start)
    nearest = float(min(offsets, key=abs, default=np.inf))
    return arc(start, end, 0 if abs(nearest) > 1.5 * radius else -4 * radius if nearest > 0 else 4 * radius)


def weight_formulas(weights: Sequence[Fraction]) -> tuple[list[Formula], bool]:
    """Fractions if all are short, else decimals to three digits of the largest; and whether rounded."""
    short_decimals = all(1000 % weight.denominator == 0 for weight in weights)
    if not short_decimals and all(weight.denominator <= 1000 for weight in weights):
        return list(map(from_number, weights)), False
    largest = max((abs(weight) for weight in weights), default=0)
    places = next((places for places in range(3, 30) if largest * 10**places >= 100), 3)
    texts = [decimal_text(weight, places).rstrip("0").rstrip(".") for weight in weights]
    return [("decimal", text) for text in texts], any(10**places % weight.denominator for weight in weights)
