"""Graphs that are networks beyond petals: what is recognised, and that the theorem's answer is right."""

import json
import random
from fractions import Fraction

import mpmath
import networkx as nx
import numpy as np
import pytest
from support import petal

import petal_symbolic as ps
from petal_symbolic.graphs.reading.sources import load_graph
from petal_symbolic.graphs.recognising.composites import composites, is_recognised_as
from petal_symbolic.graphs.recognising.cores import named_core
from petal_symbolic.solver import methods
from petal_symbolic.solver.general import solve_general


def disguised(network):
    edges = [(f"v{u}", f"v{v}") for u, v in network.graph().edges]
    random.Random(1).shuffle(edges)
    return edges


def family(graph):
    loaded = load_graph(graph)
    core = named_core(len(loaded.nodes), loaded.ends)
    return core and str(core)


@pytest.fixture
def at_any_size(monkeypatch):
    monkeypatch.setattr(methods, "_LEAST_DERIVED_NODES", 0)


def test_cores_get_their_names():
    assert family(nx.cycle_graph(9)) == "cycle(9)"
    assert family(nx.hypercube_graph(5)) == "hypercube(5)"
    assert family(nx.complete_multipartite_graph(3, 3, 3, 3)) == "multipartite(4,3)"
    assert family(nx.petersen_graph()) == "petersen"


def test_other_regular_graphs_with_the_same_counts_get_none():
    twisted = nx.hypercube_graph(4)
    nx.connected_double_edge_swap(twisted, 1, seed=1)
    others = [
        twisted,
        nx.circulant_graph(8, [1, 4]),
        nx.circulant_graph(16, [1, 7]),
        nx.circular_ladder_graph(3),
    ]
    others += [nx.circular_ladder_graph(5), nx.circulant_graph(10, [1, 5]), nx.complement(nx.cycle_graph(9))]
    assert [family(graph) for graph in [*others, nx.complete_bipartite_graph(2, 3)]] == [None] * 8


@pytest.mark.parametrize(
    "network",
    [
        ps.cored("cycle(5)", "paths(2,2) + lollipop(1,3)"),
        ps.cored("multipartite(3,2)", "tree(2)"),
        ps.hub("2*paths(3,2), 2*path(1), ladder(1,2,1)"),
        ps.clique("paths(2,3), 2*paths(3,2), none"),
        ps.chain("link(3,3) + link(3,3) + link(3,3)", 3),
    ],
    ids=str,
)
def test_the_general_solver_and_the_matrix_agree(network, at_any_size):
    solution = ps.solve(disguised(network), compare=False)
    assert solution.network.core == network.core and is_recognised_as(solution.graph, network)
    general = solve_general(solution.graph, 7).statement
    assert Fraction(general.lower) <= solution.upper and solution.lower <= Fraction(general.upper)
    matrix = solution.matrix() - 1 / len(solution.nodes)
    assert solution.lower <= np.linalg.norm(matrix, 2) <= solution.upper < solution.lower + 1e-10


@pytest.mark.parametrize(
    "network",
    [
        ps.hub("path(1), path(9) + paths(2,3)"),
        ps.clique("2*none, path(7) + paths(2,4)"),
        ps.chain("path(2) + tree(3,2)"),
    ],
    ids=str,
)
def test_a_core_far_from_the_middle_is_matched(network):
    assert is_recognised_as(load_graph(disguised(network)), network)


def test_leaves_at_a_hub_may_be_grouped_but_not_split():
    arms, pairs = ps.symmetric_petal(4, leaf="path(2)"), ps.symmetric_petal(2, leaf="tree(2) + path(1)")
    edges = pairs.graph().edges
    assert is_recognised_as(load_graph(edges), pairs) and is_recognised_as(load_graph(edges), arms)
    joined = load_graph([*edges, (1, 2), (5, 6)])
    assert is_recognised_as(joined, pairs) and not is_recognised_as(joined, arms)
    for other in (ps.symmetric_petal(2, leaf="path(4)"), ps.ccs_petal(3, leaf="path(2)")):
        assert not is_recognised_as(load_graph(edges), other)


def test_where_no_theorem_applies_the_general_solver_does(at_any_size):
    solution = ps.solve(ps.paths(3, 3), compare=False)
    assert solution.network is None and solution.lower <= Fraction(7, 11) <= solution.upper


def test_near_misses_are_not_recognised():
    ring = ps.cored("cycle(6)", "paths(2,2)").graph()
    tips = [node for node, layer in enumerate(ring.layers) if layer == 2]
    for edges in ([*ring.edges, (0, 2)], [*ring.edges, tuple(tips[:2])], [*ring.edges, (tips[0], "x")]):
        assert not any(found.network.core == "cored" for found in composites(load_graph(edges)))


def test_edges_inside_a_layer_do_not_pass_for_separate_leaves():
    """The fan is one block, which outweighs the other leaf. Without its rim it would be five."""
    spokes = [*nx.star_graph(5).edges, (0, "a"), ("a", "b")]
    network = ps.hub("tree(5), path(2)")
    assert is_recognised_as(load_graph(spokes), network)
    assert not is_recognised_as(load_graph([*spokes, (1, 2), (2, 3), (3, 4), (4, 5)]), network)


def test_a_long_cycle_has_its_known_optimum():
    size = 20_001
    solution = ps.solve([(node, (node + 1) % size) for node in range(size)], digits=30)
    with mpmath.workdps(50):
        least, most = (4 * mpmath.sinpi(mpmath.mpf(turns) / size) ** 2 for turns in (1, size // 2))
        lower, upper = map(mpmath.mpf, solution.bounds)
        assert lower < (most - least) / (most + least) < upper < lower + 1e-30
        assert abs(solution.edge_weights[7] * (most + least) - 2) < 1e-30


def test_a_hypercube_has_exact_weights():
    solution = ps.solve(nx.hypercube_graph(8))
    assert solution.exact and set(solution.edge_weights) == {Fraction(1, 9)}
    assert solution.lower <= Fraction(7, 9) <= solution.upper


def test_the_proof_of_a_large_ring_is_its_derivation(tmp_path):
    ring, other, proof = (tmp_path / name for name in ("ring.txt", "other.txt", "proof.json"))
    for path, core, leaf in ((ring, "cycle(900)", "path(2)"), (other, "cycle(900)", "tree(2)")):
        path.write_text("".join(f"{u} {v}\n" for u, v in disguised(ps.cored(core, leaf))))
    outcome = petal("solve", ring, "-o", proof)
    assert outcome.status == 0 and "checked derivation" in " ".join(outcome.out.split())
    assert json.loads(proof.read_text())["network"]["base"] == "cycle(900)"
    assert petal("check", proof, "--graph", ring).status == 0
    assert petal("check", proof, "--graph", other).status == 1


def test_a_derivation_fits_its_own_graph_though_its_leaves_fall_apart_at_the_hub():
    network = ps.symmetric_petal(2, leaf="tree(2) + path(1)")
    proof = ps.derive(network)
    assert ps.check(proof, graph=network.graph().edges)
    other = ps.check(proof, graph=ps.symmetric_petal(2, leaf="path(4)").graph().edges)
    assert other.verdict == "rejected" and "the graph is symmetric" in other.reason
