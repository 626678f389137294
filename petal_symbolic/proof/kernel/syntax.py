"""The formulas of a proof file, such as ``(1 - s - 2*w(i))*x(i)``, read into trees.

A tree is an int, a name, or a tuple: ("+", terms...), ("-", x), ("*", factors...), ("/", x, y),
("^", x, y) or (function, arguments...).
"""

import re
from collections.abc import Mapping

from ...errors import ProofError, excerpt
from ...exact.formula_tree import Tree as Tree

MAX_LENGTH = 100_000
MAX_DEPTH = 40
_TOKEN = re.compile(r"[0-9]{1,2000}|[A-Za-z][A-Za-z0-9_]*|\S")


def parse(text: str) -> Tree:
    if len(text) > MAX_LENGTH:
        raise ProofError(f"a formula has at most {MAX_LENGTH:,} characters")
    tokens: list[str] = ["", *_TOKEN.findall(text)[::-1]]

    def accept(token: str) -> bool:
        found = tokens[-1] == token
        if found:
            tokens.pop()
        return found

    def expect(condition: bool) -> None:
        if not condition:
            raise ProofError(f"cannot read the formula {excerpt(text)}")

    def total(depth: int) -> Tree:
        terms = [("-", product(depth)) if accept("-") else product(depth)]
        while tokens[-1] in ("+", "-"):
            terms.append(product(depth) if tokens.pop() == "+" else ("-", product(depth)))
        return terms[0] if len(terms) == 1 else ("+", *terms)

    def product(depth: int) -> Tree:
        factors = [power(depth)]
        while accept("*"):
            factors.append(power(depth))
        tree = factors[0] if len(factors) == 1 else ("*", *factors)
        # Only one division, and nothing after it: a/b*c would be open to misreading.
        return ("/", tree, power(depth)) if accept("/") else tree

    def power(depth: int) -> Tree:
        base = atom(depth + 1)
        return ("^", base, atom(depth + 1)) if accept("^") else base

    def atom(depth: int) -> Tree:
        token = tokens.pop()
        expect(depth < MAX_DEPTH and token.isascii() and (token == "(" or token[:1].isalnum()))
        if token.isdigit():
            return int(token)
        if token != "(" and not accept("("):
            return token
        inside = [total(depth)]
        while token != "(" and accept(","):
            inside.append(total(depth))
        expect(accept(")"))
        return inside[0] if token == "(" else (token, *inside)

    tree = total(0)
    expect(tokens == [""])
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


def parse_equation(text: str) -> Tree:
    return ("=", *map(parse, text.split("=")))


def times(*factors: Tree) -> Tree:
    """Without its factors of 1."""
    groups = (each[1:] if isinstance(each, tuple) and each[0] == "*" else [each] for each in factors)
    kept: list[Tree] = [factor for group in groups for factor in group if factor != 1]
    return ("*", *kept) if len(kept) > 1 else kept[0] if kept else 1


def replaced(tree: Tree, values: Mapping[Tree, Tree]) -> Tree:
    if tree in values:
        return values[tree]
    return (tree[0], *(replaced(part, values) for part in tree[1:])) if isinstance(tree, tuple) else tree
