"""The digits of `slem` against references, closed forms and whole matrices."""

import json
import random
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal
from fractions import Fraction

import mpmath
import numpy
import pytest
import sympy
from support import petal, random_network, reference

import petal_symbolic as ps
from petal_symbolic.networks import network as networks
from petal_symbolic.numeric.slem import slem_bounds

HUGE = 10**18


def context(digits):
    own = mpmath.mp.clone()
    own.dps = digits
    return own


def is_rounding_of(text, value, digits):
    """Whether text has that many digits, and is within half of its last place of an mpmath value."""
    mantissa, _, exponent = text.partition("E")
    whole, _, places = mantissa.partition(".")
    units = int(whole + places)
    scaled = value * value.context.mpf(10) ** (len(places) - int(exponent or 0))
    return len(str(units)) == digits and abs(scaled - units) < 0.5


@pytest.mark.parametrize("case", reference("slem.json"), ids=lambda case: f"{case['core']}-{case['leaf']}")
def test_reference_values(case):
    result = ps.slem(networks.petal(case["core"], case["n"], leaf=case["leaf"]), digits=60)
    assert (str(result), result.gap) == (case["slem"], case["gap"])


@pytest.mark.parametrize("digits", [1, 2, 17, 300])
@pytest.mark.parametrize("m", [2, 3, 5, 6, 7, 63, 64, 1000, 10**9 + 7, HUGE - 1, HUGE])
def test_paths_have_their_known_angles(m, digits):
    mp = context(digits + 60)
    for network, parts in ((ps.symmetric_petal(2, m, 1), 2 * m + 1), (ps.ccs_petal(m=m, k=1), 2 * m + 2)):
        result, theta = ps.slem(network, digits), mp.pi / parts
        assert is_rounding_of(result.theta, theta, digits)
        assert is_rounding_of(result.gap, 2 * mp.sin(theta / 2) ** 2, digits)
        assert abs(mp.mpf(result.slem) - mp.cos(theta)) < mp.mpf(10) ** -digits / 2


@pytest.mark.parametrize("seed", range(40))
def test_random_networks_agree_with_the_whole_matrix(seed):
    network = random_network(random.Random(seed))
    eigenvalues = numpy.linalg.eigvalsh(network.weight_matrix(exact=False))
    assert float(ps.slem(network)) == pytest.approx(max(eigenvalues[-2], -eigenvalues[0]), abs=1e-12)


@pytest.mark.parametrize("seed", range(6))
def test_bounds_isolate_the_second_root_of_the_whole_characteristic_polynomial(seed):
    network = random_network(random.Random(seed), max_nodes=20)
    polynomial = network.weight_matrix().charpoly()
    result = ps.slem(network, 40)
    assert polynomial.count_roots(sympy.Rational(result.lower), sympy.Rational(result.upper)) == 1
    assert polynomial.count_roots(sympy.Rational(result.lower), 2) == 2


@pytest.mark.parametrize("k", [2, 3, 10, HUGE])
@pytest.mark.parametrize("m", [1000, 10**12 + 1, HUGE])
def test_tall_glued_trees_follow_their_leading_term(m, k):
    # The next term is smaller by about m / k^m.
    mp = context(120)
    ratio = mp.mpf(k + 1) / (k - 1)
    gap = 1 / ((1 + ratio) * ratio * mp.mpf(k) ** m)
    result = ps.slem(ps.ccs_petal(leaf=ps.glued(m, k)), 50)
    assert is_rounding_of(result.gap, gap, 50)
    assert is_rounding_of(result.theta, mp.sqrt(2 * gap), 50)
    assert (result.slem, result.lower) == ("1." + "0" * 49, "0." + "9" * 50)


@pytest.mark.parametrize("lower_by", [1, 10, 30, 58])
def test_two_bottlenecks_with_nearly_equal_rates(lower_by):
    # In the limit each stretch between tall trees is one mass, and each pair of trees one resistance.
    # A long path makes the second mass large, and a second pair lower by as much makes the rates equal.
    mp, m, length = context(150), HUGE, 2 ** (lower_by + 1) - 3
    first, second = mp.mpf(4), mp.mpf(6 + 2 * length)
    inner, outer = (1 / (3 * mp.mpf(2) ** height) for height in (m, m - lower_by))
    trace, determinant = inner / first + (inner + outer) / second, inner * outer / (first * second)
    gap = (trace - mp.sqrt(trace**2 - 4 * determinant)) / 2
    leaf = ps.glued(m, 2) + ps.path(length) + ps.glued(m - lower_by, 2)
    assert is_rounding_of(ps.slem(ps.ccs_petal(leaf=leaf), 60).gap, gap, 60)


@pytest.mark.parametrize(
    ("n", "digits", "expected"),
    [
        (2, 1, ("0.5", "0.5", "0.5", "0.5")),
        (6, 1, ("0.8", "0.2", "0.7", "0.8")),
        (6, 4, ("0.7500", "0.2500", "0.7500", "0.7500")),
        (14, 2, ("0.88", "0.12", "0.87", "0.88")),
        (30, 3, ("0.938", "0.0625", "0.937", "0.938")),
        (38, 1, ("1", "0.05", "0.9", "1")),
        (398, 2, ("1.0", "0.0050", "0.99", "1.0")),
        (18, 2, ("0.90", "0.10", "0.90", "0.90")),
        (4 * 10**17 - 2, 17, ("1." + "0" * 16, "5." + "0" * 16 + "E-18", "0." + "9" * 17, "1." + "0" * 16)),
    ],
)
def test_stars_are_rational_and_ties_go_to_even(n, digits, expected):
    result = ps.slem(ps.symmetric_petal(n, leaf=ps.path(1)), digits)
    assert (result.slem, result.gap, result.lower, result.upper) == expected


