"""Edge lists as people and spreadsheets save them."""

import re
from collections.abc import Sequence
from fractions import Fraction
from functools import partial

from ...errors import FormatError, excerpt
from ...exact.rationals import read_number
from ..graph import Graph, assemble, require_readable_size
from .headings import MAX_HEADING_ROWS, Layout, find_layout
from .misreadings import doubts_on_columns, doubts_on_names, require_edge_table, require_undirected
from .text_rows import Row, graph_text, split_rows

_THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2},\d{3}")


def read_edge_list(path: str, encoding: str | None, header: bool | None) -> Graph:
    text, notices = graph_text(path, encoding)
    # A quick count, so that a file far too long is refused before it is split.
    require_readable_size(path, len(re.findall(r'\n(?=[\w"(])', text)) - MAX_HEADING_ROWS)
    rows = _without_margin(split_rows(path, text))
    if not rows:
        return assemble(path, ())
    if header is not False:
        require_edge_table(path, rows)
    layout = find_layout(path, rows, header)
    # Files that were joined repeat their header.
    body = [row for row in rows[layout.start :] if not layout.header or row.fields != layout.header.fields]
    _require_edges(path, body, layout)
    require_undirected(path, body, layout)
    doubts = [] if header is False else doubts_on_columns(path, body, layout)
    weights, unused = _weights(path, body, layout)
    first, second = layout.columns[:2]
    entries = (
        (row.fields[first], row.fields[second], weight, row.line)
        for row, weight in zip(body, weights, strict=True)
    )
    notices += layout.notices + doubts + unused
    return assemble(path, entries, unit="line", notices=notices, doubts=partial(doubts_on_names, path, body))


def _without_margin(rows: list[Row]) -> list[Row]:
    """A spreadsheet may start its table some columns to the right."""
    while rows and not any(row.fields[0] for row in rows if len(row.fields) > 1) and len(rows[-1].fields) > 1:
        rows = [Row(row.line, row.fields[1:] or row.fields) for row in rows]
    return rows


def _require_edges(path: str, body: list[Row], layout: Layout) -> None:
    first, second = layout.columns[:2]
    width, last = len(layout.header.fields) if layout.header else 3, max(first, second)
    for row in body:
        fields = row.fields
        if len(fields) <= last or not fields[first] or not fields[second]:
            cause = "an edge needs two nodes, separated as on the other lines"
            if all(len(other.fields) == 1 for other in body):
                cause = "an edge needs two nodes, separated by a space, a tab, a comma or a semicolon"
            elif row is body[0] and not fields[0] and len(fields) > 2:
                cause += ". If this is a header, name the nodes' columns source and target"
        elif len(fields) > width and layout.header:
            cause = f"it has more fields than the header on line {layout.header.line}. Name every column"
        elif len(fields) > width:
            cause = (
                f"{len(fields)} fields, where an edge has two nodes and perhaps a weight. Put quotes round "
                "names with spaces and numbers with commas, or name the columns source, target and weight"
            )
        elif fields[first][0] == '"' != fields[first][-1] or fields[second][0] == '"' != fields[second][-1]:
            cause = "a quotation mark is not closed on its line"
        else:
            continue
        raise FormatError(f"{path}, line {row.line}: cannot read {excerpt(fields)}: {cause}.")


def _weights(path: str, body: list[Row], layout: Layout) -> tuple[Sequence[Fraction | None], list[str]]:
    """The weight in each row, and a notice if columns are left unread."""
    width = max((len(row.fields) for row in body), default=0)
    named = len(layout.columns) == 3
    column = layout.columns[2] if named else 2 if width == 3 and 2 not in layout.columns else width
    texts = [row.fields[column] if column < len(row.fields) else "" for row in body]
    values = {text: read_number(text) for text in set(texts)}
    # Under a header, a third column without any number is some other attribute.
    used = any(texts) and (named or not layout.header or any(value is not None for value in values.values()))
    notices = [f"{path}: columns other than the nodes and weights are ignored."] * (width > 2 + used)
    if not used:
        return [None] * len(body), notices
    comma_is_decimal = any("," in text and not _THOUSANDS.fullmatch(text) for text in values)
    for row, text in zip(body, texts, strict=True):
        if not text:
            cause = "this edge has no weight, but others have. Give all or none"
        elif values[text] is None:
            cause = (
                f"the weight {excerpt(text)} is not a number. Write it as 0.25, 0,25 or 1/4; "
                "if it is part of a name with spaces, put the name in quotes"
            )
        elif not comma_is_decimal and "," in text:
            cause = f"the comma in {excerpt(text)} may mark decimals or thousands. Use a point, or no mark"
        else:
            continue
        raise FormatError(f"{path}, line {row.line}: {cause}.")
    return [values[text] for text in texts], notices
