"""Figures of a user's graph, with its own names on the nodes."""

from collections.abc import Sequence
from fractions import Fraction
from functools import partial
from itertools import groupby, pairwise

import numpy as np
from numpy.typing import NDArray

from ..errors import LimitError
from ..graphs.graph import Graph
from ..graphs.recognising.petals import Recognised
from ..networks.explicit import PetalGraph
from .flower import flower
from .network import MAX_DRAWN_EDGES, ROUNDED, weight_formulas
from .placement import MOST_LABELS, Placer, add_names, beside
from .scene import (
    BLUE,
    DASHES,
    GREY,
    MAX_HEIGHT,
    RED,
    Box,
    Dot,
    Line,
    Pen,
    Scene,
    arc,
    formula_label,
    resizable,
)
from .stress import stress_layout

MAX_DRAWN_NODES = 1_000
_NATURAL_LENGTH = 85.0


def require_drawable(graph: Graph) -> None:
    if len(graph.nodes) > MAX_DRAWN_NODES or len(graph.edges) > MAX_DRAWN_EDGES:
        raise LimitError(
            f"{graph.title} has {len(graph.nodes):,} nodes and {len(graph.edges):,} edges. A drawing has at "
            f"most {MAX_DRAWN_NODES:,} and {MAX_DRAWN_EDGES:,}, unless it is a petal network's schematic."
        )


def graph_scene(graph: Graph, weights: Sequence[Fraction] | None) -> Scene:
    """Heavier edges are thicker."""
    return resizable(partial(_scene, graph, weights, stress_layout(graph)))


def _scene(
    graph: Graph, weights: Sequence[Fraction] | None, layout: NDArray[np.complex128], room: float
) -> Scene:
    box = Box.around(layout.tolist())
    margin = 60 if len(graph.nodes) <= MOST_LABELS else 10
    length = min(_NATURAL_LENGTH, (room - margin) / box.width, (MAX_HEIGHT - margin / 2) / max(box.height, 1))
    places = length * layout
    radius = max(0.7, min(2.4, length / 8, 20 / len(places) ** 0.5))
    scene = Scene(dots=[Dot(place, radius) for place in places.tolist()], room=room)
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
    add_names(scene, placer, list(enumerate(graph.names)))
    placed = 0
    for way, line, text in zip(ways, scene.lines, texts if len(texts) <= MOST_LABELS else (), strict=False):
        label = formula_label(text)._replace(colour=line.pen.colour)
        start, end = list(pairwise(way))[len(way) // 2 - 1]
        shares = (0.5, 0.4, 0.6, 0.3, 0.7)
        anchors = [
            anchor
            for pair in zip(beside(start, end, shares), beside(end, start, shares), strict=True)
            for anchor in pair
        ]
        placed += placer.place(label, anchors, own=way)
    if placed < len(texts):
        scene.notices.append(
            f"there is room for {placed:,} of the {len(texts):,} weights; line widths show them all."
        )
    if placed and is_rounded:
        scene.notices.append(ROUNDED)
    return scene


def _way(places: NDArray[np.complex128], u: int, v: int, radius: float) -> tuple[complex, ...]:
    """An edge bends round a node that lies on it, which would otherwise look like one of its ends."""
    start, end = complex(places[u]), complex(places[v])
    if len(places) > MOST_LABELS or start == end:
        return start, end
    relative = (places - start) / (end - start)
    offsets = relative.imag[(relative.real > 0.05) & (relative.real < 0.95)] * abs(end - start)
    nearest = float(min(offsets, key=abs, default=np.inf))
    return arc(start, end, 0 if abs(nearest) > 1.5 * radius else -4 * radius if nearest > 0 else 4 * radius)


def renumbered(graph: Graph, found: Recognised) -> tuple[PetalGraph, list[tuple[int, str]]]:
    """The graph with its own wiring, numbered as a network's is, and each node's old number and name."""
    layers, leaves = found.layers, found.leaves
    # Breadth-first order keeps siblings together, and under their parents.
    order = graph.adjacency.search([node for node, layer in enumerate(layers) if layer == 0]).order
    order.sort(key=lambda node: (layers[node] > 0, leaves[node], layers[node]))
    number = {node: position for position, node in enumerate(order)}
    pairs = ((number[u], number[v]) for u, v in graph.edges)
    linked = sorted(
        ((min(pair), max(pair)), link) for pair, link in zip(pairs, found.links(graph), strict=True)
    )
    edges, links = [edge for edge, _ in linked], [link for _, link in linked]
    petal = PetalGraph(
        len(order), edges, links, [layers[node] for node in order], [leaves[node] for node in order]
    )
    return petal, [(node, graph.names[node]) for node in order]


def leaf_scene(graph: PetalGraph, weights: Sequence[Fraction]) -> Scene | None:
    """A flower of one leaf, if one label for each link says all."""
    formulas, is_rounded = weight_formulas(weights)
    by_link = dict(zip(graph.links, formulas, strict=False))
    if None in by_link or formulas != [by_link[link] for link in graph.links if link in by_link]:
        return None
    labels, first = {}, 1
    for formula, run in groupby(by_link.values()):
        end = first + len(list(run))
        labels[range(first, end)], first = formula_label(formula), end
    if scene := resizable(partial(flower, graph, {0: labels}, has_hub=True)):
        scene.notices += [ROUNDED] * is_rounded
    return scene
