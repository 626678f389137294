"""Edge lists as people and spreadsheets save them, and under the comments of SNAP."""

import re
from collections.abc import Sequence
from fractions import Fraction

from ...errors import excerpt
from .headings import Layout, counts_of, find_layout, skipped
from .listing import Listing, Malformed, number_in
from .misreadings import STATUS, doubts_on_columns, doubts_on_names, doubts_on_status
from .text_rows import Row, TableFile

_THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2},\d{3}")
_ARROW = re.compile(r"[-=]+>|<[-=]+|[→←⇒]")
_SIGN = re.compile(rf"[-–—↔]+|<[-=]+>|{_ARROW.pattern}")
_TOP_COMMENTS = re.compile(r"\A(?:\s*+[#%].*+)*+")
_DIRECTED = re.compile(r"(?im)^\s*[#%]+ *directed\b(?!\W*(?:no|false|0)\b)")
_SNAP_COUNTS = r"# *Nodes: *(\d{1,20})[\s,]+Edges: *(\d{1,20})[ \t]*(?:\n|$)"
SNAP_MARK = rf"(?:\s*+#.*+)*?\s*+(?:# *(?:FromNodeId|SrcNId)\s|{_SNAP_COUNTS})"


def read_snap(file: TableFile, listing: Listing) -> None:
    """A comment above the edges may give the counts."""
    counts = re.search(_SNAP_COUNTS, _TOP_COMMENTS.findall(file.head)[0])
    if not counts:
        return read_edges(file, listing)
    line = file.head.count("\n", 0, counts.start()) + 1
    listing.declare_edges(int(counts[2]), line)
    read_edges(file, listing)
    listing.declare_nodes(int(counts[1]), line)


def read_edges(file: TableFile, listing: Listing) -> None:
    if not file.table.rows:
        return
    may_guess = file.header is not False
    if may_guess:
        _remove_signs(file.table.rows, listing)
    layout = find_layout(file)
    _require_edges(layout)
    # Gephi's tables tell each edge's kind in the column Type.
    listing.is_directed |= "directed" in map(str.casefold, layout.cells(layout.column_called("type")))
    listing.is_directed |= bool(_DIRECTED.search(_TOP_COMMENTS.findall(file.head)[0]))
    counts = _heed_top_rows(layout, listing)
    if may_guess:
        listing.notices += doubts_on_columns(layout)
    first, second = layout.columns[:2]
    for row, weight in zip(layout.body, _weights(listing, layout), strict=True):
        listing.add_edge(row.fields[first], row.fields[second], weight, row.line)
    listing.notices += doubts_on_status(layout) + doubts_on_names(layout, listing.positions)
    _hold_to_counts(listing, counts)


def _remove_signs(rows: list[Row], listing: Listing) -> None:
    """As in "1 -- 2" and "1 -> 2". One such row alone could be an edge to a node of that name."""
    wide = [row.fields[1] for row in rows[-200:] if len(row.fields) > 2]
    if len(wide) > 1 and all(map(_SIGN.fullmatch, wide)):
        for _, fields in rows:
            if len(fields) > 2 and _SIGN.fullmatch(fields[1]):
                listing.is_directed |= bool(_ARROW.fullmatch(fields.pop(1)))


def _heed_top_rows(layout: Layout, listing: Listing) -> list[tuple[int, int]]:
    """The numbers above the edges, with their lines. Other rows there are titles."""
    counts, edge_count = [], len(layout.body)
    for row in layout.top:
        numbers = counts_of(row, edge_count)
        if numbers and (row is not layout.header or numbers[1:] == [edge_count]):
            counts += [(number, row.line) for number in numbers]
        else:
            listing.notices += skipped(listing.title, [row])
    return counts


def _hold_to_counts(listing: Listing, counts: list[tuple[int, int]]) -> None:
    """They count the nodes, and then the edges."""
    if len(counts) == 1 and counts[0][0] == len(listing.places) != len(listing.positions):
        listing.notices.append(
            f"{listing.title}, line {counts[0][1]}: {counts[0][0]} was read as the number of edges. "
            f"If it counts the nodes, the edges join {len(listing.positions):,} instead."
        )
    elif counts:
        if counts[1:]:
            listing.declare_edges(*counts[1])
        listing.declare_nodes(*counts[0])


def _require_edges(layout: Layout) -> None:
    body = layout.body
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


def _weights(listing: Listing, layout: Layout) -> Sequence[Fraction | None]:
    """The weight in each row. Columns that are left unread get a notice."""
    body = layout.body
    width = max((len(row.fields) for row in body), default=0)
    named = len(layout.columns) == 3
    is_third = width == 3 and 2 not in layout.columns and layout.column_called(STATUS) != 2
    column = layout.columns[2] if named else 2 if is_third else None
    texts = layout.cells(column)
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
