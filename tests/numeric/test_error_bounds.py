"""Each bound that the proof of the digits rests on, against exact arithmetic."""

import math
import operator
import random
from fractions import Fraction

import mpmath
import pytest

import petal_symbolic as ps
from petal_symbolic.exact.angle import enclose_angle
from petal_symbolic.exact.ball import Ball
from petal_symbolic.exact.enclosure import Enclosure
from petal_symbolic.exact.integers import decimal_digits, divide, square_root
from petal_symbolic.numeric.chain import chain_of, recurrence
from petal_symbolic.numeric.crossing import quiet
from petal_symbolic.numeric.decimals import as_fraction
from petal_symbolic.numeric.enclosure import enclose_gap
from petal_symbolic.numeric.near_ties import Split, split_residual
from petal_symbolic.numeric.residual import Residual


def exact_sign(chain, x):
    """The sign of gap - x, link by link in whole numbers."""
    flow, drop = 1, 0
    for a, b, length in chain:
        for _ in range(length):
            if flow <= 0:
                return -1
            drop = a * x.denominator * drop + (a + b) * x.numerator * flow
            flow = b * x.denominator * flow - drop
    return (flow > 0) - (flow < 0)


def awkward_network(rng):
    """Runs on both sides of each threshold, with degrees from 1 to the limit."""

    def degree():
        return rng.choice([1, 2, 2, 3, 10, 1000, 10**18])

    def nested():
        fan_outs = [degree() for _ in range(rng.randint(1, 4))]
        return ps.glued(fan_outs, rng.sample(fan_outs, len(fan_outs)))

    makers = [
        lambda: ps.path(rng.choice([1, 3, 4, 7, 31, 64])),
        lambda: ps.glued(rng.choice([1, 5, 49, 63]), rng.choice([2, 3, 10])),
        lambda: ps.paths(rng.randint(2, 12), degree()),
        lambda: ps.tree(degree()),
        lambda: ps.link(7, 1) + sum(ps.link(5, 5) for _ in range(rng.randint(1, 6))),
        nested,
    ]
    leaf = sum(rng.choice(makers)() for _ in range(rng.randint(1, 3)))
    return rng.choice([ps.symmetric_petal, ps.ccs_petal])(max(degree(), 2), leaf=leaf)


def exact_residual(network, x):
    """p(1 - x) / p(1) from the three-term recurrence, as a numerator and a denominator."""
    d, runs = recurrence(network)

    def p(s):
        before, last, scale = d.denominator, s.numerator * d.denominator - d.numerator * s.denominator, 1
        before, below = before * s.denominator, s.denominator * d.denominator
        for c in (c for c, count in runs for _ in range(count)):
            scale = s.denominator * c.denominator
            before, last = (
                last * scale,
                s.numerator * c.denominator * last - c.numerator * s.denominator * before,
            )
            below *= scale
        return last, below

    (above, below), (one_above, one_below) = p(1 - x), p(Fraction(1))
    return above * one_below, below * one_above


@pytest.mark.parametrize("seed", range(120))
def test_enclosures_and_residuals(seed):
    rng = random.Random(seed)
    network, bits = awkward_network(rng), rng.choice([80, 200, 800])
    chain = chain_of(network)
    residual = Residual(chain)
    lower, upper, exponent = enclose_gap(residual, bits)
    assert exact_sign(chain, as_fraction(lower, exponent)) == 1
    assert exact_sign(chain, as_fraction(upper, exponent)) == -1
    assert (upper - lower) << bits < lower

    point = -exponent - residual.exponent
    y = int(lower) * rng.choice([60, 99, 100]) // 100
    above, below = exact_residual(network, as_fraction(y, exponent))
    assert abs(residual.at(y, point, point, quiet) * below - (above << point)) <= 2 * below


@pytest.mark.parametrize("seed", range(40))
def test_split_numbers_hold_the_residual(seed):
    rng = random.Random(seed)
    leaf = awkward_network(rng).leaf + ps.glued(rng.choice([30, 60]), rng.choice([7, 10, 100]))
    network = ps.ccs_petal(leaf=leaf)
    mantissa, _, exponent = ps.slem(network, 25).gap.replace(".", "").partition("E")
    units, power = int(mantissa), int(exponent) - 24
    ball = split_residual(
        chain_of(network), Split(Fraction(units), power, Ball.of(0, rng.choice([150, 500])))
    )
    above, below = exact_residual(network, units * Fraction(10) ** power)
    assert ball.sign and abs(ball.middle * below - (above << -ball.exponent)) <= ball.radius * below


def test_balls_hold_the_exact_result():
    rng = random.Random(1)

    def sample():
        middle, radius = rng.randint(-(2**12), 2**12) >> rng.randint(0, 13), rng.choice([0, 0, 1, 5, 300])
        ball = Ball(middle, radius, rng.randint(-25, 25), rng.randint(3, 16))
        return ball, as_fraction(ball.middle + rng.choice([-1, 0, 1]) * ball.radius, ball.exponent)

    def ends(ball):
        return [as_fraction(ball.middle + side * ball.radius, ball.exponent) for side in (-1, 1)]

    for _ in range(4000):
        (left, x), (right, y), whole = sample(), sample(), rng.randint(1, 99)
        for apply in (operator.add, operator.sub, operator.mul, operator.truediv):
            pairs = [(whole, whole)] + [(right, y)] * (apply is not operator.truediv or right.sign == 1)
            for other, value in pairs:
                low, high = ends(apply(left, other))
                assert low <= apply(x, value) <= high
        low, high = ends(left**5)
        assert low <= x**5 <= high and abs(x) < as_fraction(1, left.magnitude)
        if left.sign == 1:
            low, high = ends(left.sqrt())
            assert max(low, 0) ** 2 <= x <= high**2


@pytest.mark.parametrize("bits", [90, 700, 9000])
@pytest.mark.parametrize("zeros", [1, 2, 20, 35, 100, 4000, 10**15])
def test_angles_hold_the_arccosine(bits, zeros):
    mp = mpmath.mp.clone()
    mp.prec = 2 * bits
    gap = random.Random(zeros).getrandbits(bits - 1) | 1 << bits - 1
    lower, upper, exponent = enclose_angle(Enclosure(gap, gap + 1, -bits - zeros), quiet)
    for end in (gap, gap + 1):
        assert lower < mp.ldexp(2 * mp.asin(mp.sqrt(mp.ldexp(end, -bits - zeros - 1))), -exponent) < upper
    assert (upper - lower) << bits - 3 < lower


def test_long_integers():
    rng = random.Random(2)
    for _ in range(40):
        dividend, divisor = (
            rng.getrandbits(rng.randint(1, 90_000)),
            rng.getrandbits(rng.randint(1, 50_000)) + 1,
        )
        assert divide(dividend, divisor) == divmod(dividend, divisor)
        assert divide(-dividend, divisor) == divmod(-dividend, divisor)
        assert square_root(dividend) == math.isqrt(dividend)
        assert (square_root(divisor**2), square_root(divisor**2 - 1)) == (divisor, divisor - 1)
    assert decimal_digits(10**9000 + 10**3000 - 1) == "1" + "0" * 6000 + "9" * 3000
