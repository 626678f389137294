"""A number for each node, such as a start or a stationary law: from a file, a mapping or a list."""

import os
import re
from collections.abc import Hashable, Iterable, Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

from ...errors import FormatError, PetalError, excerpt
from ...exact.rationals import exact_number
from ..graph import Graph
from .edge_list import column_numbers
from .formats import require_no_binary
from .headings import MAX_HEADING_ROWS, plain_word, skipped
from .listing import Malformed, number_in
from .sources import without_cycle_collection
from .text_file import TextFile
from .text_rows import SPACES, Row, split_rows

_VALUE_WORDS = {"value", "start", "x0", "mass", "probability", "pi", "weight"}
_NOT_FINITE = re.compile(r"(?i)[+-]?(?:nan|inf|infinity)|#?n/?a")


class NodeValues(NamedTuple):
    """`values` are in the order of the graph's nodes."""

    values: list[Fraction]
    notices: tuple[str, ...]


def node_values(source: object, graph: Graph, what: str, *, encoding: str | None = None) -> NodeValues:
    """`what` names the numbers in messages, as in "the start". Nodes that were left out may have one too."""
    whole = Graph(graph.title, graph.origin.nodes, ()) if graph.origin else graph
    notices: list[str] = []
    if isinstance(source, str | os.PathLike):
        with without_cycle_collection():
            source, notices = _read(os.fsdecode(source), encoding, whole.names, what)
    if isinstance(source, Mapping):
        source = _in_node_order(source, graph, whole, what)
    values: list[Fraction | None] = [None]
    if isinstance(source, Iterable) and getattr(source, "shape", None) != ():
        values = [value if isinstance(value, Fraction) else exact_number(value) for value in source]
    numbers = [value for value in values if value is not None]
    if len(numbers) < len(values):
        raise PetalError(f"{what} must be a list of finite real numbers, not {excerpt(source)}.")
    if len(numbers) == len(whole.nodes) > len(graph.nodes):
        numbers = list(map(dict(zip(whole.nodes, numbers, strict=True)).__getitem__, graph.nodes))
    if len(numbers) != len(graph.nodes):
        raise PetalError(
            f"{what} has {len(numbers):,} values for {len(graph.nodes):,} nodes. Give one for each node."
        )
    return NodeValues(numbers, tuple(notices))


def _in_node_order(values: Mapping[Hashable, object], graph: Graph, whole: Graph, what: str) -> list[object]:
    """The keys are the nodes themselves or their names."""
    by_node = all(node in values for node in graph.nodes)
    keys: Sequence[Hashable] = graph.nodes if by_node else graph.names
    known = set(whole.nodes if by_node else whole.names)
    for key in values:
        if key not in known:
            raise PetalError(f"{what} names {excerpt(key)}, which is no node of {graph.title}. Remove it.")
    for key in keys:
        if key not in values:
            raise PetalError(f"{what} has no value for the node {excerpt(key)}. Give one for each node.")
    return [values[key] for key in keys]


def _read(
    path: str, encoding: str | None, names: list[str], what: str
) -> tuple[list[Fraction] | dict[str, Fraction], list[str]]:
    """One row or column of numbers in the order of the nodes, or else a node and its number on each row."""
    file, known = TextFile(path, encoding), set(names)
    require_no_binary(file)
    rows, separator = split_rows(file)
    top, body = _without_titles(rows, known)
    if separator == "," and not _fits(body, known):
        # As in "a 1,5" or "1,5" alone.
        other_top, other = _without_titles(split_rows(file, SPACES).rows, known)
        if _fits(other, known):
            top, body = other_top, other
            file.notices.append(f"{path}: its commas were read as decimal commas.")
    try:
        values = _values(top[-1] if top else None, body, known)
    except Malformed as error:
        raise FormatError(f"{path}, line {error.line}: cannot read {what}: {error.cause}.") from None
    # A header is no surprise.
    has_header = bool(top and body) and len(top[-1].fields) == len(body[0].fields)
    return values, file.notices + skipped(path, top[: len(top) - has_header])


def _without_titles(rows: list[Row], known: set[str]) -> tuple[list[Row], list[Row]]:
    """The rows above the first one that holds a number or starts with a node, and the rest."""
    for index, row in enumerate(rows[:MAX_HEADING_ROWS]):
        fields = row.fields
        has_number = any(number_in(text) is not None or _NOT_FINITE.fullmatch(text) for text in fields)
        has_node = _name(row) in known or (len(fields) > 1 and fields[0] in known)
        is_spare = len(rows) - index > len(known) or len(rows) - index == 2 < len(known)
        # A title may hold a year, and pandas heads a column with ",0".
        is_odd = number_in(fields[0]) is None and (not fields[0] or len(fields) != len(rows[-1].fields))
        if (has_number and not (is_spare and is_odd and not has_node)) or (has_node and not is_spare):
            return rows[:index], rows[index:]
    return [], rows


def _fits(rows: list[Row], known: set[str]) -> bool:
    if len(rows) == 1 or all(len(row.fields) == 1 for row in rows):
        texts = [field for row in rows for field in row.fields]
        return len(texts) == len(known) and all(number_in(text) is not None for text in texts)
    return 2 * len(known.intersection(map(_name, rows))) > len(rows)


def _name(row: Row) -> str:
    return " ".join(row.fields[:-1])


def _values(header: Row | None, rows: list[Row], known: set[str]) -> list[Fraction] | dict[str, Fraction]:
    if (
        header
        and len(rows) == 1
        and set(header.fields) == known
        and len(header.fields) == len(rows[0].fields)
    ):
        rows = [Row(rows[0].line, list(pair)) for pair in zip(header.fields, rows[0].fields, strict=True)]
    elif (len(rows) == 1 and _name(rows[0]) not in known) or all(len(row.fields) == 1 for row in rows):
        cells = [(row, field) for row in rows for field in row.fields]
        return column_numbers([row for row, _ in cells], [field for _, field in cells], "value")
    elif header and _picks_columns(header) and all(len(row.fields) == len(header.fields) for row in rows):
        rows = _two_columns(header, rows, known)
    seen: set[str] = set()
    for row in rows:
        if len(row.fields) < 2 or _name(row) in seen:
            raise Malformed(
                row.line,
                f"expected a new node and its value, not {excerpt(' '.join(row.fields))}. "
                "Write every line in that way, or only the values",
            )
        seen.add(_name(row))
    numbers = column_numbers(rows, [row.fields[-1] for row in rows], "value")
    return dict(zip(map(_name, rows), numbers, strict=True))


def _picks_columns(header: Row) -> bool:
    return len(header.fields) > 2 or plain_word(header.fields[0]) in _VALUE_WORDS


def _two_columns(header: Row, rows: list[Row], known: set[str]) -> list[Row]:
    """The column that names the nodes, and the one of values."""
    columns = range(len(header.fields))
    values = [column for column in columns if plain_word(header.fields[column]) in _VALUE_WORDS]
    # A column without a heading is the row number of pandas.
    headed = [column for column in columns if header.fields[column]]
    values = values or headed[1:]
    nodes = [c for c in headed if c not in values and all(row.fields[c] in known for row in rows)]
    if len(nodes) != 1 or len(values) != 1:
        raise Malformed(header.line, "it needs one column of the graph's nodes, and one called value")
    return [Row(line, [fields[nodes[0]], fields[values[0]]]) for line, fields in rows]
