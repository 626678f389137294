"""Reads the three kinds of text in a claim: what it states, assumes and defines."""

import re

from ...errors import FormatError, LimitError, excerpt
from .parser import Parser, Vocabulary
from .tokens import KEYWORDS
from .tree import RELATIONS, Definition, Digits, Node, Statement, name

MAX_DIGITS = 10_000

_CUT = r"rounded|truncated"
_DIGITS = re.compile(
    rf"(?:[,(\s]\s*({_CUT}))?[,(\s]\s*to\s+([0-9]+)\s+"
    rf"(significant\s+(?:digits?|figures?)|digits?|decimal\s+(?:places?|digits?)|decimals?|places?)"
    rf"(?:[,(\s]+({_CUT}))?\)?\s*$",
    re.IGNORECASE,
)
_NAME = r"[A-Za-z][A-Za-z0-9]*(?:_[A-Za-z0-9]+)?'*"
_HEAD = re.compile(rf"\s*({_NAME})\s*(?:\(\s*({_NAME}(?:\s*,\s*{_NAME})*)\s*\))?\s*:?=")


def parse_statements(text: str, vocabulary: Vocabulary) -> list[Statement]:
    """Chains joined by ``and`` or a comma, then perhaps ``for`` and conditions, and ``to 5 digits``."""
    text, digits = _without_digits(text.rstrip().removesuffix(".") if not text.endswith("..") else text)
    parser = Parser(text, vocabulary)
    chains = [_chain(parser)]
    while parser.accept("and", ",", ";") and parser.peek().kind not in ("for", "end"):
        chains.append(_chain(parser))
    conditions = tuple(_conditions(parser)) if parser.accept("for") else ()
    parser.expect("end", "an operator or the end")
    if digits and any(set(chain.relations) != {"="} for chain in chains):
        raise FormatError(f"only an equation can hold to so many digits, not {excerpt(text)}.")
    return [chain._replace(conditions=conditions, digits=digits) for chain in chains]


def _chain(parser: Parser) -> Statement:
    sides, relations, sources = [], [], []
    while True:
        # From the token before, so as to keep a leading \left.
        start = parser.peek(-1).end if parser.peek(-1) is not parser.peek() else 0
        sides.append(parser.formula())
        sources.append(" ".join(parser.text[start : parser.peek(-1).end].split()).lstrip("$& "))
        relation = parser.accept(*RELATIONS)
        if not relation:
            break
        relations.append(relation.kind)
    if not relations:
        parser.fail("a comparison such as = or <=")
    return Statement(tuple(sides), tuple(relations), tuple(sources), (), None)


def _without_digits(text: str) -> tuple[str, Digits | None]:
    found = _DIGITS.search(text, max(len(text) - 100, 0))
    if not found:
        return text, None
    significant = found[3].lower().startswith(("significant", "digit"))
    if len(found[2]) > 9 or not significant <= int(found[2]) <= MAX_DIGITS:
        raise LimitError(f"a claim asks for 1 to {MAX_DIGITS:,} digits, not {excerpt(found[2])}.")
    truncated = (found[1] or found[4] or "").lower() == "truncated"
    return text[: found.start()], Digits(int(found[2]), significant, truncated)


def parse_conditions(text: str, vocabulary: Vocabulary) -> list[Node]:
    parser = Parser(text, vocabulary)
    conditions = _conditions(parser)
    parser.expect("end", "a comma or the end")
    return conditions


def _conditions(parser: Parser) -> list[Node]:
    found: list[Node] = []
    while not found or (parser.accept(",", ";") and parser.peek().kind != "end"):
        # As in "n, k >= 2".
        sharing = []
        while parser.peek().kind == "name" and parser.peek(1).kind == ",":
            sharing.append(parser.expect("name").text)
            parser.expect(",")
        start = parser.peek()
        condition = parser.condition()
        for other in sharing:
            if condition.head in ("range", "integer"):
                found.append(condition._replace(text=other))
            elif condition.head in RELATIONS and condition.parts[0].head == "name":
                found.append(condition._replace(parts=(name(other), condition.parts[1])))
            else:
                raise parser.misread(f"give {other} a condition of its own.", start)
        if parser.accept("for"):
            condition = Node("every", (parser.range(), condition))
        found += _conjuncts(condition)
    return found


def _conjuncts(condition: Node) -> list[Node]:
    return (
        [c for part in condition.parts for c in _conjuncts(part)] if condition.head == "and" else [condition]
    )


def parse_definition(text: str, vocabulary: Vocabulary) -> Definition:
    """``name = formula`` or ``name(i, j) = formula``."""
    head = _HEAD.match(text)
    if not head or head[1] in KEYWORDS:
        raise FormatError(f"a definition reads 'name = formula' or 'name(i) = formula', not {excerpt(text)}.")
    arguments = tuple(re.findall(_NAME, head[2] or ""))
    if len(set(arguments)) < len(arguments):
        raise FormatError(f"the arguments of {head[1]} need different names.")
    # Blanks keep the positions in messages right.
    body = " " * head.end() + text[head.end() :]
    parser = Parser(body, Vocabulary({*vocabulary.values, *arguments}, vocabulary.functions))
    parser.text = text
    formula = parser.formula()
    parser.expect("end", "an operator or the end")
    return Definition(head[1], arguments, formula)
