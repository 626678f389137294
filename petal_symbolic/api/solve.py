"""Optimal weights of any connected graph, with proven bounds."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ..documents.solution import glance, report
from ..documents.solution_data import SUFFIXES, csv_text, proof_text
from ..errors import LimitError
from ..files import FilePath, write_file
from ..graphs.reading.sources import import_networkx, load_graph
from ..networks.optimum import MAX_MATRIX_NODES
from ..render.latex import to_latex
from ..render.markdown import to_markdown
from ..render.output import require_output, save_document
from ..render.text import to_text
from ..solver.dense import laplacian
from ..solver.general import DEFAULT_DIGITS
from ..solver.optimum import Optimum, find_optimum


@dataclass(frozen=True, eq=False, repr=False)
class Solution(Optimum):
    """Made by `solve`. It is proved that lower <= optimum <= SLEM of `weights` <= upper."""

    @property
    def certificate(self) -> dict[str, Any]:
        """The content of a proof file. For a petal network of over 2,000 nodes it is the derivation."""
        if self.proof:
            return self.proof.as_json()
        # Only this needs sympy.
        from .derive import derive

        assert self.network
        return derive(self.network).as_json()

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
        return to_latex(report(self), fragment=fragment, prefix="solve")

    def save(self, path: FilePath, *, fragment: bool = False) -> None:
        """Write a report (.tex, .pdf, .md, .txt), the weights (.csv) or the proof (.json)."""
        suffix = require_output(path, SUFFIXES)
        if suffix == ".json":
            write_file(path, proof_text(self.certificate))
        elif suffix == ".csv":
            write_file(path, csv_text(self).encode(errors="backslashreplace"))
        else:
            save_document(report(self), path, fragment=fragment, prefix="solve")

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
    encoding: str | None = None,
    header: bool | None = None,
) -> Solution:
    """Optimal weights, with proven bounds at most 10^-digits apart: ``solve([(1, 2), (2, 3), (2, 4)])``.

    `graph` is a file name, a networkx graph, edges (u, v) or (u, v, weight), an adjacency matrix, a
    concrete network or a single leaf. `compare` also bounds the SLEM of the graph's own weights and of the
    customary ones; by default that is done if it has weights or at most 200 nodes. `encoding` and `header`
    settle what a file leaves open.
    """
    loaded = load_graph(graph, encoding=encoding, header=header)
    return Solution(**vars(find_optimum(loaded, digits, compare)))
