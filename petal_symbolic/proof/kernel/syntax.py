"""The formulas of a proof file, such as ``(1 - s - 2*w(i))*x(i)``, read into trees.

A tree is an int, a name, or a tuple: ("+", terms...), ("-", x), ("*", factors...), ("/", x, y),
("^", x, y) or (function, arguments...).
"""

import re
from typing import Any

from ...errors import ProofError, excerpt

Tree = int | str | tuple[Any, ...]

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
