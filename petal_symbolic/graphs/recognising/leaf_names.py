"""Writes a list of links as a sum of the families of leaves."""

import re
from collections.abc import Callable, Sequence
from itertools import repeat
from math import prod

import numpy as np

from ...networks import families
from ...networks.leaf import Leaf, Piece
from .layering import Layering, Links


def shared_leaf(found: Layering, count: int) -> Leaf:
    """The leaf of a graph that has so many equal ones, on a hub or on a core."""
    sizes = found.sizes // count
    first, second = found.layers[found.graph.ends].T
    inner = np.bincount(first[first == second], minlength=len(sizes))
    cliques = (sizes > 1) & (2 * inner == count * sizes * (sizes - 1))
    return named_leaf(found.links(found.layers, count), cliques[1:].tolist())


def named_leaf(links: Links, cliques: Sequence[bool] = ()) -> Leaf:
    """A leaf with these degrees (a, b). `cliques` tells which links lead to a layer that is one clique."""
    letters = "".join(map(_letter, links, cliques or repeat(False)))
    pieces: list[Piece] = []
    start = 0
    while start < len(links):
        for pattern, build in _PATTERNS:
            found = pattern.match(letters, start)
            if found and (leaf := build(links[start : found.end()], *map(len, found.groups()))):
                pieces += leaf.pieces
                start = found.end()
                break
    return Leaf(*pieces)


def _letter(link: tuple[int, int], clique: bool) -> str:
    """s: straight, o: fan-out, i: fan-in, x: both. A capital leads to a clique."""
    letter = "soix"[(link[0] > 1) + 2 * (link[1] > 1)]
    return letter.upper() if clique else letter


def _semi_complete(links: Links, before: int, after: int) -> Leaf | None:
    size = links[before][0]
    return families.semi_complete(before, size, after) if links[before + 1] == (1, size) else None


def _ladder(links: Links, before: int, rungs: int, after: int) -> Leaf | None:
    return families.ladder(before, rungs, after) if links[before][0] == 2 else None


def _paths(links: Links) -> Leaf | None:
    return families.paths(len(links), links[0][0]) if links[0][0] == links[-1][1] else None


def _glued(links: Links, height: int) -> Leaf | None:
    fan_outs, fan_ins = [a for a, _ in links[:height]], [b for _, b in links[height:]]
    if prod(fan_outs) != prod(fan_ins):
        return None
    uniform = len({*fan_outs, *fan_ins}) == 1
    return families.glued(height, fan_outs[0]) if uniform else families.glued(fan_outs, fan_ins)


# Tried in order. A builder gets the links that match and the length of each group.
# A family that ends in a path leaves a link of it to one that must start with a path.
_BUILDERS: dict[str, Callable[..., Leaf | None]] = {
    "(s+)Oi(s+(?=sO)|s+)": _semi_complete,
    "(s+)(OS+)i(s+(?=sO)|s+)": _ladder,
    "(s+)O(?!i)": lambda links, stem: families.lollipop(stem, links[-1][0]),
    "(s+)o(s+)$": lambda links, stem, frond: families.palm(stem, links[stem][0], frond),
    "(?i)os*i": _paths,
    "(?i)(o+)i+": _glued,
    "(?i)s+": lambda links: families.path(len(links)),
    # The last fan-out is left to paths where that may follow.
    "(?i)o+(?=os*i)|o+": lambda links: families.tree(*(a for a, _ in links)),
    ".": lambda links: families.link(*links[0]),
}
_PATTERNS = [(re.compile(pattern), build) for pattern, build in _BUILDERS.items()]
