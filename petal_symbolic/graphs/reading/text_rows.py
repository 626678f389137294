"""From the lines of a table to rows of fields: comments, separator, brackets, quotes."""

import re
from collections import deque
from functools import cached_property
from itertools import islice
from typing import NamedTuple

from ...errors import FormatError, excerpt
from ...networks.explicit import MAX_EDGES
from .text_file import TextFile

# A table is held whole, as its last rows tell how to read its first.
MAX_ROWS, MAX_FIELDS = MAX_EDGES + 100, 20_000_000
SPACES = " "

# A row as Python or numpy prints it.
_BRACKETED = re.compile(r"\s*\[?[\[({]([^\[\](){}]*)[\])}][\],\s]*")
# networkx ends each line with a dictionary of attributes.
_ATTRIBUTES = re.compile(r"""\{(?:['"][^{}]*)?\}$""")
_WEIGHT_ATTRIBUTE = re.compile(r"""['"]weight['"]: *(?:np\.\w+\()?(Fraction\([^()]*\)|[^,()}]+)""")
_QUOTED = r""""((?:[^"]|"")*)"|'([^']*)'|[“„]([^“”]*)[”“]|(\([^()]*\))"""
# "Room #3" is a name.
_COMMENT = r"\s#(?!\d)"
_WEIGHTED = re.compile(r"[^\s,;]+\s+[^\s,;]+\s+[-+−]?\d*[.,/]\d[-+\deE]*")
_SPECIAL = re.compile(r"""["'“„(#{]""")


class Row(NamedTuple):
    line: int
    fields: list[str]


class Table(NamedTuple):
    rows: list[Row]
    separator: str


class TableFile(TextFile):
    """A file that may be a table. It is split once, to tell its format and to be read."""

    @cached_property
    def table(self) -> Table:
        return split_rows(self)


def split_rows(file: TextFile, separator: str | None = None) -> Table:
    """The rows that hold anything, without their empty last fields."""
    filled = (
        (number, line) for number, line in file.lines() if line.strip(" \t,;") and not _is_comment(line)
    )
    lines = deque(islice(filled, MAX_ROWS + 1))
    if len(lines) > MAX_ROWS:
        file.require_within(len(lines), MAX_EDGES, "rows in a table")
    sample = [
        line if len(line) < 2000 else line[:1000] + line[-1000:] for _, line in islice(reversed(lines), 200)
    ]
    has_brackets = 2 * sum(bool(_BRACKETED.fullmatch(line)) for line in sample) > len(sample)
    separator = separator or _separator([_unbracketed(line) if has_brackets else line for line in sample])
    rows: list[Row] = []
    count = 0
    while lines:
        # Each line makes room for its fields.
        number, line = lines.popleft()
        if not rows and re.fullmatch(r'\s*"?sep=.?"?\s*', line):
            continue
        fields = _fields(_unbracketed(line) if has_brackets else line, separator)
        if separator == "\t" and len(fields) == 1 and "\t" not in line:
            fields = _fields(line, SPACES)
        if fields:
            rows.append(Row(number, fields))
            if (count := count + len(fields)) > MAX_FIELDS:
                file.require_within(count, MAX_FIELDS, "fields in a table")
    if (
        separator == "\t"
        and all(sum(map(bool, row.fields)) <= 3 for row in rows[-200:])
        and not _has_corner(rows)
    ):
        # In a narrow table, a run of tabs lines up the columns and is no empty cell.
        for _, fields in rows:
            fields[1:] = filter(None, fields[1:])
    _require_clear_comments(file, rows)
    _remove_margin(rows)
    return Table(rows, separator)


def _unbracketed(line: str) -> str:
    found = _BRACKETED.fullmatch(line)
    return found[1] if found else line


def _has_corner(rows: list[Row]) -> bool:
    """Whether the first row heads a matrix, in which a cell may be empty."""
    return bool(rows) and not rows[0].fields[0] and len(rows[0].fields) == len(rows)


