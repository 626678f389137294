"""The report on claims: each verdict, how the claim was read, and hints."""

import re
import textwrap
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from html import escape

from ..claims.language.tree import descendants
from ..claims.results import VERDICTS, ClaimResult, Link
from ..claims.theory import Theory
from ..render.escape import plain_text

_COLOURS = {"proved": "#1a7f37", "refuted": "#cf222e", "undecided": "#9a6700", "definition": "inherit"}
_OUTCOMES = {"proved": "holds", "refuted": "breaks", "undecided": "is undecided"}
_QUANTITY = re.compile(r"([wfv]|alpha|beta)_?(\d+|_\w+)|[WGz]_?[123]")
_LONGEST = 2000


def tally(results: Iterable[ClaimResult]) -> str:
    counts = Counter(result.verdict for result in results)
    plurals = {"definition": "definitions"} if counts["definition"] > 1 else {}
    return ", ".join(f"{counts[word]} {plurals.get(word, word)}" for word in VERDICTS if counts[word])


def summary(results: Sequence[ClaimResult]) -> str:
    return f"{len(results)} claims: {tally(results)}."


def details(result: ClaimResult) -> str:
    """One sentence on each line."""
    return "\n".join(" ".join(sentence.split()) for sentence in _sentences(result))


def claim_text(result: ClaimResult) -> str:
    return "\n".join([f"{result.verdict}: {plain_text(result.id)}", *map(_wrapped, _sentences(result))])


def _wrapped(sentence: str) -> str:
    """A line does not break at a sign, unless the formula is too long for any line."""
    words = re.split(r"(?<![=<>+-]) (?![=<>!+-])", plain_text(sentence))
    text = " ".join(word.replace(" ", "\xa0") if len(word) < 70 else word for word in words)
    lines = textwrap.fill(text, 80, initial_indent=" " * 4, subsequent_indent=" " * 6, break_on_hyphens=False)
    return lines.replace("\xa0", " ")


def claims_html(results: Sequence[ClaimResult]) -> str:
    header = "".join(f'<th style="text-align:left">{word}</th>' for word in ("claim", "verdict", "details"))
    rows = ""
    for result in results:
        verdict = f'<b style="color:{_COLOURS[result.verdict]}">{result.verdict}</b>'
        cells = (escape(result.id), verdict, "<br>".join(map(escape, _sentences(result))))
        row = "".join(f'<td style="text-align:left;vertical-align:top">{cell}</td>' for cell in cells)
        # The class keeps MathJax away from dollar signs in users' text.
        rows += f'<tr class="tex2jax_ignore mathjax_ignore">{row}</tr>'
    return f"<table><tr>{header}</tr>{rows}</table>" + f"<p>{summary(results)}</p>" * (len(results) > 1)


def _sentences(result: ClaimResult) -> Iterator[str]:
    for number, link in enumerate(result.links, 1):
        if result or link.verdict != "proved":
            place = f"Link {number} of {len(result.links)} {_OUTCOMES[link.verdict]}: "
            yield place * (len(result.links) > 1) + _shortened(link.text, 300)
            yield f"Read as: {_shortened(link.reading, _LONGEST)}."
            yield from map(str, filter(None, (link.counterexample, link.tried)))
    if result.definitions:
        yield f"Let: {_shortened('; '.join(result.definitions), _LONGEST)}."
    if result.claim and result.range:
        yield f"Range: {result.range}."
    if result.claim:
        yield from _hints(result.claim.theory, result.broken or result.links[0])


def _shortened(text: str, width: int) -> str:
    return text if len(text) <= width else f"{text[: width - 4]} ..."


def _hints(theory: Theory, link: Link) -> Iterator[str]:
    others, sides = link.others, link.statement.link(link.place)
    named = [name for name in others if _QUANTITY.fullmatch(name)]
    if named and not theory.network:
        yield f"Here {named[0]} is a free variable. For that of a network, add --network symmetric or ccs."
    if link.verdict == "proved":
        return
    if theory.network and "s" in others:
        yield "Here s is a free variable. For the SLEM write slem, or assume s = slem."
    if theory.network and any(re.fullmatch(r"[ab](\d+|_\w+)", name) for name in others):
        yield "Here a_i and b_i are free variables. For the degrees write fan_out(i) and fan_in(i)."
    if others.get("e") is False:
        yield "Here e is a free variable. For the exponential write exp(x)."
    stated = theory.names_in(sides)
    for limits in (c for c in link.statement.conditions if c.head == "range" and c.text not in stated):
        if limits.text in others:
            yield f"It is claimed for each {limits.text} on its own. A rule about them all goes in assume."
    is_close = link.counterexample and link.counterexample.sides_are_close and not link.statement.digits
    if is_close and sides.head == "=" and any("." in part.text for part in descendants(sides)):
        yield "A decimal is exact. To compare less, add 'to 5 digits', and perhaps 'truncated'."
    if reals := [name for name in "nmk" if others.get(name) is False]:
        narrower = f"{reals[0]} integer, {reals[0]} >= 1"
        yield f"No parameter here, so any real: {', '.join(reals)}. To narrow it, assume '{narrower}'."
