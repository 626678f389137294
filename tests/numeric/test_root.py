"""mpmath's solution of an equation, against the integer route, closed forms and plain fractions."""

import pickle
import random
from fractions import Fraction

import mpmath
import pytest
from support import random_network, reference

import petal_symbolic as ps
from petal_symbolic.derivation.solving import solve_derived
from petal_symbolic.exact.formulas import parse
from petal_symbolic.exact.interval import Interval
from petal_symbolic.networks.network import petal
from petal_symbolic.numeric.closed_form import closed_form_at
from petal_symbolic.numeric.root import Root
from petal_symbolic.proof.roots import Equation, Steps

HUGE = 10**18
mp = mpmath.mp.clone()
mp.dps = 120


def along_path(links):
    return (Steps(Fraction(2), Fraction(0), Fraction(1), links),)


def digits_of(result):
    return result.slem, result.gap, result.theta, result.lower, result.upper


def shown(value, digits):
    return mp.nstr(value, digits, strip_zeros=False, min_fixed=-7).upper()


@pytest.fixture(scope="module")
def proofs():
    leaves = {"symmetric": "paths(m,k)", "ccs": "glued(m,k)"}
    return {core: ps.derive(petal(core, leaf=leaf))._proof for core, leaf in leaves.items()}


@pytest.mark.parametrize(
    ("core", "values", "digits"),
    [
        ("symmetric", {"n": 3, "m": 2, "k": 3}, 40),
        ("symmetric", {"n": 3, "m": 100, "k": 3}, 3000),
        ("symmetric", {"n": HUGE, "m": 3, "k": HUGE}, 50),
        ("symmetric", {"n": 2, "m": HUGE, "k": 7}, 50),
        ("ccs", {"m": 1, "k": 1}, 1),
        ("ccs", {"m": 30, "k": 3}, 200),
        ("ccs", {"m": 5000, "k": 10}, 20),
        ("ccs", {"m": HUGE, "k": 2}, 20),
    ],
)
def test_both_routes_give_the_same_digits(proofs, core, values, digits):
    before = mpmath.mp.prec
    found = solve_derived(proofs[core], values, digits)
    assert digits_of(found) == digits_of(ps.slem(found.network, digits))
    assert mpmath.mp.prec == before


@pytest.mark.parametrize("seed", range(5))
def test_both_routes_agree_on_random_networks(seed):
    network = random_network(random.Random(seed))
    assert digits_of(ps.slem(network, 45, method="mpmath")) == digits_of(ps.slem(network, 45))


def test_a_reference_value():
    case = reference("slem.json")[7]
    found = ps.slem(petal(case["core"], case["n"], leaf=case["leaf"]), 60, method="mpmath")
    assert (found.slem, found.gap) == (case["slem"], case["gap"])


def test_rational_ties_go_to_even():
    proof = ps.derive(ps.symmetric_petal(leaf="path(1)"))._proof
    for n in (2, 3, 6, 14, 18, 30, 38, 398):
        for digits in (1, 2, 3):
            found, exact = solve_derived(proof, {"n": n}, digits), Fraction(n, n + 2)
            assert Fraction(found.slem) == round(exact, digits)
            assert (found.lower == found.upper) == ((exact * 10**digits).denominator == 1)


