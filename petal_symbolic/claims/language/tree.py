"""The tree of a formula or a condition.

number, name          `text`, and a number's `value`
+ * / ^ neg           operands; a subtracted term is a neg, and a root sign a power whose `text` is RADICAL
call, own             `text` names the function: one of the language, or a definition
cases                 condition, value, condition, value, ..., and perhaps a last value for the rest
sum, prod             first, last, body; `text` names the index
at                    formula, new values; `text` names their parameters
limit                 formula; `text` names the letter that grows without bound
core                  formula; `text` names the core on which it is taken
= != < <= > >=        two sides
and, or               conditions
range                 first, last; `text` names an integer that lies between them
integer               `text` names an integer
every                 range, condition

These last only until the claim is made:

for                   condition, and the ranges that follow its `for`
matrix                its rows; the parts of a row are formulas and dots
"""

from collections.abc import Iterable, Iterator, Mapping
from fractions import Fraction
from typing import NamedTuple

RELATIONS = ("=", "!=", "<", "<=", ">", ">=")
RADICAL = "radical"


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

    def __str__(self) -> str:
        unit = "digits" if self.significant else "decimal places"
        return f"to {self.places} {unit}, {'truncated' if self.truncated else 'rounded'}"


class Statement(NamedTuple):
    """A chain of comparisons, with the conditions that its `for` adds. `sources` has each side's text."""

    sides: tuple[Node, ...]
    relations: tuple[str, ...]
    sources: tuple[str, ...]
    conditions: tuple[Node, ...] = ()
    digits: Digits | None = None

    def link(self, place: int) -> Node:
        return Node(self.relations[place], self.sides[place : place + 2])

    def part(self, place: int) -> "Statement":
        """One comparison of the chain, with all the conditions."""
        sides, sources = self.sides[place : place + 2], self.sources[place : place + 2]
        return self._replace(sides=sides, relations=(self.relations[place],), sources=sources)


class Definition(NamedTuple):
    name: str
    arguments: tuple[str, ...]
    body: Node

    @property
    def equation(self) -> Node:
        return Node("=", (Node("own", tuple(map(name, self.arguments)), self.name), self.body))


def number(value: int | Fraction) -> Node:
    return Node("number", value=Fraction(value))


def name(text: str) -> Node:
    return Node("name", text=text)


def call(function: str, *arguments: Node) -> Node:
    return Node("call", arguments, function)


def joined(head: str, parts: Iterable[Node]) -> Node:
    """A sum, a product or a conjunction, unless there is only one part."""
    found = tuple(parts)
    return found[0] if len(found) == 1 else Node(head, found)


def descendants(node: Node) -> Iterator[Node]:
    yield node
    for part in node.parts:
        yield from descendants(part)


def substituted(node: Node, values: Mapping[str, Node]) -> Node:
    if node.head == "name":
        return values.get(node.text, node)
    return node._replace(parts=tuple(substituted(part, values) for part in node.parts))


def conjuncts(node: Node) -> list[Node]:
    return [found for part in node.parts for found in conjuncts(part)] if node.head == "and" else [node]


def letters(*nodes: Node) -> set[str]:
    """The names that stand in the text of these formulas, bound or not."""
    return {part.text for node in nodes for part in descendants(node) if part.head == "name"}
