"""The optimal weights as text, JSON or CSV, by run or by edge."""

import json
from typing import NamedTuple

from ..derivation.weights import edge_values, link_weights
from ..exact.formulas import tree_text
from ..networks.network import CORES
from ..networks.structure import Structure
from ..progress import Progress
from .columns import csv_text


class _Run(NamedTuple):
    kind: int
    first: str
    last: str
    weight: str
    other: int | None


class WeightList:
    """With symbols the weights are formulas, and `notes` define what these hold."""

    def __init__(self, network: Structure, digits: int) -> None:
        self._has_kinds, self.notes = network.core in ("hub", "clique"), list[str]()
        self._has_inner = any(leaf and leaf.has_inner_edges for _, leaf in network.kinds)
        if network.is_concrete:
            self._runs = [
                _Run(kind, str(first), str(last), str(value), other)
                for kind, first, last, value, other in link_weights(network, digits)
            ]
        else:
            self._runs = self._formulas(network)

    def _formulas(self, network: Structure) -> list[_Run]:
        # These load sympy, which the numbers of a petal network do without.
        from ..derivation.formula_trees import index_tree
        from ..derivation.search import checked_derivation

        proof = checked_derivation(network, closed_forms=network.core not in CORES)
        if proof.setting.centre or proof.hypotheses:
            self.notes = proof.theorem.root_and_hypotheses()
        return [
            _Run(kind, tree_text(index_tree(first)), tree_text(index_tree(last)), tree_text(weight), other)
            for kind, first, last, weight, other in proof.weights
        ]

    def _records(self) -> list[dict[str, int | str | None]]:
        return [
            ({"kind": kind, "other_kind": other} if self._has_kinds else {})
            | {"first": first, "last": last, "weight": weight}
            for kind, first, last, weight, other in self._runs
        ]

    def json(self) -> str:
        inner = {"inside_layers": "0"} if self._has_inner else {}
        notes = {"notes": self.notes} if self.notes else {}
        return json.dumps({"weights": self._records(), **inner, **notes}) + "\n"

    def csv(self) -> str:
        records = self._records()
        return csv_text([records[0].keys(), *(record.values() for record in records)])

    def text(self) -> str:
        lines = []
        for kind, first, last, weight, other in self._runs:
            links = f"link {first}" if first == last else f"links {first} to {last}"
            place = f"core, kinds {kind} and {other}" if other else f"kind {kind}, " * self._has_kinds + links
            lines.append((place, weight))
        lines += [("inside a layer", "0")] * self._has_inner
        width = max(len(place) for place, _ in lines)
        return "".join(f"{line}\n" for line in [*(f"{a:<{width}}  {b}" for a, b in lines), *self.notes])


def edges_csv(network: Structure, digits: int) -> str:
    with Progress("listing edges"):
        graph = network.graph()
        values = edge_values(network, graph, digits)
        texts = {key: str(value) for key, value in {id(each): each for each in values}.items()}
        rows = (f"{u},{v},{texts[id(value)]}\n" for (u, v), value in zip(graph.edges, values, strict=True))
        return "u,v,weight\n" + "".join(rows)
