"""Finds whether a graph is a block graph: cliques glued at cut nodes. A tree's cliques are its edges."""

from typing import NamedTuple

import numpy as np

from ..breadth_first import Integers, Tree
from ..graph import Graph


class Blocks(NamedTuple):
    """A block graph that hangs from one node. Nodes go by their places in the order of the search.

    Each other node lies in one block with its parent, and `firsts` has the first child in that block.
    """

    tree: Tree
    firsts: list[int]
    # The children of a node run from its start up to the next node's.
    starts: list[int]

    def children(self, place: int) -> range:
        return range(self.starts[place], self.starts[place + 1])


def placed_edges(graph: Graph, tree: Tree) -> tuple[Integers, Integers]:
    """The earlier and the later place of the ends of each edge."""
    places = tree.by_node(range(len(graph.nodes)))[graph.ends]
    return places.min(axis=1), places.max(axis=1)


def find_blocks(graph: Graph, tree: Tree) -> Blocks | None:
    """A graph is a block graph just when the edges that a search leaves out make cliques of siblings."""
    size, parents = len(graph.nodes), np.array(tree.parents)
    earlier, later = placed_edges(graph, tree)
    across = parents[later] != earlier
    earlier, later, firsts = earlier[across], later[across], np.arange(size)
    np.minimum.at(firsts, later, earlier)
    counts = np.bincount(firsts)
    if (
        (parents[earlier] != parents[later]).any()
        or (firsts[earlier] != firsts[later]).any()
        or counts @ (counts - 1) != 2 * len(later)
    ):
        return None
    starts = 1 + np.searchsorted(parents[1:], np.arange(size + 1))
    return Blocks(tree, firsts.tolist(), starts.tolist())
