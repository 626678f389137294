"""Chooses how the optimal weights of a graph are found."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction

from ..errors import LimitError, UndecidedError
from ..graphs.graph import Graph
from ..graphs.recognising.composites import Composed, composites
from ..graphs.recognising.petals import is_complete, recognise
from ..numeric.decimals import require_digits
from ..progress import Progress
from ..proof.certificates.bounds import require_sound
from ..proof.certificates.definite import MAX_SIZE
from ..proof.certificates.file_format import Certificate
from ..proof.certificates.statement import CONSENSUS, Problem
from .comparisons import obstacle
from .general import most_digits, solve_general
from .optimum import SMALL_NODES, Optimum
from .precision import DEFAULT_DIGITS
from .theorems import derived_optimum, petal_optimum
from .trees import tree_certificate

_MOST_DIGITS = 1000
# The general solver takes less time for a smaller graph than a derivation does.
_LEAST_DERIVED_NODES = 201
# A derivation takes about a tenth of a second for each run.
_MOST_RUNS = 2000


def find_optimum(
    graph: Graph, digits: int = DEFAULT_DIGITS, compare: bool | None = False, problem: Problem = CONSENSUS
) -> Optimum:
    """Bounds at most 10^-digits apart. With `compare` None, other weights are judged where that is wanted."""
    digits = require_digits(digits, _MOST_DIGITS)
    size, notices = len(graph.nodes), graph.notices
    if compare is None:
        compare = graph.weights is not None or size <= SMALL_NODES
    if compare and (cause := obstacle(graph, problem)):
        notices, compare = (*notices, cause), size <= MAX_SIZE
    for optimum in _candidates(graph, digits, problem):
        if problem.admits(graph.edges, optimum.edge_weights):
            break
    else:
        require_sound("W has a negative entry")
    return replace(optimum, notices=notices, compare=compare)


def _candidates(graph: Graph, digits: int, problem: Problem) -> Iterator[Optimum]:
    """Closed forms come first, though their weights may be no Markov chain. The theorems know no law."""

    def certified(certificate: Certificate, method: str = "") -> Optimum:
        statement = certificate.statement
        require_sound(certificate.evidence.fault(statement))
        bounds = statement.lower, statement.upper
        return Optimum(graph, digits, problem, statement.weights, bounds, method=method, checked=certificate)

    if not problem.masses and is_complete(graph):
        # W = J/n averages in one step.
        weights = [Fraction(1, len(graph.nodes))] * len(graph.edges)
        yield Optimum(graph, digits, problem, weights, ("0", "0"), exact=True, method="It is complete.")
    if not problem.masses and (petal := recognise(graph)):
        yield petal_optimum(graph, digits, problem, petal)
    if certificate := tree_certificate(graph, digits, problem):
        kind = "a tree" if len(graph.edges) < len(graph.nodes) else "a block graph"
        yield certified(certificate, f"It is {kind}, so a sweep from its tips gives the weights.")
    if not problem.masses and (composed := _worth_deriving(graph, digits)):
        with suppress(UndecidedError, LimitError):
            yield derived_optimum(graph, digits, problem, composed)
    yield certified(solve_general(graph, digits, problem))


def _worth_deriving(graph: Graph, digits: int) -> Composed | None:
    if len(graph.nodes) < _LEAST_DERIVED_NODES and digits <= most_digits(graph):
        return None
    with Progress("recognising"):
        found = next(composites(graph), None)
    if found is None or sum(len(leaf.runs) for _, leaf in found.network.kinds if leaf) > _MOST_RUNS:
        return None
    return found
