"""The audit as an errata sheet: printed form, counterexample, correction."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from ..claims.counterexample import Counterexample, Value
from ..claims.language.cursor import Vocabulary
from ..claims.language.parser import Parser
from ..claims.language.tree import Node, Statement, name
from ..claims.paper.entries import Entry, Sequel
from ..claims.results import VERDICTS
from ..claims.theory import ELEMENTARY
from ..render.document import (
    Block,
    Document,
    Equations,
    Heading,
    Inline,
    Math,
    Paragraph,
    Row,
    Table,
    paragraph,
    prose,
)
from ..render.formula import Formula, math
from .claim_formulas import chain_formula, conditions_formula, to_formula
from .claims import tally

_KINDS = {"error": "Errors that change a result", "slip": "Slips of the pen", None: "Other refuted entries"}
_NOTATION = Vocabulary(["ahat0"], {**ELEMENTARY, "layer": (1,), "self_weight": (1,)})


def errata(entries: Sequence[Entry]) -> Document:
    title = "Errata for the paper on petal networks"
    return Document(title, [*findings(entries), Heading("All verdicts"), *_verdict_lists(entries)])


def findings(entries: Sequence[Entry]) -> Iterator[Block]:
    yield from _introduction(entries)
    for kind, title in _KINDS.items():
        refuted = [entry for entry in entries if entry.verdict == "refuted" and entry.kind == kind]
        yield from [Heading(title)] * bool(refuted)
        for entry in refuted:
            yield from _erratum(entry)
    undecided = [entry for entry in entries if entry.verdict == "undecided"]
    yield from [Heading("Undecided")] * bool(undecided)
    for entry in undecided:
        yield Paragraph(f"{_title(entry)}. {' '.join(entry.details())}")


def verdict_table(entries: Sequence[Entry]) -> Table:
    rows = [[entry.section.number, entry.label, entry.verdict, entry.kind or ""] for entry in entries]
    return Table(["Section", "Entry", "Verdict", "Kind"], rows)


def _introduction(entries: Sequence[Entry]) -> Iterator[Block]:
    yield Paragraph(
        f"Of {len(entries)} formulas and statements in S. Jafarizadeh, “Fastest Distributed Consensus on "
        f"Petal Networks”, the audit finds {tally(entries)}. The source was a text conversion of the paper, "
        "which may have caused some of the slips."
    )
    yield Paragraph(
        _with_formulas(
            "Each formula is read as a claim about all $n >= 2$, $m >= 2$ and $k >= 1$, where "
            "$s = cos(theta)$ is the SLEM. The coordinates are scaled so that $a_1 = 1$ at a hub and "
            "$ahat0 = 1$ with a complete core. Eigenvalues are numbered from the largest down. A leaf has "
            "$layer(i)$ nodes at distance $i$ from its root, and their diagonal entry in $W$ is "
            "$self_weight(i)$. Each counterexample is established exactly or by proven bounds. Each range is "
            "proved, but need not be the widest."
        )
    )
    for section in dict.fromkeys(entry.section for entry in entries if entry.section.note):
        yield Paragraph(_with_formulas(section.note))


def _title(entry: Entry) -> str:
    if entry.label != entry.id:
        return f"Equation {entry.label}"
    section, words = entry.id.split(" ", 1) if entry.id.startswith("I") else (entry.section.number, entry.id)
    return f"Section {section}, {words}"


def _erratum(entry: Entry) -> Iterator[Block]:
    assert entry.broken and entry.broken.counterexample
    yield Heading(_title(entry), 2, numbered=False)
    opening = "The paper has" if entry.label != entry.id else "In these terms, the paper says that"
    yield Paragraph([*_with_formulas(entry.note), " " * bool(entry.note), opening])
    broken = dict.fromkeys(link.statement for link in entry.links if link.verdict == "refuted")
    yield Equations(_rows(broken))
    text = _counterexample(entry.broken.counterexample, "the first fails: " if len(broken) > 1 else "")
    if entry.fails:
        where = _conditions(" with {}", entry.fails.conditions)
        text += prose(" It fails for all values{}{}.", where, _doubt(entry.fails))
    if entry.holds and not entry.holds.restates:
        text += prose(" It holds where {}{}.", _conditions("{}", entry.holds.conditions), _doubt(entry.holds))
    for sequel, opening in ((entry.holds, "What does hold"), (entry.correction, "The correction")):
        if sequel and sequel.restates:
            yield from _restated(sequel, [*text, " " * bool(text), opening])
            text = []
    yield from [Paragraph(text)] * bool(text)


def _restated(sequel: Sequel, opening: list[Inline]) -> Iterator[Block]:
    claim = sequel.result.claim
    assert claim
    where = _conditions(" where {}", sequel.conditions)
    leaf = f" for the leaf {sequel.leaf}" if sequel.leaf else ""
    yield paragraph("{}, {}{}{}, is", opening, sequel.result.verdict, leaf, where)
    heads = (Node("own", tuple(map(name, made.arguments)), made.name) for made in sequel.definitions)
    defining = (Node("=", (head, made.body)) for head, made in zip(heads, sequel.definitions, strict=True))
    yield Equations([*_rows(claim.statements), *(Row(_formula(node)) for node in defining)])


def _doubt(sequel: Sequel) -> str:
    return "" if sequel.result else f" (this is {sequel.result.verdict})"


def _rows(statements: Iterable[Statement]) -> list[Row]:
    pairs = ((chain_formula(each), conditions_formula(each.conditions)) for each in statements)
    return [Row(_spaced(chain), conditions and _spaced(conditions)) for chain, conditions in pairs]


def _conditions(template: str, conditions: Sequence[Node]) -> list[Inline]:
    return prose(template, _listed(map(_formula, conditions))) if conditions else []


def _listed(formulas: Iterable[Formula]) -> list[Inline]:
    return [part for formula in formulas for part in prose(", {}", Math(formula))][1:]


def _counterexample(found: Counterexample, aside: str) -> list[Inline]:
    point = _listed(_formula(Node("=", (name(letter), value))) for letter, value in found.point.items())
    start = prose("At {}{}, {}", point, f", with the leaf {found.leaf}" if found.leaf else "", aside)
    if not (found.left and found.right):
        return [*start, f"{found.undefined or 'the two sides differ'}."]
    return start + prose("the left side is {} and the right {}.", _value(found.left), _value(found.right))


def _value(value: Value) -> list[Inline]:
    formula = math(value.text) if "/" in value.text else ("decimal", value.text)
    return ["" if value.is_exact else "about ", Math(formula)]


def _verdict_lists(entries: Sequence[Entry]) -> Iterator[Block]:
    for section, group in groupby(entries, lambda entry: entry.section):
        members = list(group)
        yield Heading(f"Section {section.number}: {section.title}", 2, numbered=False)
        for verdict in VERDICTS:
            if labels := [entry.label for entry in members if entry.verdict == verdict]:
                yield Paragraph(f"{verdict.capitalize()}: {'; '.join(labels)}.")


def _with_formulas(note: str) -> list[Inline]:
    """A note marks its formulas with dollar signs."""

    def formula(text: str) -> Math:
        parser = Parser(text, _NOTATION)
        return Math(_formula(parser.condition() if re.search("[=<>]", text) else parser.formula()))

    return [formula(piece) if place % 2 else piece for place, piece in enumerate(note.split("$"))]


def _formula(node: Node) -> Formula:
    return _spaced(to_formula(node))


def _spaced(formula: Formula) -> Formula:
    """Names such as self_weight, as words."""
    if not isinstance(formula, tuple):
        return formula
    if formula[0] == "text":
        return ("text", str(formula[1]).replace("_", " "))
    return tuple(map(_spaced, formula))
