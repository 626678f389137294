"""Comparisons with the root of an equation, against plain fractions and known roots."""

import random
from fractions import Fraction

import pytest

from petal_symbolic.errors import LimitError, ProofError
from petal_symbolic.exact.formula_values import tree_of
from petal_symbolic.exact.formulas import parse
from petal_symbolic.exact.interval import Imprecise, Interval
from petal_symbolic.proof.roots import Equation, Steps, at_most
from petal_symbolic.proof.roots.signs import Signs


def is_above(equation, t):
    """Whether t is greater than the root: by one reading, or else as the root of s - t."""
    try:
        return Signs(equation).read(Interval.of(1 - t, 320)).is_above
    except Imprecise:
        return not at_most(Equation({}, (("+", "s", tree_of(-t)),)), equation)


def from_tip(*runs):
    return tuple(Steps(Fraction(a + b, a), Fraction(0), Fraction(b, a), count) for a, b, count in runs[::-1])


def equation(*pivots, spare=0, **sweeps):
    return Equation(sweeps, tuple(map(parse, pivots)), spare)


def star(arms, length):
    return equation("s - r", f"2 - {arms}*(1 - s)/(s - r)", r=from_tip((1, 1, length - 1)))


def path(links):
    return equation(r=from_tip((1, 1, links)))


def stays_positive(sweep, s):
    before, here = 0, 1
    for slope, offset, back, count in sweep:
        for _ in range(count):
            before, here = here, (slope * s + offset) * here - back * before
            if here <= 0:
                return False
    return True


def test_doubling_sees_every_change_of_sign():
    rng, answers = random.Random(1), []
    for _ in range(1500):
        sweep = tuple(
            Steps(
                Fraction(rng.randint(2, 9), 2),
                Fraction(rng.randint(-2, 2), 4),
                Fraction(rng.randint(0, 6), 4),
                rng.randint(0, 23),
            )
            for _ in range(rng.randint(1, 3))
        )
        s = Fraction(rng.randint(-200, 1008), 1009)
        answers.append(stays_positive(sweep, s))
        assert is_above(equation(r=sweep), s) == answers[-1], (sweep, s)
    assert 200 < sum(answers) < 1300


def test_a_rational_root_is_not_above_itself():
    hair = Fraction(1, 10**200)
    assert [is_above(star(6, 1), Fraction(3, 4) + step) for step in (-hair, 0, hair)] == [False, False, True]
    assert not is_above(path(2), Fraction(1, 2))


def test_a_pivot_may_vanish_above_the_root():
    # At s = 1/2 the last pivot divides by zero. The root is 1/4.
    lone = equation("2*s - 1", "s", "-(2/(2*s - 1) + 1/s)", spare=1)
    assert is_above(lone, Fraction(1, 2))
    assert not is_above(lone, Fraction(1, 4))


@pytest.mark.parametrize("length", [1, 2, 7, 40])
def test_a_path_ties_with_a_star_of_two_arms(length):
    assert at_most(star(2, length), path(2 * length))
    assert at_most(path(2 * length), star(2, length))
    assert not at_most(path(2 * length + 1), star(2, length))
    assert not at_most(star(2, length), path(2 * length - 1))


def test_roots_that_nearly_tie_are_told_apart():
    shifted = equation("s - r - 1/(10^60)", r=from_tip((1, 1, 5)))
    plain = equation("s - r", r=from_tip((1, 1, 5)))
    assert at_most(plain, shifted)
    assert not at_most(shifted, plain)


def test_a_multiple_root_of_a_clique():
    slow = from_tip((1, 1, 3))
    clique = equation("s - u", "s - v", "s", "-(1/(s - u) + 1/(s - v) + 1/s)", spare=1, u=slow, v=slow)
    eighth_of_a_turn_halved = equation("s", "2*s^2 - 1", "8*s^4 - 8*s^2 + 1")
    assert at_most(clique, eighth_of_a_turn_halved)
    assert at_most(eighth_of_a_turn_halved, clique)


def test_conditions_that_always_or_never_hold():
    assert at_most(equation("1 - r", r=()), path(1))
    assert not at_most(equation("s - 1"), path(1000))


def test_gaps_of_any_smallness_are_compared():
    leaf = from_tip((2, 1, 10**18), (1, 2, 10**18))
    fewer, more = (equation("s - r", f"2 - {n}*(1 - s)/(s - r)", r=leaf) for n in (4, 5))
    assert not at_most(more, fewer)
    assert at_most(path(10**18), path(10**18 + 1))
    assert not at_most(path(10**18 + 1), path(10**18))


def test_a_tie_of_long_equations_is_refused():
    with pytest.raises(LimitError, match="agree to over"):
        at_most(star(2, 1000), path(2000))


def test_an_unknown_name_is_refused():
    with pytest.raises(ProofError, match="no meaning"):
        is_above(equation("s - r"), Fraction(1, 2))
