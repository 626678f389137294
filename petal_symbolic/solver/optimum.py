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
from ..proof.certificates.file_format import Certificate
from ..proof.certificates.statement import Problem
from ..proof.certificates.whole_graph import Weighting
from .comparisons import rival_weightings
from .guess import guess_closed_form

# Smaller graphs are compared with the customary weights unasked, as it takes no time.
SMALL_NODES = 200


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
    digits: int
    problem: Problem
    # In the order of graph.edges.
    edge_weights: Sequence[Fraction]
    # `lower` and `upper` as decimal strings.
    bounds: tuple[str, str]
    # Whether the weights come from a theorem, and so are optimal and not just nearly so.
    exact: bool = False
    # A sentence for the report on how the weights were found.
    method: str = ""
    # The network whose theorem gave the weights. Its leaves have the degrees of this graph's.
    network: Structure | None = None
    petal: Recognised | None = None
    # A theorem needs no certificate, so there one is made only on request.
    checked: Certificate | None = None
    notices: tuple[str, ...] = ()
    compare: bool = False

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
        is_small = len(self.graph.nodes) <= SMALL_NODES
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
