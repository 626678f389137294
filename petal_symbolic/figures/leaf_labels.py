"""Puts the weights of a flower along the outlines of its marked leaves."""

from cmath import phase
from collections import defaultdict
from collections.abc import Mapping, Sequence
from math import tau

from ..networks.explicit import PetalGraph
from .placement import Anchor, Placer, Segment, beside, level_with
from .scene import BLUE, GUIDE, Label, Line, Scene

# A run of more links than this has one label, on a bracket.
_MOST_REPEATS = 6


def add_leaf_labels(
    scene: Scene,
    graph: PetalGraph,
    places: Sequence[complex],
    step: float,
    labels: Mapping[int, Mapping[range, Label]],
    axes: Mapping[int, complex],
) -> bool:
    """Whether every label found room. `axes` has the direction in which each leaf points."""
    placer = Placer(scene)
    pairs = zip(graph.edges, graph.links, strict=True)
    spokes = [(graph.leaves[v], (places[u], places[v])) for (u, v), link in pairs if link == 1]

    def rivals(leaf: int) -> list[Segment]:
        return [spoke for owner, spoke in spokes if owner != leaf] if len(labels) > 1 else []

    return all(
        _label_leaf(placer, _edges_of(graph, places, leaf), rivals(leaf), step, own, axes[leaf])
        for leaf, own in labels.items()
    )


def _edges_of(graph: PetalGraph, places: Sequence[complex], leaf: int) -> dict[int | None, list[Segment]]:
    edges: dict[int | None, list[Segment]] = defaultdict(list)
    for (u, v), link in zip(graph.edges, graph.links, strict=True):
        if graph.leaves[u if link == 0 else v] == leaf:
            edges[link].append((places[u], places[v]))
    # The edges of the core fan out from the root, from top to bottom.
    edges[0].sort(key=lambda edge: phase(edge[1]) % tau)
    return {link: segments for link, segments in edges.items() if segments}


def _label_leaf(
    placer: Placer,
    edges: Mapping[int | None, Sequence[Segment]],
    rivals: Sequence[Segment],
    step: float,
    labels: Mapping[range, Label],
    axis: complex,
) -> bool:
    """A label keeps well away from the `rivals`, the first links of other leaves."""
    # The two sides of the outline, each edge turned so that the outside is on its left.
    above = {link: segments[0] for link, segments in edges.items()}
    below = {link: segments[-1][::-1] for link, segments in edges.items()}
    if 0 in edges:
        # The core's label prefers the lower side, away from that of link 1.
        above[0], below[0] = edges[0][-1], edges[0][0][::-1]

    def length_of(label: Label) -> float:
        return label.width * abs(axis.real) + label.height * abs(axis.imag)

    def place(label: Label, link: int) -> bool:
        sides = above[link], below[link]
        anchors = [anchor for side in sides for anchor in beside(*side, (0.5, 0.65, 0.35, 0.8))]
        length = abs(sides[0][1] - sides[0][0]) if link == 0 else ((sides[0][1] - sides[0][0]) / axis).real
        # Next to a link shorter than itself, a label could be read as that of a neighbour.
        if (length_of(label) if link else label.width) + 2 <= length:
            upright = [level_with(label, *side) for side in sides] if link and abs(axis.imag) < 0.01 else []
            for placed in filter(None, (placer.find(label, [anchor]) for anchor in upright + anchors)):
                own = min(_distance(placed.centre, side) for side in sides)
                if all(_distance(placed.centre, rival) > 1.5 * own for rival in rivals):
                    placer.add_label(placed)
                    return True
        return placer.place_with_leader(label, anchors)

    def place_run(label: Label, links: range) -> bool:
        if len(links) > 1 and (len(links) > _MOST_REPEATS or length_of(label) + 6 > step):
            for outline in ([above[link] for link in links], [below[link] for link in reversed(links)]):
                bracket, anchors = _bracket(outline)
                placed = placer.find(label, anchors)
                if placed and placer.is_clear(bracket):
                    placer.add_line(Line(bracket, GUIDE))
                    placer.add_label(placed)
                    return True
        return len(links) <= 2 * _MOST_REPEATS and all(place(label, link) for link in links)

    # Brackets have the least choice, so long runs come first.
    return all(
        place_run(labels[links]._replace(colour=BLUE) if links.start else labels[links], links)
        for links in sorted(labels, key=lambda links: len(links) <= _MOST_REPEATS)
    )


def _distance(place: complex, segment: Segment) -> float:
    start, end = segment
    along = min(max(((place - start) / (end - start)).real, 0), 1)
    return abs(start + along * (end - start) - place)


def _bracket(outline: Sequence[Segment]) -> tuple[tuple[complex, ...], list[Anchor]]:
    """A straight bracket on the left of a chain of edges, and anchors for its label."""
    start, end = outline[0][0], outline[-1][1]
    normal = 1j * (end - start) / abs(end - start)
    rise = 6 + max(((point - start) / normal).real for segment in outline for point in segment)
    bar = start + rise * normal, end + rise * normal
    return (start + 3.5 * normal, *bar, end + 3.5 * normal), beside(*bar, (0.5, 0.7, 0.3))
