"""Weights, SLEMs and distances against whole matrices that are built here."""

import random
import tracemalloc
from fractions import Fraction
from math import cos, pi

import networkx as nx
import numpy as np
import pytest
from support import random_network, reference

import petal_symbolic as ps
from petal_symbolic.graphs.reading.sources import load_graph
from petal_symbolic.simulation.run import certain_digits
from petal_symbolic.solver import extremes
from petal_symbolic.solver.customary import DEGREE_RULES
from petal_symbolic.solver.extremes import Bounds, least_eigenvalue
from petal_symbolic.solver.general import solve_general

RULES = [*DEGREE_RULES, "best_constant"]


def whole_matrix(rule, graph):
    adjacency = nx.to_numpy_array(graph, nodelist=sorted(graph), weight=None)
    degrees = adjacency.sum(axis=1)
    spectrum = np.linalg.eigvalsh(np.diag(degrees) - adjacency)
    larger = np.maximum.outer(degrees, degrees)
    weights = (
        adjacency
        / {
            "metropolis": larger,
            "metropolis_plus_one": larger + 1,
            "max_degree": degrees.max(),
            "best_constant": (spectrum[1] + spectrum[-1]) / 2,
        }[rule]
    )
    return weights + np.diag(1 - weights.sum(axis=1))


def slem_of(matrix):
    return abs(np.linalg.eigvalsh(matrix - 1 / len(matrix))).max()


def assert_digits(run, value):
    lower, upper = run.slem_bounds
    assert lower - 1e-14 <= value <= upper + 1e-14
    assert abs(Fraction(run.slem) - Fraction(value)) <= 0.50001 * 10 ** (2 - len(run.slem))


def test_the_figures_of_the_paper():
    runs = ps.simulate(ps.symmetric_petal(3, 4, 3)).runs
    assert (runs["optimal"].slem, runs["metropolis"].slem) == ("0.9570655", "0.9712158")
    assert min(runs, key=lambda rule: runs[rule].steps) == "optimal"


@pytest.mark.parametrize(
    "network",
    [
        ps.hub("2*path(2), path(1)"),
        ps.clique("2*path(2), none"),
        ps.chain("link(1,2) + path(1) + link(2,1)", 2),
        ps.chain("paths(3,3)"),
        ps.cored("cycle(5)", "path(1)"),
    ],
    ids=str,
)
def test_networks_beyond_petals(network):
    edges, simulation = network.graph().edges, ps.simulate(network, rules="all")
    for rule in RULES:
        assert_digits(simulation.runs[rule], slem_of(whole_matrix(rule, nx.Graph(edges))))
    optimum = solve_general(load_graph(edges), 7).statement
    assert (
        float(optimum.lower) - 1e-7 <= float(simulation.runs["optimal"].slem) <= float(optimum.upper) + 2e-7
    )
    assert str(network).split("(")[0] in repr(simulation)


def test_a_long_chain_has_the_slem_of_a_path():
    simulation = ps.simulate(ps.chain("path(2999)"), rules="optimal", steps=1)
    assert_digits(simulation.runs["optimal"], cos(pi / 3000))


def test_where_no_theorem_applies_a_remark_says_so():
    (remark,) = ps.simulate(ps.chain("paths(3,3)"), rules="optimal").remarks
    assert "from the solver" in remark and "No theorem applies" in remark


def test_published_values_for_a_general_graph():
    published = reference("graphs.json")[0]
    runs = ps.simulate(published["edges"]).runs
    assert f"{float(runs['optimal'].slem):.6f}" == published["slem"]
    for rule in ("metropolis", "max_degree", "best_constant"):
        assert f"{float(runs[rule].slem):.4f}" == published[rule]


def test_customary_weights_are_exact():
    rivals = ps.solve([(0, 1), (1, 2), (1, 3), (2, 3)]).rivals
    assert rivals["metropolis"].weights == [Fraction(1, 3)] * 3 + [Fraction(1, 2)]
    assert rivals["metropolis_plus_one"].weights == [Fraction(1, 4)] * 3 + [Fraction(1, 3)]
    assert rivals["max_degree"].weights == [Fraction(1, 3)] * 4
    # The Laplacian has the eigenvalues 0, 1, 3 and 4.
    assert rivals["best_constant"].weights == [Fraction(2, 5)] * 4


@pytest.mark.parametrize("seed", range(50))
def test_a_network_agrees_with_powers_of_its_whole_matrix(seed):
    network = random_network(random.Random(seed))
    graph, start = nx.Graph(network.graph().edges), np.random.default_rng(seed).random(network.node_count)
    for rule, run in ps.simulate(network, rules="all", start=start, steps=20).runs.items():
        matrix = network.weight_matrix(exact=False) if rule == "optimal" else whole_matrix(rule, graph)
        assert_digits(run, slem_of(matrix))
        values = [np.linalg.matrix_power(matrix, step) @ start for step in (0, 1, 20)]
        distances = np.linalg.norm(np.array(values) - start.mean(), axis=1)
        assert run.distances[[0, 1, 20]] == pytest.approx(distances / distances[0], abs=1e-9)
        assert run.values == pytest.approx(values[-1])


