"""A concrete network in full: its leaves round the core, with the weights on one leaf of each kind."""

from cmath import rect
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import accumulate, groupby, product
from math import pi, sin, sqrt, tan

from ..networks.explicit import PetalGraph
from .leaf_labels import add_leaf_labels
from .scene import BLACK, BLUE, DASHES, GREY, MAX_HEIGHT, Box, Dot, Label, Line, Pen, Scene, arc

# In points: the length of a link where there is room, and the least distance between two nodes.
_NATURAL_STEP = 34.0
_LEAST_SPACING = 1.8
# The extra length of link 1, as a share of the leaf's, and the share of its sector that a leaf may fill.
_SHAPES = ((0, 0.9), (0.05, 0.75), (0.12, 0.6), (0.25, 0.55))

Layers = list[list[complex]]
# The direction of each leaf, and the least angle between two.
Fan = tuple[list[complex], float]


def flower(
    graph: PetalGraph, labels: Mapping[int, Mapping[range, Label]], room: float, *, has_hub: bool
) -> Scene | None:
    """`labels` has the leaves that stand out, from leaf 0 on, with the labels of their runs of links.

    None if the nodes or the labels do not fit on a page.
    """
    counts = Counter(zip(graph.leaves, graph.layers, strict=True))
    by_leaf: dict[int, list[int]] = defaultdict(lambda: [1] * has_hub)
    for leaf, layer in sorted(counts):
        by_leaf[leaf] += [counts[leaf, layer]] * (layer > 0 or not has_hub)
    order = _round_the_core(graph)
    sizes = [tuple(by_leaf[leaf]) for leaf in order]
    depth = max(map(len, sizes))
    is_sparse = len(order) * (len(order) - 1) > 2 * graph.links.count(0) > 0
    for others, (turns, sector), (stalk, fullness) in _attempts([leaf in labels for leaf in order]):
        start = max(_start(kind, has_hub, sector, is_sparse) for kind in set(sizes)) + stalk * depth
        if len(order) == 1 and not has_hub:
            # A chain has no neighbour to keep clear of.
            start += depth
        elif has_hub and len(labels) > 1:
            # The weights of several first links must be told apart.
            start += 0.6
        shapes = {kind: _leaf_layers(kind, has_hub, sector, start, fullness) for kind in set(sizes)}
        spots: dict[tuple[int, int], Iterator[complex]] = {}
        for leaf, kind, turn in zip(order, sizes, turns, strict=True):
            root, size = shapes[kind][0][0], 1 if leaf in labels else others
            for layer, row in enumerate(shapes[kind]):
                spots[leaf, layer] = iter([(root + size * (place - root)) * turn for place in row])
        places = [next(spots[node]) for node in zip(graph.leaves, graph.layers, strict=True)]
        natural = _NATURAL_STEP * (1 + 3 * stalk) * sqrt(max(1, 3 / max(depth - 1, 1)))
        step = min(natural, _longest_step(places, None in graph.links, room))
        spacing = others * step * min(_spacing(layers, sector) for layers in shapes.values())
        if spacing < _LEAST_SPACING:
            continue
        places = [place * step for place in places]
        scene = _unlabelled(graph, labels, places, step, spacing)
        scene.room = room
        axes = dict(zip(order, turns, strict=True))
        if add_leaf_labels(scene, graph, places, step, labels, axes):
            return scene
    return None


def _round_the_core(graph: PetalGraph) -> list[int]:
    """The leaves in an order that follows the edges of the core while it can."""
    neighbours = defaultdict(set)
    for (u, v), link in zip(graph.edges, graph.links, strict=True):
        if link == 0:
            neighbours[u].add(v)
            neighbours[v].add(u)
    order, left = [0], set(graph.leaves) - {0}
    while left:
        # The neighbours of the first are kept for last, to close the ring.
        choices = left.intersection(neighbours[order[-1]]) or left
        order.append(min(choices, key=lambda leaf: (leaf in neighbours[0], leaf)))
        left.remove(order[-1])
    return order


