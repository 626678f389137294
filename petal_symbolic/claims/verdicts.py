"""Decides one comparison: proved for the whole range, refuted at one point of it, or neither."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from ..errors import PetalError
from .algebra.effort import Exhausted, allowance
from .problem import ABSURD, Problem
from .prover import Failure, failures
from .search import Search, Trial

# A million steps take about a second.
_FIRST_PROOF, _SHORT_SEARCH, _FULL_PROOF, _LONG_SEARCH = 1_500_000, 300_000, 3_000_000, 3_000_000
_SMALL_POINTS = 12
_DEPTH = 12
_MAX_CASES = 12
_OUT_OF_STEPS = "the limit on work was reached"


class EmptyRange(PetalError):
    pass


class Decision(NamedTuple):
    verdict: str
    counterexample: Trial | None = None
    tried: str | None = None


class _Proof(NamedTuple):
    """`obstacle` is None once every case is settled."""

    open_cases: list[Failure]
    obstacle: str | None


def decide(problem: Problem) -> Decision:
    try:
        return _decide(problem)
    except RecursionError:
        return Decision("undecided", tried="Its definitions nest too deeply to work out.")


def _decide(problem: Problem) -> Decision:
    bare = replace(problem, goal=ABSURD, digits=None)
    extent = _prove(bare, 0, _FIRST_PROOF, _MAX_CASES)
    inhabited = _is_inhabited(bare, extent)
    search = Search(problem)
    proof = _prove(problem, 0, _FIRST_PROOF)
    if proof.obstacle:
        is_finite = not any(failure.case.free for failure in extent.open_cases)
        trial = _refute(
            search, extent.open_cases, _LONG_SEARCH if is_finite else _SHORT_SEARCH, _SMALL_POINTS
        )
        if trial := trial or _refute(search, proof.open_cases, _SHORT_SEARCH):
            return Decision("refuted", trial)
        first, proof = proof, _prove(problem, _DEPTH, _FULL_PROOF)
        if proof.obstacle and _holds_more_widely(problem):
            proof = _Proof([], None)
        cases = [*proof.open_cases, *first.open_cases, *extent.open_cases]
        if proof.obstacle and (trial := _refute(search, cases, _LONG_SEARCH)):
            return Decision("refuted", trial)
    if proof.obstacle:
        tried = f"No proof by cases, as {proof.obstacle}. No counterexample at {search.count:,} point(s)."
        return Decision("undecided", tried=tried)
    if not inhabited:
        return Decision(
            "undecided", tried="It holds wherever its assumptions do, but no such point was found."
        )
    return Decision("proved")


def _prove(problem: Problem, depth: int, steps: int, most: int = 1) -> _Proof:
    found: list[Failure] = []
    try:
        with allowance(steps):
            found += islice(failures(problem, depth), most)
    except Exhausted:
        return _Proof(found, _OUT_OF_STEPS)
    return _Proof(found, found[0].reason if found else None)


def _is_inhabited(bare: Problem, extent: _Proof) -> bool:
    """Whether a point of the range was found. A range that is shown to have none is an error."""
    if extent.obstacle and _refute(Search(bare), extent.open_cases, _LONG_SEARCH, shrink=False):
        return True
    if not extent.obstacle or not _prove(bare, _DEPTH, _FULL_PROOF).obstacle:
        raise EmptyRange("its range is empty: no values meet all the conditions. Change assume or for.")
    return False


def _holds_more_widely(problem: Problem) -> bool:
    """A proof for every m can be easier than one for m = 5, as it follows the structure of the leaf."""
    kept = [
        c for c in problem.conditions if c.head != "=" or c.parts[0].text not in problem.theory.parameters
    ]
    return (
        len(kept) < len(problem.conditions)
        and not _prove(replace(problem, conditions=kept), 2, _FIRST_PROOF).obstacle
    )


def _refute(
    search: Search, cases: Iterable[Failure], steps: int, most: int | None = None, *, shrink: bool = True
) -> Trial | None:
    found = None
    with suppress(Exhausted), allowance(steps):
        trials = search.trials(cases, steps if most else steps / 10)
        found = next((trial for trial in islice(trials, most) if trial.refutes), None)
    return search.shrunk(found, _LONG_SEARCH) if found and shrink else found
