"""Claims at the edges of the prover's methods, where a slip would give a wrong verdict or none at all."""

from fractions import Fraction
from itertools import combinations
from math import cos, pi, prod, sin

import numpy as np
import pytest

from petal_symbolic import FormatError, check
from petal_symbolic.claims.algebra.factoring import factorised
from petal_symbolic.claims.algebra.roots import value_at
from petal_symbolic.claims.algebra.signs import Signs
from petal_symbolic.exact.polynomials import Poly, product
from petal_symbolic.exact.work_limit import Exhausted, allowance
from petal_symbolic.networks.network import petal

STAR = {"network": "symmetric", "leaf": "path(m)"}
CORED_STAR = {"network": "ccs", "leaf": "path(m)"}
HUB, CORE = {"network": "symmetric"}, {"network": "ccs"}
GENERAL = {"network": "ccs", "leaf": "general(m)"}

TRUE = [
    # Parameters with the names that the theorem gives the degrees.
    ("weight(2) = 1/(a + b)", {**HUB, "leaf": "link(b,1) + link(a,b)"}),
    ("weight(2) = 1/(a + 1)", {**HUB, "leaf": "tree(b,a)"}),
    ("slem^2 = a/(a + 1)", {**CORE, "leaf": "tree(a)"}),
    ("W1(1, 1) = 1/(v + 1)", {**CORE, "leaf": "tree(v)"}),
    ("g(k + 1) < g(k)", {**HUB, "let": "g(k) = at(weight(1), k = k)"}),
    ("x^2 >= x for x integer", {}),
    ("sum(i = 1..3, at(t, i = i)) = 14", {"let": "t = i^2"}),
    ("cases(1/x > 0: 1, 0) >= 0", {}),
    (r"\sqrt[3]{x^3} = x", {}),
    (r"\sqrt[j]{-1} = -1 for j = 5", {}),
    # General leaves.
    ("fan_out(m) x = 1", {**GENERAL, "assume": "a(j) = 1/x for j = 1..m"}),
    ("layer(m) > 0", {**GENERAL, "assume": "b(j) = x for j = 2..m"}),
    ("weight(i) = 1/2 for i = 1..m", {**GENERAL, "assume": "a(j) = 1 and b(j) = 1 for j = 1..m"}),
    ("f(i) > f(i + 1) for i = 0..m", GENERAL),
    ("slem(m = m - 1) < slem for m >= 2", GENERAL),
    # Characteristic equations and closed forms.
    ("(m - 1) theta + atan(tan(theta)/k) + atan((nk/2) tan(theta/2)) = pi/2", HUB),
    ("(m - 1) theta + atan(tan(theta)/k) + atan(k tan(theta)) = pi/2", CORE),
    ("f(i) = cos(i theta) for i = 0..m", CORED_STAR),
    ("sum(i = 0..m, f(i)^2) = (m + 2)/2", CORED_STAR),
    ("slem = cos(pi/(2(m + p) + 4)) for q = 1", {**CORE, "leaf": "palm(m,q,p)"}),
    ("2 slem^2 - 1 = cos(pi/(m + 1))", CORED_STAR),
    ("slem = sqrt((1 + cos(pi/(m + 1)))/2)", CORED_STAR),
    ("eigenvalue(i) = slem for i = 2..n", CORE),
    # Bounds and growth.
    ("gap <= pi^2/(8 (m + 1)^2)", CORED_STAR),
    ("gap < theta^2/2", CORE),
    ("slem(m = 2m) > slem", CORE),
    ("slem(m = m + 1) > slem", {**HUB, "leaf": "glued(m,k)"}),
    # Angles.
    ("sum(i = 1..m, sin(i pi/(m + 1))^2) = (m + 1)/2 for m >= 1", {}),
    ("sum(i = 1..m, cos(i x)) = sin((m + 1/2) x)/(2 sin(x/2)) - 1/2 for m >= 1, 0 < x < pi", {}),
    ("sum(i = 0..m, cos(i x)^2) >= 0", {}),
    ("cos(x) > 0 for -pi/2 < x < pi/2", {}),
    ("sin(x) < 0 for pi < x < 2 pi", {}),
    # Ties.
    ("sqrt(2)^2/8 = 0.2 to 1 digits", {}),
    ("9.995 = 10 to 3 digits", {}),
    ("acos(cos(1)) = 1 to 5 digits, truncated", {}),
]

