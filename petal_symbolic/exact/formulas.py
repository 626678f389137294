"""Formulas as trees, and their plain text, such as ``(1 - s - 2*w(i))*x(i)`` in a proof file."""

import re
from collections.abc import Iterator, Mapping
from functools import lru_cache

from ..errors import FormatError
from .grammar import Grammar
from .tokens import tokens_by

MAX_LENGTH = 100_000
_TOKEN = re.compile(r"(?P<number>[0-9]{1,2000})|(?P<name>[A-Za-z][A-Za-z0-9_]*)|\S")

# An integer, a name, or a tuple: ("+", terms...), ("-", x), ("*", factors...), ("/", x, y), ("^", x, y)
# or (function, arguments...).
Tree = int | str | tuple["Tree", ...]


class PlainReader(Grammar[Tree]):
    def _node(self, head: str, *parts: Tree) -> Tree:
        return (head, *parts)

    def _end_quotient(self) -> None:
        if self.peek().kind in ("*", "/"):
            raise self.misread("a/b*c is open to misreading. Add brackets.")

    def _primary(self) -> Tree:
        token = self.accept("number", "name", "(") or self.fail("a number, a name or '('")
        if token.kind == "number":
            return int(token.text)
        if token.kind == "(":
            inside = self.formula()
            self.expect(")")
            return inside
        if not self.accept("("):
            return token.text
        arguments = self.separated(self.formula, ",")
        self.expect(")", "',' or ')'")
        return (token.text, *arguments)


@lru_cache(maxsize=256)
def parse(text: str) -> Tree:
    if len(text) > MAX_LENGTH:
        raise FormatError(f"a formula has at most {MAX_LENGTH:,} characters.")
    reader = PlainReader(text, tokens_by(_TOKEN, text))
    tree = reader.formula()
    reader.expect("end", "an operator or the end")
    return tree


def tree_text(tree: Tree) -> str:
    """The text that `parse` reads back as the same tree."""
    if not isinstance(tree, tuple):
        return str(tree)

    def bracketed(part: Tree, heads: str) -> str:
        needed = isinstance(part, tuple) and part[0] in heads.split()
        return f"({tree_text(part)})" if needed else tree_text(part)

    head, *parts = tree
    if head == "+":
        terms = [bracketed(part, "+") for part in parts]
        return terms[0] + "".join(f" - {term[1:]}" if term[0] == "-" else f" + {term}" for term in terms[1:])
    if head == "-":
        return "-" + bracketed(parts[0], "+ -")
    if head == "*":
        return "*".join(bracketed(part, "+ - * /") for part in parts)
    if head == "/":
        return f"{bracketed(parts[0], '+ - /')}/{bracketed(parts[1], '+ - * /')}"
    if head in ("=", "<="):
        return f" {head} ".join(map(tree_text, parts))
    if head == "^":
        return "^".join(bracketed(part, "+ - * / ^") for part in parts)
    return f"{head}({', '.join(map(tree_text, parts))})"


def times(*factors: Tree) -> Tree:
    """Without its factors of 1."""
    groups = (each[1:] if isinstance(each, tuple) and each[0] == "*" else [each] for each in factors)
    kept: list[Tree] = [factor for group in groups for factor in group if factor != 1]
    return ("*", *kept) if len(kept) > 1 else kept[0] if kept else 1


def replaced(tree: Tree, values: Mapping[Tree, Tree]) -> Tree:
    if tree in values:
        return values[tree]
    return (tree[0], *(replaced(part, values) for part in tree[1:])) if isinstance(tree, tuple) else tree


def uses(tree: Tree, head: str) -> Iterator[tuple[Tree, ...]]:
    """Every part of the tree that has this operator or function at its head."""
    if isinstance(tree, tuple):
        if tree[0] == head:
            yield tree
        for part in tree[1:]:
            yield from uses(part, head)
