"""Sums of products of sines and cosines whose angles are multiples of the index."""

from collections.abc import Hashable
from fractions import Fraction
from typing import NamedTuple

from .angles import Angles, Pair
from .atoms import NOUGHT
from .polynomials import Poly, Rational
from .ratios import Ratio


class Wave(NamedTuple):
    """cos(rate * index) or sin(rate * index)."""

    is_sine: bool
    rate: Ratio


class Term(NamedTuple):
    """(real + imaginary i) e^(i rate index)."""

    rate: Ratio
    real: Rational
    imaginary: Rational


def wave_sum(angles: Angles, waves: list[Wave], count: Poly) -> Ratio:
    """The sum of the product of the waves, as the index goes from 0 to count - 1."""
    total = Ratio.of(0)
    for rate, real, imaginary in _exponentials(waves):
        cos, sin = _geometric(angles, rate, count)
        total += cos * real - sin * imaginary
    return angles.scope.tidy(total)


def _exponentials(waves: list[Wave]) -> list[Term]:
    terms = [Term(Ratio.of(0), 1, 0)]
    for wave in waves:
        merged: dict[Hashable, Term] = {}
        for term in terms:
            for side in (1, -1):
                rate = term.rate + wave.rate * side
                x, y = (side * term.imaginary, -side * term.real) if wave.is_sine else term[1:]
                _, real, imaginary = merged.get(rate.key, (rate, 0, 0))
                merged[rate.key] = Term(rate, real + Fraction(x, 2), imaginary + Fraction(y, 2))
        terms = list(merged.values())
    return terms


def _geometric(angles: Angles, rate: Ratio, count: Poly) -> Pair:
    """(1 - z^count)/(1 - z) for z = e^(i rate), with the denominator made real."""
    cos, sin = angles.pair(rate)
    if angles.scope.holds(cos - 1, NOUGHT):
        return Ratio(count), Ratio.of(0)
    last_cos, last_sin = angles.pair(rate * count)
    real, imaginary = angles.added((-last_cos + 1, -last_sin), (-cos + 1, sin))
    size = angles.scope.tidy((-cos + 1) * 2)
    return real / size, imaginary / size
