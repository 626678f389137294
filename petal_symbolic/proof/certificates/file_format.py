"""The content of a certificate file: writing it, and reading it without trusting its shape."""

import hashlib
import json
import re
from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from ...errors import FormatError, LimitError, excerpt
from ...exact.rationals import exact_text
from .definite import MAX_SIZE

FORMAT, VERSION = "petal-graph-certificate", 1

MAX_BITS = 400
# Nodes cubed times bits squared, and edges times dual vectors: some minutes of checking.
_MAX_FACTOR_WORK, _MAX_DUAL_WORK = MAX_SIZE**3 * 75**2, 10**8
_MAX_COMPARISONS = 10
_NUMBER = re.compile(r"-?[0-9]{1,1500}(\.[0-9]{1,1500}|/[1-9][0-9]{0,1500})?")


class Weighting(NamedTuple):
    """Weights with bounds on their SLEM. `upper` is checked in units of 4^-bits, `lower` with `vector`."""

    weights: Sequence[Fraction]
    lower: str
    upper: str
    bits: int
    vector: list[int]

    def as_json(self) -> dict[str, Any]:
        texts = {weight: exact_text(weight) for weight in set(self.weights)}
        weights = [texts[weight] for weight in self.weights]
        return {"lower": self.lower, "upper": self.upper, "bits": self.bits, "weights": weights}


class Certificate(NamedTuple):
    """The lower bound of `best` holds for all weights, and rests on `dual` in place of a vector."""

    nodes: Sequence[str]
    edges: Sequence[tuple[int, int]]
    best: Weighting
    dual: tuple[list[list[int]], list[list[int]]]
    comparisons: Mapping[str, Weighting]

    @property
    def fingerprint(self) -> str:
        return fingerprint(self.nodes, self.edges)

    def as_json(self) -> dict[str, Any]:
        return {
            "format": FORMAT,
            "version": VERSION,
            "nodes": list(self.nodes),
            "edges": [list(edge) for edge in self.edges],
            **self.best.as_json(),
            "plus": [list(vector) for vector in self.dual[0]],
            "minus": [list(vector) for vector in self.dual[1]],
            "comparisons": {
                name: other.as_json() | {"vector": list(other.vector)}
                for name, other in self.comparisons.items()
            },
        }


def fingerprint(names: Sequence[str], edges: Sequence[tuple[int, int]]) -> str:
    """The same for the same edges between the same names, in any order."""
    pairs = sorted(sorted((names[u], names[v])) for u, v in edges)
    return hashlib.sha256(json.dumps(pairs).encode()).hexdigest()[:16]


def read_certificate(data: object) -> Certificate:
    _require(isinstance(data, dict), "it must be a JSON object")
    assert isinstance(data, dict)
    if (data.get("format"), data.get("version")) != (FORMAT, VERSION) or type(data["version"]) is not int:
        found = f"{excerpt(data.get('format'))}, version {excerpt(data.get('version'))}"
        raise FormatError(f"this release reads {FORMAT} version {VERSION}, not {found}. Try a newer one.")
    keys = "format version nodes edges lower upper bits weights plus minus comparisons"
    _require(set(data) == set(keys.split()), f"it must hold exactly: {keys}")
    nodes, edges, comparisons = data["nodes"], data["edges"], data["comparisons"]
    _require(_is_list(nodes, str) and len(set(nodes)) == len(nodes), "the nodes must be different texts")
    size = len(nodes)
    _require(
        _is_list(edges, list)
        and all(_is_list(edge, int, 2) and 0 <= min(edge) < max(edge) < size for edge in edges)
        and 0 < len({frozenset(edge) for edge in edges}) == len(edges),
        "the edges must be different pairs of positions in the list of nodes",
    )
    for side in ("plus", "minus"):
        vectors = data[side]
        _require(
            isinstance(vectors, list) and all(_is_vector(vector, size) for vector in vectors),
            f"each vector in {side} must hold one integer for each node",
        )
    _require(isinstance(comparisons, dict), "comparisons must be a JSON object")
    for name, other in comparisons.items():
        _require(
            isinstance(other, dict)
            and set(other) == {"lower", "upper", "bits", "weights", "vector"}
            and _is_vector(other["vector"], size),
            f"{excerpt(name)} must hold lower, upper, bits, weights, and a vector of one integer a node",
        )
    best = _weighting(data, len(edges))
    others = {name: _weighting(other, len(edges)) for name, other in comparisons.items()}
    if (
        size > MAX_SIZE
        or len(others) > _MAX_COMPARISONS
        or any(size**3 * each.bits**2 > _MAX_FACTOR_WORK for each in (best, *others.values()))
        or len(edges) * (len(data["plus"]) + len(data["minus"])) > _MAX_DUAL_WORK
    ):
        raise LimitError("the certificate is larger than any that solve writes. Write it again.")
    return Certificate(nodes, [(u, v) for u, v in edges], best, (data["plus"], data["minus"]), others)


def _weighting(data: dict[str, Any], edge_count: int) -> Weighting:
    bounds, weights, bits = [data["lower"], data["upper"]], data["weights"], data["bits"]
    _require(_is_list(weights, str, edge_count), "there must be one weight, as text, for each edge")
    _require(_is_list(bounds, str), "the bounds must be text")
    values = {}
    for text in {*bounds, *weights}:
        _require(_NUMBER.fullmatch(text), f"{excerpt(text)} is not a decimal or a fraction")
        values[text] = Fraction(text)
        _require(abs(values[text]) < 10**18, f"{excerpt(text)} is too large")
    _require(type(bits) is int and 0 < bits <= MAX_BITS, f"bits must be an integer from 1 to {MAX_BITS}")
    return Weighting([values[text] for text in weights], bounds[0], bounds[1], bits, data.get("vector", []))


def _is_list(value: Any, kind: type, length: int | None = None) -> bool:
    return type(value) is list and length in (None, len(value)) and set(map(type, value)) <= {kind}


def _is_vector(value: Any, size: int) -> bool:
    return _is_list(value, int, size) and max(map(abs, value)).bit_length() <= 2 * MAX_BITS


def _require(holds: object, demand: str) -> None:
    if not holds:
        raise FormatError(f"damaged certificate: {demand}. Write it again with petal solve.")
