import re

import pytest
from support import assert_bad_input, petal

from petal_symbolic import PetalError, check


@pytest.mark.parametrize(
    "formula",
    [
        "2/(2+nk)",
        "2 / (2 + n*k)",
        "2(2 + k n)**-1",
        r"\frac{2}{2+nk}",
        r"\dfrac2{2 + n \cdot k}",
        r"$\left(1 + \frac{nk}{2}\right)^{-1}$",
        "1 − nk/(2 + n×k)",
        "4/(4 + 2nk)",
        "(2 + nk)⁻¹ · 2",
        "1/(1 + 0.5nk)",
        "-(-2)/(2 + nk)",
    ],
)
def test_spellings_of_one_formula(formula):
    assert check(f"weight(1) == {formula}", network="symmetric").verdict == "proved"
    assert check(f"weight(1) = 1e-30 + {formula}", network="symmetric").verdict == "refuted"


@pytest.mark.parametrize(
    "claim",
    [
        "-2^2 = -4",
        "2^3^2 = 512",
        "2^-1 = 1/2",
        "8/4/2 = 1",
        "1 - 2 - 3 = -4",
        "0.1 + 0.2 = 0.3",
        r"\frac12 = .5",
        r"\sqrt[3]{8} = 2",
        "|-3| = 3",
        "1 ≤ 2 ≥ 2 ≠ 3",
        "sin^2 x + cos² x = 1",
        r"\sin(2\theta) = 2 \sin\theta \cos\theta",
        "cos 2θ = 1 − 2 sin(θ)²",
        "cos(π) = -1",
        r"\sum_{i=1}^{4} i^2 = 30",
        "sum(i = 1..j, 2i - 1) = j^2 for j >= 0",
        "pi = 3.1416 to 5 digits",
        "pi = 3.1415 to 4 decimal places, truncated",
        "0.125 = 0.12 to 2 digits",
        "x = 0.33 to 2 digits, truncated, for x = 1/3",
        r"\sqrt[3]8 = 2",
        r"\sqrt[k + 1]{2^{k + 1}} = 2 for k = 1..3",
        r"\sqrt2\pi = pi sqrt 2",
        "2|x||y| = |2xy| >= ||xy| - |sin(2|x|)|| - 1",
        "x^2 >= x for all x >= 1",
        "x^2y = yxx",
        "(-1)^i (x) = x for i = 2..2",
        "x^ny^n = (xy)^n for n = 0..9",
        r"x^2\frac12 = xx/2",
        r"\sum\limits_{i=1}^{10} i = 55",
        "x + 0 &= x \\\\ &= 2x\n - x",
        "i + j <= 2m for i = 1..j for j = 1..m",
        "x^23 = x x^22",
        r"\frac12x = x/2",
        r"\frac\pi2 = \pi/2",
        r"\sin{x} = \sin x",
        r"1\,000 = 10^3",
        r"\log_2 8 = ln(8)/\ln 2",
        r"\exp(\log x) = x \text{ for } x > 0",
        r"\lim_{m \to \infty} \frac{2m}{m + 1} = 2",
        "limit(m -> oo, m^2) = ∞",
        "U_2(x) = 4x^2 - 1",
        r"\begin{gather} 1 + 1 = 2 \\ 2 + 2 = 4 \end{gather}",
    ],
)
def test_precedence_and_notation(claim):
    assert check(claim).verdict == "proved"


@pytest.mark.parametrize(
    ("claim", "phrase"),
    [
        ("1/2k = 1", "character 4"),
        ("sin x/2 = 1", "unclear"),
        ("weight(1) = 2/(2 + nk", "at the end"),
        ("weight(1) = = 2", "character 13"),
        ("wieght(1) = 1", "'weight'"),
        ("slm < 1", "'slem'"),
        ("slem + 1", "a comparison"),
        ("weight(1, 2) = 1", "1 argument"),
        ("slem ≈ 1", "digits"),
        ("0,5 = 1/2", "character 2"),
        ("__import__('os').getcwd() = 1", "unknown name"),
        ("9^9^9^9 = 1", "exponent"),
        ("1e99999999 = 1", "exponent"),
        ("(((9^99)^99)^99)^99 = 1", "50,000 digits"),
        pytest.param("(" * 5000 + "1" + ")" * 5000 + " = 1", "nests", id="brackets"),
        pytest.param("1 = " + "-" * 5000 + "1", "nests", id="signs"),
        pytest.param("1 + " * 20000 + "1 = 1", "characters", id="length"),
        ("slem < 1 for n = 1", "n >= 2"),
        ("slem < 1 for 2k = 3", "empty"),
    ],
)
def test_bad_claims_get_one_message(claim, phrase):
    assert_bad_input(petal("check", claim, "--network", "symmetric"), phrase)
    with pytest.raises(PetalError):
        check(claim, network="symmetric")


