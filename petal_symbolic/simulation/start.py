"""The values that the nodes start from: seeded, in an array or a mapping, or in a file."""

import os
import re
from collections.abc import Mapping
from typing import Any

import numpy as np

from ..errors import FormatError, PetalError, excerpt
from ..exact.rationals import read_number
from ..files import read_text
from ..graphs.graph import Graph
from ..solver.sparse import Vector

_MAX_FILE_BYTES = 200_000_000
_NAMED_VALUE = re.compile(r"(.*[^\s,;])[\s,;]+([^\s,;]+)")


def seeded_start(node_count: int, seed: int) -> Vector:
    # numpy promises that this generator, unlike its default one, gives the same numbers in every release.
    return np.random.RandomState(seed).standard_normal(node_count)


def given_start(start: Any, graph: Graph) -> Vector:
    if isinstance(start, str | os.PathLike):
        start = _read(os.fsdecode(start))
    if isinstance(start, Mapping):
        start = _in_node_order(start, graph)
    try:
        values = np.array(start, dtype=float) if not np.iscomplexobj(start) else None
    except (TypeError, ValueError, OverflowError):
        values = None
    if values is None or values.ndim != 1 or not np.isfinite(values).all():
        raise PetalError(f"the start must be a list of finite real numbers, not {excerpt(start)}.")
    if len(values) != len(graph.nodes):
        raise PetalError(
            f"the start has {len(values):,} values for {len(graph.nodes):,} nodes. Give one for each node."
        )
    if values.min() == values.max():
        raise PetalError("the start has the same value at every node, so nothing moves. Make two differ.")
    return values


def _in_node_order(values: Mapping[Any, object], graph: Graph) -> list[object]:
    """The keys are the nodes themselves or their names."""
    keys = graph.nodes if all(node in values for node in graph.nodes) else graph.names
    known = set(keys)
    for key in values:
        if key not in known:
            raise PetalError(f"the start names {excerpt(key)}, which is no node of {graph.title}. Remove it.")
    for key in keys:
        if key not in values:
            raise PetalError(f"the start has no value for the node {excerpt(key)}. Give one for each node.")
    return [values[key] for key in keys]


def _read(path: str) -> list[float] | dict[str, float]:
    """One row or column of numbers in the order of the nodes, or else a node and its number on each line."""
    lines = enumerate(map(str.strip, read_text(path, _MAX_FILE_BYTES).split("\n")), 1)
    rows = [(number, line) for number, line in lines if line and not line.startswith("#")]
    if rows and not re.search(r"\d|nan|inf", _fields(rows[0][1])[-1], re.IGNORECASE):
        del rows[0]  # A header.
    if len(rows) == 1 or all(len(_fields(line)) == 1 for _, line in rows):
        return [_number(field, path, number) for number, line in rows for field in _fields(line)]
    named: dict[str, float] = {}
    for number, line in rows:
        found = _NAMED_VALUE.fullmatch(line)
        if not found or (name := found[1].strip("\"'")) in named:
            raise FormatError(
                f"{path}, line {number}: expected a new node and its value, not {excerpt(line)}. "
                "Write every line in that way, or only the values, with a decimal point."
            )
        named[name] = _number(found[2], path, number)
    return named


def _fields(line: str) -> list[str]:
    return re.findall(r"[^\s,;]+", line) or [line]


def _number(text: str, path: str, line: int) -> float:
    try:
        value = float(text)
    except ValueError:
        exact = read_number(text.strip('"'))
        value = np.nan if exact is None or abs(exact) > 10**308 else float(exact)
    if not np.isfinite(value):
        raise FormatError(f"{path}, line {line}: {excerpt(text)} is not a finite number. Write 0.25 or 1/4.")
    return value
