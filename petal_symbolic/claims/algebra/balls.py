"""Enclosures of fractions, roots, cosines and arccosines, from exact operations on integers alone."""

from fractions import Fraction
from math import isqrt

from sympy import integer_nthroot

from ...exact.ball import Ball
from ...numeric.angle import enclose_angle
from ...numeric.decimals import as_fraction
from ...numeric.enclosure import Enclosure
from .polynomials import Rational
from .work_limit import cost_of_bits, spend


class Imprecise(Exception):
    """More bits are needed."""


def ball_of(number: Rational, bits: int) -> Ball:
    return Ball.of(number.numerator, bits) / number.denominator


def spanning(low: Rational, high: Rational, bits: int) -> Ball:
    half = ball_of(Fraction(high - low, 2), bits)
    return ball_of(Fraction(low + high, 2), bits) + Ball(
        0, abs(half.middle) + half.radius, half.exponent, bits
    )


def middle_of(ball: Ball) -> Fraction:
    spend(cost_of_bits(abs(ball.exponent)))
    return as_fraction(ball.middle, ball.exponent)


def quotient(above: Ball, below: Ball) -> Ball:
    if not below.sign:
        raise Imprecise
    return above / below if below.sign > 0 else -above / -below


def root_of(radicand: Ball, degree: int) -> Ball:
    """The root of a number that is known not to be negative."""
    bits = radicand.bits
    if degree == 2 and radicand.sign == 1:
        return radicand.sqrt()
    spend(10 * cost_of_bits(degree * bits))
    places = degree * bits + radicand.exponent % degree
    ends = (max(radicand.middle + side * radicand.radius, 0) << places for side in (-1, 1))
    low, high = (int(integer_nthroot(int(end), degree)[0]) for end in ends)
    return Ball(low + high + 1, high + 1 - low, (radicand.exponent - places) // degree - 1, bits)


def arccosine(x: Ball) -> Ball:
    """For -1 < x < 1."""
    gap = -x + 1
    if gap.sign != 1 or (x + 1).sign != 1:
        raise Imprecise
    spend(300 * cost_of_bits(x.bits))
    exponent = min(gap.magnitude - x.bits, gap.exponent)
    middle, radius = gap.in_units(exponent)
    try:
        low, high, exponent = enclose_angle(
            Enclosure(middle - radius - 1, middle + radius + 1, exponent), lambda: None
        )
    except (ValueError, ZeroDivisionError):
        raise Imprecise from None
    return Ball(low + high, high - low, exponent - 1, x.bits)


def half_turn(bits: int) -> Ball:
    return arccosine(Ball.of(0, bits)) * 2


def cosine(x: Ball) -> Ball:
    """Halve the angle, sum the series of 1 - cos, and double back by 1 - cos 2t = 2v(2 - v)."""
    if x.magnitude > x.bits // 2:
        raise Imprecise
    halvings = max(x.magnitude + 2 + isqrt(x.bits) // 2, 0)
    bits = x.bits + 2 * halvings + 16
    spend(40 + 6 * (halvings + isqrt(bits)) * cost_of_bits(bits))
    small = Ball(x.middle, x.radius, x.exponent - halvings, bits)
    square = small * small
    total, term, step = Ball.of(0, bits), square / 2, 2
    least = term.magnitude - bits
    while term.magnitude > least and (term.middle or term.radius):
        total, term, step = total + term, -term * square / ((step + 1) * (step + 2)), step + 2
    # The series alternates and falls, so the first term left out bounds the rest.
    total += Ball(0, 1, term.magnitude, bits)
    for _ in range(halvings):
        total = total * (-total + 2) * 2
    return (-total + 1).rounded(x.bits)
