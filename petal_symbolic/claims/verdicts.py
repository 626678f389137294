"""Decides one comparison: proved for the whole range, refuted at one point of it, or neither."""

from dataclasses import replace
from typing import NamedTuple

from ..errors import PetalError
from ..exact.work_limit import TooHard
from ..progress import Progress
from .problem import ABSURD, Problem
from .prover import Proof
from .refutation import Search, Trial

# A million steps take about a second.
_GLANCE, _SHORT_PROOF, _LONG_PROOF = 150_000, 1_000_000, 3_000_000
_SHORT_SEARCH, _LONG_SEARCH = 300_000, 3_000_000
# Steps for the proof, and then how many of the smallest points are tried.
_ROUNDS = ((_GLANCE, 12), (_GLANCE, 80), (_LONG_PROOF, None))
_DEPTH = 12
_MAX_CASES = 12
_NO_POINT = "It holds wherever its assumptions do, but no such point was found."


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
    proved = Decision("proved") if _is_inhabited(extent) else Decision("undecided", tried=_NO_POINT)
    proof, search = Proof(problem), Search(problem)
    proofs = [*map(Proof, filter(None, [problem.at_any_angle(), problem.reflected()])), proof]
    if problem.has_sum_of_angles and not problem.theory.network:
        proofs.append(Proof(problem, whole_angles=True))
    wider = (freed := problem.with_parameters_free()) and Proof(freed, 2)
    # With no polynomial in doubt, each variable goes through all its values.
    anywhere = [failure for failure in extent.failures if failure.case.supposed]
    anywhere += [failure._replace(polys=[]) for failure in extent.failures]
    # Most claims are settled at once, one way or the other. So both sides get a little work first.
    for steps, points in _ROUNDS:
        if (wider and not points and wider.pursue(_GLANCE)) or any(each.pursue(steps) for each in proofs):
            return proved
        cases = anywhere if points else proof.failures or anywhere
        if trial := search.refutation(cases, _SHORT_SEARCH, points):
            return Decision("refuted", search.shrunk(trial, _LONG_SEARCH))
    deeper = Proof(problem, _DEPTH) if proof.failures else proof
    if (wider and wider.pursue(_SHORT_PROOF)) or deeper.pursue(_LONG_PROOF):
        return proved
    if trial := search.refutation([*deeper.failures, *proof.failures, *anywhere], _LONG_SEARCH):
        return Decision("refuted", search.shrunk(trial, _LONG_SEARCH))
    tried = f"No proof by cases, as {deeper.obstacle}. No counterexample at {search.count:,} point(s)."
    return Decision("undecided", tried=tried)


def _is_inhabited(extent: Proof) -> bool:
    """Whether a point of the range was found. A range that is shown to have none is an error."""
    if not extent.pursue(_SHORT_PROOF, _MAX_CASES):
        search = Search(extent.problem)
        if search.refutation(extent.failures, _SHORT_SEARCH):
            return True
        if not Proof(extent.problem, _DEPTH).pursue(_SHORT_PROOF):
            return bool(search.refutation(extent.failures, _LONG_SEARCH))
    raise EmptyRange("its range is empty: no values meet all the conditions. Change assume or for.")
