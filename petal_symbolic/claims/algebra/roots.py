"""Real roots of polynomials in one variable, given by whole coefficients from the constant one up."""

from fractions import Fraction
from itertools import pairwise

from sympy import QQ, ZZ
from sympy.polys.rootisolation import dup_count_real_roots

from ...exact.polynomials import Poly, Rational
from ...exact.work_limit import cost_of_bits, spend
from .signs import Signs, sign_of

MAX_DEGREE = 60


def whole_coefficients(poly: Poly) -> list[int]:
    """Of a polynomial in one atom, scaled to be coprime with a positive lead."""
    return [int(part.number or 0) for part in poly.primitive()[1].coefficients(max(poly.atoms))]


def value_at(coefficients: list[int], x: int) -> int:
    spend(len(coefficients) * (1 / 4 + len(coefficients) * x.bit_length() ** 2 / 2_000_000))
    value = 0
    for coefficient in reversed(coefficients):
        value = value * x + coefficient
    return value


def scaled(coefficients: list[int], scale: int) -> list[int]:
    """The polynomial whose roots are `scale` times as large."""
    degree = len(coefficients) - 1
    spend(degree * cost_of_bits(degree * scale.bit_length() // 2))
    return [coefficient * scale ** (degree - power) for power, coefficient in enumerate(coefficients)]


def sign_at(coefficients: list[int], x: Rational) -> Signs:
    return sign_of(value_at(scaled(coefficients, x.denominator), x.numerator))


def brackets(coefficients: list[int]) -> list[int]:
    """Integers at which the polynomial takes every sign that it takes at any integer.

    It has no root outside them, nor strictly between two that are more than 1 apart.
    """
    reach = 2 + max(map(abs, coefficients)) // abs(coefficients[-1])
    points = {-reach, reach}
    if len(coefficients) > 2:
        slope = [power * coefficient for power, coefficient in enumerate(coefficients)][1:]
        points.update(x for x in brackets(slope) if abs(x) < reach)
    for low, high in pairwise(sorted(points)):
        # The polynomial is monotone here, unless the two are neighbours.
        at_low, at_high = value_at(coefficients, low), value_at(coefficients, high)
        points.update([low + 1] * (not at_low) + [high - 1] * (not at_high))
        if at_low * at_high < 0:
            while high - low > 1:
                middle = (low + high) // 2
                low, high = (middle, high) if value_at(coefficients, middle) * at_low > 0 else (low, middle)
            points.update((low, high, high + 1))
    return sorted(points)


def has_root(coefficients: list[int], low: Fraction | None, high: Fraction | None) -> bool:
    """Whether a root lies between the limits or at one of them, by Sturm's theorem."""
    degree, bits = len(coefficients), max(map(abs, coefficients)).bit_length()
    spend(10 * degree**2 * cost_of_bits(degree**2 * bits))
    limits = [None if limit is None else QQ(limit.numerator, limit.denominator) for limit in (low, high)]
    return bool(dup_count_real_roots([ZZ(c) for c in reversed(coefficients)], ZZ, *limits))
