"""The sweep against the SDP over all edge weights, the explicit matrix and known closed forms."""

import json
import random
from dataclasses import replace
from fractions import Fraction

import mpmath
import networkx as nx
import numpy as np
import pytest
from support import petal, reference

import petal_symbolic as ps
from petal_symbolic.graphs.graph import Graph
from petal_symbolic.proof.certificates.bounds import first_fault
from petal_symbolic.proof.certificates.statement import CONSENSUS, Problem
from petal_symbolic.solver import trees
from petal_symbolic.solver.petal_certificate import petal_certificate

SDP = reference("block-graphs.json")


def plain(graph):
    graph = nx.convert_node_labels_to_integers(graph)
    return Graph("the graph", list(graph), list(graph.edges))


def law(masses):
    return Problem(masses=tuple(Fraction(mass) * len(masses) / sum(masses) for mass in masses))


def swept(graph, digits, problem):
    """What the sweep's certificate states, once it is checked."""
    certificate = trees.tree_certificate(graph, digits, problem)
    assert certificate is None or first_fault(certificate) is None
    return certificate and certificate.statement


def bounds(statement):
    return Fraction(statement.lower), Fraction(statement.upper)


def explicit_slem(graph, weights, masses=None):
    matrix = np.zeros((len(graph.nodes),) * 2)
    for (u, v), weight in zip(graph.edges, weights, strict=True):
        matrix[u, v] = matrix[v, u] = weight
    roots = np.sqrt(np.array(masses or [1] * len(matrix), dtype=float))
    values = 1 - np.linalg.eigvalsh((np.diag(matrix.sum(axis=1)) - matrix) / np.outer(roots, roots))
    return max(values[1], -values[-1])


def assert_agrees(code, optimum, problem=CONSENSUS):
    graph = plain(nx.from_graph6_bytes(code.encode()))
    answer = swept(graph, 7, problem)
    lower, upper = map(float, bounds(answer))
    assert upper - lower < 1e-10 and abs(lower - optimum) < 1e-7
    assert lower - 1e-14 <= explicit_slem(graph, answer.weights, problem.masses) <= upper + 1e-14


def spider(*legs):
    return [("hub" if i == 0 else (leg, i), (leg, i + 1)) for leg, m in enumerate(legs) for i in range(m)]


def on_clique(*legs):
    edges = [((u, 0), (v, 0)) for u, v in nx.complete_graph(len(legs)).edges]
    return edges + [((leg, i), (leg, i + 1)) for leg, m in enumerate(legs) for i in range(m)]


def test_every_tree_of_up_to_ten_nodes():
    assert len(SDP["trees"]) == 1 + 1 + 2 + 3 + 6 + 11 + 23 + 47 + 106
    for code, optimum in SDP["trees"].items():
        assert_agrees(code, optimum)


def test_small_and_random_block_graphs():
    for code, optimum in SDP["block_graphs"].items():
        assert_agrees(code, optimum)


def test_stationary_laws():
    for code, masses, optimum in SDP["stationary"]:
        assert_agrees(code, optimum, law(masses))


def test_masses_of_very_different_sizes():
    rng = random.Random(2)
    for code in rng.sample(sorted(SDP["block_graphs"]), 25):
        graph = plain(nx.from_graph6_bytes(code.encode()))
        answer = swept(graph, 7, law([10 ** rng.randint(0, 30) for _ in graph.nodes]))
        lower, upper = bounds(answer)
        assert upper - lower < (1 - upper) / 10**7


def test_just_the_block_graphs_are_taken():
    for graph in nx.graph_atlas_g()[3:209]:
        if nx.is_connected(graph):
            is_block = all(nx.density(graph.subgraph(part)) == 1 for part in nx.biconnected_components(graph))
            assert (swept(plain(graph), 7, CONSENSUS) is not None) == is_block


@pytest.mark.parametrize(
    ("edges", "digits"),
    [
        (spider(2, 2, 2, 3, 3, 3, 3), "0.93271890656860561140037429"),
        (spider(2, 3, 4), "0.92970789871823963518588249"),
        (spider(1, 1, 4), "0.8916922705895192893699305"),
        (on_clique(3, 3, 1, 0), "0.9238795325112867561281831"),
        (on_clique(2, 2, 2, 3), "0.91329237521459606375102202"),
        (on_clique(1, 2, 3), "0.90447085072034218547574658"),
    ],
)
def test_thirty_digits_of_the_general_solver(edges, digits):
    solution = ps.solve(edges, digits=30, compare=False)
    assert solution.upper - solution.lower <= Fraction(1, 10**30)
    assert all(bound.startswith(digits) for bound in solution.bounds)


@pytest.mark.parametrize("legs", [(3, 3, 1, 0), (3, 3, 3, 2, 1)])
def test_a_tie_in_a_clique_to_a_thousand_digits(legs, tmp_path):
    """The slowest leaves tie, so the SLEM is that of a path of eight nodes."""
    solution = ps.solve(on_clique(*legs), digits=1000, compare=False)
    with mpmath.workdps(1020):
        assert mpmath.mpf(solution.bounds[0]) <= mpmath.cospi(0.125) <= mpmath.mpf(solution.bounds[1])
    assert solution.upper - solution.lower <= Fraction(1, 10**1000)
    solution.save(tmp_path / "proof.json")
    assert ps.check(tmp_path / "proof.json")


