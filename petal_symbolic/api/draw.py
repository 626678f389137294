"""Draws a network or a graph with its weights."""

from typing import TYPE_CHECKING

from ..errors import PetalError, excerpt, suggestion
from ..figures.network import MAX_DRAWN_EDGES, network_figure
from ..networks.explicit import leaf_graph
from ..networks.leaf import Leaf
from ..networks.network import Network
from ..networks.optimum import optimal_weights
from ..networks.parameters import Count
from ..render.formula import Formula, from_number
from .drawing import Drawing

if TYPE_CHECKING:
    from ..graphs.graph import Graph

WEIGHT_CHOICES = ("optimal", "given", "none")


def draw(
    source: object,
    *,
    weights: str | None = None,
    schematic: bool = False,
    encoding: str | None = None,
    header: bool | None = None,
    input_format: str | None = None,
    largest_component: bool = False,
) -> Drawing:
    """Draw a network, any graph that `solve` takes, or a solution.

    `weights` is "optimal", "given" or "none"; by default a graph's own if it has any, else the optimal ones.
    A network with symbols, or too large for a page, gets a schematic; `schematic` asks for one anyway.
    The other keywords are those of `solve`, for a graph file.
    """
    if weights is not None and str(weights) not in WEIGHT_CHOICES:
        raise PetalError(f"unknown weights {excerpt(weights)}. {suggestion(str(weights), WEIGHT_CHOICES)}")
    if not isinstance(source, Network):
        # Graphs need numpy, which a network does not.
        from ..graphs.reading.sources import load_graph
        from ..solver.optimum import Optimum

        if isinstance(source, Optimum):
            return _draw_graph(source.graph, source, weights or "optimal", schematic)
        graph = load_graph(
            source,
            encoding=encoding,
            header=header,
            input_format=input_format,
            largest_component=largest_component,
        )
        default = "optimal" if graph.weights is None or schematic else "given"
        return _draw_graph(graph, source, weights or default, schematic)
    if weights == "given":
        raise PetalError("a network has no weights of its own. Ask for the optimal ones, or give a graph.")
    figure = network_figure(source, [] if weights == "none" else _labels(source), force_schematic=schematic)
    return Drawing(figure.scene, is_schematic=figure.is_schematic)


def _labels(network: Network) -> list[tuple[Count, Count, Formula]]:
    if network.is_concrete:
        return [(first, last, from_number(weight)) for first, last, weight in optimal_weights(network)]
    # Only symbols need sympy.
    from ..derivation.formula_trees import to_tree
    from .derive import derive

    spans = [(0, 0)] * (not network.has_hub) + [(first, last) for first, last, _, _ in network.stretches]
    derived = zip(spans, derive(network).weights, strict=True)
    return [(first, last, to_tree(weight)) for (first, last), (_, _, weight) in derived]


def _draw_graph(graph: "Graph", source: object, choice: str, schematic: bool) -> Drawing:
    """A flower if the graph is a petal network or a leaf, else a general layout."""
    from ..figures.graph import graph_scene, leaf_scene, renumbered, require_drawable
    from ..graphs.recognising.petals import recognise
    from ..solver.optimum import Optimum, find_optimum

    if choice == "given" and graph.weights is None:
        raise PetalError(f"{graph.title} has no weights of its own. Add them, or ask for the optimal ones.")
    if choice != "given" and (schematic or not isinstance(source, Leaf)) and (found := recognise(graph)):
        petal, names = renumbered(graph, found) if len(graph.edges) <= MAX_DRAWN_EDGES else (None, [])
        labels = _labels(found.network) if choice == "optimal" else []
        figure = network_figure(found.network, labels, force_schematic=schematic, graph=petal, names=names)
        return Drawing(
            figure.scene, is_schematic=figure.is_schematic, notices=graph.notices, as_read=graph.as_read
        )
    if schematic:
        raise PetalError("only a petal network with its optimal weights has a schematic. Draw it in full.")
    require_drawable(graph)
    weights = graph.weights if choice == "given" else None
    if choice == "optimal":
        weights = (source if isinstance(source, Optimum) else find_optimum(graph)).edge_weights
    leaf = leaf_scene(leaf_graph(source), weights or []) if isinstance(source, Leaf) else None
    return Drawing(leaf or graph_scene(graph, weights), notices=graph.notices, as_read=graph.as_read)
