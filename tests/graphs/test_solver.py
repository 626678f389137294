"""The general solver against published values, closed forms and cvxpy."""

import decimal
import math
import random
from fractions import Fraction

import cvxpy
import mpmath
import networkx as nx
import numpy as np
import pytest
import scipy.sparse
from support import reference

import petal_symbolic as ps
from petal_symbolic.solver import general
from petal_symbolic.solver.guess import guess_closed_form

GAP = Fraction(1, 10**7)


def slem_of(matrix):
    return np.abs(np.linalg.eigvalsh(matrix - 1 / len(matrix))).max()


def assert_optimum(solution, value, slack=1e-12):
    assert solution.lower - slack <= value <= solution.upper + slack
    assert solution.upper - solution.lower <= GAP
    assert solution.lower - 1e-12 <= slem_of(solution.matrix()) <= solution.upper + 1e-12


def oracle(graph):
    incidence = nx.incidence_matrix(graph, oriented=True).toarray()
    size, count = incidence.shape
    weights, s = cvxpy.Variable(count), cvxpy.Variable()
    matrix = np.eye(size) - 1 / size - incidence @ cvxpy.diag(weights) @ incidence.T
    problem = cvxpy.Problem(cvxpy.Minimize(s), [matrix << s * np.eye(size), matrix >> -s * np.eye(size)])
    return problem.solve(solver="CLARABEL")


@pytest.mark.parametrize("case", reference("graphs.json"), ids=lambda case: case["name"])
def test_reference_graphs(case):
    solution = ps.solve(case["edges"])
    assert_optimum(solution, Fraction(case["slem"]), 1e-6 if "." in case["slem"] else 0)
    for rule in {"metropolis", "max_degree", "best_constant"} & set(case):
        assert float(solution.comparisons[rule].upper) == pytest.approx(float(case[rule]), abs=5e-5)


def test_weights_are_free_in_sign():
    assert ps.solve(reference("graphs.json")[0]["edges"]).weights[2, 7] < -0.01


