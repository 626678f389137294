"""A concrete network in full: its leaves round the core, with the weights on the one that points right."""

from cmath import rect
from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import groupby, product
from math import pi, sin, sqrt, tan

from ..networks.explicit import PetalGraph
from .leaf_labels import add_leaf_labels
from .scene import BLACK, BLUE, DASHES, GREY, MAX_HEIGHT, Box, Dot, Label, Line, Pen, Scene, arc

# In points: the length of a link where there is room, and the least distance between two nodes.
_NATURAL_STEP = 34.0
_LEAST_SPACING = 1.8
# The extra length of link 1, as a share of the leaf's, and the share of its sector that a leaf may fill.
_SHAPES = ((0, 0.9), (0.05, 0.75), (0.12, 0.6), (0.25, 0.55))


def flower(
    graph: PetalGraph, n: int, has_hub: bool, labels: Mapping[range, Label], room: float
) -> Scene | None:
    """None if the nodes, or the labels of these runs of links, do not fit on a page."""
    in_first_leaf = (layer for layer, leaf in zip(graph.layers, graph.leaves, strict=True) if leaf == 0)
    sizes = list(Counter(in_first_leaf).values())
    # Labels are most cramped at the core. For room, the leaves first move out and slim, then bend away.
    openings = [2 * pi / n, *(angle for angle in (pi / 3, pi / 2, 2 * pi / 3) if angle > 2.01 * pi / n)]
    # As a last resort the other leaves are drawn smaller.
    for others, opening, (stalk, fullness) in [
        *product([1], openings, _SHAPES),
        *product([0.4], openings, _SHAPES[:1]),
    ]:
        sector = (2 * pi - 2 * opening) / (n - 2) if n > 2 else pi
        layers = _leaf_layers(sizes, has_hub, sector, stalk * len(sizes), fullness)
        root, turns = layers[0][0], [1, *(rect(1, opening + sector * leaf) for leaf in range(n - 1))]
        places = [root * turn for turn in turns[: 1 if has_hub else n]]
        for leaf, turn in enumerate(turns):
            size = others if leaf else 1
            places += [(root + size * (place - root)) * turn for layer in layers[1:] for place in layer]
        natural = _NATURAL_STEP * (1 + 3 * stalk) * sqrt(max(1, 3 / (len(sizes) - 1)))
        step = min(natural, _longest_step(places, None in graph.links, room))
        spacing = others * step * _spacing(layers, sector)
        if spacing < _LEAST_SPACING:
            continue
        places = [place * step for place in places]
        scene = _unlabelled(graph, places, step, spacing)
        scene.room = room
        if add_leaf_labels(scene, graph, places, step, labels):
            return scene
    return None


def _leaf_layers(
    sizes: Sequence[int], has_hub: bool, sector: float, stalk: float, fullness: float
) -> list[list[complex]]:
    """The nodes of one leaf from top to bottom, with links of length 1, filling a share of its sector.

    Each layer shares out its breadth equally, which centres every node of a tree on its descendants.
    """
    slope = tan(min(fullness * sector / 2, 0.75))
    pitch = max(0.7, len(sizes) / 11)
    needed = 0.4 * sizes[1] * pitch / sector - 1 if has_hub else 0.9 * pitch / sin(sector / 2)
    start = stalk + min(max(0.0, needed), 0.5 + 0.6 * len(sizes))
    layers = []
    # Between two layers of one node the leaf swells and narrows like a petal.
    for _, group in groupby(range(len(sizes)), key=lambda layer: sizes[layer] > 1):
        bulb = list(group)
        span = len(bulb) + 1 if bulb[-1] + 1 < len(sizes) else 2 * len(bulb)
        widest = max(bulb, key=lambda layer: (sizes[layer], layer))
        breadth = min(pitch * sizes[widest], 2 * slope * (start + widest), 0.8 * len(sizes) + 1)
        for position, layer in enumerate(bulb, start=1):
            size, x = sizes[layer], start + layer if layer or not has_hub else 0
            room = min(breadth * sqrt(sin(pi * position / span)), 2 * slope * x)
            layers.append([complex(x, room * (0.5 - (node + 0.5) / size)) for node in range(size)])
    return layers


def _longest_step(places: Sequence[complex], has_arcs: bool, room: float) -> float:
    """The length of a link, in points, at which the flower fills the page."""
    box = Box.around(places).grown(0.6 * has_arcs)
    return min((room - 10) / box.width, (MAX_HEIGHT - 10) / max(box.height, 1))


def _spacing(layers: Sequence[Sequence[complex]], sector: float) -> float:
    """The least distance between two nodes. The next leaf is this one's mirror image in the sector's side."""
    across = [abs(2 * (layer[0] * rect(1, -sector / 2)).imag) for layer in layers if layer[0]]
    return min(1, *across, *(abs(layer[0] - layer[1]) for layer in layers if len(layer) > 1))


def inner_edge(start: complex, end: complex, skipped: int, step: float) -> tuple[complex, ...]:
    """An edge down a layer bends outward round the nodes that it skips."""
    return arc(start, end, min(0.6 * step, 0.3 * abs(end - start)) if skipped else 0)


def _unlabelled(graph: PetalGraph, places: Sequence[complex], step: float, spacing: float) -> Scene:
    radius = min(2.2, 0.25 * spacing + 0.25)
    width = min(0.6, 0.1 + 0.25 * radius)
    core = Pen(BLACK, min(width, 2 / graph.layers.count(0) ** 0.75))
    scene = Scene()
    for (u, v), link in zip(graph.edges, graph.links, strict=True):
        colour = GREY if graph.leaves[v] else BLUE
        if link is None:
            line = Line(inner_edge(places[u], places[v], v - u - 1, step), Pen(colour, width, DASHES))
        else:
            line = Line(
                (places[u], places[v]), Pen(colour, width * (1.4 if colour == BLUE else 1)) if link else core
            )
        scene.lines.append(line)
    for place, layer, leaf in zip(places, graph.layers, graph.leaves, strict=True):
        scene.dots.append(Dot(place, radius, GREY if leaf else BLUE) if layer else Dot(place, 1.2 * radius))
    return scene
