"""A primal-dual interior-point method for the least SLEM. Nothing here is trusted.

With M = I - L(w) - J/n, minimise s subject to S = sI - M >= 0 and S = sI + M >= 0. The dual has a
matrix X >= 0 for each of the two; their traces add up to 1, and a'Xa is the same in both for the vector
a = e_u - e_v of every edge. Steps are Mehrotra's, in the HKM direction. Each edge enters as aa', of rank
one, so the Schur matrix is the elementwise product of (a'Xb) and (a'Zb), where Z is the inverse of S.
"""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np

from ..progress import Progress
from .dense import Array, cholesky, laplacian, solve_triangular
from .symmetry import averaged, pair_colours

SIGNS = (-1, 1)
_MAX_ITERATIONS = 400
_PATIENCE = 6
_REFINEMENTS = 3
_SCHUR_ROWS = 128
# Candidate step lengths, dense near 0 and near 1, and a little beyond.
_STEPS = (*(1 / (1 + 2 ** (-k / 3)) for k in range(-36, 22)), 1.0, 1.02, 1.05, 1.12)


class Point(NamedTuple):
    """Weights with SLEM below `upper`, and dual matrices that put the optimum above about `lower`."""

    weights: Array
    upper: Any
    duals: list[Array]
    lower: Any

    @property
    def gap(self) -> Any:
        return self.upper - self.lower


class Program:
    """The unknowns y are one weight for each class of tied edges, and then s."""

    def __init__(self, size: int, edges: Sequence[tuple[int, int]], number: Callable[[Any], Any]) -> None:
        u, v = np.array(edges).T
        self.size, self.number = size, number
        self.colours = pair_colours(size, u, v)
        keys = np.arange(len(u)) if self.colours is None else self.colours[u, v]
        self.classes = np.unique(keys, return_inverse=True)[1]
        # Edges are sorted by class, so that a class is summed by one reduceat.
        order = np.argsort(self.classes, kind="stable")
        self.u, self.v, self.sorted_classes = u[order], v[order], self.classes[order]
        self.starts = np.flatnonzero(np.diff(self.sorted_classes, prepend=-1))
        self.identity: Array = np.where(np.eye(size), number(1), number(0))
        self.centring = self.identity - number(1) / size
        self.cost = np.array([number(0)] * len(self.starts) + [number(1)])

    def change(self, y: Array) -> list[Array]:
        """The part of both S that depends on y."""
        weighted = laplacian(self.size, self.u, self.v, y[self.sorted_classes])
        return [self.identity * y[-1] - sign * weighted for sign in SIGNS]

    def slacks(self, y: Array) -> list[Array]:
        return [part + sign * self.centring for sign, part in zip(SIGNS, self.change(y), strict=True)]

    def adjoint(self, pair: Sequence[Array]) -> Array:
        """The adjoint of `change`. It maps a feasible dual point to `cost`."""
        difference = self._on_edges(pair[0]) - self._on_edges(pair[1])
        return np.append(self._by_class(difference), pair[0].trace() + pair[1].trace())

    def schur(self, duals: list[Array], inverses: list[Array]) -> Array:
        u, v, count = self.u, self.v, len(self.starts)
        x1, x2, z1, z2 = (np.ascontiguousarray((matrix[u] - matrix[v]).T) for matrix in duals + inverses)
        matrix = np.zeros((count + 1, count + 1), dtype=x1.dtype)
        for start in range(0, len(u), _SCHUR_ROWS):
            rows = slice(start, start + _SCHUR_ROWS)
            p, q = u[rows], v[rows]
            block = (x1[p] - x1[q]) * (z1[p] - z1[q]) + (x2[p] - x2[q]) * (z2[p] - z2[q])
            for tied, row in zip(self.sorted_classes[rows], self._by_class(block), strict=True):
                matrix[tied, :-1] += row
        matrix[-1, :-1] = matrix[:-1, -1] = self._by_class((x1 * z1 - x2 * z2).sum(axis=0))
        matrix[-1, -1] = inner(duals, inverses)
        return matrix

    def point(self, y: Array, duals: list[Array]) -> Point:
        if self.colours is not None and y.dtype != object:
            # Only sums over classes are constrained, so rounding errors inside a class would pile up.
            duals = [averaged(dual, self.colours) for dual in duals]
        charge = abs(self._on_edges(duals[0]) - self._on_edges(duals[1])).sum()
        value = ((duals[0] - duals[1]) * self.centring).sum() - charge
        return Point(y[self.classes], y[-1], duals, max(value / (duals[0] + duals[1]).trace(), value * 0))

    def _on_edges(self, matrix: Array) -> Array:
        u, v = self.u, self.v
        forms: Array = (matrix[u, u] - matrix[u, v]) + (matrix[v, v] - matrix[v, u])
        return forms

    def _by_class(self, values: Array) -> Array:
        return values if len(self.starts) == len(self.u) else np.add.reduceat(values, self.starts, axis=-1)


