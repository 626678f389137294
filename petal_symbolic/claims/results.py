"""Checking a claim, and what was found."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from ..display import displayed
from ..errors import excerpt
from .claim import Claim, blamed_on, named
from .counterexample import Counterexample
from .language.printing import written
from .language.tree import Node, Statement
from .verdicts import EmptyRange, decide

VERDICTS = ("proved", "refuted", "undecided", "definition")


class Link(NamedTuple):
    """One comparison of a chain, with its verdict. `place` counts from 0."""

    statement: Statement
    place: int
    verdict: str
    counterexample: Counterexample | None
    tried: str | None
    # The variables that are not parameters, and whether each is an integer.
    others: dict[str, bool]
    # The claim's assumptions about those variables.
    assumed: tuple[Node, ...] = ()

    @property
    def text(self) -> str:
        statement, place = self.statement, self.place
        comparison = f"{statement.sources[place]} {statement.relations[place]} {statement.sources[place + 1]}"
        conditions = [f"for {', '.join(map(written, statement.conditions))}"] if statement.conditions else []
        return " ".join([comparison, *conditions, *[str(statement.digits)] * bool(statement.digits)])

    @property
    def reading(self) -> str:
        """The comparison as it was understood, with each variable and its range."""
        statement, phrases = self.statement, []
        for kind, whole in (("integer", True), ("real", False)):
            letters = [letter for letter, is_whole in self.others.items() if is_whole == whole]
            phrases += [f"every {kind} {', '.join(letters)}"] * bool(letters)
        words = [written(statement.link(self.place)), *[f"{statement.digits},"] * bool(statement.digits)]
        words += [f"for {' and '.join(phrases)}"] * bool(phrases)
        if conditions := (*self.assumed, *statement.conditions):
            words += ["with" if phrases else "where", ", ".join(map(written, conditions))]
        return " ".join(words).rstrip(",")

    def as_json(self) -> dict[str, Any]:
        found = {"counterexample": self.counterexample.as_json()} if self.counterexample else {}
        return {
            "states": self.text,
            "read_as": self.reading,
            "verdict": self.verdict,
            **found,
            **({"tried": self.tried} if self.tried else {}),
        }


def overall(verdicts: Iterable[str]) -> str:
    found = set(verdicts)
    return next((verdict for verdict in ("refuted", "undecided") if verdict in found), "proved")


@dataclass(frozen=True, repr=False)
class ClaimResult:
    """True when the claim is proved."""

    id: str
    verdict: str
    claim: Claim | None
    links: Sequence[Link]

    def __bool__(self) -> bool:
        return self.verdict == "proved"

    @property
    def broken(self) -> Link | None:
        """The first link that has the claim's verdict, unless that is "proved"."""
        return next((link for link in self.links if link.verdict == self.verdict != "proved"), None)

    @property
    def counterexample(self) -> dict[str, Any] | None:
        return self.broken.as_json().get("counterexample") if self.broken else None

    @property
    def range(self) -> str:
        """For which values the claim was made."""
        assert self.claim
        theory = self.claim.theory
        others = {name: whole for link in self.links for name, whole in link.others.items()}
        ranges = [self.claim.own_range_for(statement) for statement in self.claim.statements]
        own_range = [condition for condition in self.claim.own_range if any(condition in r for r in ranges)]
        parts = [written(condition) for condition in (*own_range, *self.claim.assumptions)]
        parts[:1] = [f"integers {parts[0]}"] if own_range else parts[:1]
        parts += [f"{name} {'an integer' if whole else 'any real'}" for name, whole in others.items()]
        parts += ["any weights"] * theory.free_weights
        return ", ".join([*([str(theory.network)] if theory.network else []), *parts])

    @property
    def definitions(self) -> list[str]:
        return [written(each.equation) for each in self.claim.theory.own.values()] if self.claim else []

    def as_json(self) -> dict[str, Any]:
        found: dict[str, Any] = {"id": self.id, "verdict": self.verdict}
        if self.claim:
            found |= {"range": self.range, "links": [link.as_json() for link in self.links]}
            found |= {"let": self.definitions} if self.definitions else {}
            found |= {"note": self.claim.note} if self.claim.note else {}
        if self.broken:
            details = {
                key: value for key, value in self.broken.as_json().items() if key not in ("states", "read_as")
            }
            found |= {"link": self.links.index(self.broken) + 1, **details}
        return found

    def details(self) -> Iterator[str]:
        """The sentences under the verdict."""
        return iter(displayed("claims.details", self).splitlines())

    def __repr__(self) -> str:
        return displayed("claims.claim_text", self)

    def _repr_html_(self) -> str:
        return displayed("claims.claims_html", [self])


def check_claim(claim: Claim) -> ClaimResult:
    links = []
    with blamed_on(named(claim.id)):
        for statement in claim.statements:
            for place in range(len(statement.relations)):
                problem = claim.problem(statement, place)
                try:
                    verdict, trial, tried = decide(problem)
                except EmptyRange as error:
                    conditions = excerpt(", ".join(map(written, problem.conditions)), 200)
                    raise EmptyRange(f"{error} With the network's own, they are {conditions}.") from None
                others = {
                    v: v in problem.integers for v in problem.variables if v not in claim.theory.parameters
                }
                assumed = (
                    c for c in claim.assumptions if claim.theory.names_in(c) - {*claim.theory.parameters}
                )
                found = trial and Counterexample.of(trial)
                links.append(Link(statement, place, verdict, found, tried, others, tuple(assumed)))
    return ClaimResult(claim.id, overall(link.verdict for link in links), claim, links)
