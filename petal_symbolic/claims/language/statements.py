"""Reads the three kinds of text in a claim: what it states, assumes and defines."""

import re

from ...errors import FormatError, LimitError, excerpt
from .cursor import Vocabulary
from .parser import Parser
from .tokens import KEYWORDS, Token
from .tree import RELATIONS, Definition, Digits, Node, Statement, free_names, name

MAX_DIGITS = 10_000

_CUT = r"rounded|truncated"
_DIGITS = re.compile(
    rf"(?:[,(\s]\s*({_CUT}))?[,(\s]\s*to\s+([0-9]+)\s+"
    rf"(significant\s+(?:digits?|figures?)|digits?|decimal\s+(?:places?|digits?)|decimals?|places?)"
    rf"(?:[,(\s]+({_CUT}))?\)?(?=\s*$|[,\s]+for\b)",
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
        start, sign = parser.peek(), parser.peek(-1)
        if sign.kind == "," and parser.peek(-2).kind == start.kind == "number" and not parser.gap:
            raise parser.misread("write a number with no comma, or put a space after it.", sign)
        chains.append(_chain(parser))
        if sign.kind == "," and len(chains[-2].relations) == len(chains[-1].relations) == 1:
            _refuse_shared_limits(parser, chains[-2].link(0), chains[-1].link(0), start)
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


def _refuse_shared_limits(parser: Parser, first: Node, second: Node, start: Token) -> None:
    """``0 < x, y < 1`` may give both limits to both letters."""
    if first.head[0] == second.head[0] and first.head[0] in "<>":
        limit, left, right = (side.head in ("name", "call") for side in (*first.parts, second.parts[0]))
        if (
            left
            and right
            and not limit
            and not free_names(first.parts[0])
            and first.parts[1] != second.parts[0]
        ):
            raise parser.misread(
                "0 < x, y < 1 can be read in two ways. Write 0 < x < 1, or use 'and'.", start
            )


def _without_digits(text: str) -> tuple[str, Digits | None]:
    # A search of the whole text would be quadratic in a run of blanks.
    place = re.search(r"(?i)\bto\s", text)
    found = place and _DIGITS.search(text, max(place.start() - 40, 0), place.end() + 100)
    if not found:
        return text, None
    significant = found[3].lower().startswith(("significant", "digit"))
    if len(found[2]) > 9 or not significant <= int(found[2]) <= MAX_DIGITS:
        raise LimitError(f"a claim asks for 1 to {MAX_DIGITS:,} digits, not {excerpt(found[2])}.")
    truncated = (found[1] or found[4] or "").lower() == "truncated"
    # Blanks keep the positions in messages right.
    rest = text[: found.start()] + " " * len(found[0]) + text[found.end() :]
    return rest.rstrip(), Digits(int(found[2]), significant, truncated)


def parse_conditions(text: str, vocabulary: Vocabulary) -> list[Node]:
    parser = Parser(text, vocabulary)
    conditions = _conditions(parser)
    parser.expect("end", "a comma or the end")
    return conditions


def _conditions(parser: Parser) -> list[Node]:
    found: list[Node] = []
    last: Node | None = None
    # In "for i = 1..j for j = 1..m" both are ranges of the claim.
    while not last or (
        (last.head == "range" and parser.accept("for"))
        or (parser.accept(",", ";") and parser.peek().kind != "end")
    ):
        # As in "n, k >= 2".
        sharing = []
        while parser.peek().kind == "name" and parser.peek(1).kind == ",":
            sharing.append(parser.expect("name").text)
            parser.expect(",")
        start, sign = parser.peek(), parser.peek(-1)
        condition = parser.condition()
        if last and sign.kind == ",":
            _refuse_shared_limits(parser, last, condition, start)
        for other in sharing:
            if condition.head in ("range", "integer"):
                found.append(condition._replace(text=other))
            elif condition.head in RELATIONS and condition.parts[0].head == "name":
                found.append(condition._replace(parts=(name(other), condition.parts[1])))
            else:
                raise parser.misread(f"give {other} a condition of its own.", start)
        if condition.head != "range" and parser.accept("for"):
            limits = parser.range()
            is_rule = limits.text in free_names(condition)
            condition = Node("every" if is_rule else "and", (limits, condition))
        found += _conjuncts(last := condition)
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
