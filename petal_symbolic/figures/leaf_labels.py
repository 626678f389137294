"""Puts the weights of a flower along the outline of its first leaf."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

from ..networks.explicit import PetalGraph
from .placement import Anchor, Placer, Segment, beside, level_with
from .scene import BLUE, GUIDE, Label, Line, Scene

# A run of more links than this has one label, on a bracket.
_MOST_REPEATS = 6


def add_leaf_labels(
    scene: Scene, graph: PetalGraph, places: Sequence[complex], step: float, labels: Mapping[range, Label]
) -> bool:
    """Whether every label found room."""
    edges: dict[int | None, list[Segment]] = defaultdict(list)
    for (u, v), link in zip(graph.edges, graph.links, strict=True):
        if graph.leaves[v] == 0 or (u == 0 and link == 0):
            edges[link].append((places[u], places[v]))
    # The two sides of the outline, each edge turned so that the outside is on its left.
    above = {link: segments[0] for link, segments in edges.items()}
    below = {link: segments[-1][::-1] for link, segments in edges.items()}
    if 0 in edges:
        # The core's label prefers the lower side, away from that of link 1.
        above[0], below[0] = edges[0][-1], edges[0][0][::-1]
    placer = Placer(scene)

    def place(label: Label, link: int) -> bool:
        sides = above[link], below[link]
        anchors = [anchor for side in sides for anchor in beside(*side, (0.5, 0.65, 0.35, 0.8))]
        length = abs(sides[0][1] - sides[0][0]) if link == 0 else sides[0][1].real - sides[0][0].real
        # Next to a link shorter than itself, a label could be read as that of a neighbour.
        if label.width + 2 <= length:
            upright = [level_with(label, *side) for side in sides] if link else []
            if placer.place(label, upright + anchors):
                return True
        return placer.place_with_leader(label, anchors)

    def place_run(label: Label, links: range) -> bool:
        if len(links) > 1 and (len(links) > _MOST_REPEATS or label.width + 6 > step):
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


def _bracket(outline: Sequence[Segment]) -> tuple[tuple[complex, ...], list[Anchor]]:
    """A straight bracket on the left of a chain of edges, and anchors for its label."""
    start, end = outline[0][0], outline[-1][1]
    normal = 1j * (end - start) / abs(end - start)
    rise = 6 + max(((point - start) / normal).real for segment in outline for point in segment)
    bar = start + rise * normal, end + rise * normal
    return (start + 3.5 * normal, *bar, end + 3.5 * normal), beside(*bar, (0.5, 0.7, 0.3))
