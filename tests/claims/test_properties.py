"""Seeded random claims against plain evaluation: no verdict is wrong, and most claims get one."""

import itertools
import random
from fractions import Fraction
from functools import cache

import mpmath
import numpy as np
import pytest

from petal_symbolic import check
from petal_symbolic.claims import verdicts
from petal_symbolic.networks.network import petal

MP = mpmath.mp.clone()
MP.dps = 80
RELATIONS = {"=": {0}, "!=": {-1, 1}, "<": {-1}, "<=": {-1, 0}, ">": {1}, ">=": {0, 1}}


@pytest.fixture(autouse=True)
def _give_up_early(monkeypatch):
    monkeypatch.setattr(verdicts, "_ROUNDS", ((40_000, 40),))
    for name in ("_SHORT_PROOF", "_LONG_PROOF", "_SHORT_SEARCH", "_LONG_SEARCH"):
        monkeypatch.setattr(verdicts, name, 40_000)


def real(value):
    return MP.mpf(value.numerator) / value.denominator


def sign(value, noise=1e-30):
    return 0 if abs(value) < noise else 1 if value > 0 else -1


def divide(above, below):
    if not sign(below):
        raise ArithmeticError
    return above / below


def square_root(value):
    if sign(value) < 0:
        raise ArithmeticError
    return MP.sqrt(value) if sign(value) else MP.zero


# A formula is its text and a function of the point.
UNARY = {
    "sqrt({})": square_root,
    "abs({})": abs,
    "({})^2": lambda a: a * a,
    "sin({})": MP.sin,
    "cos({})": MP.cos,
    "atan({})": MP.atan,
}
BINARY = {
    "({} + {})": lambda a, b: a + b,
    "({} - {})": lambda a, b: a - b,
    "({} * {})": lambda a, b: a * b,
    "({} / {})": divide,
    "min({}, {})": min,
    "max({}, {})": max,
}


def formula(rng, depth, names):
    if not depth:
        text = rng.choice([*names, *names, "1", "2", "(1/2)"])
        return text, lambda point: point[text] if text in names else real(Fraction(text.strip("()")))
    kind = rng.choice(["unary"] * 3 + ["binary"] * 5 + ["power"] + ["sum"] * ("i" not in names))
    text, value = formula(rng, depth - 1, [*names, "i"] if kind == "sum" else names)
    if kind == "sum":
        first = rng.randint(0, 2)
        return f"sum(i = {first}..m, {text})", lambda point: MP.fsum(
            value({**point, "i": MP.mpf(i)}) for i in range(first, int(point["m"]) + 1)
        )
    if kind == "power":
        return f"(({text})^m)", lambda point: value(point) ** int(point["m"])
    if kind == "unary":
        form, apply = rng.choice(list(UNARY.items()))
        return form.format(text), lambda point: apply(value(point))
    (form, apply), other = rng.choice(list(BINARY.items())), formula(rng, rng.randrange(depth), names)
    return form.format(text, other[0]), lambda point: apply(value(point), other[1](point))


def holds(sides, relation, point):
    try:
        return sign(sides[0](point) - sides[1](point)) in RELATIONS[relation]
    except ArithmeticError:
        return False


def rational_point(counterexample):
    try:
        return {name: real(Fraction(text)) for name, text in counterexample["values"].items()}
    except ValueError:
        return None


@pytest.mark.thorough
def test_elementary_claims():
    rng, found = random.Random(1), []
    for _ in range(150):
        low, high = rng.choice([(0, 1), (-1, 1), (1, 3), (-2, 0), (0, 4)])
        points = [
            {"x": low + (high - low) * MP.mpf(step) / 8, "m": MP.mpf(m)}
            for step in range(9)
            for m in range(5)
        ]
        texts, sides = zip(*(formula(rng, depth, ["x", "m"]) for depth in (2, 1)), strict=True)
        # A relation that fails at few points, or at none, is the likeliest to be wrongly proved.
        counts = {relation: sum(holds(sides, relation, point) for point in points) for relation in RELATIONS}
        relation = rng.choice(sorted(counts, key=counts.get)[-3:])
        text = f"{texts[0]} {relation} {texts[1]} for {low} <= x <= {high}, m integer, m >= 0"
        report = check(text)
        found.append(report.verdict)
        assert report.verdict != "proved" or counts[relation] == len(points), text
        if report.verdict == "refuted" and (point := rational_point(report.counterexample)):
            assert low <= point["x"] <= high and point["m"] >= 0, text
            assert point["m"] > 20 or not holds(sides, relation, point), text
    assert min(found.count("proved"), found.count("refuted")) >= 30 > found.count("undecided")