@pytest.mark.parametrize("size", [3, 4, 5, 12, 51])
def test_cycles(size):
    least, greatest = (2 - 2 * math.cos(2 * math.pi * j / size) for j in (1, size // 2))
    assert_optimum(ps.solve(nx.cycle_graph(size)), (greatest - least) / (greatest + least))


@pytest.mark.parametrize(("small", "large"), [(1, 6), (2, 2), (2, 7), (5, 5), (6, 11)])
def test_complete_bipartite_graphs(small, large):
    # All edges are alike, so the best constant is optimal; the Laplacian's extremes are m and m + n.
    assert_optimum(ps.solve(nx.complete_bipartite_graph(small, large)), Fraction(large, large + 2 * small))


@pytest.mark.parametrize("size", [2, 3, 9])
def test_a_slem_of_zero(size):
    solution = ps.solve(nx.complete_graph(size))
    assert (solution.exact, solution.bounds, ps.check(solution).verdict) == (True, ("0", "0"), "proved")
    assert (solution.matrix(exact=True) == Fraction(1, size)).all()
    for digits in (7, 20):
        assert Fraction(general.solve_general(solution.graph, digits).statement.upper) * 10**digits <= 1


def test_cvxpy_agrees():
    rng = random.Random(6)
    graphs = [nx.barbell_graph(5, 0), nx.barbell_graph(4, 3), nx.lollipop_graph(5, 4), nx.wheel_graph(8)]
    while len(graphs) < 24:
        graph = nx.gnp_random_graph(rng.randint(5, 16), rng.uniform(0.15, 0.95), seed=rng.randrange(999))
        graphs += [graph] * nx.is_connected(graph)
    for graph in graphs:
        assert_optimum(ps.solve(graph, compare=False), oracle(graph), 2e-7)


def test_poorly_connected_graphs_with_many_optima():
    rng = random.Random(1)
    chords = nx.path_graph(150)
    chords.add_edges_from((u, u + rng.randint(2, 5)) for u in rng.choices(range(144), k=250))
    blobs = nx.disjoint_union(*(nx.gnm_random_graph(25, 120, seed=seed) for seed in (1, 2)))
    nx.add_path(blobs, [0, *range(50, 120), 25])
    for graph in (chords, blobs, nx.grid_2d_graph(3, 40), nx.lollipop_graph(30, 90)):
        solution = ps.solve(graph, compare=False)
        assert_optimum(solution, slem_of(solution.matrix()))
        assert solution.upper - solution.lower < (1 - solution.upper) / 10**4


def test_symmetry_ties_weights_and_regularity_does_not():
    weights = {frozenset(edge): w for edge, w in ps.solve(nx.grid_2d_graph(5, 5)).weights.items()}
    for image in (lambda x, y: (y, x), lambda x, y: (4 - x, y)):
        assert weights == {frozenset(image(*node) for node in edge): w for edge, w in weights.items()}
    frucht = ps.solve(nx.frucht_graph())
    assert frucht.upper < frucht.comparisons["best_constant"].lower - Fraction(1, 100)


def test_thirty_digits():
    before = mpmath.mp.prec, decimal.getcontext().prec
    solution = ps.solve([(1, 2), (2, 3), (2, 4), (3, 4)], digits=30)
    assert solution.lower**2 < Fraction(1, 3) < solution.upper**2
    assert (solution.guess, solution.exact) == ("sqrt(3)/3", False)
    assert "guess" in repr(solution)
    twenty = ps.solve(nx.connected_watts_strogatz_graph(20, 4, 0.4, seed=1), digits=30, compare=False)
    for found in (solution, twenty):
        assert found.upper - found.lower <= Fraction(1, 10**30) and ps.check(found)
    assert (mpmath.mp.prec, decimal.getcontext().prec) == before


@pytest.mark.parametrize("digits", [1, 8, 10])
def test_other_digits_on_a_graph_too_large_for_decimals(digits):
    solution = ps.solve(nx.random_regular_graph(3, 40, seed=2), digits=digits, compare=False)
    assert (solution.upper - solution.lower) * 10**digits <= 1


def test_no_guess_without_evidence():
    unit = Fraction(1, 10**9)
    values = [Fraction(random.Random(seed).random()) for seed in range(30)]
    assert {guess_closed_form(value, value + unit) for value in values} == {None}
    close = Fraction(1, 10**1000)
    assert guess_closed_form(Fraction(7, 11) - close, Fraction(7, 11) + close) == "7/11"
    assert guess_closed_form(values[0] / 3**90, values[0] / 3**90 + close) is None
    golden = Fraction((math.sqrt(5) - 1) / 2)
    assert guess_closed_form(golden - unit, golden + unit) == "(-1 + sqrt(5))/2"


def test_a_single_leaf():
    solution = ps.solve(ps.paths(3, 3))
    assert [11 * weight for weight in solution.weights.values()] == [4] * 3 + [3] * 3 + [4] * 3
    assert_optimum(solution, Fraction(7, 11), 0)


def test_given_weights_are_judged():
    graph = nx.gnm_random_graph(9, 16, seed=4)
    for scale in (0, 0.2, 40):
        rng, matrix = random.Random(2), np.eye(9)
        edges = [(u, v, rng.uniform(-0.3, 1) * scale) for u, v in graph.edges]
        for u, v, weight in edges:
            matrix[[u, v, u, v], [v, u, u, v]] += [weight, weight, -weight, -weight]
        solution = ps.solve(edges)
        given, value = solution.comparisons["given"], slem_of(matrix)
        assert given.lower <= value <= given.upper <= given.lower + GAP
        assert given.least_excess <= value - float(solution) <= given.most_excess
    assert "diverges" in repr(solution)
    assert ps.solve(solution.weights).comparisons["given"].least_excess == 0
    huge = ps.solve([(1, 2, 1e300), (2, 3, 1)])
    assert "given" not in huge.comparisons and "not judged" in huge._repr_markdown_()


def test_a_branch_on_one_leaf_loses_its_weights():
    third, half = Fraction(1, 3), Fraction(1, 2)
    edges = [(end, (tip, side), third) for tip in "ab" for side in "lr" for end in ("hub", tip)]
    edges += [edge for arm in range(8) for edge in (("a", arm, Fraction(1, 9)), (arm, -arm - 1, half))]
    solution = ps.solve(edges)
    assert_optimum(solution, 0.943864, 1e-6)
    assert float(solution.comparisons["given"].lower) == pytest.approx(0.94752140, abs=1e-8)


def test_every_kind_of_source_gives_the_same_weights():
    graph = nx.house_graph()
    expected = {frozenset(edge): float(w) for edge, w in ps.solve(graph).weights.items()}
    dense = nx.to_numpy_array(graph)
    sources = [iter(graph.edges), graph.edges(data=True), np.array(graph.edges), nx.MultiGraph(graph)]
    sources += [dense, dense > 0, scipy.sparse.csr_array(dense), nx.to_dict_of_lists(graph)]
    for source in sources:
        solution = ps.solve(source)
        found = {frozenset((u, v)): w for u, v, w in solution.to_networkx().edges(data="weight")}
        assert found == pytest.approx(expected, abs=1e-6) and "given" not in solution.comparisons
    again = ps.solve(solution.matrix())
    assert again.comparisons["given"].most_excess < GAP and again.nodes == list(range(5))


@pytest.mark.parametrize(
    ("source", "options", "message"),
    [
        (nx.path_graph(3, nx.DiGraph), {}, "directed"),
        (np.triu(np.ones((3, 3))), {}, "directed"),
        (np.ones((4, 5)), {}, "square"),
        (np.full((2, 2), np.nan), {}, "finite"),
        (np.zeros((0, 0)), {}, "empty"),
        (nx.empty_graph(1), {}, "empty"),
        (nx.disjoint_union(nx.path_graph(2), nx.empty_graph(1)), {}, r"\{0, 1\}, \{2\}"),
        ([(1, 2, 3, 4)], {}, "edge 1"),
        ([(1, 2), "23"], {}, "edge 2"),
        ([(1, [2])], {}, "edge 1"),
        ([(1, 2, "heavy")], {}, "real number"),
        ({1: 2}, {}, "dictionary"),
        (7, {}, "expected a graph"),
        (ps.paths("m", 3), {}, "numbers"),
        (ps.symmetric_petal(), {}, "number"),
        (nx.ladder_graph(1001), {}, "2,000 nodes"),
        (nx.gnm_random_graph(170, 12_001, seed=1), {}, "12,000 edges"),
        (nx.wheel_graph(31), {"digits": 30}, "at most 10"),
        (nx.wheel_graph(7), {"digits": 101}, "at most 100"),
        (nx.cycle_graph(5), {"digits": 0}, "at least 1"),
    ],
)
def test_bad_input(source, options, message):
    with pytest.raises(ps.PetalError, match=message):
        ps.solve(source, **options)


def test_a_solver_that_stops_early_says_so(monkeypatch):
    minimise = general.minimise
    monkeypatch.setattr(general, "minimise", lambda program, _: minimise(program, lambda point: 1e-3))
    with pytest.raises(ps.LimitError, match=r"Ask for \d digits"):
        ps.solve(nx.frucht_graph())


def test_tied_edges_count_once():
    # 13,000 edges, all alike. The optimum is that of test_complete_bipartite_graphs.
    assert_optimum(ps.solve(nx.complete_bipartite_graph(100, 130)), Fraction(130, 330))


def test_sparse_products_and_single_precision_change_no_optimum():
    # Large enough for both. In a circulant graph W has known eigenvalues, so this is a linear program.
    size, spans = 161, np.array([1, 7, 30])
    rows = 2 - 2 * np.cos(2 * np.pi * np.outer(np.arange(1, size), spans) / size)
    weights = cvxpy.Variable(3)
    optimum = cvxpy.Problem(cvxpy.Minimize(cvxpy.norm_inf(1 - rows @ weights))).solve(solver="CLARABEL")
    assert_optimum(ps.solve(nx.circulant_graph(size, spans.tolist()), compare=False), optimum, 1e-7)


def test_the_slem_is_a_number():
    star, kite = ps.solve(nx.star_graph(6)).slem, ps.solve([(1, 2), (2, 3), (2, 4), (3, 4)], digits=30).slem
    assert star == Fraction(3, 4) and 1 - star == 0.25 and f"{kite:.4f}" == "0.5774" and kite < star
    for digits in (7, 30):
        text = str(ps.solve(nx.Graph([(1, 2), (2, 3), (2, 4), (3, 4)]), digits=digits).slem)
        places = len(text) - 2
        assert places >= digits - 1 and Fraction(text) == round(
            Fraction(math.isqrt(10**100 // 3), 10**50), places
        )
    assert ps.solve(nx.complete_graph(4)).slem == 0
