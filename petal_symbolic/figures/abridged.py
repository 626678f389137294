"""A few layers of a leaf, each cut down to a few nodes, for a schematic."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import combinations, product
from math import exp, log
from typing import NamedTuple

from ..networks.explicit import leaf_graph
from ..networks.families import link
from ..networks.leaf import Leaf, Stretch
from ..networks.parameters import Count, Parameter

# A layer with more nodes than it can show has one of these numbers of them.
_SHOWN = (3, 6, 12)

# The position of a layer among those shown, and of the node in it.
Node = tuple[int, int]


class Layer(NamedTuple):
    shown: int
    has_more: bool


def abridged_leaf(
    leaf: Leaf, numbers: Sequence[Count], links: Sequence[Stretch | None], start: Parameter = 1
) -> tuple[list[Layer], list[tuple[Node, Node]]]:
    """The layers with these numbers, and their edges. `links` joins each to the next; None is a gap."""
    if start != 1:
        # A first layer of several nodes is what one root would fan out to.
        moved = [0, *(number + 1 for number in numbers)]
        layers, edges = abridged_leaf(link(start, 1) + leaf, moved, [Stretch(1, 1, start, 1), *links])
        return layers[1:], [((left - 1, u), (right - 1, v)) for (left, u), (right, v) in edges if left]
    sizes = [_layer_size(leaf, number) for number in numbers]
    layers = [Layer(1, False)]
    for position, size in enumerate(sizes[1:]):
        layers.append(
            Layer(size, False) if size else Layer(_shown_after(layers[-1].shown, links, position), True)
        )
    if all(sizes) and all(links) and leaf.is_concrete:
        nodes = [(position, node) for position, layer in enumerate(layers) for node in range(layer.shown)]
        return layers, [(nodes[u], nodes[v]) for u, v in leaf_graph(leaf).edges]
    edges = [
        ((position, u), (position + 1, v))
        for position, stretch in enumerate(links)
        if stretch
        for u, v in _edges_across(layers[position], layers[position + 1], stretch)
    ]
    for position, number in enumerate(numbers):
        clique, layer = _clique_size(leaf, number), layers[position]
        size = clique if isinstance(clique, int) and not layer.has_more else 1 if clique == 1 else 3
        # The pair that a layer's dots part is left unjoined, so that the dots can be seen.
        pairs = [pair for pair in combinations(range(layer.shown), 2) if pair[0] // size == pair[1] // size]
        parted = (2 * layer.shown // 3 - 1, 2 * layer.shown // 3) if layer.has_more else None
        edges += [((position, u), (position, v)) for u, v in pairs if (u, v) != parted]
    return layers, edges


def _shown_after(before: int, links: Sequence[Stretch | None], position: int) -> int:
    stretch = links[position]
    if stretch is None:
        # After a gap, leave room for the next link to fan out or in.
        after = links[position + 1] if position + 1 < len(links) else None
        if after and after.a != 1 == after.b:
            return 6 if before >= 6 else 3
        if after and after.b != 1 == after.a:
            return 6 if before > 6 else 3
    elif stretch.a != 1 == stretch.b:
        return next((shown for shown in _SHOWN if shown >= 2 * before), _SHOWN[-1])
    elif stretch.b != 1 == stretch.a:
        return next((shown for shown in _SHOWN[::-1] if shown < before), _SHOWN[0])
    return next(shown for shown in _SHOWN if shown >= before)


def _edges_across(left: Layer, right: Layer, stretch: Stretch) -> list[tuple[int, int]]:
    p, q, a, b = left.shown, right.shown, stretch.a, stretch.b
    is_whole = isinstance(a, int) and isinstance(b, int) and p * a == q * b and b <= p
    if is_whole and not left.has_more and not right.has_more:
        return [(u - 1, v - 1 - p) for u, v in leaf_graph(link(p, 1) + link(a, b)).edges if u]
    if p == q and (a == 1) != (b == 1):
        # With no room for a fan at every node, every third node shows one.
        fans = [(node // 3 * 3 + 1, node) for node in range(p - p % 3)]
        return fans if b == 1 else [(node, middle) for middle, node in fans]
    # Each node meets those level with it, and their neighbours too if the link fans both out and in.
    reach = min(p, q) if a != 1 and b != 1 else 0
    pairs = product(range(p), range(q))
    return [(u, v) for u, v in pairs if u * q < (v + 1) * p + reach and v * p < (u + 1) * q + reach]


def _layer_size(leaf: Leaf, number: Count) -> int | None:
    """The number of nodes in a layer, if it is known and they can all be shown."""
    powers: dict[Parameter, Count] = defaultdict(int)
    left = number
    for a, b, length in leaf.runs:
        # Layers are shown at a fixed distance from an end of their run, so one of the two is a number.
        beyond = left - length
        is_last = beyond <= 0 if isinstance(beyond, int) else isinstance(left, int)
        taken = left if is_last else length
        powers[a] += taken
        powers[b] -= taken
        left -= taken
        if left == 0:
            break
    logarithm = 0.0
    for base, power in powers.items():
        if base != 1 and power != 0:
            if not isinstance(base, int) or not isinstance(power, int) or abs(power) > 10**6:
                return None
            logarithm += power * log(base)
    return round(exp(logarithm)) if -0.1 < logarithm < log(_SHOWN[-1] + 0.5) else None


def _clique_size(leaf: Leaf, number: Count) -> Parameter:
    for first, last, size in _clique_layers(leaf):
        known = [offset for offset in (number - first, last - number) if isinstance(offset, int)]
        if known and min(known) >= 0:
            return size
    return 1


def _clique_layers(leaf: Leaf) -> Iterator[tuple[Count, Count, Parameter]]:
    last: Count = 0
    for piece in leaf.pieces:
        cliques = dict(piece.cliques)
        for position, run in enumerate(piece.runs):
            first, last = last + 1, last + run.length
            if position in cliques:
                yield first, last, cliques[position]
