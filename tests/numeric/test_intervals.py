"""Intervals hold the exact result, and the value that mpmath finds at a higher precision."""

import operator
import random
from fractions import Fraction

import mpmath
import pytest

from petal_symbolic.exact import interval
from petal_symbolic.exact.elementary import angle_of_gap, arccosine, cosine, exponential, logarithm, root_of
from petal_symbolic.exact.integers import decimal_digits, divide
from petal_symbolic.exact.interval import Imprecise, Interval

MP = mpmath.mp.clone()
MP.prec = 900


def ends(number):
    """Exactly, as no end in these tests has a bit that far down."""
    return [Fraction(int(end), 2**700) for end in number.in_units(-700)]


@pytest.mark.parametrize("long_bits", [32, interval._LONG_BITS])
def test_arithmetic_holds_the_exact_result(monkeypatch, long_bits):
    monkeypatch.setattr(interval, "_LONG_BITS", long_bits)
    rng = random.Random(1)

    def sample():
        low, width = rng.randint(-(2**50), 2**50) >> rng.choice([0, 9, 45]), rng.choice([0, 0, 1, 5, 2**49])
        exponent = rng.choice([rng.randint(-25, 25), -120])
        number = Interval.between(low, low + width, rng.choice([3, 16, 40, 48]), exponent)
        return number, (low + rng.choice([0, width])) * Fraction(2) ** exponent

    for _ in range(1200):
        (left, x), (right, y), whole = sample(), sample(), rng.randint(-99, 99) | 1
        for apply in (operator.add, operator.sub, operator.mul, operator.truediv):
            pairs = [(whole, whole)] + [(right, y)] * (apply is not operator.truediv or bool(right.sign))
            for other, value in pairs:
                low, high = ends(apply(left, other))
                assert low <= apply(x, value) <= high
        low, high = ends(left**5)
        assert low <= x**5 <= high and abs(x) < Fraction(2) ** left.magnitude
        lower, upper, exponent = left.bounds()
        assert lower < x / Fraction(2) ** exponent < upper
        low, high = ends(left)
        assert high - low < Fraction(2) ** left.doubt
        assert not left.is_narrow(4) or 16 * (high - low) < abs(x)
        if left.sign == 1:
            low, high = ends(left.sqrt())
            assert low**2 <= x <= high**2


@pytest.mark.parametrize("function", [lambda x: x**-1, Interval.sqrt, logarithm, angle_of_gap])
def test_an_interval_that_leaves_the_domain_is_refused(function):
    with pytest.raises(Imprecise):
        function(Interval.between(-1, 1, 64, -10))


@pytest.mark.parametrize(
    ("enclose", "exact", "least", "largest", "signs"),
    [
        (cosine, MP.cos, -30, 30, (1, -1)),
        (arccosine, MP.acos, -30, 0, (1, -1)),
        (exponential, MP.exp, -30, 30, (1, -1)),
        (logarithm, MP.log, -(10**6), 10**6, (1,)),
        (lambda x: root_of(x, 7), lambda x: MP.root(x, 7), -(10**6), 10**6, (1,)),
    ],
)
def test_a_function_holds_its_values_at_both_ends_and_is_narrow(enclose, exact, least, largest, signs):
    rng = random.Random(5)
    for _ in range(60):
        bits = rng.choice([128, 400])
        size = min(rng.choice([0, 1, -3, -200, rng.randint(least, largest)]), largest)
        middle = rng.choice(signs) * (2 ** (bits - 1) + rng.getrandbits(rng.choice([0, 8, bits - 1])))
        radius = rng.choice([0, 1, 1000])
        found = enclose(Interval.between(middle - radius, middle + radius, bits, size - bits))
        lower, upper, exponent = found.bounds()
        for end in (middle - radius, middle + radius):
            value = exact(MP.ldexp(end, size - bits))
            assert lower < MP.ldexp(value, -exponent) < upper
            assert MP.ldexp(1, found.doubt) < max(abs(value), 1) * MP.ldexp(1, 70 - bits)


@pytest.mark.parametrize("bits", [90, 700, 9000])
@pytest.mark.parametrize("zeros", [1, 2, 20, 35, 100, 4000, 10**15])
def test_angles_keep_the_relative_accuracy_of_the_gap(bits, zeros):
    mp = mpmath.mp.clone()
    mp.prec = 2 * bits
    gap = random.Random(zeros).getrandbits(bits - 1) | 1 << bits - 1
    lower, upper, exponent = angle_of_gap(Interval.between(gap, gap + 1, bits + 8, -bits - zeros)).bounds()
    for end in (gap, gap + 1):
        assert lower < mp.ldexp(2 * mp.asin(mp.sqrt(mp.ldexp(end, -bits - zeros - 1))), -exponent) < upper
    assert (upper - lower) << bits - 3 < lower


def test_long_integers():
    rng = random.Random(2)
    for _ in range(40):
        dividend = rng.getrandbits(rng.randint(1, 90_000))
        divisor = rng.getrandbits(rng.randint(1, 50_000)) + 1
        assert divide(dividend, divisor) == divmod(dividend, divisor)
        assert divide(-dividend, divisor) == divmod(-dividend, divisor)
    assert decimal_digits(10**9000 + 10**3000 - 1) == "1" + "0" * 6000 + "9" * 3000
