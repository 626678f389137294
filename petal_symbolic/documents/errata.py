"""The audit as an errata sheet: a first page, the errors one by one, and a table of the slips."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby

from ..claims.paper.entries import Entry
from ..render.document import (
    Block,
    Document,
    Heading,
    Items,
    Paragraph,
    Styled,
    Table,
    Text,
    paragraph,
    prose,
)
from .claim_formulas import with_formulas
from .claims import tally
from .erratum import entry_blocks, entry_title, listed_formulas

_KINDS = {"error": "Errors that change a result", "slip": "Slips of the pen", None: "Other refuted entries"}
_TITLE = "Errata for arXiv:1009.4971, on petal networks"


def errata(entries: Sequence[Entry]) -> Document:
    blocks = [*opening(entries), Heading(_KINDS["error"], key="errors"), *_notation(entries)]
    for entry in _findings(entries):
        repeats = [each.label for each in entries if each.words.get("follows") == entry.id]
        blocks += entry_blocks(entry, repeats)
    slips = [entry for entry in entries if entry.kind == "slip"]
    blocks += [Heading(_KINDS["slip"], key="slips"), *_slips(slips)] * bool(slips)
    blocks += _undecided(entries)
    blocks += [Heading("What holds", key="verdicts"), *_verdict_lists(entries)]
    return Document(_TITLE, blocks, prefix="errata")


def chosen(entries: Sequence[Entry]) -> Document:
    blocks = [block for entry in entries for block in entry_blocks(entry)]
    return Document(None, [*blocks, Heading("Notation", 2), *_notation(entries)], prefix="errata")


def in_full(entries: Sequence[Entry]) -> Document:
    """Every verdict, and then each refuted entry."""
    rows = [[entry.section.number, entry.label, entry.verdict, entry.kind or ""] for entry in entries]
    blocks = [Table(["Section", "Entry", "Verdict", "Kind"], rows), *opening(entries), *_notation(entries)]
    for kind, title in _KINDS.items():
        refuted = [entry for entry in entries if entry.verdict == "refuted" and entry.kind == kind]
        blocks += [Heading(title)] * bool(refuted) + [b for entry in refuted for b in entry_blocks(entry)]
    return Document(None, [*blocks, *_undecided(entries)])


def opening(entries: Sequence[Entry]) -> list[Block]:
    results = [entry for entry in entries if re.match(r"III-. weights|Table", entry.id)]
    findings, slips = _findings(entries), sum(entry.kind == "slip" for entry in entries)
    good = "Its optimal weights and both of its tables are right. " * bool(results and all(results))
    return [
        Heading("Summary", key="summary"),
        paragraph(
            "This sheet is about S. Jafarizadeh, “Fastest Distributed Consensus on Petal Networks”, "
            "arXiv:1009.4971. {}{}",
            Styled(good, "strong"),
            "These results are wrong:" if findings else "No result was found to be wrong.",
        ),
        Items(
            [
                [
                    Styled(f"{entry_title(entry)}. ", "strong"),
                    *with_formulas(entry.words.get("finding", entry.note)),
                ]
                for entry in findings
            ]
        ),
        Paragraph(
            f"There are also {slips} slips of the pen. The source was a text conversion of the paper, which "
            f"may have caused some of them. In all, {len(entries)} formulas and statements were examined: "
            f"{tally(entries)}. Each counterexample is exact or rests on proven bounds."
        ),
    ]


def _findings(entries: Sequence[Entry]) -> list[Entry]:
    """The numbered equations come first."""
    refuted = (entry for entry in entries if entry.verdict == "refuted" and entry.kind != "slip")
    return sorted((entry for entry in refuted if "follows" not in entry.words), key=lambda e: e.label == e.id)


def _notation(entries: Sequence[Entry]) -> Iterator[Block]:
    notes = dict.fromkeys(entry.section.note for entry in entries if entry.section.note)
    yield Paragraph(
        with_formulas(
            "Each formula is read as a claim about all $n >= 2$, $m >= 2$ and $k >= 1$, where "
            "$s = cos(theta)$ is the SLEM. The coordinates are scaled so that $a_1 = 1$ at a hub and "
            "$ahat0 = 1$ with a complete core. Eigenvalues are numbered from the largest down. "
            + " ".join(notes)
        )
    )


def _slips(slips: Sequence[Entry]) -> Iterator[Block]:
    yield paragraph(
        "None of these changes a weight. The command {} shows the counterexample and the proved "
        "correction for (18-a), and likewise for any other entry.",
        Styled("petal audit 18-a", "code"),
    )
    rows: list[list[Text]] = []
    for entry in slips:
        assert entry.claim
        mended = entry.correction.result if entry.correction else None
        says = with_formulas(entry.words.get("says", "")) or prose("It has {}.", listed_formulas(entry.claim))
        should = with_formulas(entry.words.get("should", ""))
        should = should or prose("Read {}.", listed_formulas(None if mended is None else mended.claim))
        place = re.search(r"(after |before )?\(.*\)|[IV]+-[A-E]", entry.label)
        rows.append(
            [place[0] if place else entry.id, [*says, " ", *should, "" if mended else " (Not proved.)"]]
        )
    yield Table(["Where", "The slip, and its correction"], rows)


def _undecided(entries: Sequence[Entry]) -> Iterator[Block]:
    undecided = [entry for entry in entries if entry.verdict == "undecided"]
    yield from [Heading("Undecided")] * bool(undecided)
    for entry in undecided:
        yield Paragraph(f"{entry_title(entry)}. {' '.join(entry.details())}")


def _verdict_lists(entries: Sequence[Entry]) -> Iterator[Block]:
    for section, group in groupby(entries, lambda entry: entry.section):
        members, sentences = list(group), ""
        for verdict, start in (("proved", "Proved"), ("definition", "Definitions, with nothing to prove")):
            labels = [e.label.removeprefix(f"{section.number} ") for e in members if e.verdict == verdict]
            sentences += f" {start}: {', '.join(labels)}." * bool(labels)
        yield Paragraph([Styled(f"Section {section.number}, {section.title}.", "strong"), sentences])
