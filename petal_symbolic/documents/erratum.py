"""One entry of the audit: what the paper has, a counterexample, its causes, and the correction."""

from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from fractions import Fraction

from ..claims.claim import Claim
from ..claims.counterexample import Counterexample, Value
from ..claims.language.tree import Node, Statement, name
from ..claims.paper.entries import Entry, Sequel
from ..render.document import Block, Equations, Heading, Inline, Math, Paragraph, Row, paragraph, prose
from ..render.formula import Formula, from_number
from .claim_formulas import chain_formula, conditions_formula, to_formula, with_formulas


def entry_title(entry: Entry) -> str:
    if entry.label != entry.id:
        return f"Equation {entry.label}"
    section, words = entry.id.split(" ", 1) if entry.id.startswith("I") else (entry.section.number, entry.id)
    return f"Section {section}, {words}"


def entry_blocks(entry: Entry, repeats: Sequence[str] = ()) -> Iterator[Block]:
    """`repeats` names the entries that have the same error."""
    yield Heading(entry_title(entry), 2)
    note = with_formulas(entry.note)
    if not entry.claim:
        yield paragraph("This is a definition, with nothing to prove. {}", note)
        return
    if not (entry.broken and entry.broken.counterexample):
        yield Paragraph(_sentences(note, [f"It is {entry.verdict}, in this form:"]))
        yield Equations(_rows(entry.claim.statements))
        return
    broken = list(dict.fromkeys(link.statement for link in entry.links if link.verdict == "refuted"))
    # Only a formula that the paper prints is put in its mouth.
    if says := with_formulas(entry.words.get("says", "")):
        yield Paragraph(_sentences(says, note, ["We test the statement in our own form,"]))
        note = []
    else:
        yield Paragraph("The paper has")
    yield Equations(_rows(broken))
    aside = "the first fails: " if len(broken) > 1 else ""
    text = _sentences(note, _counterexample(entry.broken.counterexample, aside), *_extent(entry))
    for cause in entry.causes:
        found = cause.result.broken.counterexample if cause.result.broken else None
        yield from [Paragraph(text)] * bool(text)
        text = _sentences(with_formulas(cause.note), _counterexample(found) if found else [])
        if not found:
            assert cause.result.claim
            yield Paragraph([*text, _doubt(cause)])
            yield Equations(_rows(cause.result.claim.statements))
            text = []
    for sequel, opening in ((entry.holds, "What does hold"), (entry.correction, "The correction")):
        if sequel and sequel.restates:
            yield from _restated(sequel, _sentences(text, [opening]))
            text = []
    text = _sentences(text, [f"The same error is in these entries: {', '.join(repeats)}."] * bool(repeats))
    yield from [Paragraph(text)] * bool(text)


def listed_formulas(claim: Claim | None) -> list[Inline]:
    return _listed(map(chain_formula, claim.statements if claim else ()))


def _sentences(*parts: Sequence[Inline]) -> list[Inline]:
    return [inline for part in parts if part for inline in (" ", *part)][1:]


def _extent(entry: Entry) -> Iterator[list[Inline]]:
    if entry.fails:
        where = _conditions(" with {}", entry.fails.conditions)
        yield prose("It fails for all values{}{}.", where, _doubt(entry.fails))
    if entry.holds and not entry.holds.restates:
        yield prose("It holds where {}{}.", _conditions("{}", entry.holds.conditions), _doubt(entry.holds))


def _restated(sequel: Sequel, opening: list[Inline]) -> Iterator[Block]:
    assert sequel.result.claim
    where = _conditions(" where {}", sequel.conditions)
    leaf = f" for the leaf {sequel.leaf}" if sequel.leaf else ""
    yield paragraph("{}, {}{}{}, is", opening, sequel.result.verdict, leaf, where)
    defining = (Row(to_formula(definition.equation)) for definition in sequel.definitions)
    yield Equations([*_rows(sequel.result.claim.statements), *defining])


def _doubt(sequel: Sequel) -> str:
    return "" if sequel.result else f" (this is {sequel.result.verdict})"


def _rows(statements: Iterable[Statement]) -> list[Row]:
    return [Row(chain_formula(each), conditions_formula(each)) for each in statements]


def _conditions(template: str, conditions: Sequence[Node]) -> list[Inline]:
    return prose(template, _listed(map(to_formula, conditions))) if conditions else []


def _listed(formulas: Iterable[Formula]) -> list[Inline]:
    return [part for formula in formulas for part in prose(", {}", Math(formula))][1:]


def _counterexample(found: Counterexample, aside: str = "") -> list[Inline]:
    point = _listed(to_formula(Node("=", (name(letter), value))) for letter, value in found.point.items())
    start = prose("At {}{}, {}", point, f", with the leaf {found.leaf}" if found.leaf else "", aside)
    if not (found.left and found.right):
        return [*start, f"{found.undefined or 'the two sides differ'}."]
    return start + prose("the left side is {} and the right {}.", _value(found.left), _value(found.right))


def _value(value: Value) -> list[Inline]:
    text = value.text if value.is_exact else f"{Decimal(value.text):.6g}"
    formula = from_number(Fraction(text)) if "/" in text else ("decimal", text)
    return ["" if value.is_exact else "about ", Math(formula)]