def test_a_near_tie_is_settled_beyond_the_digits_of_a_float():
    graph = plain(nx.Graph(on_clique(2, 2, 2)))
    for tip in (6, 7, 8):
        masses = [10**25 + (node == tip) for node in graph.nodes]
        lower, upper = bounds(swept(graph, 60, law(masses)))
        assert upper - lower <= Fraction(1, 10**60)


def test_the_gap_of_a_long_path_keeps_its_digits():
    size = 5001
    answer = swept(plain(nx.path_graph(size)), 3, CONSENSUS)
    least, most = (float(1 - bound) for bound in reversed(bounds(answer)))
    assert least <= 2 * np.sin(np.pi / size / 2) ** 2 <= most < least * (1 + 1e-8)
    assert set(answer.weights) == {Fraction(1, 2)}


def test_a_centre_far_from_the_centroid():
    """Most nodes hang from one end of a handle, and the centre lies well along it."""
    edges = [*nx.path_graph(200).edges, *((0, -node) for node in range(1, 250))]
    solution = ps.solve(edges, compare=False)
    assert abs(explicit_slem(solution.graph, solution.edge_weights) - float(solution)) < 1e-12


def test_simple_weights_are_simple_fractions():
    solution = ps.solve([*spider(5, 2), ((0, 5), "a"), ((0, 5), "b"), ((0, 5), "c")])
    assert solution.weights[(0, 5), "a"] == Fraction(1, 4)
    assert solution.weights[(1, 1), (1, 2)] == Fraction(1, 2)


@pytest.mark.parametrize("make", [ps.symmetric_petal, ps.ccs_petal])
@pytest.mark.parametrize("n", [2, 11])
def test_the_sweep_finds_the_weights_of_the_petal_theorem(make, n):
    solution = ps.solve(make(n, leaf=ps.palm(2, 3, 1) + ps.lollipop(1, 3)), compare=False)
    assert solution.exact and solution.certificate["kind"] == "block-graph"
    with pytest.raises(ps.ProofError):
        petal_certificate(replace(solution, edge_weights=solution.edge_weights[::-1]))


def test_a_clique_beyond_the_general_solver():
    solution = ps.solve(on_clique(4, 3, 2, *[0] * 120), compare=False)
    assert abs(explicit_slem(solution.graph, solution.edge_weights) - float(solution)) < 1e-11
    assert ps.check(solution)


def test_the_general_solver_takes_over_if_the_walk_ends_elsewhere(monkeypatch):
    monkeypatch.setattr(trees.Sweep, "walk", lambda sweep: sweep.at(0))
    solution = ps.solve([*nx.path_graph(12).edges, *((0, -node) for node in range(1, 14))], compare=False)
    assert solution.certificate["kind"] == "whole-graph" and solution.upper - solution.lower < 1e-7


def test_too_many_digits_name_the_most(monkeypatch):
    monkeypatch.setattr(trees, "MAX_EDGE_DIGITS", 900)
    with pytest.raises(ps.LimitError, match="at most 100"):
        ps.solve(spider(2, 3, 4), digits=101)


def test_the_commands_on_a_tree_beyond_the_general_solver(tmp_path):
    rng = random.Random(4)
    edges = [(rng.randrange(node), node) for node in range(1, 2500)]
    graph, other, proof = (tmp_path / name for name in ("tree.txt", "other.txt", "proof.json"))
    graph.write_text("".join(f"{u} {v}\n" for u, v in edges))
    other.write_text("".join(f"{u} {v}\n" for u, v in [*edges[:-1], (2498, 2499)]))
    assert petal("solve", graph, "-o", proof).status == 0
    assert json.loads(proof.read_text())["kind"] == "block-graph"
    assert petal("check", proof, "--graph", graph).status == 0
    assert petal("check", proof, "--graph", other).status == 1


def test_the_sweep_serves_a_markov_chain_only_if_no_entry_is_negative():
    binomial = ps.solve(nx.path_graph(5), markov=True, stationary=[1, 4, 6, 4, 1])
    assert binomial.lower <= Fraction(3, 5) <= binomial.upper
    # A geometric law puts zeros on the diagonal.
    geometric = {"graph": nx.path_graph(9), "stationary": [13**node for node in range(9)]}
    for given, kind in ((geometric, "block-graph"), ({"graph": spider(1, 1, 1, 2, 2)}, "whole-graph")):
        solution = ps.solve(**given, markov=True)
        assert ps.check(solution) and solution.matrix(exact=True).min() >= 0
        assert solution.certificate["kind"] == kind


@pytest.mark.parametrize("size", [3, 4])
def test_a_central_clique_with_one_tail_keeps_short_weights(size):
    solution = ps.solve(nx.lollipop_graph(size, 1))
    assert "block graph" in solution.method and ps.check(solution)
    assert max(weight.denominator for weight in solution.weights.values()) < 10**17
    assert size != 3 or solution.weights[0, 2] == solution.weights[1, 2] == Fraction(1, 3)
