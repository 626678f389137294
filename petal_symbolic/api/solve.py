"""Optimal weights of any connected graph, with proven bounds."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from ..errors import LimitError, ProofError
from ..files import FilePath
from ..graphs.graph import Graph
from ..graphs.reading.sources import import_networkx, load_graph
from ..graphs.recognising.petals import Recognised, is_complete, recognise
from ..networks.network import Network
from ..networks.optimum import MAX_MATRIX_NODES
from ..numeric.decimals import require_digits
from ..numeric.slem import slem
from ..proof.certificates.bounds import first_fault, weighting_fault
from ..proof.certificates.definite import MAX_SIZE
from ..proof.certificates.file_format import Certificate, Weighting
from ..solver.comparisons import obstacle, rival_weightings
from ..solver.dense import laplacian
from ..solver.general import DEFAULT_DIGITS, MAX_DIGITS, solve_general
from ..solver.guess import guess_closed_form
from ..solver.petal_certificate import petal_certificate

_LEAST_PETAL_DIGITS, _MOST_PETAL_DIGITS = 30, 1000
# Smaller graphs are compared with the customary weights unasked, as it takes no time.
_QUICK_COMPARISON_NODES = 200


class Comparison(NamedTuple):
    """Proven bounds on the SLEM of other weights, and on how far it lies above the optimum."""

    lower: Fraction
    upper: Fraction
    least_excess: Fraction
    most_excess: Fraction


@dataclass(frozen=True, eq=False, repr=False)
class Solution:
    """Made by `solve`. It is proved that lower <= optimum <= SLEM of `weights` <= upper.

    `exact` is True when the weights come from a theorem, and so are optimal and not just nearly so.
    """

    graph: Graph
    # In the order of graph.edges.
    edge_weights: Sequence[Fraction]
    # `lower` and `upper` as decimal strings.
    bounds: tuple[str, str]
    digits: int
    notices: tuple[str, ...]
    _compare: bool
    _checked: Certificate | None = None
    petal: Recognised | None = None

    @property
    def exact(self) -> bool:
        return self._checked is None

    @property
    def lower(self) -> Fraction:
        return Fraction(self.bounds[0])

    @property
    def upper(self) -> Fraction:
        return Fraction(self.bounds[1])

    @property
    def network(self) -> Network | None:
        """The petal network whose leaves have the degrees of this graph's, if there is one."""
        return self.petal.network if self.petal else None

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
        return None if self.exact else guess_closed_form(self.lower, self.upper)

    @cached_property
    def rivals(self) -> Mapping[str, Weighting]:
        found = rival_weightings(self.graph, self.digits) if self._compare else {}
        for name, weighting in found.items():
            _require_sound(weighting_fault(len(self.graph.nodes), self.graph.edges, name, weighting))
        return found

    @property
    def comparisons(self) -> Mapping[str, Comparison]:
        """The graph's own weights ("given") and the customary rules, if `solve` was to compare them."""
        ranges = {name: (Fraction(other.lower), Fraction(other.upper)) for name, other in self.rivals.items()}
        return {
            name: Comparison(low, high, max(low - self.upper, Fraction(0)), high - self.lower)
            for name, (low, high) in ranges.items()
        }

    @property
    def certificate(self) -> dict[str, Any]:
        """The content of a proof file. For a petal network of over 2,000 nodes it is the derivation."""
        if self.petal and len(self.graph.nodes) > MAX_SIZE:
            from .derive import derive

            return derive(self.petal.network).as_json()
        return self._whole_graph._replace(comparisons=self.rivals).as_json()

    @cached_property
    def _whole_graph(self) -> Certificate:
        if self._checked:
            return self._checked
        found = petal_certificate(self.graph, self.petal, self.edge_weights, min(self.digits, MAX_DIGITS))
        _require_sound(first_fault(found))
        return found

    def matrix(self, *, exact: bool = False) -> Any:
        """The weight matrix W: a numpy array of floats, or of Fractions if `exact`."""
        size = len(self.graph.nodes)
        if size > MAX_MATRIX_NODES:
            raise LimitError(f"a weight matrix has at most {MAX_MATRIX_NODES:,} rows. Use the weights.")
        u, v = np.array(self.graph.edges).T
        weights = np.array(self.edge_weights, dtype=object if exact else float)
        return np.eye(size, dtype=weights.dtype) - laplacian(size, u, v, weights)

    def to_networkx(self, *, exact: bool = False) -> Any:
        """A new networkx graph whose edges have the attribute "weight": floats, or Fractions if `exact`."""
        graph = import_networkx("to_networkx").Graph()
        graph.add_nodes_from(self.graph.nodes)
        graph.add_weighted_edges_from((u, v, w if exact else float(w)) for (u, v), w in self.weights.items())
        return graph

    def latex(self, *, fragment: bool = False) -> str:
        from ..documents.solution import report
        from ..render.latex import to_latex

        return to_latex(report(self), fragment=fragment, prefix="solve")

    def save(self, path: FilePath, *, fragment: bool = False) -> None:
        """Write a report (.tex, .pdf, .md, .txt), the weights (.csv) or the proof (.json)."""
        from ..documents.solution_data import save

        save(self, path, fragment)

    def __float__(self) -> float:
        return float((self.lower + self.upper) / 2)

    def __repr__(self) -> str:
        from ..documents.solution import glance
        from ..render.text import to_text

        return to_text(glance(self)).rstrip()

    def _repr_markdown_(self) -> str:
        from ..documents.solution import glance
        from ..render.markdown import to_markdown

        return to_markdown(glance(self), notebook=True)


def solve(
    graph: object,
    *,
    digits: int = DEFAULT_DIGITS,
    compare: bool | None = None,
    encoding: str | None = None,
    header: bool | None = None,
) -> Solution:
    """Optimal weights, with proven bounds at most 10^-digits apart: ``solve([(1, 2), (2, 3), (2, 4)])``.

    `graph` is a file name, a networkx graph, edges (u, v) or (u, v, weight), an adjacency matrix, a
    concrete network or a single leaf. `compare` also bounds the SLEM of the graph's own weights and of the
    customary ones; by default that is done if it has weights or at most 200 nodes. `encoding` and `header`
    settle what a file leaves open.
    """
    digits = require_digits(digits, _MOST_PETAL_DIGITS)
    loaded = load_graph(graph, encoding=encoding, header=header)
    size, notices = len(loaded.nodes), loaded.notices
    if compare is None:
        compare = loaded.weights is not None or size <= _QUICK_COMPARISON_NODES
    if compare and (cause := obstacle(loaded)):
        notices, compare = (*notices, cause), size <= MAX_SIZE
    if is_complete(loaded):
        # W = J/n averages in one step.
        return Solution(loaded, [Fraction(1, size)] * len(loaded.edges), ("0", "0"), digits, notices, compare)
    if petal := recognise(loaded):
        by_link, value = petal.link_weights(), slem(petal.network, digits=max(digits, _LEAST_PETAL_DIGITS))
        weights = [by_link[link] for link in petal.links(loaded)]
        return Solution(loaded, weights, (value.lower, value.upper), digits, notices, compare, petal=petal)
    found = solve_general(loaded, digits)
    _require_sound(first_fault(found))
    bounds = found.best.lower, found.best.upper
    return Solution(loaded, found.best.weights, bounds, digits, notices, compare, found)


def _require_sound(fault: str | None) -> None:
    if fault:
        raise ProofError(f"the solver's answer failed its check, which is a fault of this program: {fault}.")
