"""The tree of a formula or a condition.

number, name          `text`, and a number's `value`
+ * / ^ neg           operands; a subtracted term is a neg
call                  `text` names the function
cases                 condition, value, condition, value, ..., and perhaps a last value for the rest
sum, prod             first, last, body; `text` names the index
at                    formula, new values; `text` names their parameters
= != < <= > >=        two sides
and, or               conditions
range                 first, last; `text` names an integer that lies between them
integer               `text` names an integer
every                 range, condition
"""

from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

RELATIONS = ("=", "!=", "<", "<=", ">", ">=")


class Node(NamedTuple):
    head: str
    parts: tuple["Node", ...] = ()
    text: str = ""
    value: Fraction | None = None


class Digits(NamedTuple):
    """Compare after cutting both sides to `places` significant digits, or to decimal places."""

    places: int
    significant: bool
    truncated: bool


class Statement(NamedTuple):
    """A chain of comparisons, with the conditions that its `for` adds. `sources` has each side's text."""

    sides: tuple[Node, ...]
    relations: tuple[str, ...]
    sources: tuple[str, ...]
    conditions: tuple[Node, ...]
    digits: Digits | None

    def link(self, place: int) -> Node:
        return Node(self.relations[place], self.sides[place : place + 2])


class Definition(NamedTuple):
    """`indices` has the places of the arguments that must be whole numbers."""

    name: str
    arguments: tuple[str, ...]
    body: Node
    indices: frozenset[int] = frozenset()


def number(value: int | Fraction) -> Node:
    return Node("number", value=Fraction(value))


def name(text: str) -> Node:
    return Node("name", text=text)


def descendants(node: Node) -> Iterator[Node]:
    yield node
    for part in node.parts:
        yield from descendants(part)


def free_names(node: Node) -> list[str]:
    """The names that no sum, product or `for` inside the node binds, in order of appearance."""
    inner = [found for part in node.parts for found in free_names(part)]
    if node.head in ("name", "range", "integer"):
        inner.insert(0, node.text)
    elif node.head in ("sum", "prod", "every"):
        limits, body = node.parts[:-1], node.parts[-1]
        index = node.text
        if node.head == "every":
            limits, index = limits[0].parts, limits[0].text
        inner = [found for part in limits for found in free_names(part)]
        inner += [found for found in free_names(body) if found != index]
    return list(dict.fromkeys(inner))
