"""Runs x(t+1) = W x(t), and records the distance from the average."""

from array import array
from collections.abc import Callable
from math import sqrt

import numpy as np

from ..solver.sparse import Vector


class Iteration:
    """`distances` has |x(t) - average| / |x(0) - average| for each step so far.

    W keeps the average, so only the deviation from it is iterated. Rounding errors then stay in proportion
    to the distance, instead of to the values.
    """

    def __init__(self, multiply: Callable[[Vector], Vector], start: Vector) -> None:
        self._multiply = multiply
        # A power of two changes no digit, and keeps the squares of any start within range.
        self._exponent = int(np.frexp(np.abs(start).max())[1])
        scaled = np.ldexp(start, -self._exponent)
        self._average = scaled.mean()
        self._deviation = scaled - self._average
        self._initial = self._centred_norm()
        self._scale = 1.0
        self.distances = array("d", [1.0])

    def step(self) -> None:
        self._deviation = self._multiply(self._deviation)
        norm = self._centred_norm()
        self.distances.append(norm / self._initial * self._scale if norm else 0.0)
        if norm and not 1e-30 < norm < 1e30:
            self._deviation /= norm
            self._scale *= norm

    def values(self) -> Vector:
        """x(t), with infinities if it has diverged past the range of floats."""
        with np.errstate(over="ignore", invalid="ignore"):
            values: Vector = np.ldexp(self._average + self._scale * self._deviation, self._exponent)
        return values

    def _centred_norm(self) -> float:
        self._deviation -= self._deviation.sum() / len(self._deviation)
        return sqrt(self._deviation @ self._deviation)