@pytest.mark.parametrize("seed", range(50))
def test_bounds_hold_without_a_dense_matrix(seed, monkeypatch):
    """As on a large graph: from the layers, and from Lanczos where edges inside them leave a doubt."""
    monkeypatch.setattr(extremes, "MAX_DENSE_NODES", 0)
    monkeypatch.setattr(extremes, "_LANCZOS_STEPS", 60)
    rng = random.Random(seed)
    network = random_network(rng)
    built = network.graph()
    graph = nx.Graph(rng.sample(built.edges, len(built.edges)))
    if seed % 3 == 0:
        # Edges inside a layer need not be regular.
        level = [u for u in graph if built.leaves[u] == 0 and built.layers[u] == 1]
        graph.add_edges_from([level[:2]] if len(level) > 1 else [])
    for rule, run in ps.simulate(graph, rules=RULES, steps=1).runs.items():
        value = slem_of(whole_matrix(rule, graph))
        if rule == "best_constant" and (network.leaf.has_inner_edges or seed % 3 == 0):
            assert run.slem_bounds[0] == pytest.approx(value, abs=2e-4)
        elif run.slem is None:
            assert network.leaf.has_inner_edges or seed % 3 == 0
            assert value - 1e-3 <= run.slem_bounds[0] <= value <= run.slem_bounds[1]
        else:
            assert_digits(run, value)


@pytest.mark.parametrize("leaf", ["lollipop(3,30)", "semi_complete(2,30,2)", "paths(3000,2)", "glued(10,2)"])
def test_large_petals_have_digits_for_every_rule(leaf):
    network = ps.ccs_petal(n=80 if "30," in leaf or "30)" in leaf else 3, leaf=leaf)
    assert network.node_count > extremes.MAX_DENSE_NODES
    runs = ps.simulate(network, rules="all", steps=1).runs
    assert all(run.slem and run.converges for run in runs.values())
    assert_digits(runs["optimal"], float(ps.slem(network)))


def test_a_long_path_shows_the_digits_of_its_gap():
    runs = ps.simulate(ps.symmetric_petal(2, leaf=ps.path(20_000)), steps=1).runs
    assert runs["metropolis"].slem == f"{cos(pi / 40_001):.11f}"


def test_a_large_graph_has_only_estimates_and_no_optimum_unless_a_theorem_gives_it():
    size = 2501
    simulation = ps.simulate(nx.cycle_graph(size), steps=1)
    least, greatest = 2 - 2 * cos(2 * pi / size), 2 + 2 * cos(pi / size)
    assert_digits(simulation.runs["optimal"], (greatest - least) / (greatest + least))
    run = simulation.runs["metropolis"]
    assert run.slem is None and 0.999 < run.slem_bounds[0] <= cos(pi / size) <= run.slem_bounds[1]
    assert "at least 0.999" in repr(simulation) and "only an estimate" in simulation.remarks[-2]
    with_chord = [*nx.cycle_graph(size).edges, (0, 700)]
    simulation = ps.simulate(with_chord, steps=1)
    assert "optimal" not in simulation.runs and "left out" in simulation.remarks[0]
    with pytest.raises(ps.LimitError):
        ps.simulate(with_chord, rules="optimal")


@pytest.mark.parametrize("graph", [nx.path_graph(2), nx.cycle_graph(6), nx.hypercube_graph(3)])
def test_regular_bipartite_graphs_defeat_two_rules(graph):
    simulation = ps.simulate(graph, rules="all")
    for rule, run in simulation.runs.items():
        fails = rule in ("metropolis", "max_degree")
        assert run.converges is not fails and (run.steps is None) == fails == (run.steps_at_most is None)
        assert (run.slem == "1.0000000") == fails
    assert simulation.steps < 100


@pytest.mark.parametrize("seed", range(10))
def test_steps_are_the_first_within_the_tolerance_and_never_past_the_bound(seed):
    graph = nx.connected_watts_strogatz_graph(12, 4, 0.5, seed=seed)
    for run in ps.simulate(graph, seed=seed, tolerance=1e-9).runs.values():
        assert run.distances[run.steps] <= 1e-9 < run.distances[run.steps - 1]
        assert run.steps <= run.steps_at_most


@pytest.mark.parametrize(
    "weights, slem, converges",
    [((0.25, 0.25), "0.7500000", True), ((0, 0.5), "1.0000000", None), ((-1, -1), "4.0000000", False)],
)
def test_given_weights(weights, slem, converges):
    run = ps.simulate([("a", "b", weights[0]), ("b", "c", weights[1])], steps=2000).runs["given"]
    assert (run.slem, run.converges) == (slem, converges)
    assert np.isinf(run.distances[-1]) == (converges is False)


@pytest.mark.parametrize("scale, offset", [(1e300, 0), (1e-300, 0), (1, 2**40)])
def test_distances_do_not_depend_on_the_units_of_the_start(scale, offset):
    network, start = ps.symmetric_petal(2, 2, 1), np.array([1.0, 5, 2, 0, 3])
    plain, moved = (ps.simulate(network, start=x, steps=300) for x in (start, scale * start + offset))
    assert moved.runs["optimal"].distances == pytest.approx(plain.runs["optimal"].distances, rel=1e-9, abs=0)


def test_only_digits_that_both_bounds_share_are_given():
    assert certain_digits(Bounds.around(0.12345675, 1e-13)) == "0.12345675"
    assert certain_digits(Bounds.around(1 - 1e-12, 1e-13)) == "0.999999999999"
    assert certain_digits(Bounds(0.5, 0.5000001)) is None


@pytest.mark.parametrize("size", [1, 2, 3, 8, 9, 200])
def test_tridiagonal_bounds(size):
    diagonal, beside = np.random.default_rng(size).standard_normal((2, size))
    matrix = np.diag(diagonal) + np.diag(beside[1:], -1)
    bounds = least_eigenvalue(diagonal, beside[1:])
    assert bounds.is_tight and bounds.lower < np.linalg.eigvalsh(matrix)[0] < bounds.upper


def test_memory_is_linear_in_the_edges():
    network = ps.symmetric_petal(20, 30, 30)
    tracemalloc.start()
    ps.simulate(network, steps=2)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 1000 * network.edge_count