def test_values_of_f_along_a_path(proofs):
    # Two arms of m links are a path, on which f_i = cos((i - 1/2) theta) / cos(theta / 2).
    for m in (7, 10**12):
        found, theta = solve_derived(proofs["symmetric"], {"n": 2, "m": m, "k": 1}, 25), mp.pi / (2 * m + 1)
        for i in (1, 2, m // 2, m):
            assert str(found.f(i)) == shown(mp.cos((i - mp.mpf(0.5)) * theta) / mp.cos(theta / 2), 25)
        assert found.f(m + 1) == 0 and found.indices == range(1, m + 2)
    with pytest.raises(ps.NetworkError, match="f takes 1 to"):
        found.f(0)


def test_values_of_f_past_a_bottleneck(proofs):
    # Past its middle, each layer of tall binary trees halves f. The last is 2^-m / 6, to leading order.
    found = solve_derived(proofs["ccs"], {"m": 10**9, "k": 2}, 20)
    assert str(found.f(2 * 10**9)) == shown(mp.mpf(2) ** -(10**9) / 6, 20)
    assert pickle.loads(pickle.dumps(solve_derived(proofs["ccs"], {"m": 1, "k": 2}, 3))).f(2) == Fraction(
        1, 6
    )


@pytest.mark.parametrize("wrong", ["U(49, s)", "-U(50, s)", "U(50, s) + 1/(10^25)", "s*U(49, s) - U(48, s)"])
def test_a_wrong_closed_form_is_noticed(wrong):
    equation = Equation({"f": along_path(50)})
    assert Root(equation, parse("2*s*U(49, s) - U(48, s)")).slem_text(40) == shown(mp.cos(mp.pi / 51), 40)
    with pytest.raises(ps.ProofError, match="same largest root"):
        Root(equation, parse(wrong)).slem_text(40)


def test_the_closed_form_of_the_proof_is_read(proofs, monkeypatch):
    proof = proofs["symmetric"]
    monkeypatch.setattr(proof, "step", lambda *key, real=proof.step: real(*key) | {"polynomial": "s"})
    with pytest.raises(ps.ProofError, match="same largest root"):
        solve_derived(proof, {"n": 3, "m": 4, "k": 3}, 10)


@pytest.mark.parametrize(
    ("values", "cause"),
    [
        ({"n": 3, "m": 4}, "needs a number for k"),
        ({"q": 1}, "no symbol"),
        ({"n": 2, "m": 1, "k": 1}, "m >= 2"),
    ],
)
def test_values_outside_the_derivation(proofs, values, cause):
    with pytest.raises(ps.NetworkError, match=cause):
        solve_derived(proofs["symmetric"], values, 10)


@pytest.mark.parametrize(
    ("constant", "value"),
    [
        (parse("sqrt(2)/3 + sqrt(4)/8"), mp.sqrt(2) / 3 + 0.25),
        (parse("sin(pi/1000000000000000000)"), mp.sin(mp.pi / HUGE)),
        (parse("cos(5*pi/7)"), mp.cos(5 * mp.pi / 7)),
        (parse("root(z^3 - z - 1, 1, 2) - 1"), mp.findroot(lambda z: z**3 - z - 1, 1.3) - 1),
        (parse("root(1 - 3*z^2, 0, 1)"), 1 / mp.sqrt(3)),
    ],
)
def test_constants(constant, value):
    root = Root(Equation({}, (parse("s - c"),), constants={"c": constant}))
    assert root.slem_text(70) == shown(value, 70)


def test_ties_through_constants():
    # A ring of six nodes has the SLEM 3/5 and the weight 2/5.
    constants = {"p": parse("2*sin(pi/6)"), "q": parse("sqrt(2)*sqrt(2)")}
    root = Root(Equation({}, (parse("(1 + s)*p^2 - (1 - s)*q^2"),), constants=constants))
    assert [root.slem_text(3, way) for way in ("down", "up")] == ["0.600", "0.600"]
    assert str(root.number(parse("5*(1 - s)/(8*p^2)"), 1)) == "0.2"


def test_a_root_of_zero():
    root = Root(Equation({"r": along_path(1)}))
    assert (root.slem_text(5), root.slem_text(5, "up"), root.significant(3)) == ("0", "0", "1.00")


def test_formulas_in_responses():
    # Arms of 2 and 3 links: r is 1/(2s) or 2s/(4s^2 - 1).
    pivots = tuple(map(parse, ("s - u", "s - v", "2 - (1 - s)*(3/(s - u) + 4/(s - v))")))
    root = Root(Equation({"u": along_path(1), "v": along_path(2)}, pivots))
    s = mp.findroot(lambda s: 2 - (1 - s) * (3 / (s - 1 / (2 * s)) + 4 / (s - 2 * s / (4 * s * s - 1))), 0.93)
    weight = root.number(parse("(1 - s)/(1 - u)"), 50)
    assert str(weight) == shown((1 - s) / (1 - 1 / (2 * s)), 50)
    lower, upper = weight.bounds(100)
    assert lower < Fraction(str(weight)) < upper < lower + Fraction(1, 2**100)
    assert str(root.number(parse("s*u/4"), 2)) == "0.12" and root.number(pivots[-1]) == 0


def test_chebyshev_polynomials_of_any_degree():
    for degree in (-4, -2, -1, 0, 1, 2, 5, 12, 31):
        lower, upper = closed_form_at(("U", degree, "s"), Interval.of(3, 200, -2)).in_units(-100)
        angle = mp.acos(0.75)
        assert lower <= mp.nint(mp.sin((degree + 1) * angle) / mp.sin(angle) * 2**100) <= upper
        assert upper - lower <= 2
