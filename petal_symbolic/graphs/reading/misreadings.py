"""Tables that would pass for an edge list, but mean another graph than the one that is read."""

import re
import unicodedata
from collections.abc import Hashable, Sequence

from ...errors import FormatError, NetworkError, excerpt
from .headings import WEIGHT_WORDS, Layout, is_numeral, plain_word
from .text_rows import Row

_ARROW = re.compile(r"[-=]+>|<[-=]+|[→←⇒]")
_DASH = re.compile(r"[-–—↔]+|<[-=]+>")
_INDEX_WORDS = {"", "id", "no", "nr", "index", "row", "edge", "edgeid"}
_NAME_COLUMNS = "name the columns in a header, as source, target and weight or id, source and target"
_COMMENT = re.compile(r"\s*(?:#|%|//)")


def require_edge_table(path: str, rows: list[Row]) -> None:
    """Refuses an adjacency matrix, and edges with a sign between their nodes."""
    if 2 < len(rows) == len(rows[0].fields) and _is_adjacency_matrix([row.fields for row in rows]):
        raise FormatError(
            f"{path}, line {rows[0].line}: this is an adjacency matrix, not an edge list. Write one edge "
            "on each line, or pass the matrix to solve in Python as a numpy array."
        )
    signed = [row for row in rows[-200:] if len(row.fields) > 2]
    # One such row could be an edge to a node of that name.
    if len(signed) > 1 and all(_ARROW.fullmatch(row.fields[1]) for row in signed):
        raise _directed(path, signed[0], "Remove the arrows")
    if len(signed) > 1 and all(_DASH.fullmatch(row.fields[1]) for row in signed):
        raise FormatError(
            f"{path}, line {signed[0].line}: {excerpt(signed[0].fields[1])} stands between the nodes. "
            "Remove it from every line."
        )


def _is_adjacency_matrix(table: list[list[str]]) -> bool:
    return (
        all(len(row) == len(table) and re.fullmatch(r"[0.]+(e.0+)?", row[i]) for i, row in enumerate(table))
        and list(map(list, zip(*table, strict=True))) == table
    )


def require_undirected(path: str, body: list[Row], layout: Layout) -> None:
    """Gephi's tables tell each edge's kind in the column Type."""
    words = list(map(plain_word, layout.header.fields)) if layout.header else []
    if "type" in words and (column := words.index("type")) not in layout.columns:
        for row in body:
            if column < len(row.fields) and row.fields[column].casefold() == "directed":
                raise _directed(path, row, "Set the column Type to Undirected")


def _directed(path: str, row: Row, remedy: str) -> NetworkError:
    return NetworkError(
        f"{path}, line {row.line}: the edge is directed, and the method needs symmetric weights. "
        f"{remedy} if every edge works both ways."
    )


def doubts_on_columns(path: str, body: list[Row], layout: Layout) -> list[str]:
    """Whether a tag or a row number takes a node's column, so that a node would be read as the weight."""
    header = layout.header
    words = list(map(plain_word, header.fields)) if header else []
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
        return [f"{place} was read as two nodes and a weight. If the rows are numbered, {_NAME_COLUMNS}."]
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
