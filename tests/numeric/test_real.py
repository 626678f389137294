"""A SLEM as a number, against exact fractions and closed forms."""

import decimal
import math
import operator
import pickle
import random
from decimal import Decimal
from fractions import Fraction

import mpmath
import numpy
import pytest
import sympy

import petal_symbolic as ps


def star(arms, digits=30):
    """Its SLEM is arms / (arms + 2)."""
    return ps.slem(ps.symmetric_petal(arms, leaf=ps.path(1)), digits)


HALF_ROOT_THREE = ps.slem(ps.ccs_petal(m=2, k=1), 5)
TALL = ps.slem(ps.ccs_petal(leaf=ps.glued(10**18, 2)), 10)


def test_comparisons_do_not_stop_at_the_printed_digits():
    assert str(TALL) == "1.000000000" and TALL < 1 and TALL != 1 and not TALL >= 1.0
    assert Decimal("0.866025") < HALF_ROOT_THREE < Fraction(86603, 10**5) < TALL < math.inf
    hair = Fraction(1, 10**200)
    assert [star(6, 1) > Fraction(3, 4) + shift for shift in (-hair, 0, hair)] == [True, False, False]
    assert HALF_ROOT_THREE != "0.86603" and math.nan != HALF_ROOT_THREE


@pytest.mark.parametrize(
    "kind", [float, Decimal, Fraction, mpmath.mpf, sympy.Rational, sympy.Float, numpy.float32, numpy.float64]
)
def test_numbers_of_other_types(kind):
    assert star(6) == kind("0.75") and star(6) - kind("0.25") == Fraction(1, 2)
    assert float(kind("0.5") * star(6)) == 0.375


def test_exact_relations_between_slems():
    assert 4 * HALF_ROOT_THREE**2 == 3 and str(HALF_ROOT_THREE * HALF_ROOT_THREE - 0.75) == "0"
    # Both are paths of 10 nodes, whose SLEM cos(pi/10) has the double angle of a path of 5.
    ten, five = ps.slem(ps.ccs_petal(m=4, k=1)), ps.slem(ps.symmetric_petal(2, 2, 1))
    assert 2 * ten**2 - 1 == five and 2 * ten**2 - 1 != five + Fraction(1, 10**300)
    assert ps.slem(ps.ccs_petal(5, leaf=TALL.network.leaf)) == TALL
    assert len({star(6), star(6, 2), 0.75}) == 1
    with pytest.raises(ZeroDivisionError):
        1 / (4 * HALF_ROOT_THREE**2 - 3)


def test_arithmetic_rounds_once():
    rng, context = random.Random(3), decimal.Context(prec=4)
    operations = [operator.add, operator.sub, operator.mul, operator.truediv]
    for _ in range(150):
        arms, other = rng.choice([2, 3, 6, 14, 30, 38, 77]), Fraction(rng.randint(-4000, 4000) | 1, 80)
        operation, order = rng.choice(operations), rng.choice([1, -1])
        found = operation(*(star(arms, 4), other)[::order])
        exact = operation(*(Fraction(arms, arms + 2), other)[::order])
        assert Decimal(str(found)) == context.divide(exact.numerator, exact.denominator)
        for whole in (round, math.floor, math.ceil, int, bool, abs):
            assert whole(found) == whole(exact)
        for places in (-1, 0, 1, 3):
            assert Fraction(str(round(found, places))) == round(exact, places) == round(found, places)


def test_a_tiny_gap_survives_arithmetic():
    mp = mpmath.mp.clone()
    mp.dps = 50
    gap = 1 / (12 * mp.mpf(2) ** 10**18)
    for found, exact in ((1 - TALL, gap), (1 / (1 - TALL), 1 / gap), (1 - TALL**1000, 1000 * gap)):
        assert str(found) == mp.nstr(exact, 10).upper()
    assert (math.floor(TALL), round(TALL), float(1 - TALL)) == (0, 1, 0.0)
    with pytest.raises(ps.LimitError, match="digits before its point"):
        int(1 / (1 - TALL))


def test_long_sums_and_high_powers():
    assert sum([star(6)] * 2000) == 1500
    assert str(star(2, 4) ** 10**6) == "1.010E-301030" and star(6) ** -2 == Fraction(16, 9)
    with pytest.raises(ps.PetalError, match="whole power"):
        star(6) ** 0.5


@pytest.mark.parametrize(
    ("number", "spec", "text"),
    [
        (HALF_ROOT_THREE, "", "0.86603"),
        (HALF_ROOT_THREE, ".4f", "0.8660"),
        (HALF_ROOT_THREE, ".25f", "0.8660254037844386467637232"),
        (HALF_ROOT_THREE, "*>9.1%", "****86.6%"),
        (HALF_ROOT_THREE, ".2", "0.87"),
        (-HALF_ROOT_THREE, "+.1e", "-8.7e-1"),
        (HALF_ROOT_THREE * 10**6, ",.0f", "866,025"),
        (star(14), ".2f", "0.88"),
        (1 - star(14), ".2f", "0.12"),
        (1 - TALL, ".2e", "5.09e-301029995663981197"),
        (1 - TALL, ".2f", "0.00"),
    ],
)
def test_format_ignores_the_callers_decimal_context(number, spec, text):
    with decimal.localcontext(prec=1, rounding=decimal.ROUND_UP):
        assert format(number, spec) == text


def test_other_libraries_get_every_digit():
    found = ps.slem(ps.ccs_petal(m=2, k=1), 60)
    assert abs(sympy.sympify(found) ** 2 - sympy.Rational(3, 4)) < sympy.Rational(1, 10**59)
    assert pickle.loads(pickle.dumps(found)).theta == found.theta
    assert str(pickle.loads(pickle.dumps(1 - found**2 / 3))) == "0.75" + "0" * 58
