"""The blocks of the weight matrix beyond W1 and W2, read from the wiring.

A fan-out of q makes q - 1 ways to tell siblings apart. Such a difference spreads outward until a fan-in
joins those siblings again, so it lives on a range of layers, where W acts as the same rows of W2.
That holds while the groups nest like brackets. Edges inside a layer have weight 0 here.
"""

from math import gcd
from operator import attrgetter
from typing import NamedTuple

from .leaf import Leaf
from .parameters import Count, Parameter

Power = tuple[Parameter, Count]


class LayerRanges(NamedTuple):
    """`count` blocks. Block j = 0, 1, ... is on layers first + j to last - j (to `last` if not `closed`).

    In each leaf it occurs (siblings - 1) * siblings**j times the product of the powers in `groups`.
    """

    first: Count
    last: Count
    count: Count  # type: ignore[assignment]
    closed: bool
    siblings: Parameter
    groups: tuple[Power, ...]


class _Open(NamedTuple):
    siblings: Parameter
    first: Count
    depth: Count


def further_blocks(leaf: Leaf) -> list[LayerRanges] | None:
    """The further blocks, or None if the groups do not nest, or nest only for some values of the symbols."""
    if leaf.is_general or any(piece.wiring for piece in leaf.pieces):
        return None
    stack: list[_Open] = []
    found: list[LayerRanges] = []
    layer: Count = 0
    for a, b, length in leaf.runs:
        if a != 1 and b != 1 and length != 1:
            # Each of these links closes the groups that the one before it opened.
            if not isinstance(length, int) or length > 10_000:
                return None
            links: list[Count] = [1] * length
        else:
            links = [length]
        for depth in links:
            if b != 1 and not _close(stack, found, b, layer, depth):
                return None
            if a != 1:
                stack.append(_Open(a, layer + 1, depth))
            layer += depth
    while stack:
        siblings, first, depth = stack.pop()
        found.append(LayerRanges(first, layer, depth, False, siblings, _groups(stack)))
    return found[::-1]


def _close(stack: list[_Open], found: list[LayerRanges], b: Parameter, layer: Count, links: Count) -> bool:
    """Apply `links` fan-ins of b, the first of them after `layer`."""
    left = b
    while links != 0:
        if not stack or len(found) > 100_000:
            return False
        siblings, first, depth = stack.pop()
        taken: Count = 1
        if siblings == left == b:
            spare = depth - links
            if not isinstance(spare, int) and depth != 1 and links != 1:
                return False
            taken = (links if spare >= 0 else depth) if isinstance(spare, int) else 1
            joined = siblings
        elif isinstance(siblings, int) and isinstance(left, int) and gcd(siblings, left) in (siblings, left):
            joined = gcd(siblings, left)
        else:
            return False
        if not isinstance(depth - taken, int) or not isinstance(links - taken, int):
            # What is left of a run of symbolic length may be empty.
            return False
        born = first + depth - taken
        if depth != taken:
            stack.append(_Open(siblings, first, depth - taken))
        if joined != siblings:
            stack.append(_Open(int(siblings) // int(joined), born, 1))
        found.append(LayerRanges(born, layer + taken - 1, taken, True, joined, _groups(stack)))
        if joined == left:
            layer, links, left = layer + taken, links - taken, b
        else:
            left = int(left) // int(joined)
    return True


def _groups(stack: list[_Open]) -> tuple[Power, ...]:
    return tuple(map(attrgetter("siblings", "depth"), stack))
