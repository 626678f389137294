"""Where the edges of a table start, and which columns hold them."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import chain, permutations

from ...errors import FormatError, excerpt
from .listing import number_in
from .text_rows import Row, TableFile

MAX_HEADING_ROWS = 30
_PAIRS = (
    "source target, source destination, source dest, source sink, src dst, src dest, src tgt, src trg, "
    "from to, start end, tail head, head tail, origin destination, parent child, first second, left right, "
    "sender receiver, node neighbor, node neighbour, von nach, quelle ziel, start ziel, source cible, "
    "origen destino, origem destino, origine destinazione, van naar, откуда куда, источник цель, 起点 终点"
)
_ENDS = {tuple(pair.split()) for pair in _PAIRS.split(",")}
_LETTERS = {("u", "v"), ("i", "j"), ("x", "y")}
# Two words of one stem, such as node1 and node2, From Bus and To Bus, or F_BUS and T_BUS.
_STEMMED = re.compile(
    r"(node|vertex|bus)(?:0 \1[1]|1 \1[2]|a \1b|i \1j|u \1v)|f(bus|node) t\2"
    r"|(?:from|source|src)(\w+) (?:to|target|dst)\3|(\w+)(?:from \4to|source \4target)"
)
# With any other stem, as in user1 and user2, the words may be nodes.
_PAIRED = re.compile(r"(\D+)(?:1 \1[2]|a \1b)")
WEIGHT_WORDS = {"weight", "weights", "edgeweight", "w", "gewicht", "poids", "peso", "вес", "权重"}


class Layout:
    """The `body` of a table holds its edges, from row `start` on. `top` is what else stands above them.

    `columns` holds the two ends of an edge, and then its weight if that is named. Unless the header has
    `named` them, the ends come first.
    """

    def __init__(self, file: TableFile, start: int, header: Row | None, named: tuple[int, ...] = ()) -> None:
        rows = file.table.rows
        self.path, self.header = file.path, header
        self.columns, self.is_named = named or (0, 1), bool(named)
        self.words = list(map(plain_word, header.fields)) if header else []
        self.top = rows[: start - self.is_named]
        # Files that were joined repeat their header.
        self.body = [row for row in rows[start:] if not header or row.fields != header.fields]

    def column_called(self, pattern: str) -> int | None:
        """Among those that hold neither an end nor the weight."""
        others = (column for column in range(len(self.words)) if column not in self.columns)
        return next((column for column in others if re.fullmatch(pattern, self.words[column])), None)

    def cells(self, column: int | None) -> list[str]:
        if column is None:
            return []
        return [fields[column] if column < len(fields) else "" for _, fields in self.body]


def find_layout(file: TableFile) -> Layout:
    if file.header is False:
        return Layout(file, 0, None)
    return _layout_by_names(file) or _layout_by_content(file)


def _layout_by_names(file: TableFile) -> Layout | None:
    """A header in the usual words, such as source and target. Rows above it are titles."""
    path, rows = file.path, file.table.rows
    for index, row in enumerate(rows[:MAX_HEADING_ROWS]):
        columns = named_columns(row.fields)
        if not columns or _is_weighted(row):
            continue
        words = _cells(row, columns[:2])
        # Single letters and node1, node2 are as likely to be nodes.
        unmistakable = tuple(map(plain_word, words)) in _ENDS
        body = (other for other in rows[index + 1 :] if other.fields != row.fields)
        wanted = {field for other in rows[: index + 1] for field in other.fields}
        names = wanted.intersection(name for other in body for name in _cells(other, columns[:2]))
        has_edges = unmistakable or any(other.fields != row.fields for other in rows[index + 1 :])
        for other in rows[:index]:
            if len(other.fields) == len(row.fields) and any(
                name in names or name in words for name in other.fields
            ):
                return None
        if file.header or (names.isdisjoint(words) and has_edges):
            return Layout(file, index + 1, row, columns)
        if unmistakable:
            raise _ambiguous(path, row, "it reads like a header, but its words also name nodes")
        return None
    return None


def _layout_by_content(file: TableFile) -> Layout:
    """Titles and headers in any words: rows at the top that do not fit the graph below them."""
    path, (rows, separator) = file.path, file.table
    top = min(MAX_HEADING_ROWS, len(rows) // 2)
    width = Counter(len(row.fields) for row in rows[:-200:-1]).most_common(1)[0][0]
    numeric = all(is_numeral(name) for row in rows[top:] for name in row.fields[:2])
    weighted = all(map(_is_weighted, rows[top : top + 200]))
    # Only the names at the top are counted, as a table of all names is slow to build.
    wanted = {name for row in rows[: MAX_HEADING_ROWS + 1] for name in _ends(row) + row.fields[:2]}
    below = Counter(filter(wanted.__contains__, _names(rows)))
    header = None
    for start, row in enumerate(rows):
        ends, rest = _ends(row), rows[start + 1 :]
        below.subtract(row.fields[:2])
        known = sum(below[name] > 0 for name in ends)
        # Words above a table of numbers.
        foreign = sum(numeric and name != "" and not is_numeral(name) for name in ends)
        if start in (len(rows) - 1, MAX_HEADING_ROWS):
            break
        if len(row.fields) != width:
            if len(ends) == 2 and known and not foreign and not _may_count(row, rest):
                break
        elif (
            (file.header and not header)
            or (weighted and plain_word(row.fields[-1]) in WEIGHT_WORDS)
            or (not known and (foreign == 2 or (weighted and not _is_weighted(row)) or _is_pair(ends, rest)))
        ):
            header = row
        else:
            node_count = len(set(_names(rest))) if ends[1:] == [str(len(rest))] else None
            if ends[0] == str(node_count) and (known < 2 or ends[0] == ends[1]) and not header:
                raise _ambiguous(path, row, "it may give the numbers of nodes and edges, as in METIS")
            if foreign == known == 1 and len(rows) > 3 and not header:
                raise _ambiguous(path, row, "it holds a word where the other lines hold numbers")
            if len(row.fields) == 3 and len(counts_of(row, len(rest))) == 2:
                continue
            # pandas calls unnamed columns 0, 1 and 2.
            is_unnamed = row.fields == ["0", "1", "2"] or (row.fields == ["0", "1"] and separator == ",")
            may_count = node_count is not None and _may_count(row, rest)
            if (may_count or not known or named_columns(row.fields) or is_unnamed) and not header:
                file.notices.append(
                    f"{quoted_row(path, row)} was read as an edge. If it is a header, give --header, and the "
                    f"{len(rest):,} rows below it are the edges; if not, --no-header."
                )
            break
    return Layout(file, start, header)


def counts_of(row: Row, edge_count: int) -> list[int]:
    """The counts in a row above the edges: of nodes, perhaps twice as for a matrix, and of edges."""
    numbers = [int(field) for field in row.fields[:4] if field.isdecimal() and len(field) < 20]
    if len(numbers) < len(row.fields) or numbers[0] < 2:
        return []
    if len(numbers) == 3 and numbers[0] == numbers[1] and numbers[2] == edge_count:
        return numbers[1:]
    return numbers if len(numbers) < 3 else []


def _may_count(row: Row, rest: list[Row]) -> bool:
    counts = counts_of(row, len(rest))
    return len(counts) == 2 and counts[0] >= len(set(_names(rest)))


def _ends(row: Row) -> list[str]:
    return row.fields[:2] if len(row.fields) > 1 else re.split(r"[\s,;]+", row.fields[0])[:2]


def _names(rows: list[Row]) -> Iterator[str]:
    return chain.from_iterable(row.fields[:2] for row in rows)


def named_columns(fields: list[str]) -> tuple[int, ...] | None:
    """The columns of the two ends, and of the weight if there is one, in a header that names them."""
    words = [plain_word(field) for field in fields[:50]]
    # "source id" and "FromNodeId" are the source too.
    cores = [re.sub(r"node|vertex|name|id$", "", word) or word for word in words]
    pairs = list(permutations(range(len(words)), 2))
    ends = chain(
        ((i, j) for i, j in pairs if (cores[i], cores[j]) in _ENDS),
        ((i, j) for i, j in pairs if _STEMMED.fullmatch(f"{words[i]} {words[j]}")),
        ((i, j) for i, j in pairs if (cores[i], cores[j]) in _LETTERS),
    )
    weight = [column for column, word in enumerate(words) if word in WEIGHT_WORDS]
    return next(((*pair, *weight[:1]) for pair in ends), None)


def _is_pair(ends: list[str], rows: list[Row]) -> bool:
    """Whether the words share a stem that no node has."""
    found = _PAIRED.fullmatch(" ".join(map(plain_word, ends)))
    return found is not None and not any(found[1] in plain_word(node) for node in _names(rows))


def plain_word(field: str) -> str:
    return re.sub(r"[\W_]", "", field.casefold())


def _cells(row: Row, columns: tuple[int, ...]) -> list[str]:
    return [row.fields[column] for column in columns if column < len(row.fields)]


def counts_up(texts: list[str]) -> bool:
    """Whether they number rows or columns."""
    return any(all(text == str(number) for number, text in enumerate(texts, first)) for first in (0, 1))


def is_numeral(name: str) -> bool:
    return name.isdecimal() or number_in(name) is not None


def _is_weighted(row: Row) -> bool:
    return len(row.fields) == 3 and number_in(row.fields[2]) is not None


def quoted_row(path: str, row: Row) -> str:
    return f"{path}, line {row.line}: {excerpt(' '.join(row.fields))}"


def skipped(path: str, rows: list[Row]) -> list[str]:
    return [f"{quoted_row(path, row)} was skipped as a title or header." for row in rows]


def _ambiguous(path: str, row: Row, cause: str) -> FormatError:
    return FormatError(
        f"{quoted_row(path, row)} may be a header or an edge: {cause}. "
        "Say which with --header or --no-header (in Python, header=True or False)."
    )
