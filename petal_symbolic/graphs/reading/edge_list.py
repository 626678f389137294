"""Edge lists as people and spreadsheets save them."""

import re
from collections.abc import Sequence
from fractions import Fraction

from ...errors import excerpt
from .headings import Layout, counts_of, find_layout, skipped
from .listing import Listing, Malformed, number_in
from .misreadings import doubts_on_columns, doubts_on_names, doubts_on_status, is_directed, status_column
from .text_rows import Row, Table

_THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2},\d{3}")
_ARROW = re.compile(r"[-=]+>|<[-=]+|[→←⇒]")
_SIGN = re.compile(rf"[-–—↔]+|<[-=]+>|{_ARROW.pattern}")


def add_edge_rows(table: Table, header: bool | None, listing: Listing) -> None:
    path, rows = listing.title, table.rows
    if not rows:
        return
    if header is not False:
        _remove_signs(rows, listing)
    layout = find_layout(path, table, header)
    # Files that were joined repeat their header.
    body = [row for row in rows[layout.start :] if not layout.header or row.fields != layout.header.fields]
    _require_edges(body, layout)
    listing.is_directed |= is_directed(body, layout)
    listing.notices += layout.notices
    if header is not False:
        listing.notices += doubts_on_columns(path, body, layout)
    first, second = layout.columns[:2]
    for row, weight in zip(body, _weights(listing, body, layout), strict=True):
        listing.add_edge(row.fields[first], row.fields[second], weight, row.line)
    listing.notices += doubts_on_status(path, body, layout) + doubts_on_names(path, body, listing.nodes())
    _heed_top_rows(listing, rows[: layout.start - layout.is_named], layout.header, len(body))


def _remove_signs(rows: list[Row], listing: Listing) -> None:
    """As in "1 -- 2" and "1 -> 2". One such row alone could be an edge to a node of that name."""
    wide = [row.fields[1] for row in rows[-200:] if len(row.fields) > 2]
    if len(wide) > 1 and all(map(_SIGN.fullmatch, wide)):
        for _, fields in rows:
            if len(fields) > 2 and _SIGN.fullmatch(fields[1]):
                listing.is_directed |= bool(_ARROW.fullmatch(fields.pop(1)))


def _heed_top_rows(listing: Listing, rows: list[Row], header: Row | None, edge_count: int) -> None:
    """Numbers above the edges are the counts of nodes and edges. Other rows are titles."""
    titles, counts = [], []
    for row in rows:
        numbers = counts_of(row, edge_count)
        if row is header and numbers[1:] != [edge_count]:
            numbers = []
        counts += [(number, row.line) for number in numbers]
        titles += [] if numbers else [row]
    if len(counts) == 1 and counts[0][0] == edge_count != len(listing.positions):
        listing.notices.append(
            f"{listing.title}, line {counts[0][1]}: {edge_count} was read as the number of edges. "
            f"If it counts the nodes, the edges join {len(listing.positions):,} instead."
        )
    elif counts:
        if counts[1:]:
            listing.declare_edges(*counts[1])
        listing.declare_nodes(*counts[0])
    listing.notices[:0] = skipped(listing.title, titles)


def _require_edges(body: list[Row], layout: Layout) -> None:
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
        if len(fields) > 3 and not layout.is_named:
            cause += ". A matrix must be square, with any names in its first row and column"
        raise Malformed(row.line, f"in {excerpt(fields[:20])}, {cause}")


def _weights(listing: Listing, body: list[Row], layout: Layout) -> Sequence[Fraction | None]:
    """The weight in each row. Columns that are left unread get a notice."""
    width = max((len(row.fields) for row in body), default=0)
    named = len(layout.columns) == 3
    is_third = width == 3 and 2 not in layout.columns and status_column(layout) != 2
    column = layout.columns[2] if named else 2 if is_third else width
    texts = [row.fields[column] if column < len(row.fields) else "" for row in body]
    # Under a header, a third column without any number is some other attribute.
    used = any(texts) and (named or not layout.header or any(number_in(text) is not None for text in texts))
    if width > 2 + used and layout.header:
        read = {*layout.columns[:2], column if used else None}
        names = [excerpt(name, 30) for place, name in enumerate(layout.header.fields) if place not in read]
        more = f" and {len(names) - 8:,} more" * (len(names) > 8)
        listing.notices.append(f"{listing.title}: these columns are ignored: {', '.join(names[:8])}{more}.")
    if not used:
        return [None] * len(body)
    if "" in texts:
        raise Malformed(
            body[texts.index("")].line, "this edge has no weight, but others have. Give all or none"
        )
    return column_numbers(body, texts, "weight")


def column_numbers(rows: Sequence[Row], texts: Sequence[str], what: str) -> list[Fraction]:
    """The number in each row's text. A comma marks decimals, if some text shows that it does."""
    comma_is_decimal = any("," in text and not _THOUSANDS.fullmatch(text) for text in texts)
    numbers = []
    for row, text in zip(rows, texts, strict=True):
        if (number := number_in(text)) is None:
            raise Malformed(
                row.line,
                f"the {what} {excerpt(text)} is not a number. Write it as 0.25, 0,25 or 1/4; "
                "if it is part of a name with spaces, put the name in quotes",
            )
        if not comma_is_decimal and "," in text:
            cause = f"the comma in {excerpt(text)} may mark decimals or thousands. Use a point, or no mark"
            raise Malformed(row.line, cause)
        numbers.append(number)
    return numbers