@pytest.mark.parametrize(
    ("claim", "phrase"),
    [
        ("x^2 >= x if x >= 1", "follow 'for'"),
        ("x^2 >= x for odd x >= 1", "unknown name"),
        ("x > 0 for x > 0 && y > 0", "another formula"),
        ("x = x\ny = y", "another formula"),
        (r"x^2 \ge x \quad x \ge 1", "another formula"),
        ("1 ~= 1", "no meaning"),
        ("sin^10 x = 0", "braces"),
        (r"\sum_{i=1}^10 i = 0", "braces"),
        (r"\frac x2 y = 1", "braces"),
        ("x_iy = 1", "subscript"),
        (r"2\frac{1}{2} = 1", "mixed number"),
        (r"\sin(m + 1)\theta = 0", "argument of sin"),
        ("sin 2*x = 0", "argument of sin"),
        ("sqrt nk = 1", "argument of sqrt"),
        ("√x² = |x|", "argument of sqrt"),
        ("2^2k = 4^k", "a^bc"),
        ("g(x + y) = g(x) + g(y)", "no argument"),
        ("slem(k + 1) > slem", "slem(k = k + 1)"),
        ("f^2(1) = 1", "after the arguments"),
        ("sum(i = 1..2, x_i) = 2 x_i", "would not depend on i"),
        ("w_i = 1/(a_i + b_i) for i = 2..m", "fan_out(i)"),
        ("xy < 1 for 0 < x, y < 1", "two ways"),
        ("0 < slem, gap < 1/2", "two ways"),
        ("0 < 1,000 < 2", "no comma"),
        (r"\sqrt23 = \sqrt{23}", "only 2"),
        (r"\sqrt[3]27 = 3", "only 2"),
        (r"\sqrt2.5 > 1", "only 2"),
        (r"\sqrt nk > 1", "argument of sqrt"),
        (r"\sqrt x^2 = x", "argument of sqrt"),
        (r"\sqrt slem < 1", "only s"),
        ("x^23 = x^{23}", "only 2"),
        (r"\pi^10 > 1", "only 1"),
        (r"2^k_1 \ge 1", "only k"),
        ("w_12 = w_{12}", "only 1"),
        (r"x_12 \le x_{12}", "subscript"),
        ("w_2m = 1/2", "subscript"),
        (r"\theta \le k2", "braces"),
        (r"\frac123 = 4", "only 1"),
        (r"\frac{1}23 = 1", "only 2"),
        (r"\frac 10{5} = 2", "fraction ends"),
        (r"\frac1nk < 1", "fraction ends"),
        (r"\sum_{i=1}^m+1 i > 0", "upper limit"),
        (r"\sum_{i=1}^2m i > 0", "upper limit"),
        ("2{x + 1} = 2x + 2", "does not show"),
        ("{x + 1}^2 >= 0", "does not show"),
        ("1/{2k} < 1", "does not show"),
        (r"\sin{x}^2 >= 0", "does not show"),
        ("log2(8) = 3", "base"),
        (r"\begin{align} x &= y \\ -y &= -x \end{align}", "continue the one before"),
        (r"\lim_{m\to\infty} 1 - slem > 0", "covers this term"),
        ("1/gap < inf", "value of a limit"),
        ("limit(m -> 0, gap) = 1", "only at infinity"),
        (r"slem \approx 1", "digits"),
    ],
)
def test_text_with_another_likely_meaning_is_refused(claim, phrase):
    with pytest.raises(PetalError, match=re.escape(phrase)):
        check(claim, network="symmetric")


def test_a_range_among_alternatives_is_reported_as_whole():
    assert "1 <= x <= 3 and x integer or x > 5" in str(check("x > 0 for x = 1..3 or x > 5"))


def test_a_free_a_1_is_pointed_to_the_degrees_only_on_a_network():
    assert "fan_out(i)" in str(check("a_1 = k", network="ccs"))
    assert "fan_out(i)" not in str(check("a_1 = k"))


@pytest.mark.parametrize("claim", ["w_1 = 2/(2 + nk)", "w_1 = w_1", "w_{m-1} = 1/2", "W1(1, 1) < 1"])
def test_a_quantity_without_a_network_gets_a_hint(claim):
    outcome = petal("check", claim)
    assert "--network" in outcome.out + outcome.err


def test_an_angle_ends_before_a_quantity():
    assert check(r"(k + 1)\cos\theta\, f_m = f_{m-1}", network="ccs").verdict == "proved"


def test_a_parameter_called_e_is_no_exponent():
    with pytest.raises(PetalError, match="e is a letter"):
        check("2e+1 = 20", network="ccs", leaf="tree(e)")


def test_a_chain_names_the_link_that_breaks():
    outcome = petal("check", "w_1 = 2/(2 + nk) = 1/(1 + nk) = 1/(nk + 1)", "--network", "symmetric")
    assert outcome.status == 1 and outcome.out.count("Link") == 1
    assert "Link 2 of 3 breaks: 2/(2 + nk) = 1/(1 + nk)" in outcome.out
    assert "At n = 2, m = 2, k = 1 the left side is 1/2 and the right 1/3." in outcome.out


def test_a_decimal_is_exact_and_the_report_says_so():
    outcome = petal("check", "slem = 0.80902", "--network", "symmetric", "-n", 2, "-m", 2, "-k", 1)
    assert outcome.status == 1 and "A decimal is exact" in outcome.out


@pytest.mark.thorough
def test_an_open_problem_is_undecided():
    outcome = petal("check", "x^5 + y^5 != z^5", "--assume", "x, y, z integer, x, y, z >= 1")
    assert outcome.status == 3 and "No counterexample" in outcome.out