# Each with the values that any counterexample must have.
FALSE = [
    ("x != 0 for 1/x > 0 or x = 0", {}, {"x": "0"}),
    ("i >= 1 for weight(i) > 0 or i = 0", HUB, {"i": "0"}),
    ("x != 1/2 for x integer or x > 0", {}, {"x": "1/2"}),
    ("x != 1/2 for x = 1..3 or x > 0", {}, {"x": "1/2"}),
    ("i <= 1 for i = 1..j for j = 1..m", HUB, {"i": "2"}),
    ("slem = cos(pi/2002) + 10^-300 for m = 1000, k = 1", CORE, {}),
    ("slem = -sqrt((1 + cos(pi/(m + 1)))/2)", CORED_STAR, {}),
    ("cases(x integer: 1, 0) = 1", {}, {}),
    ("cos(x) > 0 for -pi/2 < x <= pi/2", {}, {}),
    ("sum(i = 0..m - 1, cos(2 pi i/m)) = 0 for m >= 1", {}, {"m": "1"}),
    ("eigenvalue(n + 1) = slem", CORE, {}),
    ("m theta + atan(tan(theta)/k) + atan(k tan(theta)) = pi/2", CORE, {}),
    ("slem(k = k + 1) > slem", HUB, {"n": "2"}),
    ("gap <= 1/(m + 1)^2", CORED_STAR, {}),
    ("sqrt(x^2) = x", {}, {}),
    ("0^m = 0 for m = 0..5", {}, {"m": "0"}),
    (r"x >= 0 for \sqrt[3]{x} < 2", {}, {}),
    (r"\sqrt[4]{x} < 2 for x = -1", {}, {}),
    ("(-8)^(1/3) = -2", {}, {}),
    ("slem > 9/10", {**GENERAL, "assume": "a(j) = 1/(x - 1) for j = 1..m"}, {"x": "2"}),
]


@pytest.mark.parametrize(("text", "keys"), TRUE)
def test_true_claim_is_proved(text, keys):
    assert check(text, **keys).verdict == "proved"


@pytest.mark.parametrize(("text", "keys", "values"), FALSE)
def test_false_claim_is_refuted(text, keys, values):
    report = check(text, **keys)
    assert report.verdict == "refuted"
    assert values.items() <= report.counterexample["values"].items()


@pytest.mark.parametrize("let", ["g(k) = weight(1)", "h = slem; g(k) = k h"])
def test_an_argument_may_not_hide_a_parameter_from_the_quantities(let):
    with pytest.raises(FormatError, match="would not follow the argument k"):
        check("g(1) = g(2)", network="symmetric", let=let)


@pytest.mark.parametrize(
    ("text", "let"), [("sum(i = 1..3, t) = 3t", "t = i^2"), ("g(2) = 5", "h = x^2; g(x) = h + 1")]
)
def test_an_index_or_an_argument_may_not_hide_a_variable_of_a_definition(text, let):
    with pytest.raises(FormatError, match="would not follow this other"):
        check(text, let=let)


@pytest.mark.parametrize("word", ["sum", "cases", "acos", "and", "Pi"])
def test_a_parameter_may_not_be_a_word_of_the_language(word):
    with pytest.raises(FormatError, match="Rename that parameter"):
        check("nodes > 1", network="ccs", leaf=f"tree({word})")


def test_a_question_about_a_finished_sum_does_not_capture_its_index():
    # The sign of the first sum needs the count of nodes, which is itself a sum of m terms.
    sums = "0 sum(i = 1..m, cos(gap(k = i))) + sum(i = 1..m, i nodes(k = i))"
    total = "n sum(i = 1..m, i (1 + (m + 1) i))"
    assert check(f"{sums} = {total} for m >= 9", network="ccs", leaf="tree(k) + path(m)").verdict == "proved"


def test_links_past_the_end_of_a_general_leaf_give_no_counterexample():
    assert check("slem(m = m + 1) > slem for m = 1, n = 2", **GENERAL).verdict != "refuted"


def test_a_degree_of_zero_leaves_no_network():
    assert check("f(m - 3) > 0 for m >= 5", **GENERAL, assume="a(j) = 0 for j = 2..m").verdict == "undecided"


def test_a_chain_of_definitions_is_not_unfolded():
    let = ["g0 = x", "g1 = x", *(f"g{i} = g{i - 1} + g{i - 2}" for i in range(2, 40))]
    assert check("g39 = 102334155 x", let=let).verdict == "proved"


def test_sums_of_long_fractions_are_metered():
    with pytest.raises(Exhausted), allowance(100_000):
        sum((Poly.of(Fraction(1, i**50 + 1)) for i in range(1, 4000)), Poly.of(0))


