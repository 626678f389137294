"""Each bound that the fast path's digits rest on, against exact arithmetic."""

import random
from fractions import Fraction

import pytest
from benchmarks.three_terms import recurrence

import petal_symbolic as ps
from petal_symbolic.exact.near import Near
from petal_symbolic.numeric.fast_path.chain import chain_of
from petal_symbolic.numeric.fast_path.near_ties import split_residual
from petal_symbolic.numeric.fast_path.residual import Residual
from petal_symbolic.numeric.fast_path.secant import enclose_gap
from petal_symbolic.numeric.split import Split


def as_fraction(mantissa, exponent):
    return int(mantissa) * Fraction(2) ** exponent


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
    assert abs(residual.at(y, point, point) * below - (above << point)) <= 2 * below


@pytest.mark.parametrize("seed", range(40))
def test_split_numbers_hold_the_residual(seed):
    rng = random.Random(seed)
    leaf = awkward_network(rng).leaf + ps.glued(rng.choice([30, 60]), rng.choice([7, 10, 100]))
    network = ps.ccs_petal(leaf=leaf)
    mantissa, _, exponent = ps.slem(network, 25).gap.replace(".", "").partition("E")
    units, power = int(mantissa), int(exponent) - 24
    found = split_residual(chain_of(network), Split(Near.of(units, rng.choice([150, 500])), power))
    above, below = exact_residual(network, units * Fraction(10) ** power)
    lower, upper, exponent = found.bounds()
    assert found.sign and lower * below < above << -exponent < upper * below
