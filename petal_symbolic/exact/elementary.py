"""The elementary functions of a ball, from exact operations on integers alone."""

from collections.abc import Callable
from fractions import Fraction
from math import isqrt

from .angle import enclose_angle
from .ball import Ball
from .ball import Imprecise as Imprecise
from .enclosure import Enclosure


def ball_of(number: int | Fraction, bits: int) -> Ball:
    return Ball.of(number.numerator, bits) / number.denominator


def spanning(low: Fraction, high: Fraction, bits: int) -> Ball:
    half = ball_of((high - low) / 2, bits)
    return ball_of((low + high) / 2, bits) + Ball(0, abs(half.middle) + half.radius, half.exponent, bits)


def quotient(above: Ball, below: Ball) -> Ball:
    if not below.sign:
        raise Imprecise
    return above / below if below.sign > 0 else -above / -below


def root_of(radicand: Ball, degree: int) -> Ball:
    """The root of a number that is known not to be negative."""
    if radicand.sign == 1:
        return radicand.sqrt() if degree == 2 else exponential(logarithm(radicand) / degree)
    return Ball(0, 1, radicand.magnitude // degree + 1, radicand.bits)


def arccosine(x: Ball) -> Ball:
    """For -1 < x < 1."""
    gap = -x + 1
    if gap.sign != 1 or (x + 1).sign != 1:
        raise Imprecise
    exponent = min(gap.magnitude - x.bits, gap.exponent)
    middle, radius = gap.in_units(exponent)
    try:
        low, high, exponent = enclose_angle(
            Enclosure(middle - radius - 1, middle + radius + 1, exponent), lambda: None
        )
    except (ValueError, ZeroDivisionError):
        raise Imprecise from None
    return Ball(low + high, high - low, exponent - 1, x.bits)


def cosine(x: Ball) -> Ball:
    """Halve the angle, sum the series of v = 1 - cos, and double back by 1 - cos 2t = 2v(2 - v)."""
    small, halvings = _halved(x)
    square = small * small
    total = _series(square / 2, lambda step: -square / ((2 * step + 1) * (2 * step + 2)))
    for _ in range(halvings):
        total = total * (-total + 2) * 2
    return (-total + 1).rounded(x.bits)


def exponential(x: Ball) -> Ball:
    small, halvings = _halved(x)
    total = _series(Ball.of(1, small.bits), lambda step: small / step)
    for _ in range(halvings):
        total *= total
    return total.rounded(x.bits)


def logarithm(x: Ball) -> Ball:
    """Square roots bring x near 1, where log x = 2 artanh((x - 1)/(x + 1))."""
    roots = abs(x.magnitude).bit_length() + isqrt(x.bits) // 4 + 4
    near = x.rounded(x.bits + 2 * roots + 16)
    for _ in range(roots):
        if near.sign != 1:
            raise Imprecise
        near = near.sqrt()
    small = quotient(near - 1, near + 1)
    if small.sign != 0 and small.magnitude > -1:
        raise Imprecise
    square = small * small
    return (_series(small, lambda step: square * (2 * step - 1) / (2 * step + 1)) * (2 << roots)).rounded(
        x.bits
    )


def _halved(x: Ball) -> tuple[Ball, int]:
    """x / 2^halvings, which is below 1/4 in size, with bits to spare for doubling back."""
    if x.magnitude > x.bits // 2:
        raise Imprecise
    halvings = max(x.magnitude + 2 + isqrt(x.bits) // 2, 0)
    return Ball(x.middle, x.radius, x.exponent - halvings, x.bits + 2 * halvings + 16), halvings


def _series(term: Ball, ratio: Callable[[int], Ball]) -> Ball:
    """Each ratio of a term to the one before is at most 1/2, so twice a term bounds all from it on."""
    total, least, step = Ball.of(0, term.bits), term.magnitude - term.bits, 1
    while term.magnitude > least and term.sign != 0:
        total, term, step = total + term, term * ratio(step), step + 1
    return total if term.sign == 0 else total + Ball(0, 2, term.magnitude, term.bits)
