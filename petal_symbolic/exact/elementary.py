"""The elementary functions of an interval, from + - * /, square roots and series with bounded tails."""

from collections.abc import Callable
from math import isqrt

from .arctangent import SMALL, arctangent
from .interval import Imprecise, Interval


def root_of(radicand: Interval, degree: int) -> Interval:
    """The root of a number that is known not to be negative."""
    if radicand.sign == 1:
        return radicand.sqrt() if degree == 2 else exponential(logarithm(radicand) / degree)
    return Interval.between(0, 1, radicand.bits, radicand.magnitude // degree + 1)


def arccosine(x: Interval) -> Interval:
    """For -1 < x < 1."""
    return angle_of_gap(-x + 1)


def angle_of_gap(gap: Interval) -> Interval:
    """arccos(1 - gap), with the relative accuracy of the gap however small that is."""
    # The point (run, rise) has half the angle. Adding its length to run halves the angle again.
    square = gap.rounded(gap.bits + 32)
    run, rise, halvings = (-square + 2).sqrt(), square.sqrt(), 1
    while rise.magnitude - run.magnitude > SMALL:
        run, halvings = run + (run * run + square).sqrt(), halvings + 1
    return (arctangent(run, rise) * (1 << halvings)).rounded(gap.bits)


def logarithm(x: Interval) -> Interval:
    """Square roots bring x near 1, where log x = 2 artanh((x - 1)/(x + 1))."""
    roots = abs(x.magnitude).bit_length() - SMALL
    near = x.rounded(x.bits + roots + 32)
    for _ in range(roots):
        near = near.sqrt()
    return (arctangent(near + 1, near - 1, hyperbolic=True) * (2 << roots)).rounded(x.bits)


def cosine(x: Interval) -> Interval:
    """Halve the angle, sum the series of v = 1 - cos, and double back by 1 - cos 2t = 2v(2 - v)."""
    small, halvings = _halved(x)
    square = small * small
    total = _series(square / 2, lambda step: -square / ((2 * step + 1) * (2 * step + 2)))
    for _ in range(halvings):
        total = total * (-total + 2) * 2
    return (-total + 1).rounded(x.bits)


def exponential(x: Interval) -> Interval:
    small, halvings = _halved(x)
    total = _series(Interval.of(1, small.bits), lambda step: small / step)
    return (total ** (1 << halvings)).rounded(x.bits)


def _halved(x: Interval) -> tuple[Interval, int]:
    """x / 2^halvings, which is below 1/4 in size, with bits to spare for doubling back."""
    if x.magnitude > x.bits // 2:
        raise Imprecise
    halvings = max(x.magnitude + 2 + isqrt(x.bits) // 2, 0)
    return x * Interval.of(1, x.bits + 2 * halvings + 16, -halvings), halvings


def _series(term: Interval, ratio: Callable[[int], Interval]) -> Interval:
    """Each ratio of a term to the one before is at most 1/2, so twice a term bounds all from it on."""
    total, least, step = Interval.of(0, term.bits), term.magnitude - term.bits, 1
    while term.magnitude > least and term.sign != 0:
        total, term, step = total + term, term * ratio(step), step + 1
    return total + term * Interval.between(0, 2, term.bits)
