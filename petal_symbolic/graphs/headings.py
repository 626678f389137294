"""Where the edges of a table start, and which columns hold them."""

import re
from collections import Counter
from typing import NamedTuple

from ..errors import FormatError, excerpt
from .rationals import read_number
from .text_rows import Row

_MAX_HEADING_ROWS = 30
_PAIRS = (
    "source target, source destination, source dest, source sink, src dst, src dest, src tgt, src trg, "
    "from to, start end, tail head, head tail, origin destination, parent child, first second, left right, "
    "sender receiver, node neighbor, node neighbour, von nach, quelle ziel, start ziel, source cible, "
    "origen destino, origem destino, origine destinazione, van naar, откуда куда, источник цель, 起点 终点"
)
_ENDS = {tuple(pair.split()) for pair in _PAIRS.split(",")}
_LETTERS = {("u", "v"), ("i", "j"), ("x", "y")}
_NUMBERED = re.compile(r"(node|vertex|v|id|end|endpoint|knoten|column|col)(?:1 \1[2]|a \1b|i \1j|u \1v)")
_WEIGHT_WORDS = {"weight", "weights", "w", "gewicht", "poids", "peso", "вес", "权重"}


class Layout(NamedTuple):
    """The edges start at row `start`. `columns` holds their two ends, and then the weight if it is named."""

    start: int
    columns: tuple[int, ...]
    header: Row | None
    notices: list[str]


def find_layout(path: str, rows: list[Row], header: bool | None) -> Layout:
    """`header` says whether the first row that looks like an edge is a header; None decides from the rest."""
    if header is False:
        return Layout(0, (0, 1), None, [])
    for index, row in enumerate(rows[:_MAX_HEADING_ROWS]):
        if (columns := _named_columns(row)) and index + 1 < len(rows):
            body = [other for other in rows[index + 1 :] if other.fields != row.fields]
            names = {name for other in body for name in _cells(other, columns[:2])}
            above = [other for other in rows[:index] if names.issuperset(other.fields[:2])]
            if header or not (names.intersection(_cells(row, columns[:2])) or _is_weighted(row)):
                if not above:
                    return Layout(index + 1, columns, row, _skipped(path, rows[:index]))
            elif index == 0 and tuple(map(_word, row.fields[:2])) in _ENDS and not _is_weighted(row):
                raise _doubt(path, row, "it reads like a header, but its words also name nodes")
    return _layout_by_content(path, rows, bool(header))


def _layout_by_content(path: str, rows: list[Row], expects_header: bool) -> Layout:
    """Titles and headers in any words: rows at the top that do not fit the graph below them."""
    width = Counter(len(row.fields) for row in rows[::-1][:200]).most_common(1)[0][0]
    below = Counter(name for row in rows for name in row.fields[:2])
    last = rows[min(_MAX_HEADING_ROWS, len(rows) // 2) :]
    numeric = all(_is_numeral(name) for row in last for name in row.fields[:2])
    weighted = all(map(_is_weighted, last[:200]))
    for index, row in enumerate(rows[:-1][:_MAX_HEADING_ROWS]):
        ends = row.fields[:2]
        below.subtract(ends)
        if len(row.fields) != width:
            words = ends if len(ends) == 2 else re.split(r"[\s,;]+", ends[0])[:2]
            known = [below[word] > 0 for word in words]
            if len(words) == 1 or not any(known) or (numeric and not all(map(_is_numeral, words))):
                continue
            break
        known = [below[name] > 0 for name in ends]
        worded = numeric and not any(map(_is_numeral, ends)) and index < len(rows) - len(last)
        if expects_header or (not any(known) and (worded or (weighted and not _is_weighted(row)))):
            return Layout(index + 1, (0, 1), row, _skipped(path, rows[: index + 1]))
        if ends == [str(len(+below)), str(len(rows) - index - 1)] and not (all(known) and ends[0] != ends[1]):
            raise _doubt(path, row, "it may give the numbers of nodes and edges")
        if numeric and sum(known) == 1 and not _is_numeral(ends[known.index(False)]) and len(rows) > 3:
            raise _doubt(path, row, "it holds a word where the other lines hold numbers")
        break
    else:
        index = min(len(rows) - 1, _MAX_HEADING_ROWS)
    return Layout(
        index, (0, 1), None, _skipped(path, rows[:index]) + _taken_for_edge(path, rows, index, below)
    )


def _taken_for_edge(path: str, rows: list[Row], index: int, below: Counter[str]) -> list[str]:
    row = rows[index]
    ends, following = row.fields[:2], len(rows) - index - 1
    apart = following > 0 and not any(below[name] > 0 for name in ends)
    if apart or _named_columns(row) or ends == [str(len(+below)), str(following)]:
        return [
            f"{path}, line {row.line}: {_shown(row)} was read as an edge. If it is a header, give --header."
        ]
    return []


def _named_columns(row: Row) -> tuple[int, ...] | None:
    words = [_word(field) for field in row.fields[:50]]
    # "source id" and "FromNodeId" are the source too.
    cores = [re.sub(r"node|vertex|name|id$", "", word) or word for word in words]
    for first in range(len(words)):
        for second in range(len(words)):
            numbered = _NUMBERED.fullmatch(f"{words[first]} {words[second]}")
            if (cores[first], cores[second]) in _ENDS | _LETTERS or numbered:
                weight = [column for column, word in enumerate(words) if word in _WEIGHT_WORDS]
                return (first, second, *weight[:1])
    return None


def _word(field: str) -> str:
    return re.sub(r"[\W_]", "", field.casefold())


def _cells(row: Row, columns: tuple[int, ...]) -> list[str]:
    return [row.fields[column] for column in columns if column < len(row.fields)]


def _is_numeral(name: str) -> bool:
    return name.isdecimal() or read_number(name) is not None


def _is_weighted(row: Row) -> bool:
    return len(row.fields) == 3 and read_number(row.fields[2]) is not None


def _shown(row: Row) -> str:
    return excerpt(" ".join(row.fields))


def _skipped(path: str, rows: list[Row]) -> list[str]:
    return [f"{path}, line {row.line}: skipped {_shown(row)} as a title or header." for row in rows]


def _doubt(path: str, row: Row, cause: str) -> FormatError:
    return FormatError(
        f"{path}, line {row.line}: {_shown(row)} may be a header or an edge: {cause}. "
        "Say which with --header or --no-header (in Python, header=True or False)."
    )
