"""The weights that the optimum is compared with: the user's own, and the customary ones."""

from ..graphs.graph import Graph
from ..proof.certificates.definite import MAX_SIZE
from ..proof.certificates.file_format import GIVEN
from ..proof.certificates.whole_graph import Weighting
from .customary import RULES, customary_weights
from .general import DEFAULT_DIGITS, MAX_DIGITS, is_small, places_for
from .weighting import bounded

TITLES = {GIVEN: "given weights", **RULES}

_MAX_WEIGHT = 10**6


def obstacle(graph: Graph) -> str | None:
    """A notice, if some or all of the comparison cannot be made."""
    if len(graph.nodes) > MAX_SIZE:
        return f"no other weights are judged: the limit for that is {MAX_SIZE:,} nodes."
    if graph.weights and max(map(abs, graph.weights)) > _MAX_WEIGHT:
        return f"the given weights are not judged: some exceed {_MAX_WEIGHT:,}, and any above 1 diverges."
    return None


def rival_weightings(graph: Graph, digits: int) -> dict[str, Weighting]:
    places = places_for(min(digits, MAX_DIGITS) if is_small(graph) else DEFAULT_DIGITS)
    rivals = {GIVEN: graph.weights} if graph.weights and not obstacle(graph) else {}
    rivals |= {rule: customary_weights(rule, len(graph.nodes), graph.edges) for rule in RULES}
    return {name: bounded(graph, weights, places) for name, weights in rivals.items()}
