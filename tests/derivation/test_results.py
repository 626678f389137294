import copy
import json
import math
import pickle
import random

import numpy as np
import pytest
import sympy
from benchmarks.three_terms import recurrence
from support import CORES, SYMBOLIC_LEAVES, derived, petal, random_network
from sympy import Rational, cos, pi, sin

import petal_symbolic as ps
from petal_symbolic.networks.petal_weights import optimal_weights

n, m, k, s, i, theta = sympy.symbols("n m k s i theta")
f = sympy.Function("f")


def explicit_slem(network):
    eigenvalues = np.linalg.eigvalsh(network.weight_matrix(exact=False))
    return max(eigenvalues[-2], -eigenvalues[0])


def largest_root(polynomial):
    return max(root.real for root in np.roots([float(c) for c in sympy.Poly(polynomial, s).all_coeffs()]))


def test_the_paper_s_weights():
    inner = (2, m - 1, Rational(1, 2)), (m, m, 1 / (1 + k))
    assert derived("symmetric", "paths(m,k)").weights == ((1, 1, 2 / (2 + n * k)), *inner)
    assert derived("ccs", "paths(m,k)").weights == ((0, 0, 1 / n), (1, 1, 1 / (1 + k)), *inner)


def test_the_general_leaf():
    a, b = sympy.Function("a"), sympy.Function("b")
    proof = derived("symmetric", "general(m)")
    assert proof.weights == ((1, 1, 2 / (2 + n * a(1))), (2, m, 1 / (a(i) + b(i))))
    assert proof.characteristic_equation.lhs == f(m + 1)


def test_a_weight_is_given_only_where_it_is_the_same_for_all_values():
    proof = derived("symmetric", "paths(m,k)")
    assert proof.weight("m") == proof.weight(m) == 1 / (1 + k)
    for link in (0, 2, m + 1, "q"):
        with pytest.raises(ps.NetworkError):
            proof.weight(link)


@pytest.mark.parametrize("core", CORES)
@pytest.mark.parametrize("leaf", SYMBOLIC_LEAVES[:-1])
def test_symbolic_results_hold_on_explicit_matrices_down_to_the_shortest_lengths(core, leaf):
    proof, rng = derived(core, leaf), random.Random(leaf)
    for spread in (0, 1, 1, 2):
        values = {name: least + rng.randint(0, spread) for name, least in proof.network.ranges.items()}
        values |= {"b": values["q"]} if "b" in values else {}
        network, filled = proof.network.subs(values), {sympy.Symbol(name): v for name, v in values.items()}
        expected = explicit_slem(network)
        assert largest_root(sympy.expand(proof.characteristic_equation.lhs.subs(filled))) == pytest.approx(
            expected
        )
        by_link = [
            weight for first, last, weight in proof.weights.subs(filled) for _ in range(first, last + 1)
        ]
        assert by_link == [
            weight for first, last, weight in optimal_weights(network) for _ in range(first, last + 1)
        ]
        if proof.angle_equation is not None:
            sines = sympy.lambdify(theta, proof.angle_equation.lhs.subs(filled))
            assert abs(sines(math.acos(expected))) < 1e-9
            assert len(set(np.sign(sines(np.linspace(0.02, 0.98, 50) * math.acos(expected))))) == 1


@pytest.mark.parametrize("seed", range(12))
def test_the_numeric_recurrence_is_the_derived_one(seed):
    network = random_network(random.Random(seed))
    d, coefficients = recurrence(network)
    before, here = 1, sympy.Poly(s - d, s)
    for c, times in coefficients:
        for _ in range(times):
            before, here = here, s * here - sympy.Rational(c) * before
    assert (
        sympy.Poly(ps.derive(network).characteristic_equation.lhs, s).monic().all_coeffs()
        == here.all_coeffs()
    )


@pytest.mark.parametrize("leaf", ["paths(13,2)", "glued(14,2) + path(20)", "path(15) + tree(2) + path(22)"])
def test_runs_crossed_in_closed_form_give_the_same_polynomial(leaf):
    proof = derived("symmetric", leaf, 3)
    link_by_link = proof.f(proof.network.leaf.length + 1)
    assert sympy.Poly(proof.characteristic_equation.lhs, s).monic() == sympy.Poly(link_by_link, s).monic()


def test_many_runs_with_one_chebyshev_argument():
    leaf = "ladder(2,3,2) + semi_complete(1,2,2) + palm(2,1,1) + glued([3,1],[1,3])"
    network = ps.symmetric_petal(2, leaf=leaf)
    assert largest_root(ps.derive(network).characteristic_equation.lhs) == pytest.approx(
        explicit_slem(network)
    )


def test_the_angle_equation_corrects_the_paper_s_24():
    corrected = (
        (k + 1) * (n * k + 2) * sin((m + 1) * theta)
        - 2 * n * k * (k + 1) * sin(m * theta)
        + 2 * (n * k**2 - 2) * sin((m - 1) * theta)
        - 2 * n * k * (k - 1) * sin((m - 2) * theta)
        + (k - 1) * (n * k - 2) * sin((m - 3) * theta)
    )
    assert sympy.expand(derived("symmetric", "paths(m,k)").angle_equation.lhs - corrected) == 0
    # The path of five nodes has the SLEM cos(pi/5).
    assert ps.printed_equation_24(2, 2, 1).lhs.subs(theta, pi / 5) != 0
    assert ps.printed_equation_24(2, 2, 1).lhs.subs(theta, pi / 2) == 0


