import pytest
import sympy
from support import derived
from sympy import Eq, Rational, Sum, Symbol

from petal_symbolic import PetalError, check

n, m, k, i, x = sympy.symbols("n m k i x")
positive, whole, w = Symbol("y", positive=True), Symbol("p", integer=True), sympy.Function("w")


@pytest.mark.parametrize(
    ("relation", "verdict"),
    [
        (Eq(w(1), 2 / (2 + n * k)), "proved"),
        (Eq(sympy.IndexedBase("w")[m], 1 / (1 + k)), "proved"),
        (Eq(w(1), 1 / (1 + n)), "refuted"),
        (Symbol("slem") > 0.5, "proved"),
        (positive + 1 / positive >= 2, "proved"),
        (x + 1 / x >= 2, "refuted"),
        (sympy.Gt(Symbol("v", positive=True), 0, evaluate=False), "proved"),
        (whole**2 >= whole, "proved"),
        ((sympy.sqrt(x**2 + 1) >= abs(x)) & (sympy.Max(x, -x, Rational(1, 2)) > -sympy.pi), "proved"),
        (Eq(Sum(2 * i - 1, (i, 1, m)), m**2), "proved"),
        (Eq(Sum(i, (i, 4, 1)), 0, evaluate=False), "refuted"),
        (Eq(Sum(i, (i, 4, 1)), Sum(i, (i, 4, 1)).doit(), evaluate=False), "proved"),
        (sympy.Piecewise((x, x > 0), (-x, True)) >= 0, "proved"),
        # A name is one symbol, whatever it spells.
        (Eq(Symbol("nk"), n * k), "refuted"),
        (Eq(Symbol("1 + 1"), 2), "refuted"),
    ],
)
def test_a_sympy_relation_is_a_claim(relation, verdict):
    assert check(relation, network="symmetric").verdict == verdict


def test_a_result_of_a_derivation_can_be_checked():
    derivation = derived("symmetric", "paths(3,2)", 3)
    assert check(Eq(derivation.f(4), 0), network=derivation.network, let="s = slem").verdict == "proved"


@pytest.mark.parametrize(
    ("relation", "phrase"),
    [
        (Eq(x, x), "evaluate=False"),
        (x == 1, "sympy.Eq"),
        (x + 1, "expected a relation"),
        (sympy.gamma(x) > 0, "gamma"),
        (Eq(sympy.Function("g")(x), 1), "let"),
        (Eq(Symbol("y"), positive), "same name"),
        (Symbol("p", even=True) ** 2 > 1, "only assume"),
        (Symbol("p", irrational=True) > 1, "only assume"),
        (x**10**6 >= 0, "exponent"),
    ],
)
def test_what_is_no_claim_is_refused(relation, phrase):
    with pytest.raises(PetalError, match=phrase):
        check(relation)
