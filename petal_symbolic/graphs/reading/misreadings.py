"""Tables that would pass for an edge list, but mean another graph than the one that is read."""

import re
import unicodedata
from collections import Counter
from collections.abc import Hashable, Sequence

from ...errors import FormatError, excerpt
from ..graph import counted
from .headings import WEIGHT_WORDS, Layout, is_numeral, plain_word
from .text_rows import Row

_PLACES = ({"x", "y"}, {"lat", "lon"}, {"lat", "lng"}, {"lat", "long"}, {"latitude", "longitude"})
_STATUS = re.compile(r"\w*status|(?:in|outof)service|(?:is)?(?:active|enabled|closed|connected|online)")
_OFF = re.compile(r"(?i)0(?:[.,]0*)?|false|no|off(?:line)?|open|out.*|down|inactive|disabled")
_FRACTION = re.compile(r"-?\d+\.0*[1-9]\d*")
_INDEX_WORDS = {"", "id", "no", "nr", "index", "row", "edge", "edgeid"}
_NAME_COLUMNS = "name the columns in a header, as source, target and weight or id, source and target"
_COMMENT = re.compile(r"\s*(?:#|%|//)")


def _words(layout: Layout) -> list[str]:
    return list(map(plain_word, layout.header.fields)) if layout.header else []


def is_directed(body: list[Row], layout: Layout) -> bool:
    """Gephi's tables tell each edge's kind in the column Type."""
    if "type" not in (words := _words(layout)) or (column := words.index("type")) in layout.columns:
        return False
    return any(kind.casefold() == "directed" for row in body for kind in row.fields[column : column + 1])


def status_column(layout: Layout) -> int | None:
    """Tables of power grids also list the lines that are out of service."""
    words = enumerate(_words(layout))
    return next((at for at, word in words if at not in layout.columns and _STATUS.fullmatch(word)), None)


def doubts_on_status(path: str, body: list[Row], layout: Layout) -> list[str]:
    if (column := status_column(layout)) is None or layout.header is None:
        return []
    counts = Counter("".join(row.fields[column : column + 1]) for row in body)
    rarest = min(counts, key=counts.__getitem__, default="")
    off = next(filter(_OFF.fullmatch, counts), rarest if len(counts) > 1 else None)
    if off is None:
        return []
    return [
        f"{path}: the column {excerpt(layout.header.fields[column])} is ignored, so all {len(body):,} rows "
        f"are edges. If {excerpt(off)} there means out of service, remove those rows, which leaves "
        f"{counted(len(body) - counts[off], 'edge')}."
    ]


def doubts_on_columns(path: str, body: list[Row], layout: Layout) -> list[str]:
    """Whether coordinates, a tag or a row number take a node's column."""
    header, words = layout.header, _words(layout)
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
    if header and words[0] in _INDEX_WORDS and _counts_rows(body):
        raise FormatError(
            f"{path}, line {header.line}: the first column may hold nodes or number the rows. "
            "Name the nodes' columns source and target."
        )
    if not all(row.fields[-1].isdecimal() for row in body) or all(row.fields[-1] == "1" for row in body):
        return []
    place = f"{path}, line {body[0].line}: {excerpt(' '.join(body[0].fields))}"
    for column in (0, 1):
        tag = body[0].fields[column]
        if not is_numeral(tag) and all(
            row.fields[column] == tag and row.fields[1 - column].isdecimal() for row in body
        ):
            raise FormatError(
                f"{place}: {excerpt(tag)} is on every line, and may be a node or a tag. If it is a tag, "
                f"remove it; if not, {_NAME_COLUMNS}."
            )
    if _counts_rows(body):
        return [
            f"{place} was read as two nodes and a weight. If the rows are numbered, {_NAME_COLUMNS}; "
            "if they list each node's neighbours, give --input-format adjlist."
        ]
    return []


def _counts_rows(body: list[Row]) -> bool:
    return any(all(row.fields[0] == str(n) for n, row in enumerate(body, start)) for start in (0, 1))


def doubts_on_names(path: str, body: list[Row], nodes: Sequence[Hashable]) -> list[str]:
    """Names are text, so 1 and 1.0 are two nodes, and so are b and "b % note". That is seldom meant."""
    names = list(map(str, nodes))
    # Most names are plain already, and need not be looked up.
    variants: dict[str, str] = {}
    for name in names:
        if (plain := _plain(name)) != name and variants.setdefault(plain, name) != name:
            return _alike(path, variants[plain], name)
    for name in filter(variants.__contains__, names if variants else ()):
        if variants[name] != name:
            return _alike(path, name, variants[name])
    commented = {_COMMENT.split(name)[0]: name for name in names if not name.isalnum()}
    for name in filter(commented.__contains__, names if commented else ()):
        if commented[name] != name:
            return _alike(path, name, commented[name])
    words = [name for name in names if not name.isdecimal()]
    if 4 * sum(bool(_FRACTION.fullmatch(name)) for name in names[:200]) > len(names[:200]):
        return [f"{path}: many nodes have fractions for names. The rows may be coordinates, and not edges."]
    if len(words) == 1 < len(names) - 1 and not is_numeral(word := words[0]):
        lines = [row.line for row in body if word in row.fields]
        if len(lines) == 1:
            return [f"{path}, line {lines[0]}: {excerpt(word)} was read as a node; the others are numbers."]
    return []


def _plain(name: str) -> str:
    if not name.isalnum():
        name = " ".join(re.sub(r"[.,]0*$", "", name).split())
    return unicodedata.normalize("NFKC", name).casefold().lstrip("0") or "0"


def _alike(path: str, first: str, second: str) -> list[str]:
    return [f"{path}: {excerpt(first)} and {excerpt(second)} look alike, but are two nodes."]
