"""Proof by cases: the range is split until one attempt settles each part."""

from contextlib import suppress
from typing import NamedTuple

from ..exact.polynomials import Poly
from ..exact.work_limit import Exhausted, TooHard, allowance
from .algebra.cases import Case, Impossible, Restart, Split
from .algebra.scope import Scope
from .algebra.signs import NOUGHT, POSITIVE
from .problem import Attempt, Problem

# An integer with at most so many values is taken through all of them: at once, or in a deeper proof.
_FEW_VALUES, _MAX_VALUES = 12, 2000


class Failure(NamedTuple):
    """A case that was not settled. `polys` are those whose signs were in doubt."""

    case: Case
    scope: Scope
    polys: list[Poly]
    reason: str

    @property
    def relevant(self) -> list[int]:
        """The variables on which the doubt depends."""
        needed = self.scope.closure(atom for poly in self.polys for atom in poly.atoms)
        return [variable for variable in self.case.free if variable in needed or not self.polys]


class Proof:
    """A proof in progress. Up to `depth` least values are split off the integers in a case that fails."""

    def __init__(self, problem: Problem, depth: int = 0, *, whole_angles: bool = False) -> None:
        self.problem = problem
        self.failures: list[Failure] = []
        self._pending = [(problem.whole._replace(whole_angles=whole_angles), depth)]

    def pursue(self, steps: int, most: int = 1) -> bool:
        """Go on for so many steps, or until `most` cases have failed. True once every case is settled."""
        with suppress(Exhausted), allowance(steps):
            while self._pending and len(self.failures) < most:
                # The case stays pending if the steps run out in the middle of it.
                self._pending[-1:] = self._work_left(*self._pending[-1])
        return not self._pending and not self.failures

    @property
    def obstacle(self) -> str:
        return self.failures[0].reason if self.failures else "the limit on work was reached"

    def _work_left(self, case: Case, depth: int) -> list[tuple[Case, int]]:
        attempt = Attempt(self.problem, case)
        scope, polys, is_definite = attempt.scope, list(case.supposed), False
        try:
            if case.region.is_empty:
                return []
            outcome = attempt.run()
            if outcome.signs and outcome.signs <= self.problem.wanted:
                return []
            polys += [scope.reduce((outcome.sides[0] - outcome.sides[1]).above)] if outcome.sides else []
            reason = "the sign of the difference of the two sides was not found"
            reason = f"a case remains in which {outcome.undefined}" if outcome.undefined else reason
            is_definite = not outcome.signs & self.problem.wanted
        except Impossible:
            return []
        except Restart as restart:
            return [(restart.case, depth)]
        except Split as split:
            by_sign = [(scope.case.where(split.poly, group), depth) for group in split.groups[::-1]]
            doubt = Failure(case, scope, [split.poly], "")
            return by_sign if scope.is_linear(split.poly) else _parts(doubt, depth, _FEW_VALUES) or by_sign
        except TooHard as obstacle:
            reason = str(obstacle)
        if attempt.can_close and not is_definite:
            return [(case._replace(closed=True), depth)]
        failure = Failure(case, scope, [poly for poly in polys if poly.atoms <= scope.atoms.keys()], reason)
        most = None if depth else _FEW_VALUES
        parts = _parts(failure, depth, most) if case.supposed or not is_definite else []
        self.failures += [] if parts else [failure]
        return parts


def _parts(failure: Failure, depth: int, most: int | None) -> list[tuple[Case, int]]:
    """One integer, of at most `most` values, at its least value and above it.

    In a long range the latter comes first, as it is likelier to fail.
    """
    case, choices = failure.case._replace(closed=False), []
    for variable in failure.relevant:
        if variable in case.region.integers and (least := failure.scope.least(variable)) is not None:
            above = Poly.atom(variable) - least
            is_long = bool(case.region.signs(above - (most or _MAX_VALUES)) & POSITIVE)
            choices += [] if is_long and most else [(is_long, least, variable, above)]
    if not choices:
        return []
    is_long, _, _, above = min(choices)
    parts = [(case.where(above, NOUGHT), depth), (case.where(above, POSITIVE), depth - is_long)]
    return parts if is_long else parts[::-1]
