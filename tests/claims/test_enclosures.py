"""The enclosures of the elementary functions hold the values that mpmath finds at higher precision."""

import random

import mpmath
import pytest

from petal_symbolic.exact.ball import Ball
from petal_symbolic.exact.elementary import cosine, exponential, logarithm, root_of

MP = mpmath.mp.clone()
MP.prec = 900


@pytest.mark.parametrize(
    ("enclose", "exact", "largest", "signs"),
    [
        (cosine, MP.cos, 30, (1, -1)),
        (exponential, MP.exp, 30, (1, -1)),
        (logarithm, MP.log, 10**6, (1,)),
        (lambda x: root_of(x, 7), lambda x: MP.root(x, 7), 10**6, (1,)),
    ],
)
def test_a_ball_holds_the_values_at_both_ends_and_is_narrow(enclose, exact, largest, signs):
    rng = random.Random(5)
    for _ in range(60):
        bits, size = rng.choice([128, 400]), rng.choice([0, 1, -3, -200, rng.randint(-largest, largest)])
        middle = rng.choice(signs) * (2 ** (bits - 1) + rng.getrandbits(rng.choice([0, 8, bits - 1])))
        x = Ball(middle, rng.choice([0, 1, 1000]), size - bits, bits)
        found = enclose(x)
        for end in (x.middle - x.radius, x.middle + x.radius):
            value = exact(MP.ldexp(end, x.exponent))
            assert abs(MP.ldexp(value, -found.exponent) - int(found.middle)) <= int(found.radius)
            assert MP.ldexp(int(found.radius), found.exponent) < max(abs(value), 1) * MP.ldexp(1, 70 - bits)
