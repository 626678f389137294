"""The weights that the optimum is compared with: the user's own, and the customary ones."""

from collections.abc import Sequence
from fractions import Fraction

import numpy as np

from ..exact.rationals import outward
from ..graphs.graph import Graph
from ..proof.certificates.bounds import require_sound
from ..proof.certificates.definite import MAX_SIZE
from ..proof.certificates.file_format import GIVEN
from ..proof.certificates.pencil import Pencil
from ..proof.certificates.statement import Problem
from ..proof.certificates.whole_graph import Weighting, weighting_fault
from .customary import DEGREE_RULES, best_constant, degree_weights
from .extremes import graph_extremes
from .general import MAX_DIGITS, is_small
from .precision import DEFAULT_DIGITS, FLOAT_PLACES, bits_for, places_for, precise_context
from .sparse import EdgeList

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
    edges, pencil = EdgeList(len(graph.nodes), graph.ends), Pencil(len(graph.nodes), graph.edges, problem)
    rivals = {GIVEN: graph.weights} if graph.weights and not obstacle(graph, problem) else {}
    rivals |= {rule: degree_weights(rule, edges, np.array(pencil.masses)).tolist() for rule in DEGREE_RULES}
    if not problem.masses:
        # It is seldom rational, and is rounded.
        constant = Fraction(best_constant(graph_extremes(edges, np.ones(len(graph.edges)))))
        rivals["best_constant"] = [constant.limit_denominator(10**12)] * len(graph.edges)
    found = {}
    for name, weights in rivals.items():
        if pencil.admits(weights):
            found[name] = _bounded(edges, pencil.masses, weights, places)
            require_sound(weighting_fault(pencil, name, found[name]))
    return found


def _bounded(
    edges: EdgeList, masses: Sequence[Fraction], weights: Sequence[Fraction], places: int
) -> Weighting:
    """Unchecked bounds, a few units of the last place apart. A SLEM of 10 or more keeps fewer places."""
    size = edges.node_count
    context = precise_context(places + 10) if places > FLOAT_PLACES else None
    number = context.convert if context else float
    roots = np.array(list(map(number, masses))) ** 0.5
    outer = np.outer(roots, roots)
    matrix = np.eye(size) - edges.laplacian(np.array(list(map(number, weights)))) / outer - outer / size
    values, vectors = context.eigsy(context.matrix(matrix.tolist())) if context else np.linalg.eigh(matrix)
    end = 0 if -values[0] > values[size - 1] else size - 1
    # The quotient's error is the square of the vector's.
    scale, fine = 10 ** (places // 2 + 7), 10 ** (places + 3)
    vector = [int(vectors[row, end] / roots[row] * scale) for row in range(size)]
    slem = Fraction(int(abs(values[end]) * fine), fine)
    places = max(0, places + 1 - len(str(int(slem))))
    return Weighting(weights, *outward(slem, slem, places), bits_for(size, slem, places), vector)
