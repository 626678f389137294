"""Chooses the picture of a user's graph."""

from ..derivation.weights import link_weights
from ..errors import PetalError
from ..figures.graph import graph_scene, leaf_scene, renumbered, require_drawable
from ..figures.network import LABEL_DIGITS, MAX_DRAWN_EDGES, network_scene, number_labels
from ..figures.scene import Scene
from ..graphs.graph import Graph
from ..graphs.recognising.petals import recognise
from ..networks.explicit import leaf_graph
from ..networks.leaf import Leaf
from ..solver.methods import find_optimum
from ..solver.optimum import Optimum


def chosen_scene(graph: Graph, source: object, choice: str | None, schematic: bool) -> Scene:
    """A flower if the graph is a petal network or its `source` a leaf, else a general layout."""
    if choice is None:
        choice = "optimal" if graph.weights is None or schematic or isinstance(source, Optimum) else "given"
    if choice == "given" and graph.weights is None:
        raise PetalError(f"{graph.title} has no weights of its own. Add them, or ask for the optimal ones.")
    if choice != "given" and (schematic or not isinstance(source, Leaf)) and (found := recognise(graph)):
        petal, names = renumbered(graph, found) if len(graph.edges) <= MAX_DRAWN_EDGES else (None, [])
        labels = number_labels(link_weights(found.network, LABEL_DIGITS)) if choice == "optimal" else []
        return network_scene(found.network, labels, force_schematic=schematic, graph=petal, names=names)
    if schematic:
        raise PetalError("only a petal network with its optimal weights has a schematic. Draw it in full.")
    require_drawable(graph)
    weights = graph.weights if choice == "given" else None
    if choice == "optimal":
        weights = (source if isinstance(source, Optimum) else find_optimum(graph)).edge_weights
    leaf = leaf_scene(leaf_graph(source), weights or []) if isinstance(source, Leaf) else None
    return leaf or graph_scene(graph, weights)
