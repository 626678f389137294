"""Decides one comparison: proved for the whole range, refuted at one point of it, or neither."""

from contextlib import suppress
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from ..errors import PetalError
from ..networks.composite import Composite
from ..progress import Progress
from .algebra.work_limit import Exhausted, TooHard, allowance
from .problem import ABSURD, Problem
from .prover import Failure, Proof
from .refutation import Search, Trial

# A million steps take about a second.
_GLANCE, _SHORT_PROOF, _LONG_PROOF = 150_000, 1_000_000, 3_000_000
_SHORT_SEARCH, _LONG_SEARCH = 300_000, 3_000_000
# Steps for the proof, and then how many of the smallest points are tried.
_ROUNDS = ((_GLANCE, 12), (_GLANCE, 80), (_LONG_PROOF, None))
_DEPTH = 12
_MAX_CASES = 12


class EmptyRange(PetalError):
    pass


class Decision(NamedTuple):
    verdict: str
    counterexample: Trial | None = None
    tried: str | None = None


def decide(problem: Problem) -> Decision:
    try:
        with Progress("deciding a claim"):
            return _decide(problem)
    except RecursionError:
        return Decision("undecided", tried="Its definitions nest too deeply to work out.")
    except TooHard as obstacle:
        return Decision("undecided", tried=f"No proof by cases, as {obstacle}.")


def _decide(problem: Problem) -> Decision:
    extent = Proof(replace(problem, goal=ABSURD, digits=None))
    inhabited = _is_inhabited(extent)
    proof, search = Proof(problem), Search(problem)
    proofs = [*map(Proof, filter(None, [problem.at_any_angle(), problem.reflected()])), proof]
    # With no polynomial in doubt, each variable goes through all its values.
    anywhere = [failure for failure in extent.failures if failure.case.supposed]
    anywhere += [failure._replace(polys=[]) for failure in extent.failures]
    if problem.has_sum_of_angles and not problem.theory.network:
        proofs.append(Proof(problem, whole_angles=True))
    wider = _with_parameters_free(problem)
    # Most claims are settled at once, one way or the other. So both sides get a little work first.
    for steps, points in _ROUNDS:
        is_last = points is None
        if (is_last and any(each.pursue(_GLANCE) for each in wider)) or any(
            each.pursue(steps) for each in proofs
        ):
            return _proved(inhabited)
        cases = anywhere if points else proof.failures or anywhere
        if trial := _refute(search, cases, _SHORT_SEARCH, points):
            return Decision("refuted", trial)
    deeper = Proof(problem, _DEPTH) if proof.failures else proof
    if any(each.pursue(_SHORT_PROOF) for each in wider) or deeper.pursue(_LONG_PROOF):
        return _proved(inhabited)
    if trial := _refute(search, [*deeper.failures, *proof.failures, *anywhere], _LONG_SEARCH):
        return Decision("refuted", trial)
    tried = f"No proof by cases, as {deeper.obstacle}. No counterexample at {search.count:,} point(s)."
    return Decision("undecided", tried=tried)


def _proved(inhabited: bool) -> Decision:
    if inhabited:
        return Decision("proved")
    return Decision("undecided", tried="It holds wherever its assumptions do, but no such point was found.")


def _is_inhabited(extent: Proof) -> bool:
    """Whether a point of the range was found. A range that is shown to have none is an error."""
    if not extent.pursue(_SHORT_PROOF, _MAX_CASES):
        search = Search(extent.problem)
        if _refute(search, extent.failures, _SHORT_SEARCH, shrink=False):
            return True
        if not Proof(extent.problem, _DEPTH).pursue(_SHORT_PROOF):
            return bool(_refute(search, extent.failures, _LONG_SEARCH, shrink=False))
    raise EmptyRange("its range is empty: no values meet all the conditions. Change assume or for.")


def _with_parameters_free(problem: Problem) -> list[Proof]:
    """A proof for every m can be easier than one for m = 5, as it follows the structure of the leaf."""
    kept = [
        c for c in problem.conditions if c.head != "=" or c.parts[0].text not in problem.theory.parameters
    ]
    return [Proof(replace(problem, conditions=kept), 2)] if len(kept) < len(problem.conditions) else []


def _refute(
    search: Search, cases: list[Failure], steps: int, most: int | None = None, *, shrink: bool = True
) -> Trial | None:
    found = None
    with suppress(Exhausted), allowance(steps):
        # A range of one point gets all the steps. Beyond petals each point needs a derivation.
        shares = 2 if isinstance(search.problem.theory.network, Composite) else 10
        trials = search.trials(
            cases, steps / shares if any(failure.case.free for failure in cases) else steps
        )
        found = next((trial for trial in islice(trials, most) if trial.refutes), None)
    return search.shrunk(found, _LONG_SEARCH) if found and shrink else found
