"""Proof by cases: the range is split until one attempt settles each part."""

from collections.abc import Iterator
from typing import NamedTuple

from .algebra.atoms import NOUGHT, POSITIVE, Impossible, Split
from .algebra.cases import Case, Restart
from .algebra.effort import TooHard
from .algebra.polynomials import Poly
from .algebra.scope import Scope
from .problem import Attempt, Problem

# An integer with at most this many values is taken through all of them.
_MAX_VALUES = 2000


class Failure(NamedTuple):
    """A case that was not settled. `polys` are those whose signs were in doubt."""

    case: Case
    scope: Scope
    polys: list[Poly]
    reason: str
    # Whether the claim fails at every point of the case, if it has any.
    is_definite: bool


def failures(problem: Problem, depth: int, case: Case | None = None) -> Iterator[Failure]:
    """The parts of the range that are not proved. Up to `depth` least values are split off integers."""
    pending = [(case or problem.whole, depth)]
    while pending:
        case, depth = pending.pop()
        if case.region.is_empty:
            continue
        attempt = Attempt(problem, case)
        polys, is_definite = list(case.supposed), False
        try:
            outcome = attempt.run()
            if not outcome.undefined and outcome.signs <= problem.wanted:
                continue
            polys += (
                [attempt.scope.reduce((outcome.sides[0] - outcome.sides[1]).above)] if outcome.sides else []
            )
            reason = outcome.undefined or "the sign of the difference of the two sides was not found"
            is_definite = not outcome.signs & problem.wanted
        except Impossible:
            continue
        except Restart as restart:
            pending.append((restart.case, depth))
            continue
        except Split as split:
            pending += [(attempt.scope.case.where(split.poly, group), depth) for group in split.groups[::-1]]
            continue
        except TooHard as obstacle:
            reason = str(obstacle)
        failure = Failure(
            case,
            attempt.scope,
            [poly for poly in polys if poly.atoms <= attempt.scope.atoms.keys()],
            reason,
            is_definite,
        )
        if attempt.world.has_opaque_f and not case.closed and not is_definite:
            pending.append((case._replace(closed=True), depth))
        elif depth and (case.supposed or not is_definite) and (parts := _parts(failure, depth)):
            pending += parts
        else:
            yield failure


def relevant(failure: Failure) -> list[int]:
    """The variables on which the doubt depends."""
    needed = failure.scope.closure(atom for poly in failure.polys for atom in poly.atoms)
    return [variable for variable in failure.case.free if variable in needed or not failure.polys]


def _parts(failure: Failure, depth: int) -> list[tuple[Case, int]]:
    """One integer at its least value, and above it. The latter comes first, as it is likelier to fail."""
    case, choices = failure.case._replace(closed=False), []
    for variable in relevant(failure):
        if variable in case.region.integers and (least := failure.scope.least(variable)) is not None:
            above = Poly.atom(variable) - least
            is_short = not case.region.signs(above - _MAX_VALUES) & POSITIVE
            choices.append((not is_short, least, variable, above))
    if not choices:
        return []
    is_long, _, _, above = min(choices)
    parts = [(case.where(above, NOUGHT), depth), (case.where(above, POSITIVE), depth - is_long)]
    return parts if is_long else parts[::-1]
