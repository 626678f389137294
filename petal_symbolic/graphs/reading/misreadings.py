"""Tables that would pass for an edge list, but mean another graph than the one that is read."""

import re
import unicodedata
from collections import Counter
from collections.abc import Hashable, Mapping

from ...errors import FormatError, excerpt
from ..graph import counted
from .headings import WEIGHT_WORDS, Layout, counts_up, is_numeral, quoted_row

_PLACES = ({"x", "y"}, {"lat", "lon"}, {"lat", "lng"}, {"lat", "long"}, {"latitude", "longitude"})
# Tables of power grids also list the lines that are out of service.
STATUS = r"\w*status|(?:in|outof)service|(?:is)?(?:active|enabled|closed|connected|online)"
_OFF = re.compile(r"(?i)0(?:[.,]0*)?|false|no|off(?:line)?|open|out.*|down|inactive|disabled")
_FRACTION = re.compile(r"-?\d+\.0*[1-9]\d*")
_INDEX_WORDS = {"", "id", "no", "nr", "index", "row", "edge", "edgeid"}
_NAME_COLUMNS = "name the columns in a header, as source, target and weight or id, source and target"
_COMMENT = re.compile(r"\s*(?:#|%|//)")


def doubts_on_status(layout: Layout) -> list[str]:
    if (column := layout.column_called(STATUS)) is None or layout.header is None:
        return []
    path, body, counts = layout.path, layout.body, Counter(layout.cells(column))
    rarest = min(counts, key=counts.__getitem__, default="")
    off = next(filter(_OFF.fullmatch, counts), rarest if len(counts) > 1 else None)
    if off is None:
        return []
    return [
        f"{path}: the column {excerpt(layout.header.fields[column])} is ignored, so all {len(body):,} rows "
        f"are edges. If {excerpt(off)} there means out of service, remove those rows, which leaves "
        f"{counted(len(body) - counts[off], 'edge')}."
    ]


def doubts_on_columns(layout: Layout) -> list[str]:
    """Whether coordinates, a tag or a row number take a node's column."""
    path, header, words, body = layout.path, layout.header, layout.words, layout.body
    ends = {words[column] for column in layout.columns[:2] if column < len(words)}
    if header and any(place <= set(words) and (place & ends or not layout.is_named) for place in _PLACES):
        is_whole = all(row.fields[column].isdecimal() for row in body for column in layout.columns[:2])
        has_names = any(not is_numeral(row.fields[layout.columns[1]]) for row in body[:200])
        # Edges too may be headed x and y, but then no column names the row.
        is_edges = ends == {"x", "y"} and is_whole and layout.columns[0] == 0 and "z" not in words
        if not (is_edges or has_names):
            raise FormatError(
                f"{path}, line {header.line}: these are the coordinates of nodes, not edges. Give the file "
                "of edges; or, if two columns hold nodes, name them source and target."
            )
    if layout.is_named or len(body) < 2 or len(body[0].fields) < 3 or WEIGHT_WORDS.intersection(words[2:3]):
        return []
    if header and words[0] in _INDEX_WORDS and counts_up(layout.cells(0)):
        raise FormatError(
            f"{path}, line {header.line}: the first column may hold nodes or number the rows. "
            "Name the nodes' columns source and target."
        )
    if not all(row.fields[-1].isdecimal() for row in body) or all(row.fields[-1] == "1" for row in body):
        return []
    place = quoted_row(path, body[0])
    for column in (0, 1):
        tag = body[0].fields[column]
        if not is_numeral(tag) and all(
            row.fields[column] == tag and row.fields[1 - column].isdecimal() for row in body
        ):
            raise FormatError(
                f"{place}: {excerpt(tag)} is on every line, and may be a node or a tag. If it is a tag, "
                f"remove it; if not, {_NAME_COLUMNS}."
            )
    if counts_up(layout.cells(0)):
        return [
            f"{place} was read as two nodes and a weight. If the rows are numbered, {_NAME_COLUMNS}; "
            "if they list each node's neighbours, give --input-format adjlist."
        ]
    return []


def doubts_on_names(layout: Layout, nodes: Mapping[Hashable, int]) -> list[str]:
    """Names are text, so 1 and 1.0 are two nodes, and so are b and "b % note". That is seldom meant."""
    path, names = layout.path, list(map(str, nodes))
    # Most names are plain already, and need not be kept.
    variants: dict[str, str] = {}
    for name in names:
        plain = _plain(name)
        earlier = name if plain == name else variants.setdefault(plain, name)
        for twin in (earlier, plain, name if name.isalnum() else _COMMENT.split(name)[0]):
            if twin != name and twin in nodes:
                return [f"{path}: {excerpt(twin)} and {excerpt(name)} look alike, but are two nodes."]
    words = [name for name in names if not name.isdecimal()]
    if 4 * sum(bool(_FRACTION.fullmatch(name)) for name in names[:200]) > len(names[:200]):
        return [f"{path}: many nodes have fractions for names. The rows may be coordinates, and not edges."]
    if len(words) == 1 < len(names) - 1 and not is_numeral(word := words[0]):
        lines = [row.line for row in layout.body if word in row.fields]
        if len(lines) == 1:
            return [f"{path}, line {lines[0]}: {excerpt(word)} was read as a node; the others are numbers."]
    return []


def _plain(name: str) -> str:
    if not name.isalnum():
        name = " ".join(re.sub(r"[.,]0*$", "", name).split())
    return unicodedata.normalize("NFKC", name).casefold().lstrip("0") or "0"
