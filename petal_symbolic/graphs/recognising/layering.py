"""A graph as it is seen from a hub, or from the roots on a core: its layers and its leaves."""

from functools import cached_property

import numpy as np

from ..breadth_first import Integers, Tree, connected_parts
from ..graph import Graph


class Layering:
    """`layers` has each node's distance from the roots of a search.

    `outward` and `inward` count its neighbours in the next layer and in the one before.
    """

    def __init__(self, graph: Graph, tree: Tree) -> None:
        self.graph, self.tree = graph, tree
        self.layers = tree.by_node(tree.depths())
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

    def irregular_pair(self, cells: Integers | None = None) -> tuple[int, int] | None:
        """Two nodes whose degrees differ, in the first layer or other cell that has any."""
        cells = self.layers if cells is None else cells
        model = _first_nodes(cells)[cells]
        odd = np.flatnonzero((self.outward != self.outward[model]) | (self.inward != self.inward[model]))
        if not len(odd):
            return None
        node = odd[cells[odd].argmin()]
        return int(model[node]), int(node)

    def links(self) -> list[tuple[int, int]]:
        """(a, b) of each link, if the layers are regular."""
        models = _first_nodes(self.layers)
        return list(zip(self.outward[models[:-1]].tolist(), self.inward[models[1:]].tolist(), strict=True))


def _first_nodes(cells: Integers) -> Integers:
    firsts = np.full(cells.max() + 1, len(cells))
    np.minimum.at(firsts, cells, np.arange(len(cells)))
    return firsts
