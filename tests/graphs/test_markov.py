"""Markov chains and stationary laws, against cvxpy and closed forms."""

import csv
import io
import json
import math
import random
from fractions import Fraction

import cvxpy
import networkx as nx
import numpy as np
import pytest
from support import petal, reference

import petal_symbolic as ps
from petal_symbolic.proof.certificates.pencil import Pencil
from petal_symbolic.proof.certificates.statement import Problem, masses_of

HOUSE, LAW = nx.house_graph(), [3, 1, 2, 2, 5]


def slem_of(matrix):
    """From W alone, with no use of its symmetry."""
    return np.sort(abs(np.linalg.eigvals(matrix)))[-2]


def assert_solves(solution, value, law, markov, slack):
    matrix, law = solution.matrix(exact=True), np.array(list(map(Fraction, law)))
    flows = law[:, None] * matrix
    assert (matrix.sum(axis=1) == 1).all() and (flows == flows.T).all() and (matrix.min() >= 0 or not markov)
    assert solution.negative_entry == (matrix.min() if matrix.min() < 0 else None)
    assert solution.lower - slack <= value <= solution.upper + slack
    assert solution.upper - solution.lower <= Fraction(1, 10**7)
    assert solution.lower - 1e-9 <= slem_of(solution.matrix()) <= solution.upper + 1e-9
    assert ps.check(json.loads(json.dumps(solution.certificate)))


def oracle(graph, law, markov):
    """Over the entries of W themselves."""
    size, roots = len(law), np.sqrt(np.array(law) / sum(law))
    matrix = cvxpy.Variable((size, size), nonneg=markov)
    similar = np.diag(roots) @ matrix @ np.diag(1 / roots)
    absent = 1 - nx.to_numpy_array(graph) - np.eye(size)
    rules = [cvxpy.sum(matrix, axis=1) == 1, similar == similar.T, cvxpy.multiply(absent, matrix) == 0]
    return cvxpy.Problem(cvxpy.Minimize(cvxpy.sigma_max(similar - np.outer(roots, roots))), rules).solve(
        "CLARABEL"
    )


@pytest.mark.parametrize("case", reference("markov.json"))
def test_reference_chains(case):
    solution = ps.solve(case["edges"], markov=True, stationary=case["stationary"])
    law = [(case["stationary"] or {}).get(node, 1) for node in solution.nodes]
    assert_solves(solution, case["slem"], law, True, 2e-8)


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize(("markov", "largest"), [(True, 1), (True, 20), (False, 20)])
def test_cvxpy_agrees(seed, markov, largest):
    rng = random.Random(seed)
    graph = nx.barabasi_albert_graph(9, 1 + seed % 3, seed=seed)
    law = [rng.randint(1, largest) for _ in graph]
    solution = ps.solve(graph, markov=markov, stationary=law)
    assert_solves(solution, oracle(graph, law, markov), law, markov, 1e-6)
    assert solution.comparisons
    assert all(other.upper >= solution.lower for other in solution.comparisons.values())


def test_a_closed_form_serves_only_where_it_is_a_markov_chain():
    path, star = ps.solve(nx.path_graph(7), markov=True), ps.solve(nx.star_graph(5), markov=True)
    assert path.exact and path.certificate["markov"] is True
    assert_solves(path, math.cos(math.pi / 7), [1] * 7, True, 1e-15)
    assert not star.exact and set(star.weights.values()) == {Fraction(1, 5)}
    assert ps.solve(nx.star_graph(5)).negative_entry == Fraction(-3, 7)


def test_symmetry_of_the_graph_alone_ties_no_weights():
    graph, law = nx.cycle_graph(6), [9, 1, 1, 4, 1, 1]
    solution = ps.solve(graph, stationary=law)
    assert_solves(solution, oracle(graph, law, False), law, False, 1e-6)
    assert solution.weights[0, 1] == solution.weights[0, 5] != solution.weights[2, 3]


def test_masses_of_very_different_sizes_and_many_digits():
    law = [Fraction(1, 10 ** (6 * node)) for node in range(5)]
    for markov in (False, True):
        solution = ps.solve(HOUSE, markov=markov, stationary=law)
        assert solution.upper - solution.lower <= 1e-7 and ps.check(solution)
        assert solution.matrix(exact=True).min() >= 0 or not markov
    precise = ps.solve(HOUSE, markov=True, stationary=LAW, digits=25)
    assert (precise.upper - precise.lower) * 10**25 <= 1
    assert_solves(precise, oracle(HOUSE, LAW, True), LAW, True, 1e-6)


