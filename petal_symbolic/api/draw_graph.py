"""Chooses the picture for a graph: a flower if it is a petal network or a leaf, else a general layout."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import groupby

from ..errors import PetalError
from ..figures.flower import flower
from ..figures.graph import ROUNDED, add_names, graph_scene, require_drawable, weight_formulas
from ..figures.network import MAX_DRAWN_EDGES, derived_labels, network_figure
from ..figures.placement import Placer
from ..figures.scene import formula_label
from ..graphs.graph import Graph
from ..graphs.reading.sources import load_graph
from ..graphs.recognising.petals import Recognised, recognise
from ..networks.explicit import PetalGraph, leaf_graph
from ..networks.leaf import Leaf
from .drawing import Drawing
from .solve import Solution, solve


def draw_graph(
    source: object, choice: str | None, schematic: bool, encoding: str | None, header: bool | None
) -> Drawing:
    solution = source if isinstance(source, Solution) else None
    graph = solution.graph if solution else load_graph(source, encoding=encoding, header=header)
    choice = choice or ("optimal" if graph.weights is None or schematic or solution else "given")
    if choice == "given" and graph.weights is None:
        raise PetalError(f"{graph.title} has no weights of its own. Add them, or ask for the optimal ones.")
    if choice != "given" and (schematic or not isinstance(source, Leaf)) and (found := recognise(graph)):
        return _draw_petal(graph, found, choice, schematic)
    if schematic:
        raise PetalError("only a petal network with its optimal weights has a schematic. Draw it in full.")
    require_drawable(graph)
    weights = graph.weights if choice == "given" else None
    if choice == "optimal":
        weights = (solution or solve(graph, compare=False)).edge_weights
    if isinstance(source, Leaf) and (drawing := _draw_leaf(leaf_graph(source), weights or [])):
        return drawing
    scene, notices = graph_scene(graph, weights)
    return Drawing(scene, notices=(*graph.notices, *notices))


def _draw_petal(graph: Graph, found: Recognised, choice: str, schematic: bool) -> Drawing:
    petal, names = _renumbered(graph, found) if len(graph.edges) <= MAX_DRAWN_EDGES else (None, [])
    labels = derived_labels(found.network) if choice == "optimal" else []
    scene, is_schematic = network_figure(found.network, labels, force_schematic=schematic, graph=petal)
    notices = [] if is_schematic else add_names(scene, Placer(scene), names)
    return Drawing(scene, is_schematic=is_schematic, notices=(*graph.notices, *notices))


def _renumbered(graph: Graph, found: Recognised) -> tuple[PetalGraph, list[tuple[int, str]]]:
    """The graph with its own wiring, numbered as a network's is, and each node's old number and name."""
    layers, leaves = found.layers, found.leaves
    # Breadth-first order keeps siblings together, and under their parents.
    order = graph.adjacency.search([node for node, layer in enumerate(layers) if layer == 0]).order
    order.sort(key=lambda node: (layers[node] > 0, leaves[node], layers[node]))
    number = {node: position for position, node in enumerate(order)}
    pairs = ((number[u], number[v]) for u, v in graph.edges)
    linked = sorted(
        ((min(pair), max(pair)), link) for pair, link in zip(pairs, found.links(graph), strict=True)
    )
    edges, links = [edge for edge, _ in linked], [link for _, link in linked]
    petal = PetalGraph(
        len(order), edges, links, [layers[node] for node in order], [leaves[node] for node in order]
    )
    return petal, [(node, graph.names[node]) for node in order]


def _draw_leaf(graph: PetalGraph, weights: Sequence[Fraction]) -> Drawing | None:
    """A flower of one leaf, if one label for each link says all."""
    formulas, is_rounded = weight_formulas(weights)
    by_link = dict(zip(graph.links, formulas, strict=False))
    if None in by_link or formulas != [by_link[link] for link in graph.links if link in by_link]:
        return None
    labels, first = {}, 1
    for formula, run in groupby(by_link.values()):
        end = first + len(list(run))
        labels[range(first, end)], first = formula_label(formula), end
    scene = flower(graph, 1, True, labels)
    return Drawing(scene, notices=[ROUNDED] * is_rounded) if scene else None
