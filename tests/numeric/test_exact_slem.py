"""The minimal polynomial at high degrees, without python-flint."""

import pickle

import pytest
import sympy

import petal_symbolic as ps
from petal_symbolic.derivation import factors
from petal_symbolic.derivation.isolate import isolate
from petal_symbolic.derivation.symbols import s


@pytest.fixture(autouse=True)
def without_flint(monkeypatch):
    monkeypatch.setattr(factors, "GROUND_TYPES", "python")


@pytest.mark.parametrize("nodes", [36, 45, 60])
def test_a_path_has_the_minimal_polynomial_of_its_cosine(nodes):
    half = (nodes - 1) // 2
    network = ps.symmetric_petal(2, half, 1) if nodes % 2 else ps.ccs_petal(m=half, k=1)
    found = sympy.Poly(ps.exact_slem(network).minimal_polynomial, s)
    assert found.degree() == sympy.totient(2 * nodes) // 2
    assert abs(found.eval(sympy.cos(sympy.pi / nodes).evalf(60))) < 1e-40


def test_factors_of_every_size_are_found():
    leaves = ("paths(2,3)", "paths(6,3)", "paths(9,2)", "glued(5,1000000)")
    pieces = [
        sympy.Poly(ps.exact_slem(ps.symmetric_petal(3, leaf=leaf)).minimal_polynomial) for leaf in leaves
    ]
    pieces += [sympy.Poly(s), sympy.Poly(7 * s + 3)]
    assert set(factors.irreducible_factors(sympy.prod(pieces))) == set(pieces)


def test_the_value_of_a_high_degree_has_its_digits():
    network = ps.ccs_petal(leaf=ps.glued(30, 10**18))
    exact = ps.exact_slem(network)
    assert sympy.degree(exact.minimal_polynomial) == 60
    assert str(exact.value.evalf(600)) == str(ps.slem(network, 600))


def test_the_value_is_an_ordinary_root_to_sympy():
    exact = ps.exact_slem(ps.symmetric_petal(3, 4, 3))
    value, plain = exact.value, sympy.CRootOf(exact.minimal_polynomial, -1)
    assert plain == value == pickle.loads(pickle.dumps(value)) and value - plain == 0
    assert sympy.minimal_polynomial(value, s) == exact.minimal_polynomial
    assert abs(value.evalf(40) - plain.eval_rational(n=40)) < 1e-39


def test_a_largest_root_of_zero_is_isolated():
    # Two nodes agree after one step.
    assert ps.derive(ps.chain("path(1)")).solve() == 0
    found = isolate(s * (2 * s + 1))
    assert found["radical"] == 0 and -sympy.S.Half < found["bound"] < 0