def test_every_small_star_is_rounded_as_decimal_rounds():
    for n in range(2, 130):
        for digits in (1, 2, 3):
            result = ps.slem(ps.symmetric_petal(n, leaf=ps.path(1)), digits)
            assert Fraction(result.slem) == round(Fraction(n, n + 2), digits)


@pytest.mark.parametrize("m", [400, 3000, HUGE])
def test_a_gap_astronomically_close_to_a_tie(m):
    # 2.025 / 10^(m+2), times about 1 + (c m - c' length) / 10^m. At m = 400 plain precision tells the side.
    stem = ps.paths(2, 11) + ps.path(18) + ps.glued(m, 10)
    assert ps.slem(ps.ccs_petal(leaf=stem), 3).gap == f"2.03E-{m + 2}"
    if m < HUGE:
        assert ps.slem(ps.ccs_petal(leaf=stem + ps.path(HUGE)), 3).gap == f"2.02E-{m + 2}"
        assert ps.slem(ps.ccs_petal(leaf=stem), m + 20).gap > "2.025" + "0" * m + "0" * 16 + "E"


@pytest.mark.parametrize("tail", [1, HUGE])
def test_an_angle_astronomically_close_to_a_tie(tail):
    # theta is near 1.0986328125 / 10^1503. Its side shows among 3,100 digits, which are no near-tie.
    leaf = ps.paths(2, 11) + ps.paths(2, 9) + ps.path(677864) + ps.glued(3000, 10) + ps.path(tail)
    short, long = (Decimal(ps.slem(ps.ccs_petal(leaf=leaf), digits).theta) for digits in (10, 3100))
    tie = Decimal("1.0986328125E-1503")
    assert abs(short - tie) == Decimal("5E-1513") and long != tie and (short > tie) == (long > tie)


def test_digits_past_pythons_limit_on_integer_text():
    result = ps.slem(ps.ccs_petal(m=2, k=1), 20_000)
    assert abs(Fraction(Decimal(result.slem)) ** 2 - Fraction(3, 4)) < Fraction(87, 10**20_002)
    mp = context(20_020)
    assert mp.nstr(mp.pi / 6, 20_000, strip_zeros=False) == result.theta


def test_fractions_on_both_sides():
    lower, upper = slem_bounds(ps.ccs_petal(m=2, k=1), 500)
    assert lower**2 < Fraction(3, 4) < upper**2 and upper - lower < Fraction(1, 2**500)
    lower, upper = slem_bounds(ps.ccs_petal(leaf=ps.glued(HUGE, 2)), 50)
    assert 1 - Fraction(1, 2**50) < lower < upper == 1


def test_mpmath_values_leave_the_callers_precision_alone():
    before, mp = mpmath.mp.prec, context(120)
    result = ps.slem(ps.ccs_petal(m=2, k=1), 100)
    exact = {"slem_mpf": mp.sqrt(3) / 2, "gap_mpf": 1 - mp.sqrt(3) / 2, "theta_mpf": mp.pi / 6}
    for name, value in exact.items():
        assert isinstance(getattr(result, name), mpmath.mpf)
        assert abs(value - getattr(result, name)) < mp.mpf(10) ** -101
    assert mpmath.mp.prec == before and mpmath.mpf(result) == float(result)
    assert float(ps.slem(result.network, 2)) == float(exact["slem_mpf"])
    assert result.slem in result._repr_html_()


def test_threads_do_not_disturb_each_other():
    def digits_of(job):
        result = ps.slem(ps.symmetric_petal(3, 5 + job, 3), 40 + 97 * job)
        return result.slem, result.gap, result.theta

    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(digits_of, range(24))) == list(map(digits_of, range(24)))


def test_command_prints_the_slem_alone():
    assert petal("slem", "ccs", "-m", 2, "-k", 1) == (0, "0.866025403784438646763723170753\n", "")
    printed = json.loads(petal("slem", "ccs", "-m", 2, "-k", 1, "--digits", 4, "--json").out)
    expected = {"slem": "0.8660", "gap": "0.1340", "theta": "0.5236", "lower": "0.8660", "upper": "0.8661"}
    assert printed == expected | {"digits": 4}


def test_a_notice_gives_the_gap_when_the_slem_rounds_to_one():
    status, out, err = petal("slem", "ccs", "--leaf", "glued(200,2)", "--digits", 5)
    assert (status, out) == (0, "1.0000\n") and "5.18585E-62" in err


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("symmetric -m 4 -k 3", "-n"),
        ("ccs -m 4", "-k"),
        ("symmetric -n 1 -m 4 -k 3", "outside the method"),
        ("ccs --leaf general(3)", "needs numbers"),
        ("ccs -m 4 -k 3 --digits 0", "at least 1"),
        ("ccs -m 4 -k 3 --digits 2.5", "whole number"),
        ("ccs -m 4 -k 3 --digits 10000001", "limit of 10,000,000"),
    ],
)
def test_bad_commands(words, cause):
    status, out, err = petal("slem", *words.split())
    assert (status, out) == (2, "") and cause in err and err.count("\n") == 1


def test_arguments_in_python():
    network = ps.ccs_petal(m=2, k=1)
    assert str(ps.slem(network, numpy.int64(3))) == str(ps.slem(network, sympy.Integer(3))) == "0.866"
    for digits in (2.0, "3", True, None, numpy.array([1, 2]), -1, 10**5000):
        with pytest.raises(ps.PetalError, match="digits"):
            ps.slem(network, digits)
    with pytest.raises(ps.NetworkError):
        ps.slem("ccs")
