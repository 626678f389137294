"""A graph as it is seen from a hub, or from the roots on a core: its layers and its leaves."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from ..breadth_first import Integers, connected_parts
from ..graph import Graph

Links = Sequence[tuple[int, int]]


class Layering:
    """`layers` has each node's distance from the roots, or else from the centroid of a spanning tree.

    `outward` and `inward` count its neighbours in the next layer and in the one before. A cell is a layer,
    or a piece of one.
    """

    def __init__(self, graph: Graph, roots: list[int] | None = None) -> None:
        self.graph, self.tree = graph, graph.adjacency.search(roots) if roots else graph.centroid_tree
        self.layers = self.tree.by_node(self.tree.depths())
        self.sizes = np.bincount(self.layers)
        steps = self.layers[graph.ends[:, ::-1]] - self.layers[graph.ends]
        self.outward = np.bincount(graph.ends[steps == 1], minlength=len(graph.nodes))
        self.inward = np.bincount(graph.ends[steps == -1], minlength=len(graph.nodes))

    @cached_property
    def leaves(self) -> Integers:
        """Each node's connected part, without the edges of the core or of the hub, which is then part 0."""
        at_root = self.layers[self.graph.ends] == 0
        in_core = at_root.any(axis=1) if self.sizes[0] == 1 else at_root.all(axis=1)
        places = self.tree.by_node(range(len(self.layers)))
        return connected_parts(len(places), places[self.graph.ends[~in_core]])[places]

    def irregular_pair(self, cells: Integers) -> tuple[int, int] | None:
        """Two nodes whose degrees differ, in the first cell that has any."""
        firsts = np.full(cells.max() + 1, len(cells))
        np.minimum.at(firsts, cells, np.arange(len(cells)))
        model = firsts[cells]
        odd = np.flatnonzero((self.outward != self.outward[model]) | (self.inward != self.inward[model]))
        if not len(odd):
            return None
        node = odd[cells[odd].argmin()]
        return int(model[node]), int(node)

    @property
    def is_regular(self) -> bool:
        return not self.irregular_pair(self.layers)

    def links(self, cells: Integers, copies: int = 1) -> Links:
        """(a, b) from each regular cell to the next, in one of so many equal leaves. A hub is every root."""
        sizes = np.maximum(np.bincount(cells) // copies, 1)
        inward = np.zeros_like(sizes)
        inward[cells] = self.inward
        return list(zip((sizes[1:] * inward[1:] // sizes[:-1]).tolist(), inward[1:].tolist(), strict=True))
