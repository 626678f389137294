"""Draws a network or a graph with its weights."""

import re
from collections.abc import Sequence

from ..derivation.weights import link_weights
from ..errors import PetalError, excerpt, suggestion
from ..figures.network import LABEL_DIGITS, Weight, network_scene, number_labels
from ..networks.structure import Structure
from ..render.text import formula_text
from .drawing import Drawing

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
        from .draw_graph import chosen_scene

        given = source.graph if isinstance(source, Optimum) else source
        graph = load_graph(given, encoding, header, input_format, largest_component)
        scene = chosen_scene(graph, source, weights, schematic)
        return Drawing(scene, notices=graph.notices, as_read=graph.as_read)
    if weights == "given":
        raise PetalError("a network has no weights of its own. Ask for the optimal ones, or give a graph.")
    labels, remarks = ([], []) if weights == "none" else _labels(source)
    return Drawing(network_scene(source, labels, force_schematic=schematic, remarks=remarks))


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
