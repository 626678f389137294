"""A number for each node, such as a start or a stationary law: from a file, a mapping or a list."""

import os
from collections.abc import Hashable, Iterable, Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

from ...errors import FormatError, PetalError, excerpt
from ...exact.rationals import exact_number, read_number
from ..graph import Graph
from .text_rows import Row, graph_text, split_rows


class NodeValues(NamedTuple):
    """`values` are in the order of the graph's nodes."""

    values: list[Fraction]
    notices: tuple[str, ...]


def node_values(source: object, graph: Graph, what: str, *, encoding: str | None = None) -> NodeValues:
    """`what` names the numbers in messages, as in "the start"."""
    notices: list[str] = []
    if isinstance(source, str | os.PathLike):
        path = os.fsdecode(source)
        text, notices = graph_text(path, encoding)
        source = _from_rows(path, split_rows(path, text), graph)
    if isinstance(source, Mapping):
        source = _in_node_order(source, graph, what)
    values = [exact_number(value) for value in source] if isinstance(source, Iterable) else [None]
    numbers = [value for value in values if value is not None]
    if len(numbers) < len(values):
        raise PetalError(f"{what} must be a list of finite real numbers, not {excerpt(source)}.")
    if len(numbers) != len(graph.nodes):
        raise PetalError(
            f"{what} has {len(numbers):,} values for {len(graph.nodes):,} nodes. Give one for each node."
        )
    return NodeValues(numbers, tuple(notices))


def _in_node_order(values: Mapping[Hashable, object], graph: Graph, what: str) -> list[object]:
    """The keys are the nodes themselves or their names."""
    keys: Sequence[Hashable] = graph.nodes if all(node in values for node in graph.nodes) else graph.names
    known = set(keys)
    for key in values:
        if key not in known:
            raise PetalError(f"{what} names {excerpt(key)}, which is no node of {graph.title}. Remove it.")
    for key in keys:
        if key not in values:
            raise PetalError(f"{what} has no value for the node {excerpt(key)}. Give one for each node.")
    return [values[key] for key in keys]


def _from_rows(path: str, rows: list[Row], graph: Graph) -> list[Fraction] | dict[str, Fraction]:
    while rows and read_number(rows[0].fields[-1]) is None and rows[0].fields[0] not in graph.names:
        del rows[0]
    if len(rows) == 1 or all(len(row.fields) == 1 for row in rows):
        return [_number(path, row, field) for row in rows for field in row.fields]
    named = {" ".join(row.fields[:-1]): _number(path, row, row.fields[-1]) for row in rows}
    if len(named) < len(rows):
        raise FormatError(f"{path} names a node twice. Give one value for each node.")
    return named


def _number(path: str, row: Row, text: str) -> Fraction:
    if (value := read_number(text)) is None:
        raise FormatError(
            f"{path}, line {row.line}: {excerpt(text)} is not a finite number. Write 0.25 or 1/4."
        )
    return value