def inner(first: Sequence[Array], second: Sequence[Array]) -> Any:
    return sum(a.ravel() @ b.ravel() for a, b in zip(first, second, strict=True))


def minimise(program: Program, tolerance: Any) -> Point:
    """The best point met on the way to a gap of `tolerance`; rounding errors may end the way sooner."""
    y, duals = program.cost * 2, [program.identity / (2 * program.size)] * 2
    best, stalled = program.point(y, duals), 0
    with Progress("solving", total=-float(np.log10(float(tolerance)))) as progress:
        for _ in range(_MAX_ITERATIONS):
            following = _step(program, y, duals)
            if following is None:
                break
            y, duals = following
            point, before = program.point(y, duals), best
            if point.upper < best.upper:
                best = best._replace(weights=point.weights, upper=point.upper)
            if point.lower > best.lower:
                best = best._replace(duals=point.duals, lower=point.lower)
            stalled = stalled + 1 if 10 * best.gap > 9 * before.gap else 0
            if best.gap <= tolerance or stalled == _PATIENCE:
                break
            progress.advance(float(np.log10(float(before.gap / best.gap))))
    return best


def _step(program: Program, y: Array, duals: list[Array]) -> tuple[Array, list[Array]] | None:
    slacks, inverses = program.slacks(y), []
    for slack in slacks:
        if (factor := cholesky(slack)) is None:
            return None
        root = solve_triangular(factor, program.identity)
        inverses.append(root.T @ root)
    schur = _regularised_factor(program.schur(duals, inverses))
    if schur is None:
        return None

    def direction(aims: list[Array]) -> tuple[Array, list[Array]]:
        """The dy for which aim - X dS Z is dual feasible, and that new dual point."""
        assert schur is not None
        half = solve_triangular(schur, program.adjoint(aims) - program.cost)
        dy = solve_triangular(schur, half, transposed=True)
        products = [x @ ds @ z for x, ds, z in zip(duals, program.change(dy), inverses, strict=True)]
        return dy, [aim - product for aim, product in zip(aims, products, strict=True)]

    def reach(dy: Array, new_duals: list[Array]) -> tuple[Any, Any, list[Array], list[Array]]:
        ds = program.change(dy)
        dx = [(new + new.T) / 2 - x for new, x in zip(new_duals, duals, strict=True)]
        return _longest_step(slacks, ds), _longest_step(duals, dx), ds, dx

    number, gap = program.number, inner(duals, slacks)
    primal, dual, ds, dx = reach(*direction([program.identity * 0] * 2))
    primal, dual = min(primal, 1), min(dual, 1)
    predicted = inner(_moved(duals, dx, number(dual)), _moved(slacks, ds, number(primal))) / gap
    boldness = min(primal, dual)
    mu = number(min(abs(float(predicted)), 1) ** max(1, 3 * boldness**2)) * gap / (2 * program.size)
    aims = [(program.identity * mu - a @ b) @ z for a, b, z in zip(dx, ds, inverses, strict=True)]
    dy, new_duals = direction(aims)
    for _ in range(_REFINEMENTS):
        if abs(program.adjoint(new_duals) - program.cost).sum() * 100 < gap * predicted:
            break
        correction, new_duals = direction(new_duals)
        dy = dy + correction
    primal, dual, ds, dx = reach(dy, new_duals)
    share = 0.9 + 0.09 * min(primal, dual, 1)
    return y + dy * number(min(1, share * primal)), _moved(duals, dx, number(min(1, share * dual)))


def _moved(matrices: list[Array], changes: list[Array], step: Any) -> list[Array]:
    return [matrix + change * step for matrix, change in zip(matrices, changes, strict=True)]


def _longest_step(matrices: list[Array], changes: list[Array]) -> float:
    """The longest of the candidate steps that keeps the matrices positive definite."""
    high = len(_STEPS)
    for matrix, change in zip(matrices, changes, strict=True):
        number = type(matrix[0, 0])
        low, probe = 0, high - 1
        while low < high:
            if cholesky(matrix + change * number(_STEPS[probe])) is None:
                high = probe
            else:
                low = probe + 1
            probe = (low + high) // 2
    return _STEPS[high - 1] if high else 0.0


def _regularised_factor(schur: Array) -> Array | None:
    """Where the optimum is not unique the Schur matrix turns singular; a larger diagonal mends that."""
    diagonal = schur.diagonal().copy()
    for exponent in range(15, 5, -1):
        if (factor := cholesky(schur)) is not None:
            return factor
        np.fill_diagonal(schur, diagonal + abs(diagonal) / 10**exponent)
    return None
