"""The entries of the audit, checked afresh from the claims files beside this one.

Beside the keys of a claim, an entry may have these. A text marks its formulas with dollar signs.

defines       what the equation introduces, if it is only a definition
kind          "error" if it changes a result, else "slip"
says, should  the paper's statement and its correction in words, where `states` is not a printed formula
finding       one sentence on an error, for the first page
follows       the id of the entry whose error this one repeats
example       assumptions under which the counterexample shows the cause that the note names
holds, fails  assumptions under which it is true, or false at every point; or a table of the keys that change
correction    what it should state, or such a table
causes        such tables, each with a note, that trace the error
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, NamedTuple

from ...errors import PetalError, excerpt, suggestion
from ...progress import tracked
from ..claim import Claim, make_claim
from ..language.tree import Definition, Node
from ..reading import claim_tables, extended, read_tables
from ..results import ClaimResult, check_claim
from ..setting import Table, texts_of

FILES = ("results", "symmetric", "ccs", "trees")
_WORDS = ("says", "should", "finding", "follows")
_OWN_KEYS = ("defines", "kind", "example", "holds", "fails", "correction", "causes", *_WORDS)
_OPPOSITE = {"=": "!=", "!=": "=", "<": ">=", "<=": ">", ">": "<=", ">=": "<"}


class Section(NamedTuple):
    number: str
    title: str
    note: str


class Sequel(NamedTuple):
    """A further claim about a refuted entry, with what it changes."""

    result: ClaimResult
    conditions: tuple[Node, ...]
    definitions: tuple[Definition, ...]
    leaf: str
    restates: bool
    note: str

    def as_json(self) -> dict[str, Any]:
        found = {key: value for key, value in self.result.as_json().items() if key not in ("id", "note")}
        return found | ({"note": self.note.replace("$", "")} if self.note else {})


@dataclass(frozen=True, repr=False)
class Entry(ClaimResult):
    """`kind` is "slip" or "error". `holds`, `fails`, `correction` and `causes` have verdicts of their own."""

    section: Section
    note: str
    kind: str | None = None
    holds: Sequel | None = None
    fails: Sequel | None = None
    correction: Sequel | None = None
    causes: Sequence[Sequel] = ()
    words: Mapping[str, str] = field(default_factory=dict)

    @property
    def label(self) -> str:
        return f"({self.id})" if re.fullmatch(r"\d+(-[a-z])?", self.id) else self.id

    def as_json(self) -> dict[str, Any]:
        sequels = {"holds": self.holds, "fails": self.fails, "correction": self.correction}
        more: dict[str, object] = {"section": self.section.number, "kind": self.kind}
        more |= {key: text.replace("$", "") for key, text in {"note": self.note, **self.words}.items()}
        more |= {key: sequel.as_json() for key, sequel in sequels.items() if sequel}
        more["causes"] = [cause.as_json() for cause in self.causes]
        return super().as_json() | {key: value for key, value in more.items() if value}


def paper_tables() -> Iterator[tuple[Section, dict[str, Any]]]:
    for name in FILES:
        content = read_tables(Path(__file__).with_name(f"{name}.toml"))
        section = Section(content.pop("section"), content.pop("title"), _text(content, "note"))
        content.pop("note", None)
        yield from ((section, table) for table in claim_tables(content))


def check_entries(*names: str) -> list[Entry]:
    """All of them, or those named: an entry, an equation with all its parts, or a section."""
    tables = list(paper_tables())
    keys = [_keys(section, table["id"]) for section, table in tables]
    for name in names:
        if not any(_key(name) in own for own in keys):
            ids = [table["id"] for _, table in tables]
            nearest = suggestion(name, ids)
            remedy = (
                nearest
                if nearest.startswith("Did") and not _key(name).isdigit()
                else "Name an equation from 5 to 57."
            )
            raise PetalError(
                f"the audit has no entry {excerpt(name)}. {remedy} petal audit --csv lists them all."
            )
    chosen = [pair for pair, own in zip(tables, keys, strict=True) if not names or own & {*map(_key, names)}]
    return [check_entry(section, table) for section, table in tracked("auditing", chosen)]


def _keys(section: Section, label: str) -> set[str]:
    """18-a also answers to 18, and "v after (7)" to "after (7)"."""
    shorter = re.sub(r"(?<=\d)-.$|^.* (?=after |before )", "", label)
    return {_key(label), _key(shorter), _key(section.number)}


def _key(name: str) -> str:
    return re.sub(r"^eq(uation)?(?=\d)", "", re.sub(r"\W", "", name.lower()))


def _text(table: Table, key: str) -> str:
    return " ".join(" ".join(texts_of(table, key)).split())


def check_entry(section: Section, table: Mapping[str, Any]) -> Entry:
    if "defines" in table:
        return Entry(table["id"], "definition", None, (), section, table["defines"])
    base = {key: value for key, value in table.items() if key not in _OWN_KEYS}
    claim = make_claim(base, "")
    result = check_claim(claim)
    entry = Entry(result.id, result.verdict, claim, result.links, section, _text(table, "note"))
    if result.verdict != "refuted":
        return entry

    def sequel(key: str, given: object, meaning: str = "assume") -> Sequel:
        changes = given if isinstance(given, Mapping) else {meaning: given}
        # A table that names a network is a claim of its own.
        stands_alone = "network" in changes
        changed = make_claim(changes if stands_alone else extended(base, changes), f"{claim.id}, {key}")
        conditions = changed.assumptions[0 if stands_alone else len(claim.assumptions) :]
        definitions = tuple(made for name, made in changed.theory.own.items() if name not in claim.theory.own)
        found = check_claim(_denied(changed, result) if key == "fails" else changed)
        return Sequel(
            found,
            conditions,
            definitions,
            _text(changes, "leaf"),
            "states" in changes,
            _text(changes, "note"),
        )

    links = result.links
    if "example" in table:
        pairs = zip(links, sequel("example", table["example"]).result.links, strict=True)
        links = [
            link._replace(counterexample=shown.counterexample or link.counterexample) for link, shown in pairs
        ]
    holds, fails, correction = (
        sequel(key, table[key], meaning) if key in table else None
        for key, meaning in (("holds", "assume"), ("fails", "assume"), ("correction", "states"))
    )
    causes = [sequel("causes", cause) for cause in table.get("causes", ())]
    words = {key: _text(table, key) for key in _WORDS if key in table}
    return replace(
        entry,
        links=links,
        kind=table.get("kind"),
        holds=holds,
        fails=fails,
        correction=correction,
        causes=causes,
        words=words,
    )


def _denied(claim: Claim, result: ClaimResult) -> Claim:
    """The claim that each refuted link fails everywhere."""
    refuted = (link.statement.part(link.place) for link in result.links if link.verdict == "refuted")
    return claim._replace(
        statements=tuple(s._replace(relations=(_OPPOSITE[s.relations[0]],)) for s in refuted)
    )