def test_values_at_long_numbers_are_metered():
    with pytest.raises(Exhausted), allowance(10_000):
        value_at([1] * 50, 3**3000)


def test_factors_of_a_polynomial_of_high_degree_in_many_atoms():
    x, y, u, v, w, t = map(Poly.atom, range(6))
    whole = x**24 - y**24 + (u + v) ** 12 - (w + t) ** 12
    for poly in (whole, (x**5 * y - u**3 + 2) * (x - y**4 * u)):
        content, factors = factorised(poly)
        assert product(factor**power for factor, power in factors) * content == poly
        assert len(factors) == (1 if poly is whole else 2)


def test_long_coefficients_in_several_atoms_are_not_factored():
    x, y = map(Poly.atom, range(2))
    poly = (x * 10**500 + y) * (x + y * 3)
    assert factorised(poly) == (1, [(poly, 1)])


def test_digits_of_inner_eigenvalues():
    values = np.linalg.eigvalsh(petal("ccs", n=2, leaf="paths(4,2)").weight_matrix(exact=False))[::-1]
    for place in (3, 4, 7):
        claim = f"eigenvalue({place}) = {values[place - 1]:.9f} to 9 decimal places"
        assert check(claim, network="ccs", assume="n = 2, m = 4, k = 2").verdict == "proved"


def test_a_counterexample_far_out_has_the_right_values():
    found = check("slem < 0.9999", **CORED_STAR).counterexample
    m = int(found["values"]["m"])
    assert cos(pi / (2 * m)) < 0.9999 < cos(pi / (2 * m + 2))
    assert float(found["left"]) == pytest.approx(cos(pi / (2 * m + 2)), abs=1e-11)


def test_an_equation_may_follow_a_condition_that_is_not_linear():
    found = check("k > 6", assume="n k > 5, n = 2", **CORE)["claim"].counterexample["values"]
    assert found["n"] == "2" and 3 <= int(found["k"]) <= 6
    found = check("y > 6", assume="x y > 5, 2 <= x <= 2")["claim"].counterexample["values"]
    assert found["x"] == "2" and Fraction(5, 2) < Fraction(found["y"]) <= 6


@pytest.mark.parametrize(
    ("text", "root"),
    [
        ("x^2 != 2e-80 for x > 0", 2**0.5 * 1e-40),
        ("x^2 != 2e-80 for x < 0", -(2**0.5) * 1e-40),
        ("x^2 - 10^40 x + 1 != 0 for 0 < x < 1", 1e-40),
        ("x^2 + 10^40 x + 1 != 0 for -1 < x < 0", -1e-40),
    ],
)
def test_a_tiny_root_of_a_quadratic_is_not_taken_for_zero(text, root):
    found = check(text).counterexample["values"]["x"]
    assert check(f"{found} = {root} to 9 digits")


def test_a_counterexample_may_add_a_multiple_of_a_number_to_a_root():
    z = check("x + y + z < 0 for y^2 = 2, y > 0, 3 <= x < 4, 2x + y - z = 0").counterexample["values"]["z"]
    assert check(f"{6 + 2**0.5 - 1e-9} < {z} < {8 + 2**0.5}")


def test_the_arithmetic_of_signs_is_that_of_numbers():
    def signs(numbers):
        return Signs((x > 0) - (x < 0) for x in numbers)

    groups = [sum(some, ()) for size in (1, 2, 3) for some in combinations([(-2, -1), (0,), (1, 2)], size)]
    for xs in groups:
        assert -signs(xs) == signs(-x for x in xs)
        assert [signs(xs) ** n for n in range(4)] == [signs(x**n for x in xs) for n in range(4)]
        for ys in groups:
            assert signs(xs) + signs(ys) == signs(x + y for x in xs for y in ys)
            assert signs(xs) * signs(ys) == signs(x * y for x in xs for y in ys)


@pytest.mark.parametrize("sines", range(5))
def test_a_sum_of_waves_with_too_many_terms_to_add(sines):
    total = sum(prod([sin(i)] * sines) * cos(2 * i) for i in range(6000))
    assert check(f"abs(sum(i = 0..5999, sin(i)^{sines} cos(2i)) - ({total:.9f})) < 10^-8")


@pytest.mark.parametrize(
    ("side", "text"), [("1 - sqrt(2)/10^14", "1.00000000000"), ("-exp(10^9)", "-8.00298177066E+434294481")]
)
def test_a_counterexample_has_twelve_rounded_digits(side, text):
    assert check(f"{side} = 0").counterexample["left"] == text
