"""Reads the three kinds of text in a claim: what it states, assumes and defines."""

import re

from ...errors import FormatError, LimitError, excerpt
from ...exact.tokens import Misread, Token
from .cursor import Vocabulary
from .parser import Parser
from .spellings import KEYWORDS, OPERATORS, SILENT
from .tree import (
    RELATIONS,
    Definition,
    Digits,
    Node,
    Statement,
    conjuncts,
    descendants,
    joined,
    letters,
)

MAX_DIGITS = 10_000

_CUT = r"rounded|truncated"
_DIGITS = re.compile(
    rf"(?:[,(\s]\s*({_CUT}))?[,(\s]\s*to\s+([0-9]+)\s+"
    rf"(significant\s+(?:digits?|figures?)|digits?|decimal\s+(?:places?|digits?)|decimals?|places?)"
    rf"(?:[,(\s]+({_CUT}))?\)?(?=\s*$|[,\s]+for\b)",
    re.IGNORECASE,
)
_NAME = r"[A-Za-z][A-Za-z0-9]*(?:_[A-Za-z0-9]+)?'*"
# A row that starts with a sign and then has its own aligned relation.
_SIGNED_ROW = re.compile(r"\\\\\*?\s*[+-](?:(?!\\\\)[^&=<>])*&\s*(?:[=<>]|\\[lgn]e)")
# A formula, a wide space, and then a range that starts with a sign.
_SIGNED_ASIDE = re.compile(
    r"(?<!for)(?<!all)(?<!and)[0-9A-Za-z)|][ }]{0,9}\\q?quad\s*(-)[^=&,]{1,40}?(?:<|\\le)"
)
_HEAD = re.compile(rf"\s*\\?({_NAME})\s*(?:\(\s*({_NAME}(?:\s*,\s*{_NAME})*)\s*\))?\s*:?=")


def parse_statements(text: str, vocabulary: Vocabulary) -> list[Statement]:
    """Chains joined by ``and`` or a comma, then perhaps ``for`` and conditions, and ``to 5 digits``."""
    text, digits = _without_digits(text.rstrip().removesuffix(".") if not text.endswith("..") else text)
    parser = Parser(text, vocabulary)
    if "\\begin" in text and (row := _SIGNED_ROW.search(re.sub(r"(?<=[,.;])[^=\n]*\\\\", _blanks, text))):
        raise Misread(text, row.end() - 1, "this row may continue the one before. Put a comma between them.")
    if aside := _SIGNED_ASIDE.search(text):
        raise Misread(text, aside.start(1), "this may start another formula. Put a comma or 'for' before it.")
    chains, last_row = _chains(parser)
    conditions = _conditions(parser, after_statement=True) if (word := parser.accept("for")) else []
    # Inside a display, the condition of one row may be no condition of those above it.
    is_in_row = word is not None and last_row > 0 and "\\end" in text[word.end :]
    if is_in_row and letters(*conditions) <= {*vocabulary.values} and conditions[0].head != "range":
        raise parser.misread("this may be for one row or for all. Check the rows apart, or use assume.", word)
    parser.expect("end", "an operator or the end")
    if digits and any(set(chain.relations) != {"="} for chain in chains):
        raise FormatError(f"only an equation can hold to so many digits, not {excerpt(text)}.")
    return [chain._replace(conditions=(*chain.conditions, *conditions), digits=digits) for chain in chains]


def _chains(parser: Parser) -> tuple[list[Statement], int]:
    """With the start of their last row. A range that is set off after a formula is its condition."""
    chains, row, is_closed = [_chain(parser, may_be_range=False)], 0, False
    while True:
        gap = parser.gap
        sign = parser.accept("and", ",", ";", ".")
        start, gap = parser.peek(), gap + parser.gap
        is_aside = "quad" in gap or "&&" in gap
        is_new_row = ("\\\\" in gap or "\\end" in gap) and "\\begin" in parser.text
        if start.kind in ("for", "end") or not (sign or is_aside or is_new_row):
            return chains, row
        if sign and not parser.gap and parser.peek(-2).kind == start.kind == "number":
            raise parser.misread("write a number with no comma, or put a space after it.", sign)
        chain = _chain(parser)
        narrowed = _narrowed(parser, chains[row:], chain) if is_aside or chain.conditions else None
        if narrowed:
            chains[row:], is_closed = narrowed, True
            continue
        if (
            is_aside
            and not is_new_row
            and sign
            and sign.kind == ","
            and _may_narrow(parser, chains[row:], chain)
        ):
            raise parser.misread("this may be a condition. Put 'for' before it, or 'and'.", start)
        if chain.conditions or not (is_new_row or (sign and sign.kind != ".")):
            raise parser.misread("this may start another formula. Put a comma or 'for' before it.", start)
        if sign and sign.kind == "," and len(chains[-1].relations) == len(chain.relations) == 1:
            _refuse_shared_limits(parser, chains[-1].link(0), chain.link(0), start)
        if is_closed or is_new_row:
            row, is_closed = len(chains), False
        chains.append(chain)


def _narrowed(parser: Parser, row: list[Statement], aside: Statement) -> list[Statement] | None:
    """The row under the condition `aside`, if that is about an index of the row, or about a parameter."""
    subject = aside.sides[1] if len(aside.sides) == 3 else aside.sides[0]
    if subject.head != "name" or len(aside.sides) > 3:
        return None
    users = [chain for chain in row if subject.text in _indices(chain)]
    if not users and subject.text in parser.vocabulary.values and "\\begin" in parser.text:
        users = row[-1:]
    added = aside.conditions or (joined("and", map(aside.link, range(len(aside.relations)))),)
    narrowed = [c._replace(conditions=(*c.conditions, *added)) if c in users else c for c in row]
    return narrowed if users else None


