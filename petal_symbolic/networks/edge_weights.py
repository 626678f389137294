"""From the weights of links to those of a graph's edges."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import TypeVar

Weight = TypeVar("Weight")


def on_edges(
    runs: Iterable[tuple[int, int, int, Weight, int | None]],
    edges: Iterable[Sequence[int]],
    layers: Sequence[int],
    kinds: Sequence[int],
) -> list[Weight | Fraction]:
    """The weight of each edge. `layers` and `kinds` are those of the nodes.

    A run is (kind of leaf, first link, last link, weight, the kind that link 0 leads to if it is another).
    """
    in_leaf: dict[tuple[int, int], Weight] = {}
    in_core: dict[tuple[int, int], Weight] = {}
    for kind, first, last, value, other in runs:
        if first == 0:
            in_core[kind, other or kind] = in_core[other or kind, kind] = value
        else:
            in_leaf.update(((kind, link), value) for link in range(first, last + 1))
    zero = Fraction(0)

    def weight(u: int, v: int) -> Weight | Fraction:
        if layers[u] != layers[v]:
            outer = u if layers[u] > layers[v] else v
            return in_leaf[kinds[outer], layers[outer]]
        # The roots of a chain form a layer, and no core.
        return in_core[kinds[u], kinds[v]] if in_core and not layers[u] else zero

    return [weight(u, v) for u, v in edges]
