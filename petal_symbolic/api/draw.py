"""Draws a network or a graph with its weights."""

import re
from collections.abc import Sequence
from typing import TYPE_CHECKING

from ..derivation.weights import link_weights
from ..errors import PetalError, excerpt, suggestion
from ..figures.network import LABEL_DIGITS, MAX_DRAWN_EDGES, ROUNDED, Weight, network_figure, number_labels
from ..networks.explicit import leaf_graph
from ..networks.leaf import Leaf
from ..networks.structure import Structure
from ..render.text import formula_text
from .drawing import Drawing

if TYPE_CHECKING:
    from ..graphs.graph import Graph

WEIGHT_CHOICES = ("optimal", "given", "none")
_LETTERS = (("r", "r"), ("mu", "μ"), ("T", "T"))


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
    if not isinstance(source, Structure):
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
    labels, remarks = ([], []) if weights == "none" else _labels(source)
    figure = network_figure(source, labels, force_schematic=schematic, remarks=remarks)
    is_rounded = any(isinstance(label, tuple) and label[0] == "decimal" for _, _, _, label, _ in labels)
    return Drawing(figure.scene, is_schematic=figure.is_schematic, notices=[ROUNDED] * is_rounded)


def _labels(network: Structure) -> tuple[Sequence[Weight], list[str]]:
    """The optimal weights, and what a reader must be told about them."""
    if network.is_concrete:
        return number_labels(link_weights(network, LABEL_DIGITS)), []
    # Only symbols need sympy.
    from ..derivation.search import checked_derivation

    proof = checked_derivation(network, closed_forms=False)
    texts = " ".join(formula_text(weight.formula) for weight in proof.weights)
    remarks = ["s is the SLEM."] * bool(re.search(r"\bs\b", texts))
    if proof.setting.centre and (
        letters := [shown for name, shown in _LETTERS if re.search(rf"\b{name}_", texts)]
    ):
        remarks.append(f"The derivation defines {' and '.join(letters)}.")
    remarks += ["Optimal only under the hypotheses of the derivation."] * bool(proof.hypotheses)
    return proof.weights, remarks


def _draw_graph(graph: "Graph", source: object, choice: str, schematic: bool) -> Drawing:
    """A flower if the graph is a petal network or a leaf, else a general layout."""
    from ..figures.graph import graph_scene, leaf_scene, renumbered, require_drawable
    from ..graphs.recognising.petals import recognise
    from ..solver.methods import find_optimum
    from ..solver.optimum import Optimum

    if choice == "given" and graph.weights is None:
        raise PetalError(f"{graph.title} has no weights of its own. Add them, or ask for the optimal ones.")
    if choice != "given" and (schematic or not isinstance(source, Leaf)) and (found := recognise(graph)):
        petal, names = renumbered(graph, found) if len(graph.edges) <= MAX_DRAWN_EDGES else (None, [])
        labels = _labels(found.network)[0] if choice == "optimal" else []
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
