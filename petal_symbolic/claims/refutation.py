"""The search for a counterexample. A point counts once it is shown in range and the claim false there."""

import random
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import islice, zip_longest
from typing import NamedTuple

from ..exact.work_limit import Exhausted, TooHard, allowance, briefly, spend
from ..networks.network import Network
from .algebra.cases import Case, Impossible, Restart, Split
from .candidates import Candidates
from .language.tree import Node, number
from .problem import Attempt, Outcome, Problem
from .prover import Failure

# Values for the unknown degrees and weights. Each seed draws from one pool.
_DEGREES = (
    (1,),
    (2,),
    (1, 2),
    (1, 2),
    (1, 2, 3),
    (1, 2, 2, 4),
    (2, 3),
    (1, 2, 3, 4, 6),
    (1, 1, 100),
    (10**6,),
)
_WEIGHTS = [Fraction(text) for text in ("1/2", "1/3", "1/5", "1/7", "2/3", "1", "2", "0", "-1", "-1/4", "10")]
_SEEDS = 20


class Trial(NamedTuple):
    """The claim at one point of its range."""

    point: Sequence[Node]
    seed: int
    drawn: dict[tuple[str, int], Fraction]
    attempt: Attempt
    outcome: Outcome

    @property
    def refutes(self) -> bool:
        return not self.outcome.signs & self.attempt.problem.wanted


class Search:
    def __init__(self, problem: Problem) -> None:
        self.problem, self.count = problem, 0
        self._seen: dict[tuple[tuple[Node, ...], int], Trial | None] = {}
        network = problem.theory.network
        is_general = isinstance(network, Network) and network.leaf.is_general
        self._seeds = _SEEDS if is_general or problem.theory.free_weights else 1

    def refutation(self, cases: list[Failure], steps: int, most: int | None = None) -> Trial | None:
        """The first point at which the claim fails, among the `most` smallest."""
        # A range of one point gets all the steps. Beyond petals each point needs a derivation.
        shares = 10 if isinstance(self.problem.theory.network, Network | None) else 2
        each = steps / shares if any(failure.case.free for failure in cases) else steps
        with briefly(steps):
            return next((trial for trial in islice(self._trials(cases, each), most) if trial.refutes), None)
        return None

    def _trials(self, cases: list[Failure], steps: float) -> Iterator[Trial]:
        """The points in range, from each case in turn, with so many steps for each."""
        for points in zip_longest(*(Candidates(failure) for failure in cases)):
            for point in (point for point in points if point is not None):
                spend(10)
                for seed in range(self._seeds):
                    if trial := self._trial(point, seed, steps):
                        yield trial

    def _trial(self, point: Sequence[Node], seed: int, steps: float) -> Trial | None:
        key = (tuple(point), seed)
        if key not in self._seen:
            try:
                with allowance(steps):
                    self._seen[key] = self._run(point, seed)
            except (Impossible, Split, TooHard):
                self._seen[key] = None
            except Exhausted:
                # This ends the search if its own allowance is spent too.
                spend(1)
                return None
            self.count += self._seen[key] is not None
        return self._seen[key]

    def _run(self, point: Sequence[Node], seed: int) -> Trial:
        drawn: dict[tuple[str, int], Fraction] = {}

        def draw(name: str, index: int) -> Fraction:
            pool = _WEIGHTS[: 4 + seed] if name == "weight" else _DEGREES[seed % len(_DEGREES)]
            choice = random.Random(f"{seed} {name} {index}").random()
            return drawn.setdefault((name, index), Fraction(pool[int(choice * len(pool))]))

        case = Case.whole([False] * len(point))
        while True:
            try:
                attempt = Attempt(self.problem, case, point, draw)
                return Trial(point, seed, drawn, attempt, attempt.run())
            except Restart as restart:
                case = restart.case

    def shrunk(self, trial: Trial, steps: float) -> Trial:
        """Bisect each integer toward 0, for as long as the claim still fails."""
        with briefly(steps):
            for place, name in enumerate(self.problem.variables):
                value = trial.point[place].value
                if name not in self.problem.integers or value is None:
                    continue
                safe, failing = 0, int(value)
                while abs(failing - safe) > 1:
                    middle = (safe + failing) // 2
                    if failing > 0:
                        # Small values first, as the claim need not fail for all that are larger.
                        middle = min(middle, max(safe + 1, 2 * safe))
                    point = [*trial.point[:place], number(middle), *trial.point[place + 1 :]]
                    other = self._trial(point, trial.seed, steps / 8)
                    if other and other.refutes:
                        trial, failing = other, middle
                    else:
                        safe = middle
        return trial