def test_claims_that_fail_at_one_integer_only():
    rng = random.Random(2)
    for _ in range(20):
        a, b, c = rng.randint(1, 10**7), rng.randint(1, 50), rng.randint(1, 9)
        # Positive at every integer but a, where it is 0.
        left = f"(m - {a})({c + 1} m - {(c + 1) * a + 1})(m^2 + {b})"
        assert check(f"{left} >= 0 for m integer").verdict == "proved"
        assert check(f"{left} > 0 for m integer").counterexample["values"] == {"m": str(a)}


def test_radicals_that_are_equal_or_very_close():
    rng = random.Random(3)
    for _ in range(15):
        a, b = rng.sample(range(2, 40), 2)
        claim = f"sqrt({a + b} + 2 sqrt({a * b})) = sqrt({a}) + sqrt({b})"
        assert check(claim).verdict == "proved"
        assert check(f"{claim} + 10^(-{rng.randint(20, 300)})").verdict == "refuted"


LEAVES = {
    "paths(m,k)": {"m": 2, "k": 1},
    "glued(m,k)": {"m": 1, "k": 1},
    "path(m)": {"m": 1},
    "tree(a,b)": {"a": 1, "b": 1},
    "palm(m,q,p)": {"m": 1, "q": 1, "p": 1},
    "lollipop(m,q)": {"m": 1, "q": 1},
    "semi_complete(m,q,p)": {"m": 1, "q": 1, "p": 1},
    "ladder(m,r,p)": {"m": 1, "r": 1, "p": 1},
}


@cache
def explicit_slem(core, leaf, values):
    matrix = petal(core, leaf=leaf).subs(dict(values)).weight_matrix(exact=False)
    spectrum = np.linalg.eigvalsh(matrix)
    return max(spectrum[-2], -spectrum[0])


@pytest.mark.parametrize("core", ["symmetric", "ccs"])
def test_how_the_slem_changes_with_the_parameters(core):
    rng, found = random.Random(core), []
    for leaf, least in [*LEAVES.items()] * 3:
        least = {"n": 2, **least}
        changed = rng.sample(list(least), rng.choice([1, 1, 2]))

        def change(point, leaf=leaf, changed=changed):
            moved = {name: value + (name in changed) for name, value in point.items()}
            before, after = (explicit_slem(core, leaf, tuple(each.items())) for each in (point, moved))
            return sign(after - before, 1e-12)

        grid = itertools.product(*((value, value + 1) for value in least.values()))
        signs = {change(dict(zip(least, values, strict=True))) for values in grid}
        relation = rng.choice([">", ">", ">=", "<=", "="])
        text = f"slem({', '.join(f'{name} = {name} + 1' for name in changed)}) {relation} slem"
        report = check(text, network=core, leaf=leaf)
        found.append(report.verdict)
        assert report.verdict != "proved" or signs <= RELATIONS[relation], (text, leaf)
        if report.verdict == "refuted":
            point = {name: int(value) for name, value in report.counterexample["values"].items()}
            assert change(point) not in RELATIONS[relation], (text, leaf)
    assert min(found.count("proved"), found.count("refuted")) >= 4 >= found.count("undecided")


@pytest.mark.parametrize("core", ["symmetric", "ccs"])
def test_bounds_just_above_and_below_the_slem(core):
    rng = random.Random(core)
    for leaf, least in LEAVES.items():
        point = {name: value + rng.randint(0, 2) for name, value in {"n": 2, **least}.items()}
        slem = explicit_slem(core, leaf, tuple(point.items()))
        keys = {
            "network": core,
            "leaf": leaf,
            "assume": [f"{name} = {value}" for name, value in point.items()],
        }
        assert check(f"{slem - 1e-10:.12f} < slem < {slem + 1e-10:.12f}", **keys).verdict == "proved"
        found = check(f"slem > {slem + 1e-10:.12f}", **keys).counterexample
        assert float(Fraction(found["left"])) == pytest.approx(slem, abs=1e-11)
