"""Checking claims, and what was found."""

import re
import textwrap
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from html import escape
from typing import Any, NamedTuple

from ..documents.claim_formulas import digits_phrase, plain
from ..errors import excerpt
from ..progress import Progress
from ..render.escape import plain_text
from .claim import Claim, blamed_on, named
from .counterexample import Counterexample
from .language.tree import Statement
from .verdicts import EmptyRange, decide

VERDICTS = ("proved", "refuted", "undecided", "definition")
_COLOURS = {"proved": "#1a7f37", "refuted": "#cf222e", "undecided": "#9a6700", "definition": "inherit"}


class Link(NamedTuple):
    """One comparison of a chain, with its verdict. `place` counts from 0."""

    statement: Statement
    place: int
    verdict: str
    counterexample: Counterexample | None
    tried: str | None
    # The variables that are not parameters, and whether each is an integer.
    others: dict[str, bool]

    @property
    def text(self) -> str:
        statement, place = self.statement, self.place
        comparison = f"{statement.sources[place]} {statement.relations[place]} {statement.sources[place + 1]}"
        conditions = [f"for {', '.join(map(plain, statement.conditions))}"] if statement.conditions else []
        return " ".join([comparison, *conditions, *digits_phrase(statement)])

    def as_json(self) -> dict[str, Any]:
        found = {"counterexample": self.counterexample.as_json()} if self.counterexample else {}
        return {
            "states": self.text,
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
        theory, others = (
            self.claim.theory,
            {name: whole for link in self.links for name, whole in link.others.items()},
        )
        parts = [plain(condition) for condition in (*self.claim.own_range, *self.claim.assumptions)]
        parts += [f"{name} {'an integer' if whole else 'any real'}" for name, whole in others.items()]
        parts += ["any weights"] * theory.free_weights
        return ", ".join([*([str(theory.network)] if theory.network else []), *parts])

    def as_json(self) -> dict[str, Any]:
        found: dict[str, Any] = {"id": self.id, "verdict": self.verdict}
        if self.claim:
            found |= {"range": self.range, "links": [link.as_json() for link in self.links]}
            found |= {"note": self.claim.note} if self.claim.note else {}
        if self.broken:
            details = {key: value for key, value in self.broken.as_json().items() if key != "states"}
            found |= {"link": self.links.index(self.broken) + 1, **details}
        return found

    def details(self) -> Iterator[str]:
        """The sentences under the verdict."""
        for number, link in enumerate(self.links, 1):
            text = textwrap.shorten(link.text, 300, placeholder=" ...") if len(link.text) > 300 else link.text
            if len(self.links) == 1:
                yield text
            elif self or link.verdict != "proved":
                word = {"proved": "holds", "refuted": "breaks", "undecided": "is undecided"}[link.verdict]
                yield f"Link {number} of {len(self.links)} {word}: {text}"
            yield from map(str, filter(None, (link.counterexample, link.tried)))
        if self.claim and self.range:
            yield f"Range: {self.range}."
        yield from self._hints()

    def _hints(self) -> Iterator[str]:
        others = self.broken.others if self.broken else {}
        if self.claim and self.claim.theory.network:
            if "s" in others:
                yield "Here s is a free variable. For the SLEM write slem, or assume s = slem."
            if any(re.fullmatch(r"[ab](\d+|_\w+)", name) for name in others):
                yield "Here a_i and b_i are free variables. For the degrees write fan_out(i) and fan_in(i)."
        if self.broken and (found := self.broken.counterexample) and not self.broken.statement.digits:
            sides = self.broken.statement.link(self.broken.place)
            if sides.head == "=" and found.sides_are_close and any("." in side.text for side in sides.parts):
                yield "A decimal is exact. To compare less, add 'to 5 digits', and perhaps 'truncated'."
        if reals := [name for name in "nmk" if others.get(name) is False]:
            narrower = f"{reals[0]} integer, {reals[0]} >= 1"
            yield f"No parameter here, so any real: {', '.join(reals)}. To narrow it, assume '{narrower}'."

    def __repr__(self) -> str:
        lines = (
            textwrap.fill(plain_text(line), 80, initial_indent=" " * 4, subsequent_indent=" " * 6)
            for line in self.details()
        )
        return "\n".join([f"{self.verdict}: {plain_text(self.id)}", *lines])

    def _row_html(self) -> str:
        style = "text-align:left;vertical-align:top"
        verdict = f'<b style="color:{_COLOURS[self.verdict]}">{self.verdict}</b>'
        cells = (escape(self.id), verdict, "<br>".join(map(escape, self.details())))
        # The class keeps MathJax away from dollar signs in users' text.
        return (
            '<tr class="tex2jax_ignore mathjax_ignore">'
            + "".join(f'<td style="{style}">{cell}</td>' for cell in cells)
            + "</tr>"
        )

    def _repr_html_(self) -> str:
        return f"<table>{self._row_html()}</table>"


def tally(results: Iterable[ClaimResult]) -> str:
    counts = Counter(result.verdict for result in results)
    plurals = {"definition": "definitions"} if counts["definition"] > 1 else {}
    return ", ".join(f"{counts[word]} {plurals.get(word, word)}" for word in VERDICTS if counts[word])


class ClaimsReport:
    """Made by `check`. It is true when every claim is proved, and ``report["id"]`` is one claim's result."""

    def __init__(self, claims: Sequence[ClaimResult]) -> None:
        self.claims = claims

    @property
    def verdict(self) -> str:
        """The worst one: "refuted", else "undecided", else "proved"."""
        return overall(result.verdict for result in self.claims)

    @property
    def counterexample(self) -> dict[str, Any] | None:
        """That of the first refuted claim."""
        return next(filter(None, (result.counterexample for result in self.claims)), None)

    def __bool__(self) -> bool:
        return self.verdict == "proved"

    def __iter__(self) -> Iterator[ClaimResult]:
        return iter(self.claims)

    def __getitem__(self, claim_id: str) -> ClaimResult:
        return {result.id: result for result in self.claims}[claim_id]

    def as_json(self) -> dict[str, Any]:
        return {"verdict": self.verdict, "claims": [result.as_json() for result in self.claims]}

    @property
    def summary(self) -> str:
        return f"{len(self.claims)} claims: {tally(self.claims)}."

    def __repr__(self) -> str:
        return "\n\n".join([*map(repr, self.claims), *[self.summary] * (len(self.claims) > 1)])

    def _repr_html_(self) -> str:
        header = "".join(
            f'<th style="text-align:left">{word}</th>' for word in ("claim", "verdict", "details")
        )
        rows = "".join(result._row_html() for result in self.claims)
        return f"<table><tr>{header}</tr>{rows}</table>" + f"<p>{self.summary}</p>" * (len(self.claims) > 1)


def check_claim(claim: Claim) -> ClaimResult:
    links = []
    with blamed_on(named(claim.id)):
        for statement in claim.statements:
            for place in range(len(statement.relations)):
                problem = claim.problem(statement, place)
                try:
                    verdict, trial, tried = decide(problem)
                except EmptyRange as error:
                    conditions = excerpt(", ".join(map(plain, problem.conditions)), 200)
                    raise EmptyRange(f"{error} With the network's own, they are {conditions}.") from None
                others = {
                    v: v in problem.integers for v in problem.variables if v not in claim.theory.parameters
                }
                links.append(
                    Link(statement, place, verdict, trial and Counterexample.of(trial), tried, others)
                )
    return ClaimResult(claim.id, overall(link.verdict for link in links), claim, links)


def check_claims(claims: Sequence[Claim]) -> ClaimsReport:
    results = []
    with Progress("checking claims", total=len(claims)) as progress:
        for claim in claims:
            results.append(check_claim(claim))
            progress.advance()
    return ClaimsReport(results)