@pytest.mark.parametrize(
    ("length", "width", "holds"), [(2, 1, True), (2, 2, False), (3, 2, True), (5, 4, True)]
)
def test_the_paper_s_44_fails_at_length_two(length, width, holds):
    network = ps.ccs_petal(2, length, width)
    proof, printed = ps.derive(network), ps.printed_equation_44(length, width)
    residual = (printed.lhs - printed.rhs).replace(f, proof.f).subs(s, explicit_slem(network))
    assert (abs(residual) < 1e-9) == holds


def test_the_first_polynomials_are_the_paper_s():
    proof = derived("ccs", "paths(m,k)")
    assert [proof.f(0), proof.f(1), sympy.expand(proof.f(2) - ((k + 1) * s**2 / k - 1))] == [1, s / k, 0]
    with pytest.raises(ps.NetworkError):
        proof.f(4)


@pytest.mark.parametrize("leaf", ["paths(6,3)", "glued(4,3)"])
def test_closed_forms_give_the_polynomials(leaf):
    proof = derived("ccs", leaf, 2)
    runs = [run for run in proof.recurrences if run.first != run.last]
    assert [run.sines is not None for run in runs] == ([True] if "paths" in leaf else [False, False])
    for run in runs:
        for link in range(run.first - 1, run.last + 2):
            for form in (form for form in (run.chebyshev, run.sines) if form is not None):
                error = (form.lhs - form.rhs).subs(i, link).replace(f, proof.f)
                assert abs(error.subs(s, cos(theta)).subs(theta, 0.3)) < 1e-9


@pytest.mark.parametrize(
    ("network", "value"),
    [
        (ps.symmetric_petal(2, 2, 1), cos(pi / 5)),
        (ps.symmetric_petal(2, 7, 1), cos(pi / 15)),
        (ps.symmetric_petal(6, leaf="path(1)"), Rational(3, 4)),
        (ps.ccs_petal(m=2, k=1), cos(pi / 6)),
        (ps.ccs_petal(m=2, k=2), sympy.sqrt(7) / 3),
        (ps.ccs_petal(m=14, k=1), cos(pi / 30)),
    ],
    ids=str,
)
def test_exact_slem(network, value):
    exact, minimal = ps.exact_slem(network), sympy.minimal_polynomial(value, s)
    assert exact.minimal_polynomial == minimal
    assert (exact.radical is None) == (sympy.degree(minimal) > 2)
    assert abs(sympy.N(exact.value - value, 30)) < 1e-25


def test_the_caller_s_own_symbols_come_back():
    count = sympy.Symbol("c", integer=True, positive=True)
    proof = ps.derive(ps.symmetric_petal(count, leaf="path(1)"))
    assert sympy.solve(proof.characteristic_equation, s) == [count / (count + 2)]
    assert proof.weight(1) == 2 / (2 + count) and proof.blocks["W2"].multiplicity == count - 1


def test_the_weights_command():
    runs = json.loads(petal("weights", "symmetric", "-n", 3, "-m", 4, "-k", 3, "--json").out)["weights"]
    assert [tuple(run.values()) for run in runs] == [("1", "1", "2/11"), ("2", "3", "1/2"), ("4", "4", "1/4")]
    assert petal("weights", "C C S").out.splitlines()[2].split("  ") == ["links 2 to m - 1", "1/2"]
    edges = petal("weights", "ccs", "-n", 2, "--leaf", "lollipop(1,2)", "--edges").out.splitlines()
    assert edges[:6] == ["u,v,weight", "0,1,1/2", "0,2,1/2", "2,3,1/3", "2,4,1/3", "3,4,0"]


def test_slackness_stages_and_blocks_are_sympy_objects():
    proof, w, x = derived("symmetric", "paths(m,k)"), sympy.Function("w"), sympy.Function("x")
    assert proof.slackness[0].x_row.lhs == (1 - s - w(1)) * x(1)
    for stage in proof.stages:
        assert sympy.expand(stage.left**2 - stage.right**2 - stage.difference) == 0
        assert sympy.simplify(stage.kept.replace(w, lambda _, stage=stage: stage.weight)) == 0
    for length in (2, 5):
        block = np.array(proof.optimal_blocks["W2"].matrix.subs(n=3, m=length, k=2), float)
        assert np.linalg.eigvalsh(block)[-1] == pytest.approx(explicit_slem(ps.symmetric_petal(3, length, 2)))
    assert r"\sqrt{k n}" in sympy.latex(proof.blocks["W1"].matrix) and r"\ddots" in sympy.latex(proof.gram[0])
    assert "W_{2}" in proof.optimal_blocks._repr_markdown_()


def test_the_shortest_forms_are_found():
    assert (
        "(1 + k)^2 cos((m + 1) theta) = (k - 1)^2 cos((m - 3) theta)" in derived("ccs", "paths(m,k)").text()
    )
    text = " ".join(derived("symmetric", "paths(m,k)").text().split())
    assert "cos((i - 1) theta) - n k tan(theta/2) sin((i - 1) theta)/2" in text and "rho" not in text
    assert "w_i = 1/2,   1 <= i <= m." in derived("ccs", "path(m)").text(parts="theorem")


def test_a_derivation_and_its_numbers_can_be_copied_and_pickled():
    proof = ps.derive(ps.symmetric_petal(2, 2, 1))
    for twin in (copy.deepcopy(proof), pickle.loads(pickle.dumps(proof))):
        assert twin.as_json() == proof.as_json() and twin.weight(1) == sympy.Rational(1, 2)
    # On a path of five nodes, f_2 = 2 cos(pi/5) - 1 is the golden section.
    assert str(pickle.loads(pickle.dumps(proof.solve(digits=7).f(2)))) == "0.6180340"
