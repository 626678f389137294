"""The weights that the optimum is compared with: the user's own, and the customary ones."""

from ..graphs.graph import Graph
from ..proof.certificates.definite import MAX_SIZE
from ..proof.certificates.file_format import GIVEN
from ..proof.certificates.pencil import Pencil
from ..proof.certificates.statement import Problem
from ..proof.certificates.whole_graph import Weighting, weighting_fault
from .answer import require_sound
from .customary import RULES, customary_weights, reversible_weights
from .general import DEFAULT_DIGITS, MAX_DIGITS, is_small, places_for
from .weighting import bounded

TITLES = {GIVEN: "given weights", **RULES}

_MAX_WEIGHT = 10**6


def obstacle(graph: Graph, problem: Problem) -> str | None:
    """A notice, if some or all of the comparison cannot be made."""
    if len(graph.nodes) > MAX_SIZE:
        return f"no other weights are judged: the limit for that is {MAX_SIZE:,} nodes."
    if graph.weights and max(map(abs, graph.weights)) > _MAX_WEIGHT * min(problem.masses or [1]):
        return f"the given weights are not judged: W would have entries over {_MAX_WEIGHT:,}, and diverge."
    if graph.weights and not problem.admits(graph.edges, graph.weights):
        return "the given weights are not judged: they give W a negative entry, so they are no Markov chain."
    return None


def rival_weightings(graph: Graph, digits: int, problem: Problem) -> dict[str, Weighting]:
    """Those that meet the constraints of the problem, with checked bounds."""
    places = places_for(min(digits, MAX_DIGITS) if is_small(graph) else DEFAULT_DIGITS)
    rivals = {GIVEN: graph.weights} if graph.weights and not obstacle(graph, problem) else {}
    if problem.masses:
        rivals |= reversible_weights(graph.edges, problem.masses)
    else:
        rivals |= {rule: customary_weights(rule, len(graph.nodes), graph.edges) for rule in RULES}
    pencil = Pencil(len(graph.nodes), graph.edges, problem)
    found = {
        name: bounded(pencil, weights, places) for name, weights in rivals.items() if pencil.admits(weights)
    }
    for name, weighting in found.items():
        require_sound(weighting_fault(pencil, name, weighting))
    return found
