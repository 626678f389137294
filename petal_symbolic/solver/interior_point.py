"""A primal-dual interior-point method: a predictor and a corrector in the HKM direction. Not trusted.

S stands for the slack matrices, Z for their inverses, and X for the dual matrices.
"""

from collections.abc import Callable
from contextlib import suppress
from fractions import Fraction
from functools import partial
from math import log10
from typing import NamedTuple

import numpy as np
from numpy.linalg import LinAlgError

from ..progress import Progress
from .cholesky import Array, Cholesky, flip
from .program import Pair, Program
from .schur import fill_schur_matrix
from .step_length import Interior, longest_step, stepped

_MAX_ITERATIONS, _PATIENCE, _REFINEMENTS = 400, 6, 3
# Far from the optimum single precision is enough, and on a large graph it halves the time.
_SINGLE_NODES, _SINGLE_ITERATIONS, _SINGLE_DISTANCE, _SINGLE_MASS = 150, 12, 5e-4, 1e-6
# The shares by which the diagonal of the Schur matrix may grow.
_SHIFTS = (0, *(10.0**exponent for exponent in range(-15, -5)))


class Point(NamedTuple):
    """Weights, by class, with SLEM below `upper`, and a dual point that puts the optimum above `lower`."""

    weights: Array
    upper: Fraction
    dual: Pair
    lower: Fraction

    @property
    def width(self) -> float:
        return float(self.upper - self.lower)


def minimise(program: Program, tolerance: Callable[[Point], float]) -> Point:
    """The best point met on the way to the width that it asks for; rounding may end the way sooner."""
    # Once it has freed a block this large, glibc reuses memory, where it would map every array afresh.
    np.empty(31 * 2**20, np.uint8)
    with Progress("solving") as progress:
        path = _head_start(program)
        best, stalled = Point(path.y[:-1], Fraction(path.y[-1]), path.dual.pair, Fraction(0)), 0
        with suppress(LinAlgError):
            for _ in range(_MAX_ITERATIONS):
                path.advance()
                before = best.width
                if (upper := Fraction(path.y[-1])) < best.upper:
                    best = best._replace(weights=path.y[:-1], upper=upper)
                if (lower := program.lower_bound(path.dual.pair)) > best.lower:
                    best = best._replace(dual=path.dual.pair, lower=lower)
                stalled = stalled + 1 if best.width > 0.9 * before else 0
                if best.width <= tolerance(best) or stalled == _PATIENCE:
                    break
                progress.done, progress.total = max(0, -log10(best.width)), -log10(tolerance(best))
    return best


def _head_start(program: Program) -> "_Path":
    y, dual = program.start()
    if program.size >= _SINGLE_NODES and program.masses.min() > _SINGLE_MASS:
        reached: list[tuple[Array, Pair]] = []
        with suppress(LinAlgError):
            path = _Path(program, y, dual.in_type(np.float32))
            for _ in range(_SINGLE_ITERATIONS):
                path.advance()
                reached = [(path.y, path.dual.pair), *reached[:1]]
                if path.distance < _SINGLE_DISTANCE:
                    break
        # What single precision takes for an inner point may lie just outside.
        for later_y, later_dual in reached:
            with suppress(LinAlgError):
                return _Path(program, later_y, later_dual.in_type(np.float64))
    return _Path(program, y, dual)


class _Path:
    """The current point of the iteration, which works in the number type of the dual matrices."""

    def __init__(self, program: Program, y: Array, dual: Pair) -> None:
        self.program, self.y, self.dtype = program, y, dual.matrices.dtype
        self.slack, self.dual = Interior(program.slacks(y, self.dtype)), Interior(dual)
        self._schur = np.zeros((len(y), len(y)), self.dtype, order="F")
        self._shifts, self._last_step = list(_SHIFTS), 1.0

    @property
    def distance(self) -> float:
        """How far apart the two bounds are if the dual point is feasible."""
        return self.dual.pair.inner(self.slack.pair)

    def advance(self) -> None:
        program, z = self.program, self.program.averaged(self.slack.factor.inverse())
        # Far from the optimum, and after a short step, aim nearer the centre.
        distance = abs(self.distance)
        centring = max(0.02, min(0.15, 1.5 * distance**0.5), 1 - self._last_step)
        dy, dx = self._direction(z, centring * distance)
        ds = program.change(dy)
        primal = longest_step(self.slack, partial(program.times, ds.matrices), ds.numbers, z.__matmul__)
        dual = longest_step(self.dual, dx.matrices.__matmul__, dx.numbers, self.dual.factor.solve)
        self._last_step = min(primal, dual, 1)
        share = 0.7 + 0.29 * self._last_step
        step, self.slack = stepped(
            lambda t: program.slacks(self.y + dy * program.number(t), self.dtype), share * primal
        )
        self.y = self.y + dy * program.number(step)
        _, self.dual = stepped(lambda t: program.moved(self.dual.pair, dx, t), share * dual)

    def _direction(self, z: Array, aim: float) -> tuple[Array, Pair]:
        """The changes of y and of the dual point that lead to the central point at distance `aim`."""
        program, (x, duals), slacks = self.program, self.dual.pair, self.slack.pair.numbers
        ratios = duals / slacks
        schur = self._schur_factor(x, z, ratios)

        def solved(residual: Array) -> tuple[Array, Pair]:
            dy = schur.solve(residual.astype(self.dtype)[:, None])[:, 0].astype(self.y.dtype)
            return dy, program.change(dy)

        def change_of_x(product: Array) -> Array:
            """The new X is the symmetric part of -product."""
            change: Array = product + flip(product)
            change /= -2
            change -= x
            return change

        # The predictor aims at distance 0, and serves only for the term of second order.
        _, ds = solved(-program.cost)
        mu = program.number(aim / (2 * program.size + len(duals)))
        second = program.times(ds.matrices, change_of_x(z @ program.times(ds.matrices, x)))
        # After a very short step that term is not to be trusted.
        trust = program.number(min(1, 4 * self._last_step))
        if trust < 1:
            second *= trust
        second[:, range(program.size), range(program.size)] -= mu
        numbers = (mu + trust * ds.numbers * (duals + ratios * ds.numbers)) / slacks
        dy, ds = solved(program.infeasibility(-program.entries_of_product(z, second), numbers))
        second += program.times(ds.matrices, x)
        product, numbers = z @ second, numbers - ratios * ds.numbers
        for _ in range(0 if self.dtype == np.float32 else _REFINEMENTS):
            residual = program.infeasibility(-program.entries(product), numbers)
            if 100 * float(abs(residual[:-1]) @ program.largest_weights[program.starts]) < aim:
                break
            correction, ds = solved(residual)
            product += z @ program.times(ds.matrices, x)
            dy, numbers = dy + correction, numbers - ratios * ds.numbers
        return dy, Pair(change_of_x(product), numbers - duals)

    def _schur_factor(self, x: Array, z: Array, ratios: Array) -> Cholesky:
        """Where the optimum is not unique the Schur matrix turns singular; a larger diagonal mends that."""
        matrix = self._schur
        while True:
            fill_schur_matrix(matrix, self.program, x, z, ratios)
            np.fill_diagonal(matrix, matrix.diagonal() * (1 + self.program.number(self._shifts[0])))
            try:
                return Cholesky(matrix)
            except LinAlgError:
                del self._shifts[0]
                if self.dtype == np.float32 or not self._shifts:
                    raise
