"""The content of a certificate file: a statement, evidence of some kind, and other weights for comparison."""

import hashlib
import json
from collections.abc import Mapping, Sequence
from fractions import Fraction
from math import gcd
from typing import NamedTuple

from ...errors import LimitError
from ...exact.rationals import exact_text
from ..shapes import Damaged, list_of, numbers, reading, require, require_keys, value_of, version_of
from . import FORMAT
from .block_graph import BlockGraph
from .statement import Problem, Statement, masses_of
from .whole_graph import TOO_LARGE, Weighting, WholeGraph, read_bits, read_vector

VERSION = 2
# A way to prove a statement. Its keys stand in the file beside those of the statement.
Evidence = WholeGraph | BlockGraph
KINDS: dict[str, type[Evidence]] = {WholeGraph.kind: WholeGraph, BlockGraph.kind: BlockGraph}
# The name of the comparison with the weights that came with the graph.
GIVEN = "given"

# Of a stationary law in whole numbers.
MAX_LAW_BITS = 10_000
_MAX_COMPARISONS = 10
_KEYS = "format version kind markov stationary nodes edges lower upper weights comparisons"
# Version 1 knew one problem and one kind of evidence, and so named neither.
_VERSION_1 = {"kind": WholeGraph.kind, "markov": False, "stationary": None}


class Certificate(NamedTuple):
    statement: Statement
    evidence: Evidence
    comparisons: Mapping[str, Weighting] = {}

    @property
    def fingerprint(self) -> str:
        """The same for the same edges between the same names, in any order."""
        names = self.statement.nodes
        pairs = sorted(tuple(sorted((names[u], names[v]))) for u, v in self.statement.edges)
        return hashlib.sha256(json.dumps(pairs).encode()).hexdigest()[:16]

    def as_json(self) -> dict[str, object]:
        nodes, edges, weights, lower, upper, problem = self.statement
        return {
            "format": FORMAT,
            "version": VERSION,
            "kind": self.evidence.kind,
            "markov": problem.markov,
            "stationary": _least_integers(problem.shares(len(nodes))[0]) if problem.masses else None,
            "lower": lower,
            "upper": upper,
            "nodes": list(nodes),
            "edges": [list(edge) for edge in edges],
            "weights": exact_texts(weights),
            **self.evidence.as_json(),
            "comparisons": {
                name: other._asdict() | {"weights": exact_texts(other.weights), "vector": list(other.vector)}
                for name, other in self.comparisons.items()
            },
        }


def exact_texts(values: Sequence[Fraction]) -> list[str]:
    """Each different value is written once, as a large graph repeats few."""
    ratios = [value.as_integer_ratio() for value in values]
    texts = {ratio: exact_text(value) for ratio, value in dict(zip(ratios, values, strict=True)).items()}
    return [texts[ratio] for ratio in ratios]


def _least_integers(shares: list[int]) -> list[int]:
    common = gcd(*shares)
    return [share // common for share in shares]


@reading("certificate", "Write it again with petal solve.")
def read_certificate(content: object) -> Certificate:
    data = value_of(content, dict, "it must be a JSON object")
    if version_of(data, FORMAT, VERSION) == 1:
        require(data.keys().isdisjoint(_VERSION_1), "version 1 names no kind and no problem")
        data = data | _VERSION_1
    require_keys(data.keys() & _KEYS.split(), _KEYS)
    statement, kind = _statement(data), data["kind"]
    if not isinstance(kind, str) or kind not in KINDS:
        raise Damaged(f"its kind must be {' or '.join(KINDS)}")
    evidence = KINDS[kind].read({key: data[key] for key in data.keys() - _KEYS.split()}, statement)
    comparisons = value_of(data["comparisons"], dict, "comparisons must be a JSON object")
    if len(comparisons) > _MAX_COMPARISONS:
        raise LimitError(TOO_LARGE)
    others = {name: _comparison(other, statement) for name, other in comparisons.items()}
    return Certificate(statement, evidence, others)


def _statement(data: Mapping[str, object]) -> Statement:
    nodes = list_of(data["nodes"], str, "the nodes must be texts")
    require(len(set(nodes)) == len(nodes), "the nodes must be different")
    demand = "the edges must be different pairs of positions in the list of nodes"
    edges = [
        (u, v) for u, v in (list_of(edge, int, demand, 2) for edge in list_of(data["edges"], list, demand))
    ]
    require(edges and all(0 <= u < len(nodes) and 0 <= v < len(nodes) and u != v for u, v in edges), demand)
    require(len({(u, v) if u < v else (v, u) for u, v in edges}) == len(edges), demand)
    return Statement(nodes, edges, *_weights_and_bounds(data, len(edges)), _problem(data, len(nodes)))


def _problem(data: Mapping[str, object], size: int) -> Problem:
    markov = value_of(data["markov"], bool, "markov must be true or false")
    if data["stationary"] is None:
        return Problem(markov)
    demand = "stationary must be null, or hold one positive integer for each node"
    law = list_of(data["stationary"], int, demand, size)
    require(min(law) > 0 and max(law).bit_length() <= MAX_LAW_BITS, demand)
    return Problem(markov, masses_of(list(map(Fraction, law))))


def _weights_and_bounds(data: Mapping[str, object], edge_count: int) -> tuple[list[Fraction], str, str]:
    numbers([data["lower"], data["upper"]], "the bounds must be text")
    weights = numbers(data["weights"], "there must be one weight, as text, for each edge", edge_count)
    return weights, str(data["lower"]), str(data["upper"])


def _comparison(content: object, statement: Statement) -> Weighting:
    data = value_of(content, dict, "each comparison must be a JSON object")
    require_keys(data, " ".join(Weighting._fields))
    size = len(statement.nodes)
    bits, vector = read_bits(data["bits"], size), read_vector(data["vector"], size)
    return Weighting(*_weights_and_bounds(data, len(statement.edges)), bits, vector)