def test_a_certificate_proves_only_the_problem_that_it_names():
    star = nx.star_graph(5)
    chain, free = (ps.solve(star, markov=markov, compare=False).certificate for markov in (True, False))
    assert "Markov chain" in ps.check(chain).statement and "Markov" not in ps.check(free).statement
    assert "negative entry" in ps.check(free | {"markov": True}).reason
    assert "negative entry" in ps.check(chain | {"weights": ["1/5"] * 4 + ["0.20000000000000000001"]}).reason
    assert "lower bound" in ps.check(chain | {"lower": "0.80000000000000000001"}).reason
    del chain["prices"]
    assert "lower bound" in ps.check(chain | {"markov": False}).reason
    data = ps.solve(HOUSE, stationary=LAW).certificate
    assert data["stationary"] == LAW and "stationary law" in ps.check(data).statement
    for law in (None, [3, 1, 2, 2, 6], LAW[::-1]):
        assert not ps.check(data | {"stationary": law})
    for key, other in (("lower", "upper"), ("upper", "lower")):
        assert not ps.check(data | {key: data[other]})
        moved = {"metropolis": (rival := data["comparisons"]["metropolis"]) | {key: rival[other]}}
        assert not ps.check(data | {"comparisons": moved})


@pytest.mark.parametrize(
    "change",
    [
        {"markov": 1},
        {"markov": False},
        {"stationary": [1, 1, 1, 1, 0]},
        {"stationary": [1, 2]},
        {"stationary": ["1"] * 5},
        {"prices": [1]},
        {"kind": "other"},
        {"version": 1},
        {"version": 3},
    ],
)
def test_a_damaged_problem(change):
    with pytest.raises(ps.FormatError):
        ps.check(ps.solve(HOUSE, markov=True, stationary=LAW, compare=False).certificate | change)


def test_no_prices_give_a_bound_above_the_optimum():
    rng, solution = random.Random(1), ps.solve(nx.wheel_graph(9), markov=True, stationary=range(1, 10))
    data = solution.certificate
    pencil = Pencil(9, data["edges"], Problem(True, masses_of(list(map(Fraction, range(1, 10))))))
    assert pencil.dual_bound(data["plus"], data["minus"], data["prices"]) >= solution.lower
    for _ in range(200):
        noise = 10 ** rng.randint(15, 29)
        prices = [price + rng.randint(-noise, noise) * rng.randint(0, 1) for price in data["prices"]]
        assert pencil.dual_bound(data["plus"], data["minus"], prices) <= solution.upper


def test_weights_that_are_no_chain_are_not_judged_as_one():
    solution = ps.solve([(0, tip, 0.3) for tip in range(1, 6)], markov=True)
    assert not {"given", "best_constant"} & set(solution.comparisons) and "negative" in solution.notices[-1]


@pytest.mark.parametrize(
    ("law", "message"),
    [
        ([1, 1, 0, 1, 1], "node 2.*positive"),
        ([1, 1, 1, 1, -1], "node 4.*positive"),
        ([1, 2], "one for each node"),
        ([1, 1, 1, 1, 1e-200], "factor"),
    ],
)
def test_a_bad_law(law, message):
    with pytest.raises(ps.PetalError, match=message):
        ps.solve(HOUSE, stationary=law)


def test_the_command(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "star.txt").write_text("hub a\nhub b\nhub c\nhub d\n")
    (tmp_path / "law.csv").write_text("node;mass\nhub;0,2\na;0,1\nb;0,1\nc;0,3\nd;0,3\n")
    for words in ([], ["--json"], ["--csv"], ["--fragment"], ["-o", "out.csv"]):
        free, chain = (petal("solve", "star.txt", *words, *more) for more in ([], ["--markov"]))
        assert "markov=True" in free.out + free.err and "markov=True" not in chain.out + chain.err
    words = "solve", "star.txt", "--markov", "--stationary", "law.csv"
    result = json.loads(petal(*words, "--json").out)
    assert result["markov"] and result["stationary"]["c"] == "3/10"
    rows = csv.DictReader(io.StringIO(petal(*words, "--csv").out))
    for row, (u, v, there, back) in zip(rows, result["transitions"], strict=True):
        assert Fraction(result["stationary"][u]) * Fraction(there) == Fraction(
            result["stationary"][v]
        ) * Fraction(back)
        assert (float(row["u_to_v"]), float(row["v_to_u"])) == (float(Fraction(there)), float(Fraction(back)))
    assert petal(*words, "-o", "proof.json").status == 0 and "reversible" in petal(*words).out
    assert petal("check", "proof.json", "--graph", "star.txt").status == 0
    assert "replace" in petal(*words, "-o", "law.csv").err
