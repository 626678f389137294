"""Logarithms, exponentials, limits and Chebyshev's polynomials, away from networks."""

import random

import mpmath
import pytest

from petal_symbolic import check
from petal_symbolic.claims import verdicts

MP = mpmath.mp.clone()
MP.dps = 150


@pytest.fixture(autouse=True)
def _give_up_early(monkeypatch):
    monkeypatch.setattr(verdicts, "_ROUNDS", ((15_000, 30),))
    for name in ("_SHORT_PROOF", "_LONG_PROOF", "_SHORT_SEARCH", "_LONG_SEARCH"):
        monkeypatch.setattr(verdicts, name, 15_000)


@pytest.mark.parametrize(
    ("verdict", "text"),
    [
        ("proved", "log(x y) = log(x) + log(y) for x > 0, y > 0"),
        ("refuted", "log(x y) = log(x) + log(y) for x y > 0"),
        ("refuted", "log(x^2) = 2 log(x) for x != 0"),
        ("proved", "exp(x - 1) >= x"),
        ("refuted", "exp(x) > 1 + x"),
        ("proved", "exp(x/2)^2 = exp(x)"),
        ("proved", "x/(1 + x) <= log(1 + x) <= x for x > -1"),
        ("proved", "log(x) < sqrt(x) for x > 0"),
        ("proved", "(1 + 1/x)^x < exp(1) for x > 0"),
        ("proved", "2^(x + 2y) = 2^x*4^y"),
        ("proved", "log(2) = 0.69314718055994530942 to 20 digits"),
        ("proved", "2^pi = 8.8249778271 to 11 digits"),
        ("proved", "limit(x -> inf, (1 + 2/x)^x) = exp(2)"),
        ("proved", "limit(x -> inf, sqrt(x^2 + x) - x) = 1/2"),
        ("proved", "limit(x -> inf, x^2 (1 - cos(1/x))) = 1/2"),
        ("proved", "limit(x -> inf, abs(y - x)/x) = 1"),
        ("refuted", "limit(x -> inf, (y x + 1)/(y x + 2)) = 1"),
        ("refuted", "limit(x -> inf, y^x) = 0 for 0 < y <= 1"),
        ("undecided", "limit(x -> inf, sin(pi x)) = 0"),
        ("undecided", "limit(x -> inf, x^3 (sin(1/x) - 1/x)) = 0"),
        ("undecided", "1/limit(x -> inf, x) = 0"),
        ("proved", "chebyshev(j + 1, x) = 2x chebyshev(j, x) - chebyshev(j - 1, x)"),
        ("proved", "chebyshev(-2, x) + chebyshev(2, x) = 4x^2 - 2"),
        ("refuted", "chebyshev(j + 1, x) = 2x chebyshev(j, x) + chebyshev(j - 1, x)"),
    ],
)
def test_verdicts(verdict, text):
    assert check(text).verdict == verdict


def formula(rng, depth):
    """Python reads it too."""
    if not depth:
        return rng.choice(["x", "x", "(1/x)", "1", "2", "(x + 1)"])
    form = rng.choice(
        ["log({0})", "exp(-{0})", "sqrt({0})", "atan({0})", *(f"({{0}} {sign} {{1}})" for sign in "+-*/-/")]
    )
    return form.format(formula(rng, depth - 1), formula(rng, rng.randrange(depth)))


def value(text, x):
    names = {name: getattr(MP, name) for name in ("log", "exp", "sqrt", "atan")}
    try:
        found = eval(text, names, {"x": MP.mpf(x)})  # noqa: S307
    except (ZeroDivisionError, OverflowError):
        return None
    return None if MP.im(found) or not MP.isfinite(found) else MP.re(found)


def test_a_random_inequality_that_is_proved_holds_at_every_point_tried():
    rng, proved = random.Random(4), 0
    for _ in range(30):
        text = f"{formula(rng, 2)} - {formula(rng, 1)}"
        values = [value(text, x) for x in (0.01, 0.3, 0.9, 1, 1.2, 3, 40)]
        sign = -1 if (values[-2] or 0) < 0 else 1
        if check(f"{sign}*({text}) >= 0 for x > 0"):
            proved += 1
            assert all(each is not None and sign * each > -1e-100 for each in values), text
    assert proved >= 5


def test_a_random_limit_is_near_the_value_far_out():
    rng, proved = random.Random(5), 0
    for _ in range(40):
        text = formula(rng, 3).replace("exp(-", "exp(-1/")
        far = value(text, 10**40)
        if far is not None and abs(far) < 4:
            guess = round(float(far), 1)
            report = check(f"abs(limit(x -> inf, {text}) - ({guess})) < 0.2")
            proved += bool(report)
            assert report.verdict != "refuted", text
    assert proved >= 10


@pytest.mark.parametrize("assume", [None, "m = 5, k = 3, i = 6"])
def test_f_in_chebyshev_polynomials_for_all_heights_and_by_the_recurrence_at_one(monkeypatch, assume):
    monkeypatch.undo()
    form = "f(2, s) chebyshev(i - 2, y) - sqrt(k) f(1, s) chebyshev(i - 3, y)"
    keys = {"network": "symmetric", "leaf": "glued(m,k)", "let": "y = (1 + k) s/(2 sqrt(k))"}
    assert check(f"f(i, s) = sqrt(k)^(i - 2) ({form}) for i = 1..m + 1", assume=assume, **keys)
