"""The entries of the audit, checked afresh from the claims files beside this one."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from ...progress import Progress
from ..claim import Claim, make_claim, texts_of
from ..language.tree import Definition, Node
from ..reading import claim_tables, extended, read_tables
from ..results import ClaimResult, check_claim

FILES = ("results", "symmetric", "ccs", "trees")
_OWN_KEYS = ("defines", "kind", "holds", "fails", "correction")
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
    leaf: str | None
    restates: bool

    def as_json(self) -> dict[str, Any]:
        return {key: value for key, value in self.result.as_json().items() if key not in ("id", "note")}


@dataclass(frozen=True, repr=False)
class Entry(ClaimResult):
    """`kind` is "slip" or "error". `holds`, `fails` and `correction` have verdicts of their own."""

    section: Section
    note: str
    kind: str | None = None
    holds: Sequel | None = None
    fails: Sequel | None = None
    correction: Sequel | None = None

    @property
    def label(self) -> str:
        return f"({self.id})" if re.fullmatch(r"\d+(-[a-z])?", self.id) else self.id

    def as_json(self) -> dict[str, Any]:
        sequels = {"holds": self.holds, "fails": self.fails, "correction": self.correction}
        more = {"section": self.section.number, "note": self.note.replace("$", ""), "kind": self.kind}
        more |= {key: sequel.as_json() for key, sequel in sequels.items() if sequel}  # type: ignore[misc]
        return super().as_json() | {key: value for key, value in more.items() if value}


def paper_tables() -> Iterator[tuple[Section, dict[str, Any]]]:
    for name in FILES:
        content = read_tables(Path(__file__).with_name(f"{name}.toml"))
        section = Section(
            content.pop("section"), content.pop("title"), " ".join(content.pop("note", "").split())
        )
        yield from ((section, table) for table in claim_tables(content))


def check_entries() -> list[Entry]:
    tables, entries = list(paper_tables()), []
    with Progress("auditing", total=len(tables)) as progress:
        for section, table in tables:
            entries.append(check_entry(section, table))
            progress.advance()
    return entries


def check_entry(section: Section, table: Mapping[str, Any]) -> Entry:
    if "defines" in table:
        return Entry(table["id"], "definition", None, (), section, table["defines"])
    base = {key: value for key, value in table.items() if key not in _OWN_KEYS}
    claim = make_claim(base, "")
    result, note = check_claim(claim), " ".join(claim.note.split())
    if result.verdict != "refuted":
        return Entry(result.id, result.verdict, claim, result.links, section, note)

    def sequel(key: str, meaning: str) -> Sequel | None:
        """The key holds assumptions or statements, or else a table of what changes."""
        if key not in table:
            return None
        changes: Mapping[str, Any] = (
            table[key] if isinstance(table[key], Mapping) else {meaning: texts_of(table, key)}
        )
        # A table that names a network is a claim of its own.
        stands_alone = "network" in changes
        changed = make_claim(changes if stands_alone else extended(base, changes), f"{claim.id}, {key}")
        conditions = changed.assumptions[0 if stands_alone else len(claim.assumptions) :]
        definitions = tuple(made for name, made in changed.theory.own.items() if name not in claim.theory.own)
        found = check_claim(_denied(changed, result) if key == "fails" else changed)
        return Sequel(found, conditions, definitions, changes.get("leaf"), "states" in changes)

    sequels = sequel("holds", "assume"), sequel("fails", "assume"), sequel("correction", "states")
    return Entry(result.id, result.verdict, claim, result.links, section, note, table.get("kind"), *sequels)


def _denied(claim: Claim, result: ClaimResult) -> Claim:
    """The claim that each refuted link fails everywhere."""
    statements = []
    for statement, place, *_ in (link for link in result.links if link.verdict == "refuted"):
        part = slice(place, place + 2)
        opposite = (_OPPOSITE[statement.relations[place]],)
        statements.append(
            statement._replace(
                sides=statement.sides[part], relations=opposite, sources=statement.sources[part]
            )
        )
    return claim._replace(statements=tuple(statements))
