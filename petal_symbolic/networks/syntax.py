"""The leaf syntax: ``glued([k1,k2],[k2,k1]) + path(p)``."""

import re

from ..errors import FormatError, LimitError, excerpt, suggestion
from .families import FAMILIES
from .leaf import Leaf, Piece

MAX_LEAF_TEXT = 1_000_000

_CALL = r"([^()\[\],+]*)\(([^()]*)\)\s*"
_ARGUMENT = r"\s*\[([^\[\]]*)\]\s*|([^\[\],]*)"


def plain_name(name: str) -> str:
    """A family or core name without the letter case and separators that do not matter."""
    return re.sub(r"[\s_-]", "", name).lower()


_BY_PLAIN_NAME = {plain_name(name): name for name in FAMILIES}


def parse_leaf(text: str) -> Leaf:
    if len(text) > MAX_LEAF_TEXT:
        raise LimitError(f"a leaf has at most {MAX_LEAF_TEXT:,} characters. Build it in Python instead.")
    pieces: list[Piece] = []
    position, call_pattern = 0, re.compile(_CALL)
    while True:
        call = call_pattern.match(text, position)
        if not call:
            raise _malformed(text, position, "a family with its arguments, such as paths(4,3)")
        pieces += _call(call[1], _arguments(text, *call.span(2))).pieces
        position = call.end()
        if position == len(text):
            return Leaf(*pieces)
        if text[position] != "+":
            raise _malformed(text, position, "'+' or the end")
        position += 1


def parse_leaves(text: str) -> list[tuple[str, str]]:
    """The count and the leaf of each item in ``3*path(2), n*(paths(m,2) + path(1)), none``."""
    items, start, depth = [], 0, 0
    for mark in re.finditer(r"[(),]|\Z", text):
        depth += (mark[0] == "(") - (mark[0] == ")")
        if not mark[0] or (mark[0] == "," and depth == 0):
            count, star, leaf = text[start : mark.start()].rpartition("*")
            leaf, start = leaf.strip(), mark.end()
            if not leaf or "(" in count:
                raise _malformed(text, mark.start(), "the end of an item such as 3*path(2)")
            items.append((count if star else "1", leaf[1:-1] if leaf[0] + leaf[-1] == "()" else leaf))
    return items


def _arguments(text: str, position: int, end: int) -> list[str | list[str]]:
    arguments: list[str | list[str]] = []
    pattern = re.compile(_ARGUMENT)
    while found := pattern.match(text, position, end):
        if found[1] is None and not found[2].strip():
            break
        arguments.append(found[2] if found[1] is None else found[1].split(",") if found[1].strip() else [])
        position = found.end()
        if position == end:
            return arguments
        if text[position] != ",":
            raise _malformed(text, position, "',' or ')'")
        position += 1
    raise _malformed(text, position, "a number, a symbol or a list")


def _call(name: str, arguments: list[str | list[str]]) -> Leaf:
    family = _BY_PLAIN_NAME.get(plain_name(name))
    if family is None:
        raise FormatError(f"unknown leaf {excerpt(name.strip())}. {suggestion(plain_name(name), FAMILIES)}")
    build, usage = FAMILIES[family]
    if not usage.endswith("...") and len(arguments) != usage.count(",") + 1:
        raise FormatError(f"wrong number of arguments for {family}: {len(arguments)}. Use {family}({usage}).")
    return build(*arguments)


def _malformed(text: str, position: int, expected: str) -> FormatError:
    return FormatError(f"malformed leaf {excerpt(text)}: at character {position + 1}, expected {expected}.")
