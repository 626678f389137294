"""The figure of a network: in full where that fits on a page, else a schematic."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ..errors import LimitError
from ..networks.explicit import PetalGraph
from ..networks.network import Network
from ..networks.parameters import Count
from ..render.formula import Formula
from .flower import flower
from .placement import Placer, add_names
from .scene import BLUE, DASHES, Pen, Scene, add_key, formula_label, resizable
from .schematic import schematic
from .tikz import to_tikz

MAX_DRAWN_EDGES = 3_000


class NetworkFigure(NamedTuple):
    scene: Scene
    is_schematic: bool

    def tikz(self, columns: int = 1) -> str:
        return to_tikz(self.scene, columns)


def network_figure(
    network: Network,
    weights: Iterable[tuple[Count, Count, Formula]],
    *,
    force_schematic: bool = False,
    graph: PetalGraph | None = None,
    names: Sequence[tuple[int, str]] = (),
) -> NetworkFigure:
    """`weights` has (first link, last link, label) for each of the network's runs, and for link 0.

    `graph` is a user's own wiring of the network, and `names` has its number and name for each node.
    """
    weights = list(weights)

    def keyed(scene: Scene) -> Scene:
        if weights and any(line.pen.dashes for line in scene.lines):
            add_key(scene, Pen(BLUE, 0.6, DASHES), "weight 0")
        return scene

    def in_full(room: float) -> Scene | None:
        labels = {
            range(first, last + 1): formula_label(formula)
            for first, last, formula in weights
            if isinstance(first, int) and isinstance(last, int)
        }
        if scene := flower(graph or network.graph(), int(network.n), network.has_hub, labels, room):
            keyed(scene)
            if names:
                add_names(scene, Placer(scene), names)
        return scene

    if not force_schematic and _is_small(network) and (full := resizable(in_full)):
        return NetworkFigure(full, is_schematic=False)
    by_link = {first: formula for first, _, formula in weights}
    return NetworkFigure(resizable(lambda room: keyed(schematic(network, by_link, room))), is_schematic=True)


def _is_small(network: Network) -> bool:
    try:
        return network.is_concrete and network.edge_count <= MAX_DRAWN_EDGES
    except LimitError:
        return False