def _attempts(
    marked: Sequence[bool],
) -> Iterator[tuple[float, Fan, tuple[float, float]]]:
    """The size of the unmarked leaves, their fan, and one of the shapes.

    Labels are most cramped at the core. For room, the leaves first move out and slim, then bend away from
    the marked ones. As a last resort the others are drawn smaller.
    """
    n = len(marked)
    is_wide = [marked[at] or marked[(at + 1) % n] for at in range(n)]
    wide, fans = sum(is_wide), list[Fan]()
    for opening in (2 * pi / n, pi / 6, pi / 3, pi / 2, 2 * pi / 3):
        if not fans or (opening > 2.01 * pi / n and wide * opening < 1.7 * pi and (wide > 2 or opening > 1)):
            sector = (2 * pi - wide * opening) / (n - wide) if n > wide else min(opening, pi)
            angles = accumulate((opening if each else sector for each in is_wide[:-1]), initial=0.0)
            fans.append(([rect(1, angle) for angle in angles], sector))
    yield from product([1.0], fans, _SHAPES)
    yield from product([0.4], fans, _SHAPES[:1])


def _pitch(sizes: Sequence[int]) -> float:
    return max(0.7, len(sizes) / 11)


def _start(sizes: Sequence[int], has_hub: bool, sector: float, is_sparse: bool) -> float:
    """How far out a leaf must begin. A core that is not complete is drawn larger, to show its edges."""
    pitch = _pitch(sizes)
    needed = 0.4 * sizes[1] * pitch / sector - 1 if has_hub else 0.9 * pitch / sin(sector / 2)
    return min(max(0.0, needed), 1.5 + len(sizes) if is_sparse else 0.5 + 0.6 * len(sizes))


def _leaf_layers(sizes: Sequence[int], has_hub: bool, sector: float, start: float, fullness: float) -> Layers:
    """The nodes of one leaf from top to bottom, with links of length 1, filling a share of its sector.

    Each layer shares out its breadth equally, which centres every node of a tree on its descendants.
    """
    slope = tan(min(fullness * sector / 2, 0.75))
    layers = []
    # Between two layers of one node the leaf swells and narrows like a petal.
    for _, group in groupby(range(len(sizes)), key=lambda layer: sizes[layer] > 1):
        bulb = list(group)
        span = len(bulb) + 1 if bulb[-1] + 1 < len(sizes) else 2 * len(bulb)
        widest = max(bulb, key=lambda layer: (sizes[layer], layer))
        breadth = min(_pitch(sizes) * sizes[widest], 2 * slope * (start + widest), 0.8 * len(sizes) + 1)
        for position, layer in enumerate(bulb, start=1):
            size, x = sizes[layer], start + layer if layer or not has_hub else 0
            room = min(breadth * (sqrt(sin(pi * position / span)) if bulb[0] else 1), 2 * slope * x)
            layers.append([complex(x, room * (0.5 - (node + 0.5) / size)) for node in range(size)])
    return layers


def _longest_step(places: Sequence[complex], has_arcs: bool, room: float) -> float:
    """The length of a link, in points, at which the flower fills the page."""
    box = Box.around(places).grown(0.6 * has_arcs)
    return min((room - 10) / max(box.width, 1), (MAX_HEIGHT - 10) / max(box.height, 1))


def _spacing(layers: Layers, sector: float) -> float:
    """The least distance between two nodes. The next leaf is this one's mirror image in the sector's side."""
    across = [abs(2 * (layer[0] * rect(1, -sector / 2)).imag) for layer in layers if layer[0]]
    return min(1, *across, *(abs(layer[0] - layer[1]) for layer in layers if len(layer) > 1))


def inner_edge(start: complex, end: complex, skipped: int, step: float) -> tuple[complex, ...]:
    """An edge down a layer bends outward round the nodes that it skips."""
    return arc(start, end, min(0.6 * step, 0.3 * abs(end - start)) if skipped else 0)


def _unlabelled(
    graph: PetalGraph, marked: Collection[int], places: Sequence[complex], step: float, spacing: float
) -> Scene:
    radius = min(2.2, 0.25 * spacing + 0.25)
    width = min(0.6, 0.1 + 0.25 * radius)
    core = Pen(BLACK, min(width, 2 / (2 * graph.links.count(0) / graph.layers.count(0) + 1) ** 0.75))
    scene = Scene()
    for (u, v), link in zip(graph.edges, graph.links, strict=True):
        colour = BLUE if graph.leaves[v] in marked else GREY
        if link is None:
            line = Line(inner_edge(places[u], places[v], v - u - 1, step), Pen(colour, width, DASHES))
        else:
            line = Line(
                (places[u], places[v]), Pen(colour, width * (1.4 if colour == BLUE else 1)) if link else core
            )
        scene.lines.append(line)
    for place, layer, leaf in zip(places, graph.layers, graph.leaves, strict=True):
        scene.dots.append(
            Dot(place, radius, BLUE if leaf in marked else GREY) if layer else Dot(place, 1.2 * radius)
        )
    return scene
