"""Optimal weights of any connected graph, with proven bounds."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from ..documents.solution import glance, report
from ..documents.solution_data import csv_text, proof_text
from ..errors import LimitError
from ..exact.rationals import decimal_text
from ..graphs.reading.networkx_formats import import_networkx
from ..graphs.reading.node_values import node_values
from ..graphs.reading.sources import load_graph
from ..networks.petal_weights import MAX_MATRIX_NODES
from ..numeric.algebraic import Algebraic
from ..numeric.real import Real
from ..numeric.slem import Slem
from ..proof.certificates.file_format import Certificate
from ..proof.certificates.statement import Problem
from ..render.markdown import to_markdown
from ..render.output import Content
from ..render.text import to_text
from ..solver.cholesky import Array
from ..solver.methods import find_optimum
from ..solver.optimum import Optimum
from ..solver.petal_certificate import petal_certificate
from ..solver.precision import DEFAULT_DIGITS
from ..solver.sparse import EdgeList
from ..solver.stationary import stationary_masses
from ..solver.theorems import LEAST_PETAL_DIGITS
from .result import Result


@dataclass(frozen=True, eq=False, repr=False)
class Solution(Optimum, Result):
    """Made by `solve`. It is proved that lower <= optimum <= SLEM of `weights` <= upper."""

    @cached_property
    def proof(self) -> Certificate | None:
        """The checked certificate. A recognised network may rest on its derivation instead."""
        found = self.checked or petal_certificate(self)
        return found and found._replace(comparisons=self.rivals)

    @property
    def certificate(self) -> dict[str, Any]:
        """The content of a proof file. For a large recognised network it is the derivation."""
        if self.proof:
            return self.proof.as_json()
        # Only this needs sympy.
        from .derive import derive

        assert self.network
        return derive(self.network).as_json()

    @property
    def slem(self) -> Real:
        """As a number: exact for a petal network, and otherwise the middle of the bounds.

        It prints only the digits that the bounds fix.
        """
        if self.petal:
            return Slem(self.petal.network, max(self.digits, LEAST_PETAL_DIGITS))
        places = len(self.bounds[1].partition(".")[2])
        while round(self.lower, places) != round(self.upper, places):
            places -= 1
        middle = (self.lower + self.upper) / 2
        # 1 - slem prints as many significant digits as slem does, so the smaller of the two sets the count.
        digits = len(str(round(min(middle, abs(1 - middle)) * 10 ** max(places, 0))))
        return Real(Algebraic.of(middle), digits, decimal_text(middle, max(places, 0)))

    def matrix(self, *, exact: bool = False) -> Array:
        """The weight matrix W, whose rows sum to 1: a numpy array of floats, or of Fractions if `exact`."""
        size, dtype = len(self.graph.nodes), object if exact else float
        if size > MAX_MATRIX_NODES:
            raise LimitError(f"a weight matrix has at most {MAX_MATRIX_NODES:,} rows. Use the weights.")
        matrix = EdgeList(size, self.graph.ends).laplacian(np.array(self.edge_weights, dtype))
        if self.problem.masses:
            matrix /= np.array(self.problem.masses, dtype)[:, None]
        return np.eye(size, dtype=dtype) - matrix

    def to_networkx(self, *, exact: bool = False) -> Any:
        """A new networkx graph whose edges have the attribute "weight": floats, or Fractions if `exact`."""
        graph = import_networkx("to_networkx").Graph()
        graph.add_nodes_from(self.graph.nodes)
        graph.add_weighted_edges_from((u, v, w if exact else float(w)) for (u, v), w in self.weights.items())
        return graph

    def _content(self, suffix: str) -> Content:
        """The proof (.json), the weights (.csv) or a report."""
        if suffix == ".json":
            return proof_text(self.certificate)
        if suffix == ".csv":
            # Excel reads a CSV file as UTF-8 only after a byte-order mark.
            text = csv_text(self)
            return text if text.isascii() else "\ufeff" + text
        return report(self, on_paper=suffix in (".tex", ".pdf"))

    def __float__(self) -> float:
        return float((self.lower + self.upper) / 2)

    def __repr__(self) -> str:
        return to_text(glance(self)).rstrip()

    def _repr_markdown_(self) -> str:
        return to_markdown(glance(self), notebook=True)


def solve(
    graph: object,
    *,
    digits: int = DEFAULT_DIGITS,
    compare: bool | None = None,
    markov: bool = False,
    stationary: object = None,
    encoding: str | None = None,
    header: bool | None = None,
    input_format: str | None = None,
    largest_component: bool = False,
) -> Solution:
    """Optimal weights, with proven bounds at most 10^-digits apart: ``solve([(1, 2), (2, 3), (2, 4)])``.

    `graph` is a file name, a networkx graph, edges (u, v) or (u, v, weight), an adjacency matrix, a
    concrete network or a single leaf. `markov` allows no negative entry in W. `stationary` makes W
    reversible for a law: a positive mass for each node, in a mapping, a list or a file. `compare` also
    bounds the SLEM of the graph's own weights and of the customary ones; by default that is done if it has
    weights or at most 200 nodes. The other keywords settle what a file leaves open.
    """
    loaded = load_graph(graph, encoding, header, input_format, largest_component)
    masses = None
    if stationary is not None:
        law, notices = node_values(stationary, loaded, "the stationary law", encoding=encoding)
        loaded, masses = replace(loaded, notices=loaded.notices + notices), stationary_masses(loaded, law)
    return Solution(**vars(find_optimum(loaded, digits, compare, Problem(bool(markov), masses))))
