"""From the bytes of an edge-list file to rows of fields: encoding, comments, separator, quotes."""

import re
import unicodedata
from typing import NamedTuple

from ...errors import FormatError, excerpt
from ...files import decoded, read_bytes, unicode_encoding

MAX_FILE_BYTES = 200_000_000
SPACES = " "

_INVISIBLE = re.compile("[\ufeff\u200b\u200e\u200f\u2060\x1a]")
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1f]")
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


def graph_text(path: str, encoding: str | None) -> tuple[str, list[str]]:
    """The text of the file, and a notice if its code page had to be assumed."""
    data, notices = read_bytes(path, MAX_FILE_BYTES), []
    if data.startswith((b"PK\x03\x04", b"\x1f\x8b", b"\xd0\xcf\x11\xe0")):
        raise FormatError(f"{path} is a workbook or an archive, not text. Unpack it, or save it as CSV.")
    marked = unicode_encoding(data)
    if encoding is None and marked == "utf-8":
        try:
            data.decode()
        except UnicodeDecodeError as error:
            place = f"{path}, line {len(data[: error.start + 1].splitlines())}"
            # Western text has accents here and there. Other scripts fill whole words with high bytes.
            if re.search(rb"[\x80-\xff]{3}|[\x81\x8d\x8f\x90\x9d]", data) or _holds_utf8(data):
                raise FormatError(
                    f"{place}: the text is not UTF-8, and its code page cannot be told from its bytes. "
                    "Name it, as in --encoding cp1251, or save the file as UTF-8."
                ) from None
            encoding = "cp1252"
            notices.append(f"{place}: not UTF-8, so read as cp1252. If names look wrong, give --encoding.")
    text = _INVISIBLE.sub("", decoded(path, data, encoding or marked))
    text = unicodedata.normalize("NFC", text).replace("\xa0", " ")
    text = re.sub("\r\n?|[\x85\u2028\u2029]", "\n", text)
    if control := _CONTROL.search(text):
        line = text.count("\n", 0, control.start()) + 1
        raise FormatError(f"{path}, line {line}: this is not plain text. Save the edges as text or CSV.")
    return text, notices


def _holds_utf8(data: bytes) -> bool:
    """In a file of mixed encodings one name would become two nodes."""
    return not data.decode(errors="ignore").isascii()


def split_rows(path: str, text: str) -> list[Row]:
    """The rows that hold anything, without their empty last fields."""
    numbered = [(number, line) for number, line in enumerate(text.split("\n"), 1) if line.strip(" \t,;")]
    lines = [pair for pair in numbered if not _is_comment(pair[1])]
    if lines and re.fullmatch(r'"?sep=.?"?', lines[0][1].strip()):
        del lines[0]
    separator = _separator([line for _, line in lines[-200:]])
    rows = []
    for number, line in lines:
        fields = _fields(line, separator)
        if separator == "\t" and len(fields) == 1 and "\t" not in line:
            fields = _fields(line, SPACES)
        if fields:
            rows.append(Row(number, fields))
    if separator == "\t" and all(sum(map(bool, row.fields)) <= 3 for row in rows[-200:]):
        # In a narrow table, a run of tabs lines up the columns and is no empty cell.
        rows = [Row(line, [first, *filter(None, rest)]) for line, (first, *rest) in rows]
    if len(lines) < len(numbered):
        _require_clear_comments(path, numbered, rows)
    return rows


def _is_comment(line: str) -> bool:
    return line.lstrip().startswith(("#", "%", "//", '"# ', "```"))


def _require_clear_comments(path: str, lines: list[tuple[int, str]], rows: list[Row]) -> None:
    marked = {row.fields[1] for row in rows if len(row.fields) > 1 and _is_comment(row.fields[1])}
    starts = {name[:2] for name in marked}
    for number, line in lines if marked else ():
        if line.lstrip()[:2] in starts or re.match(r"\s*[#%]\w", line):
            raise FormatError(
                f"{path}, line {number}: {excerpt(line)} may be a comment or an edge, as there is a node "
                f"called {excerpt(min(marked))}. Put such names in double quotes, or delete the line."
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
