"""Draws a network or a graph with its weights."""

from ..errors import PetalError, excerpt, suggestion
from ..figures.network import derived_labels, network_figure
from ..networks.network import Network
from .drawing import Drawing

WEIGHT_CHOICES = ("optimal", "given", "none")


def draw(
    source: object,
    *,
    weights: str | None = None,
    schematic: bool = False,
    encoding: str | None = None,
    header: bool | None = None,
) -> Drawing:
    """Draw a network, any graph that `solve` takes, or a solution.

    `weights` is "optimal", "given" or "none"; by default a graph's own if it has any, else the optimal ones.
    A network with symbols, or too large for a page, gets a schematic; `schematic` asks for one anyway.
    `encoding` and `header` settle what a graph file leaves open.
    """
    if weights is not None and str(weights) not in WEIGHT_CHOICES:
        raise PetalError(f"unknown weights {excerpt(weights)}. {suggestion(str(weights), WEIGHT_CHOICES)}")
    if not isinstance(source, Network):
        # Graphs need numpy, which a network does not.
        from .draw_graph import draw_graph

        return draw_graph(source, weights, schematic, encoding, header)
    if weights == "given":
        raise PetalError("a network has no weights of its own. Ask for the optimal ones, or give a graph.")
    figure = network_figure(
        source, [] if weights == "none" else derived_labels(source), force_schematic=schematic
    )
    return Drawing(figure.scene, is_schematic=figure.is_schematic)
