import re

import pytest
import sympy

import petal_symbolic as ps
from petal_symbolic.derivation.formula_trees import to_tree
from petal_symbolic.render.document import equation
from petal_symbolic.render.escape import escape_latex
from petal_symbolic.render.formula import math
from petal_symbolic.render.latex_formulas import display_lines
from petal_symbolic.render.lines import break_lines
from petal_symbolic.render.text import formula_text
from petal_symbolic.render.typeset import Typesetter, joined, width_of
from petal_symbolic.render.typeset_latex import LatexTypesetter

n, m, k, s, theta, q = sympy.symbols("n m k s theta q_1")
w = sympy.Function("w")


def latex(formula):
    return joined(LatexTypesetter(30).tokens(formula))


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        (1 - n * k * w(1), "1 - nkw_1"),
        (2 / (2 + n * k), r"\frac{2}{2+nk}"),
        (sympy.sin((m + 1) * theta), r"\sin((m+1)\theta)"),
        (1 + 3 * s - s**3 + 2 * s**12, "2s^{12} - s^3 + 3s + 1"),
        (1 - w(m - 1) - w(m), "1 - w_{m-1} - w_m"),
        (sympy.sqrt(n) * sympy.sqrt(k) * w(1), r"\sqrt{nk}\,w_1"),
        (q * sympy.Symbol("k12") * sympy.Symbol("lambda"), r"k_{12}\lambda q_1"),
        (sympy.Mul(2, sympy.Pow(3, m), evaluate=False), r"2 \cdot 3^m"),
        (sympy.Symbol("arm_count_x"), r"\textit{arm\_count\_x}"),
    ],
)
def test_formulas_look_as_a_person_would_write_them(expression, expected):
    assert latex(to_tree(expression)) == expected


def test_brackets_keep_the_meaning():
    assert formula_text(math("k - (m - 1) - (-s)")) == "k - (m - 1) - (-s)"
    assert formula_text(math("(1/(n*k))*s + (-1)^m + (k^2)^3")) == "(1/(n k)) s + (-1)^m + (k^2)^3"
    assert latex(math("2*(1/3) + sin(theta)*k")) == r"2 \cdot \frac{1}{3} + \sin \theta  \cdot k"


@pytest.mark.parametrize(
    "unknown", [sympy.Float(1.0) * s, sympy.gamma(s), sympy.Integral(s), sympy.oo, "s", 1.0], ids=str
)
def test_an_unknown_object_raises(unknown):
    with pytest.raises(ps.OutputError):
        to_tree(unknown)


@pytest.mark.parametrize("unknown", [1.0, None, ("gamma", "s"), ("decimal", r"\input"), ()], ids=str)
def test_an_unknown_node_raises(unknown):
    with pytest.raises(ps.OutputError):
        latex(unknown)


def test_long_formulas_break_and_lose_nothing():
    polynomial = to_tree(sympy.chebyshevu(200, s))
    for formula in (polynomial, ("/", polynomial, 7), ("sqrt", polynomial), 7**9000):
        tokens = Typesetter(70).tokens(formula)
        lines = break_lines(tokens, 70, 4)
        assert max(map(width_of, lines)) <= 70 and [token for line in lines for token in line] == tokens


def test_a_line_breaks_between_factors_before_it_breaks_a_short_bracket():
    tokens = Typesetter(36).tokens(math("(2 + n*k*cos(theta))*tan(theta)*sin((m - 1)*theta)"))
    for room in range(24, 50):
        assert all(
            joined(line).count("(") == joined(line).count(")") for line in break_lines(tokens, room, 0)
        )


@pytest.mark.parametrize("room", range(8, 30, 3))
def test_a_broken_display_multiplies_only_between_factors(room):
    wide = ("+", *["x"] * 30)
    quotient = display_lines(equation(("/", wide, ("*", 2, wide))), room)
    assert not re.search(r"/\s*&\\qquad \{\}\\times", " ".join(line for line, _ in quotient))
    words = display_lines(equation(("tuple", ("text", "some words " * 9))), room)
    product = display_lines(equation(("*", *[("+", "x", "y")] * 12)), room)
    assert not any(r"\times" in line for line, _ in words)
    assert len(product) > 1 and all(r"\times (x+y)" in line for line, _ in product[1:])


def test_logarithms_and_limits():
    limit = ("->", math("m*log(1/s) + exp(s)"), ("infinity",))
    assert latex(limit) == r"m\log \biggl(\frac{1}{s}\biggr) + \exp s \to \infty"
    assert formula_text(limit) == "m log(1/s) + exp s -> infinity"


def test_a_fraction_too_wide_to_stack_is_bracketed_in_a_product():
    wide = ("/", ("+", *["x"] * 30), "y")
    assert joined(LatexTypesetter(30).tokens(("*", wide, "z"))).endswith("/y)z")


def test_hyphens_and_apostrophes_in_names_form_no_ligatures():
    assert escape_latex("a--b''–") == "a-{}-b'{}'--"
