"""From the solver's point to exact weights and a dual point in integers. Nothing here is trusted."""

from collections.abc import Iterator
from fractions import Fraction
from math import floor

import numpy as np
from numpy.linalg import LinAlgError

from .cholesky import Array, Cholesky
from .interior_point import Point
from .program import Program

_SIMPLE_DENOMINATOR, _MOST_SIMPLE_WEIGHTS = 200, 500
# A smaller share of a node's mass may be the solver's way of saying 0.
_NEGLIGIBLE = Fraction(1, 10**6)


def exact_weights(
    program: Program, point: Point, places: int, spare: Fraction
) -> tuple[list[Fraction], Fraction]:
    """The weight of each edge, and a bound on their SLEM. Exact zeros may raise that by `spare`."""
    masses, u, v = program.pencil.masses, program.edges.u[program.starts], program.edges.v[program.starts]
    lightest = [min(masses[a], masses[b]) for a, b in zip(u, v, strict=True)]
    # A weight is divided by masses, so a small mass needs further places.
    scales = [10 ** (places + len(str(mass.denominator // mass.numerator)) - 1) for mass in lightest]
    decimals = [
        Fraction(floor(Fraction(w) * scale), scale) for w, scale in zip(point.weights, scales, strict=True)
    ]
    # By Gershgorin's theorem, rounding moves the SLEM by no more than this.
    moved = program.edges.node_sums(np.repeat(abs(point.weights - program.array(decimals)), program.counts))
    upper = point.upper + 2 * Fraction((moved / program.masses).max())
    for choice, allowance in _simpler(program, decimals, lightest, spare):
        weights = [choice[index] for index in program.classes]
        if _has_slem_below(program, choice, upper + allowance) and program.pencil.admits(weights):
            return weights, upper + allowance
    return [decimals[index] for index in program.classes], upper


def _simpler(
    program: Program, decimals: list[Fraction], masses: list[Fraction], spare: Fraction
) -> Iterator[tuple[list[Fraction], Fraction]]:
    """Weights that a reader would prefer, each with the rise of the SLEM that they are worth."""
    if len(decimals) <= _MOST_SIMPLE_WEIGHTS:
        yield [weight.limit_denominator(_SIMPLE_DENOMINATOR) for weight in decimals], Fraction(0)
    if program.markov:
        cleaned = [w * (w > _NEGLIGIBLE * mass) for w, mass in zip(decimals, masses, strict=True)]
        yield from ((cleaned, spare * share) for share in (Fraction(1, 1000), Fraction(1, 30), 1))


def _has_slem_below(program: Program, weights: list[Fraction], bound: Fraction) -> bool:
    y = program.array([*weights, bound])
    try:
        Cholesky(program.slacks(y, y.dtype).matrices)
    except LinAlgError:
        return False
    return True


def dual_vectors(program: Program, point: Point, enough: Fraction) -> tuple[list[Array], list[Array]]:
    """Columns of Cholesky factors of the two dual matrices, largest first, until they prove `enough`."""
    matrices, size = point.dual.matrices, program.size
    columns: tuple[list[Array], list[Array]] = [], []
    factors, left = np.zeros_like(matrices), matrices.diagonal(axis1=1, axis2=2) * program.masses
    entries, centre = program.entries(factors), program.array([0, 0])
    best, counts = Fraction(0), [0, 0]
    while best < enough and left.max() > 0:
        side, node = divmod(int(left.argmax()), size)
        earlier = factors[side, : len(columns[side])]
        column = matrices[side, node] - earlier[:, node] @ earlier
        if column[node] > 0:
            factors[side, len(earlier)] = column = column / np.sqrt(column[node])
            columns[side].append(column)
            left[side] -= column**2 * program.masses
            entries[side] += program.entries_of_square(column)
            centre[side] += (column @ program.masses) ** 2 / size
            if (bound := program.bound_from(entries, centre, point.dual.numbers)) > best:
                best, counts = bound, list(map(len, columns))
        left[side, node] *= 0
    return columns[0][: counts[0]], columns[1][: counts[1]]


def in_units(values: Array, scale: int) -> list[int]:
    return [round(value * scale) for value in values.tolist()]
