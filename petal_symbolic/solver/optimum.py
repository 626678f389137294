"""Optimal weights of any connected graph, with proven bounds, as plain data."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from ..exact.rationals import decimal_text
from ..graphs.graph import Graph
from ..graphs.recognising.petals import Recognised
from ..networks.structure import Structure
from ..numeric.decimals import require_digits
from ..proof.certificates.definite import MAX_SIZE
from ..proof.certificates.file_format import Certificate
from ..proof.certificates.statement import CONSENSUS, Problem
from ..proof.certificates.whole_graph import Weighting
from .answer import Answer, ClosedForm, checked, proven, require_sound
from .comparisons import obstacle, rival_weightings
from .composites import composite_answer
from .general import DEFAULT_DIGITS, MAX_DIGITS, solve_general
from .guess import guess_closed_form
from .petal_certificate import petal_answer, petal_certificate
from .trees import certificate_of, tree_answer

# Tried in this order, before the general solver.
CLOSED_FORMS: tuple[ClosedForm, ...] = (petal_answer, tree_answer, composite_answer)

_MOST_DIGITS, _DERIVED_RUNS = 1000, 100
# Smaller graphs are compared with the customary weights unasked, as it takes no time.
_SMALL_NODES = 200


class Comparison(NamedTuple):
    """Proven bounds on the SLEM of other weights, and on how far it lies above the optimum."""

    lower: Fraction
    upper: Fraction
    least_excess: Fraction
    most_excess: Fraction


@dataclass(frozen=True, eq=False, repr=False)
class Optimum:
    """It is proved that lower <= optimum <= SLEM of `weights` <= upper."""

    graph: Graph
    answer: Answer
    digits: int
    notices: tuple[str, ...]
    compare: bool
    problem: Problem

    @property
    def edge_weights(self) -> Sequence[Fraction]:
        """In the order of graph.edges."""
        return self.answer.weights

    @property
    def bounds(self) -> tuple[str, str]:
        """`lower` and `upper` as decimal strings."""
        return self.answer.bounds

    @property
    def exact(self) -> bool:
        """Whether the weights come from a theorem, and so are optimal and not just nearly so."""
        return self.answer.exact

    @property
    def petal(self) -> Recognised | None:
        return self.answer.petal

    @property
    def lower(self) -> Fraction:
        return Fraction(self.bounds[0])

    @property
    def upper(self) -> Fraction:
        return Fraction(self.bounds[1])

    @property
    def gap_bounds(self) -> tuple[str, str]:
        """Decimal strings below and above the gap 1 - SLEM, both of the weights and of the optimum."""
        places = max(len(bound.partition(".")[2]) for bound in self.bounds)
        return decimal_text(1 - self.upper, places), decimal_text(1 - self.lower, places)

    @property
    def markov(self) -> bool:
        """Whether only matrices with no negative entry competed."""
        return self.problem.markov

    @cached_property
    def stationary(self) -> Mapping[Hashable, Fraction] | None:
        """The probability of each node under the stationary law, unless that is uniform."""
        nodes, masses = self.graph.nodes, self.problem.masses
        return {node: mass / len(nodes) for node, mass in zip(nodes, masses, strict=True)} if masses else None

    @cached_property
    def transitions(self) -> tuple[Sequence[Fraction], Sequence[Fraction]]:
        """The entries of W at (u, v) and at (v, u), for each edge (u, v) of the graph."""
        if not (masses := self.problem.masses):
            return self.edge_weights, self.edge_weights
        pairs = list(zip(self.graph.edges, self.edge_weights, strict=True))
        return [w / masses[u] for (u, _), w in pairs], [w / masses[v] for (_, v), w in pairs]

    @cached_property
    def negative_entry(self) -> Fraction | None:
        """The least entry of W, if it is negative."""
        return None if self.markov else self.problem.negative_entry(self.graph.edges, self.edge_weights)

    @property
    def network(self) -> Structure | None:
        """The network whose theorem gave the weights. Its leaves have the degrees of this graph's."""
        return self.petal.network if self.petal else self.answer.composite

    @cached_property
    def weights(self) -> Mapping[tuple[Hashable, Hashable], Fraction]:
        """The weight of each edge, under the graph's own labels."""
        nodes, pairs = self.graph.nodes, zip(self.graph.edges, self.edge_weights, strict=True)
        return {(nodes[u], nodes[v]): weight for (u, v), weight in pairs}

    @property
    def nodes(self) -> list[Hashable]:
        """The nodes, in the order of the rows of `matrix`."""
        return list(self.graph.nodes)

    @cached_property
    def guess(self) -> str | None:
        """A simple closed form that lies between the bounds. It is a guess, and not proved."""
        # Looking for a square root loads mpmath, and seldom pays on a large graph.
        is_small = len(self.graph.nodes) <= _SMALL_NODES
        return None if self.exact else guess_closed_form(self.lower, self.upper, irrational=is_small)

    @cached_property
    def rivals(self) -> Mapping[str, Weighting]:
        return rival_weightings(self.graph, self.digits, self.problem) if self.compare else {}

    @property
    def comparisons(self) -> Mapping[str, Comparison]:
        """The graph's own weights ("given") and the customary rules, if `solve` was to compare them."""
        ranges = {name: (Fraction(other.lower), Fraction(other.upper)) for name, other in self.rivals.items()}
        return {
            name: Comparison(low, high, max(low - self.upper, Fraction(0)), high - self.lower)
            for name, (low, high) in ranges.items()
        }

    @cached_property
    def proof(self) -> Certificate | None:
        """The checked certificate. A recognised network may rest on its derivation instead."""
        if self.answer.composite:
            return None
        found = self.answer.certificate or self._petal_proof()
        return found and found._replace(comparisons=self.rivals)

    def _petal_proof(self) -> Certificate | None:
        graph, petal, weights = self.graph, self.petal, self.edge_weights
        fits, found = len(graph.nodes) <= MAX_SIZE, None
        # A derivation does not name the Markov problem, and its cost grows with the square of the runs.
        if petal and (fits or self.markov or len(petal.network.leaf.runs) > _DERIVED_RUNS):
            found = certificate_of(graph, weights, self.digits)
        if found is None and fits:
            found = petal_certificate(graph, petal, weights, min(self.digits, MAX_DIGITS))
        return found and checked(found._replace(statement=found.statement._replace(problem=self.problem)))


def find_optimum(
    graph: Graph, digits: int = DEFAULT_DIGITS, compare: bool | None = False, problem: Problem = CONSENSUS
) -> Optimum:
    """Bounds at most 10^-digits apart. With `compare` None, other weights are judged where that is wanted."""
    digits = require_digits(digits, _MOST_DIGITS)
    size, notices = len(graph.nodes), graph.notices
    if compare is None:
        compare = graph.weights is not None or size <= _SMALL_NODES
    if compare and (cause := obstacle(graph, problem)):
        notices, compare = (*notices, cause), size <= MAX_SIZE
    return Optimum(graph, _answer(graph, digits, problem), digits, notices, compare, problem)


def _answer(graph: Graph, digits: int, problem: Problem) -> Answer:
    for method in CLOSED_FORMS:
        if (answer := method(graph, digits, problem)) and problem.admits(graph.edges, answer.weights):
            return answer
    answer = proven(solve_general(graph, digits, problem))
    require_sound(None if problem.admits(graph.edges, answer.weights) else "W has a negative entry")
    return answer
