"""A matrix written as a table, with or without the nodes' names above its columns and before its rows."""

from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from ...errors import excerpt
from .headings import MAX_HEADING_ROWS, counts_up, named_columns, skipped
from .listing import Listing, Malformed, number_in
from .matrices import Cell, add_symmetric, is_small_matrix
from .text_rows import Row, TableFile

_SPELLED = {"true": "1", "false": "0"}


class Square(NamedTuple):
    """`rows` start with `margin` fields that are no entries. The rows `above` are no part of it."""

    above: list[Row]
    column_names: list[str] | None
    rows: list[Row]
    margin: int


def table_format(file: TableFile) -> str:
    """Of a table that declares none."""
    square = _find_square(file.table.rows)
    verdict = square is not None and _holds_matrix(square)
    if square and verdict and (file.header is None or len(square.rows) > 3 or square.margin):
        return "matrix"
    if verdict is None and file.header is None:
        file.notices.append(f"{file.path} was read as edges. If it is a matrix, give --input-format matrix.")
    return "edgelist"


def _find_square(rows: list[Row]) -> Square | None:
    """The square table in which the rows end, if they do."""
    for start in range(min(len(rows) - 1, MAX_HEADING_ROWS)):
        top, size = rows[start].fields, len(rows) - start
        # A first row that repeats the first column names the nodes. It may start with a corner.
        if len(top) in (size - 1, size) and _names_both(top, rows[start + 1 :]):
            return Square(rows[:start], top[1 - size :], rows[start + 1 :], 1)
        margin = len(top) - size
        is_even = margin in (0, 1) and all(len(row.fields) == len(top) for row in rows[start:])
        if is_even and all(map(_is_number, top[margin:])):
            if margin and _are_names([row.fields[0] for row in rows[start:]]):
                return Square(rows[:start], None, rows[start:], 1)
            if not margin and start and len(above := rows[start - 1].fields) == size and _are_names(above):
                return Square(rows[: start - 1], above, rows[start:], 0)
            if not margin:
                return Square(rows[:start], None, rows[start:], 0)
        # Only titles and a size may stand above a matrix.
        if len(top) > 2 and all(map(_is_number, top[1:])) and not _are_names(top):
            break
    return None


def _names_both(top: list[str], rows: list[Row]) -> bool:
    names = top[-len(rows) :]
    if len(rows) < 3 and (top[0] or any(map(_is_number, names))):
        return False
    is_entry = len(top) > len(rows) and _is_number(top[0]) and not _are_names(top)
    is_square = max(len(row.fields) for row in rows) == len(rows) + 1
    return is_square and not is_entry and sorted(names) == sorted(row.fields[0] for row in rows)


def _value(text: str) -> Fraction | None:
    return number_in(_SPELLED.get(text.lower(), text))


def _is_number(text: str) -> bool:
    return _value(text) is not None


def _are_names(texts: list[str]) -> bool:
    return not any(map(_is_number, texts)) or counts_up(texts)


def _holds_matrix(square: Square) -> bool | None:
    """A small square could as well be a few edges. None if it makes sense as both."""
    if square.margin and square.column_names:
        return True
    entries = [row.fields[square.margin :] for row in square.rows]
    if any(map(named_columns, [square.column_names or [], *(row.fields for row in square.above)])):
        return len(entries) > 3 and entries == [list(column) for column in zip(*entries, strict=True)]
    if len(entries) + square.margin > 3:
        return True
    return is_small_matrix([list(map(_value, row)) for row in entries])


def read_matrix(file: TableFile, listing: Listing) -> None:
    square = _find_square(file.table.rows)
    if square is None:
        raise Malformed(
            None, "it needs as many rows of numbers as columns, with the same names if it has any"
        )
    rows, size = square.rows, len(square.rows)
    names = [row.fields[0] for row in rows] if square.margin else square.column_names
    for name in names or map(str, range(size)):
        listing.add_node(name)
    if len(listing.positions) < size:
        raise Malformed(rows[0].line, "two of its rows or columns have the same name")
    columns = [listing.positions[name] for name in square.column_names or listing.positions]
    for row in square.above:
        if all(field.isdecimal() for field in row.fields) and row.fields[0] != str(size):
            raise Malformed(row.line, f"it declares {row.fields[0]} nodes, but has {size:,} rows")
    listing.notices += skipped(listing.title, [row for row in square.above if row.fields[0] != str(size)])

    def cells() -> Iterator[Cell]:
        for position, (line, fields) in enumerate(rows):
            if len(fields) > size + square.margin:
                raise Malformed(line, f"the row has more entries than the {size:,} columns")
            # A spreadsheet's cell may be left empty for 0.
            for column, text in zip(columns, fields[square.margin :], strict=False):
                if text and text != "0" and (value := _entry(text, line)):
                    yield position, column, value, line

    add_symmetric(
        listing, cells(), "Make it symmetric; or, if its rows are edges, give --input-format edgelist."
    )


def _entry(text: str, line: int) -> Fraction:
    value = _value(text)
    if value is None:
        raise Malformed(line, f"the entry {excerpt(text)} is not a number")
    return value
