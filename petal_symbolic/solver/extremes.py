"""Bounds on the extreme eigenvalues of a weighted Laplacian L, apart from the 0 of constant vectors.

They give the SLEM of W = I - L. The arithmetic is floating point, and every bound is widened by a
generous multiple of the method's backward error.
"""

from collections.abc import Callable, Iterator
from math import sqrt
from typing import NamedTuple

import numpy as np

from ..progress import tracked
from .cholesky import Array
from .sparse import EdgeList, Products, Vector

MAX_DENSE_NODES = 2_000
_EPSILON = float(np.finfo(float).eps)
_LANCZOS_STEPS = 1_000
_LANCZOS_EDGE_STEPS = 300_000_000

LinearMap = Callable[[Array], Array]


class Bounds(NamedTuple):
    lower: float
    upper: float

    @classmethod
    def around(cls, value: float, error: float) -> "Bounds":
        return cls(float(value - error), float(value + error))

    @property
    def middle(self) -> float:
        return (self.lower + self.upper) / 2

    @property
    def is_tight(self) -> bool:
        return self.upper - self.lower <= 1e-10 * max(1.0, abs(self.lower))

    def narrowed(self, other: "Bounds") -> "Bounds":
        return Bounds(max(self.lower, other.lower), min(self.upper, other.upper))


class Extremes(NamedTuple):
    least: Bounds
    greatest: Bounds

    @property
    def is_tight(self) -> bool:
        """Whether both are known, to the scale of the whole spectrum."""
        return all(upper - lower <= 1e-10 * self.greatest.lower for lower, upper in self)

    @property
    def slem(self) -> Bounds:
        return Bounds(
            max(1 - self.least.upper - _EPSILON, self.greatest.lower - 1 - _EPSILON, 0.0),
            max(1 - self.least.lower, self.greatest.upper - 1) + _EPSILON,
        )

    def narrowed(self, other: "Extremes") -> "Extremes":
        return Extremes(self.least.narrowed(other.least), self.greatest.narrowed(other.greatest))

    def scaled(self, factor: float) -> "Extremes":
        """The extremes after every weight is multiplied by a positive factor."""
        return Extremes(*(Bounds(lower * factor, upper * factor) for lower, upper in self))


def graph_extremes(graph: EdgeList, weights: Vector) -> Extremes:
    """Tight bounds up to MAX_DENSE_NODES nodes. Beyond, only the inner bounds are near the truth."""
    size = graph.node_count
    # The trace gives the mean of the other eigenvalues. Moved there, the 0 is no longer an extreme.
    mean = 2 * weights.sum() / (size - 1)
    if size > MAX_DENSE_NODES:
        return _lanczos_extremes(graph, weights, mean)
    values = np.linalg.eigvalsh(graph.laplacian(weights) + mean / size)
    error = 8 * (size + 8) * _EPSILON * np.abs(values).max()
    return Extremes(Bounds.around(values[0], error), Bounds.around(values[-1], error))


def least_eigenvalue(diagonal: Vector, beside: Vector) -> Bounds:
    """Of a symmetric tridiagonal matrix, by bisection."""
    reach = 2 * float(np.abs(beside).max(initial=0))
    error = _EPSILON * (float(np.abs(diagonal).max()) + reach)
    lower, upper = float(diagonal.min()) - reach, float(diagonal.min())
    squares = beside**2
    while upper - lower > 2 * error:
        middle = (lower + upper) / 2
        lower, upper = (middle, upper) if _is_positive(diagonal - middle, squares) else (lower, middle)
    return Bounds.around(lower, 4 * (len(diagonal).bit_length() + 4) * error)


def greatest_eigenvalue(diagonal: Vector, beside: Vector) -> Bounds:
    lower, upper = least_eigenvalue(-diagonal, beside)
    return Bounds(-upper, -lower)


def lanczos(
    multiply: LinearMap, metric: LinearMap, vector: Array, negligible: float
) -> Iterator[tuple[float, float]]:
    """Lanczos's tridiagonal matrix: each diagonal entry with the one beside it, until that is negligible.

    It stands for the map x -> multiply(metric(x)), which is symmetric in the inner product x' metric(y).
    """
    previous, image = np.zeros_like(vector), metric(vector)
    norm = sqrt(abs(np.vdot(vector, image)))
    while True:
        vector, image = vector / norm, image / norm
        following = multiply(image) - norm * previous
        entry = float(np.vdot(following, image))
        previous, vector = vector, following - entry * vector
        image = metric(vector)
        norm = sqrt(abs(np.vdot(vector, image)))
        yield entry, norm
        if norm <= negligible:
            return


def _is_positive(diagonal: Vector, squares: Vector) -> bool:
    """Cholesky elimination of every other row at once, which leaves a tridiagonal matrix of half the size."""
    while len(diagonal):
        pivots = diagonal[0::2]
        if pivots.min() <= 0:
            return False
        after, before = squares[0::2] / pivots[: len(diagonal) // 2], squares[1::2] / pivots[1:]
        diagonal = diagonal[1::2] - after
        diagonal[: len(before)] -= before
        squares = before[: len(after) - 1] * after[1:]
    return True


def _lanczos_extremes(graph: EdgeList, weights: Vector, mean: float) -> Extremes:
    """Ritz values lie inside the spectrum, and Gershgorin's discs enclose it."""
    floor = 2 * float(graph.node_sums(np.minimum(weights, 0)).min())
    ceiling = 2 * float(graph.node_sums(np.maximum(weights, 0)).max())
    minus_laplacian = Products(graph).multiplier(weights, shift=0)
    start = np.random.default_rng(0).standard_normal(graph.node_count)
    start -= start.mean()
    negligible = 1e-10 * (ceiling - floor)
    rows = lanczos(lambda x: mean * x.mean() - minus_laplacian(x), lambda x: x, start, negligible)
    steps = range(min(_LANCZOS_STEPS, _LANCZOS_EDGE_STEPS // len(weights)))
    found = [row for _, row in zip(tracked("estimating the SLEM", steps), rows, strict=False)]
    diagonal, beside = np.array(found).T
    error = 1e-9 * (ceiling - floor)
    return Extremes(
        Bounds(floor - error, least_eigenvalue(diagonal, beside[:-1]).upper + error),
        Bounds(greatest_eigenvalue(diagonal, beside[:-1]).lower - error, ceiling + error),
    )