def _remove_margin(rows: list[Row]) -> None:
    """A spreadsheet may start its table some columns to the right."""
    if rows and not rows[-1].fields[0]:
        margin = min(next(c for c, field in enumerate(row.fields) if field) for row in rows if row.fields[1:])
        for _, fields in rows:
            del fields[: min(margin, len(fields) - 1)]


def _is_comment(line: str) -> bool:
    return line.lstrip().startswith(("#", "%", "//", '"# ', "```"))


def _require_clear_comments(file: TextFile, rows: list[Row]) -> None:
    marked = {row.fields[1] for row in rows if len(row.fields) > 1 and _is_comment(row.fields[1])}
    starts = {name[:2] for name in marked}
    for number, line in file.lines() if marked else ():
        if _is_comment(line) and (line.lstrip()[:2] in starts or re.match(r"\s*[#%]\w", line)):
            raise FormatError(
                f"{file.path}, line {number}: {excerpt(line)} may be a comment or an edge, as there is a "
                f"node called {excerpt(min(marked))}. Put such names in double quotes, or delete the line."
            )


def _separator(lines: list[str]) -> str:
    """The first of tab, semicolon and comma that splits at least half of the lines, else spaces."""
    bare = [re.sub(_QUOTED, "x", _ATTRIBUTES.sub("", line.strip())) for line in lines]
    bare = [re.split(_COMMENT, line)[0].strip(" \t,;") for line in bare]
    # In "a b 0,5" the comma is a decimal one, and in "a,<tab>b" the tab is padding.
    bare = [re.sub(r"^([^\s,;]+ +[^\s,;]+ +[-+−]?\d+),(?=\d[-+\deE]*$)", r"\1", line) for line in bare]
    bare = [re.sub(r"(?<=[,;])\s+", "", line) for line in bare]
    # In "a<tab>b 0.5" and "a b<tab>0.5" a tab is one more kind of space.
    if 2 * sum(line.count("\t") == 1 and bool(_WEIGHTED.fullmatch(line)) for line in bare) > len(bare):
        return SPACES
    for separator in "\t;,":
        count = sum(separator in line for line in bare)
        if count and 2 * count >= len(bare):
            return separator
    return SPACES


def _fields(line: str, separator: str) -> list[str]:
    if _SPECIAL.search(line):
        fields = _quoted_fields(line.rstrip(), separator)
    elif separator == SPACES:
        return line.rstrip(" \t,;").split()
    else:
        fields = [field.strip() for field in line.split(separator)]
    return _trimmed(fields)


def _trimmed(fields: list[str]) -> list[str]:
    while fields and not fields[-1]:
        fields.pop()
    return fields


def _quoted_fields(line: str, separator: str) -> list[str]:
    weight = []
    if attributes := _ATTRIBUTES.search(line):
        line = line[: attributes.start()]
        if found := _WEIGHT_ATTRIBUTE.search(attributes[0]):
            weight = [re.sub(r"Fraction\((.*), *(.*)\)", r"\1/\2", found[1]).strip("'\" ")]
    stop = r"\s" if separator == SPACES else separator
    padding = " *" if separator == "\t" else r"\s*"
    end = rf"(?={padding}(?:{stop}|$)|{_COMMENT})"
    field = re.compile(rf"{padding}(?:(?:{_QUOTED}){end}|((?:(?!{_COMMENT})[^{stop}])*))")
    after = re.compile(rf"(?P<comment> *{_COMMENT})|{padding if separator != SPACES else ''}{stop}")
    fields, position = [], 0
    while found := field.match(line, position):
        text = next(group for group in found.groups() if group is not None)
        fields.append((text.replace('""', '"') if found[1] else text).strip())
        gap = after.match(line, found.end())
        if not gap or gap["comment"]:
            break
        position = gap.end()
    return _trimmed(fields) + weight
