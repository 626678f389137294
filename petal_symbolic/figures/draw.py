"""Draws a network or a graph with its weights."""

from ..errors import PetalError, excerpt, suggestion
from ..networks.network import Network
from ..networks.parameters import Count
from ..render.formula import Formula, from_sympy
from .drawing import Drawing
from .network import MAX_DRAWN_EDGES, network_figure
from .placement import Placer

WEIGHT_CHOICES = ("optimal", "given", "none")


def draw(
    source: object,
    *,
    weights: str | None = None,
    schematic: bool = False,
    encoding: str | None = None,
    header: bool | None = None,
) -> Drawing:
    """Draw a network, or any graph that `solve` takes.

    `weights` is "optimal", "given" or "none"; by default a graph's own if it has any, else the optimal ones.
    A network with symbols, or too large for a page, gets a schematic; `schematic` asks for one anyway.
    `encoding` and `header` settle what a graph file leaves open.
    """
    if weights is not None and weights not in WEIGHT_CHOICES:
        raise PetalError(f"unknown weights {excerpt(weights)}. {suggestion(str(weights), WEIGHT_CHOICES)}")
    if not isinstance(source, Network):
        return _draw_graph(source, weights, schematic, encoding, header)
    if weights == "given":
        raise PetalError("a network has no weights of its own. Ask for the optimal ones, or give a graph.")
    figure = network_figure(source, _labels(source, weights), force_schematic=schematic)
    return Drawing(figure.scene, is_schematic=figure.is_schematic)


def _draw_graph(
    source: object, weights: str | None, schematic: bool, encoding: str | None, header: bool | None
) -> Drawing:
    # These need numpy, which a network does not.
    from ..graphs.recognition import recognise
    from ..graphs.solution import solve
    from ..graphs.sources import load_graph
    from .graph import add_names, as_petal_graph, graph_scene, require_drawable

    graph = load_graph(source, encoding=encoding, header=header)
    weights = weights or ("optimal" if graph.weights is None or schematic else "given")
    if weights == "given" and graph.weights is None:
        raise PetalError(f"{graph.title} has no weights of its own. Add them, or ask for the optimal ones.")
    found = None if weights == "given" else recognise(graph)
    if found:
        petal, names = as_petal_graph(graph, found) if len(graph.edges) <= MAX_DRAWN_EDGES else (None, [])
        labels = _labels(found.network, weights)
        scene, is_schematic = network_figure(found.network, labels, force_schematic=schematic, graph=petal)
        notices = [] if is_schematic else add_names(scene, Placer(scene), names)
        return Drawing(scene, is_schematic=is_schematic, notices=(*graph.notices, *notices))
    if schematic:
        raise PetalError("only a petal network with its optimal weights has a schematic. Draw it in full.")
    require_drawable(graph)
    if weights == "optimal":
        scene, notices = graph_scene(graph, solve(graph, compare=False).edge_weights)
    else:
        scene, notices = graph_scene(graph, graph.weights if weights == "given" else None)
    return Drawing(scene, notices=(*graph.notices, *notices))


def _labels(network: Network, weights: str | None) -> list[tuple[Count, Count, Formula]]:
    if weights == "none":
        return []
    from ..derivation.result import derive

    spans = [(0, 0)] * (not network.has_hub) + [(first, last) for first, last, _, _ in network.stretches]
    derived = zip(spans, derive(network).weights, strict=True)
    return [(first, last, from_sympy(weight)) for (first, last), (_, _, weight) in derived]
