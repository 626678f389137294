"""The figure of a network: in full where that fits on a page, else a schematic."""

from collections.abc import Iterable
from typing import NamedTuple

from ..errors import LimitError
from ..networks.explicit import PetalGraph
from ..networks.network import Network
from ..networks.parameters import Count
from ..render.formula import Formula, from_sympy
from .flower import flower
from .scene import BLUE, DASHES, Pen, Scene, add_key, formula_label
from .schematic import schematic
from .tikz import to_tikz

MAX_DRAWN_EDGES = 3_000


class NetworkFigure(NamedTuple):
    scene: Scene
    is_schematic: bool

    @property
    def tikz(self) -> str:
        return to_tikz(self.scene)


def network_figure(
    network: Network,
    weights: Iterable[tuple[Count, Count, Formula]],
    *,
    force_schematic: bool = False,
    graph: PetalGraph | None = None,
) -> NetworkFigure:
    """`weights` has (first link, last link, label) for each of the network's stretches, and for link 0.

    `graph` is a user's own wiring of the network.
    """
    weights = list(weights)
    full = None
    if not force_schematic and _is_small(network):
        labels = {
            range(first, last + 1): formula_label(formula)
            for first, last, formula in weights
            if isinstance(first, int) and isinstance(last, int)
        }
        full = flower(graph or network.graph(), int(network.n), network.has_hub, labels)
    scene = full or schematic(network, {first: formula for first, _, formula in weights})
    if weights and any(line.pen.dashes for line in scene.lines):
        add_key(scene, Pen(BLUE, 0.6, DASHES), "weight 0")
    return NetworkFigure(scene, is_schematic=full is None)


def derived_labels(network: Network) -> list[tuple[Count, Count, Formula]]:
    """The weights of a checked derivation, as `network_figure` takes them."""
    from ..api.derive import derive

    spans = [(0, 0)] * (not network.has_hub) + [(first, last) for first, last, _, _ in network.stretches]
    derived = zip(spans, derive(network).weights, strict=True)
    return [(first, last, from_sympy(weight)) for (first, last), (_, _, weight) in derived]


def _is_small(network: Network) -> bool:
    try:
        return network.is_concrete and network.edge_count <= MAX_DRAWN_EDGES
    except LimitError:
        return False