def _may_narrow(parser: Parser, row: list[Statement], aside: Statement) -> bool:
    """Whether `aside` only bounds a parameter or a letter of the row, as x > 0 does after sin x < x."""
    known = {*parser.vocabulary.values, *letters(*(side for chain in row for side in chain.sides))}
    calls = {part.text for side in aside.sides for part in descendants(side) if part.head == "call"}
    return calls <= {"pi"} and any(side.head == "name" and side.text in known for side in aside.sides[:-1])


def _indices(chain: Statement) -> set[str]:
    """The letters in the arguments of its quantities, and in the conditions that it has so far."""
    calls = (part for side in chain.sides for part in descendants(side) if part.head == "call")
    elementary = (*OPERATORS, "abs", "min", "max")
    return letters(*chain.conditions, *(call for call in calls if call.text not in elementary))


def _chain(parser: Parser, *, may_be_range: bool = True) -> Statement:
    """A range such as ``i = 1, ..., m`` is returned as the chain's condition."""
    sides, relations, sources = [], [], []
    while True:
        # From the token before, so as to keep a leading \left.
        start = parser.peek(-1).end if parser.peek(-1) is not parser.peek() else 0
        sides.append(parser.formula())
        sources.append(_tidied(parser.text[start : parser.peek(-1).end]))
        relation = parser.accept(*RELATIONS)
        if not relation:
            break
        relations.append(relation.kind)
    if not relations:
        parser.fail("a comparison such as = or <=")
    is_range = may_be_range and relations == ["="] and sides[0].head == "name" and parser.dots()
    limits = (parser.range_from(sides[0].text, sides[1]),) if is_range else ()
    return Statement(tuple(sides), tuple(relations), tuple(sources), limits)


def _tidied(source: str) -> str:
    """Without the layout of a display."""
    kept = SILENT.sub(
        lambda found: found[0] if re.match(r"\\(left|right|[bB]ig|,)", found[0]) else " ", source
    )
    return " ".join(kept.split()).rstrip(".")


def _blanks(found: re.Match[str]) -> str:
    return " " * len(found[0])


def _refuse_shared_limits(parser: Parser, first: Node, second: Node, start: Token) -> None:
    """``0 < x, y < 1`` may give both limits to both letters."""
    if first.head[0] == second.head[0] and first.head[0] in "<>":
        limit, left, right = (side.head in ("name", "call") for side in (*first.parts, second.parts[0]))
        # A letter is a limit if it is a parameter beside a variable, or as in -a < x, y < a.
        parameters, outer = {*parser.vocabulary.values}, letters(first.parts[0])
        is_limit = not (limit or outer) or (
            bool(outer)
            and outer <= parameters | (set() if limit else letters(second.parts[1]))
            and all(side.head == "name" for side in (first.parts[1], second.parts[0]))
            and letters(first.parts[1], second.parts[0]).isdisjoint(parameters | outer)
        )
        if left and right and is_limit and first.parts[1] != second.parts[0]:
            raise parser.misread(
                "0 < x, y < 1 can be read in two ways. Write 0 < x < 1, or use 'and'.", start
            )


def _without_digits(text: str) -> tuple[str, Digits | None]:
    # A search of the whole text would be quadratic in a run of blanks.
    place = re.search(r"(?i)\bto\s+[0-9]", text)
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


def _conditions(parser: Parser, *, after_statement: bool = False) -> list[Node]:
    """The ranges after a further ``for`` stay with the condition before it, until their scope is settled."""
    found: list[Node] = []
    while not found or parser.accept("for") or (parser.accept(",", ";", ".") and parser.peek().kind != "end"):
        sign = parser.peek(-1)
        # As in "n, k >= 2".
        sharing = []
        while parser.peek().kind == "name" and parser.peek(1).kind == ",":
            sharing.append(parser.expect("name").text)
            parser.expect(",")
        start, condition = parser.peek(), parser.condition()
        if found and sign.kind == ",":
            _refuse_shared_limits(parser, found[-1], condition, start)
        is_set_off = after_statement and sign.kind in (";", ".")
        if (
            is_set_off
            and all(side.head != "name" for side in condition.parts)
            and condition.head in RELATIONS
        ):
            raise parser.misread("this may be another statement. Put it before 'for', or use a comma.", start)
        added = [*(_shared(parser, condition, other, start) for other in sharing), condition]
        follows_for = bool(found) and sign.kind == "for" and found[-1].head not in ("range", "for")
        if follows_for:
            if conjuncts(condition)[0].head != "range":
                raise parser.misread("expected a range, as in 'i = 1..m'.", start)
            found[-1] = Node("for", (found[-1],))
        for part in conjuncts(Node("and", tuple(added))) if found and found[-1].head == "for" else added:
            if found and found[-1].head == "for" and part.head == "range":
                found[-1] = Node("for", (*found[-1].parts, part))
            else:
                found.append(part)
    return found


def _shared(parser: Parser, condition: Node, other: str, start: Token) -> Node:
    letter = parser.bare(other)
    if condition.head in ("range", "integer") and letter.head == "name":
        return condition._replace(text=other)
    if condition.head in RELATIONS and condition.parts[0].head == "name":
        return condition._replace(parts=(letter, condition.parts[1]))
    raise parser.misread(f"give {other} a condition of its own.", start)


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
    functions = {name: counts for name, counts in vocabulary.functions.items() if name not in arguments}
    # A function that uses itself is refused later, with a clearer message.
    values = {*vocabulary.values, *arguments, *[head[1]] * bool(arguments)}
    parser = Parser(body, vocabulary._replace(values=values, functions=functions))
    parser.text = text
    formula = parser.formula()
    parser.expect("end", "an operator or the end")
    return Definition(head[1], arguments, formula)
