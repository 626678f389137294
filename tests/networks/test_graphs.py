import random
from collections import Counter

import networkx as nx
import numpy as np
import pytest
import sympy
from support import CORES, random_network, reference

import petal_symbolic as ps
from petal_symbolic.networks import layers
from petal_symbolic.networks.explicit import leaf_graph
from petal_symbolic.networks.syntax import parse_leaf


def as_networkx(graph):
    return nx.Graph(graph.edges)


@pytest.mark.parametrize("entry", [entry for entry in reference("slem.json") if "nodes" in entry], ids=str)
def test_the_explicit_matrix_has_the_reference_size_and_slem(entry):
    network = CORES[entry["core"]](n=entry["n"], leaf=entry["leaf"])
    assert (network.node_count, network.edge_count) == (entry["nodes"], entry["edges"])
    eigenvalues = np.linalg.eigvalsh(network.weight_matrix(exact=False))
    assert max(eigenvalues[-2], -eigenvalues[0]) == pytest.approx(float(entry["slem"]), abs=1e-12)


@pytest.mark.parametrize("seed", range(40))
def test_the_graph_has_the_degrees_of_its_links(seed):
    network = random_network(random.Random(seed))
    graph = network.graph()
    simple = as_networkx(graph)
    assert (len(simple), simple.size(), len(graph.edges)) == (network.node_count, *[network.edge_count] * 2)
    roots = {node for node, layer in enumerate(graph.layers) if layer == 0}
    assert nx.multi_source_dijkstra_path_length(simple, roots) == dict(enumerate(graph.layers))
    links = [(run.a, run.b) for run in network.leaf.runs for _ in range(run.length)]
    for node, layer in enumerate(graph.layers):
        seen = Counter(graph.layers[other] - layer for other in simple[node])
        if layer:
            assert seen[-1] == links[layer - 1][1]
            assert seen[1] == (links[layer][0] if layer < len(links) else 0)


@pytest.mark.parametrize(
    ("leaf", "expected"),
    [
        ("link(3,1) + link(2,2) + link(1,3)", nx.hypercube_graph(3)),
        ("paths(3,2)", nx.cycle_graph(6)),
        ("glued(1,4)", nx.complete_bipartite_graph(2, 4)),
        ("tree(2,2,2)", nx.balanced_tree(2, 3)),
        ("lollipop(2,3)", nx.lollipop_graph(4, 2)),
        ("paths(1,1) + paths(3,1)", nx.path_graph(5)),
        ("palm(1,2,1)", nx.Graph([(0, 1), (1, 2), (1, 3), (2, 4), (3, 5)])),
        ("semi_complete(1,2,1)", nx.Graph([(0, 1), (1, 2), (1, 3), (2, 3), (2, 4), (3, 4), (4, 5)])),
        ("ladder(1,1,1)", nx.Graph([(0, 1), (1, 2), (1, 3), (2, 3), (2, 4), (3, 4), (4, 5)])),
    ],
)
def test_leaves_are_the_graphs_they_are_named_for(leaf, expected):
    assert nx.is_isomorphic(as_networkx(leaf_graph(parse_leaf(leaf))), expected)


def test_the_exact_matrix_is_rational_and_may_have_a_negative_diagonal():
    matrix = ps.symmetric_petal(3, 2, 3).weight_matrix()
    assert matrix[0, 0] == sympy.Rational(-7, 11)
    assert matrix == matrix.T and matrix * sympy.ones(13, 1) == sympy.ones(13, 1)
    assert np.allclose(np.array(matrix, float), ps.symmetric_petal(3, 2, 3).weight_matrix(exact=False))


def test_layer_sizes_by_exponents_agree_with_plain_integers():
    rng, outcomes = random.Random(0), set()
    for _ in range(2000):
        runs = [(rng.choice([4, 6, 12]), 1, 3)]
        runs += [(rng.randint(1, 6), rng.randint(1, 6), rng.randint(1, 3)) for _ in range(2)]
        fault = layers._first_fault(runs)
        assert layers._first_fault_by_exponents(runs) == fault
        outcomes.add(fault and fault[1])
    assert len(outcomes) == 3


def test_huge_runs_are_never_expanded():
    assert ps.ccs_petal(2, leaf=ps.glued(10**18, 6) + ps.path(10**18)).leaf.length == 3 * 10**18
    assert ps.symmetric_petal(2, 10**18, 3).edge_count == 6 * 10**18
    with pytest.raises(ps.NetworkError, match="do not divide"):
        ps.ccs_petal(2, leaf=ps.glued(10**18, 6) + ps.link(1, 2))


def test_names_and_integers_may_come_in_any_form():
    plain = ps.symmetric_petal(3, leaf=ps.semi_complete(1, 2, 3) + ps.glued([2, 3], [3, 2]))
    assert ps.symmetric_petal(" 3 ", leaf=" Semi - Complete ( 1, 2 ,3 )+GLUED([2, 3] , [3,2] ) ") == plain
    leaf = ps.semi_complete(np.int8(1), sympy.Integer(2), 3) + ps.glued(np.array([2, 3]), (3, 2))
    assert ps.symmetric_petal(np.int64(3), leaf=leaf) == plain
    assert ps.symmetric_petal(3, leaf=str(plain.leaf)) == plain


def test_symbols_are_filled_in_by_name():
    network = ps.ccs_petal(m=3, leaf="glued(m,k) + path(p)")
    assert network.ranges == {"n": 2, "k": 1, "p": 1}
    assert network.subs({sympy.Symbol("p"): 4}, n=2, k=5) == ps.ccs_petal(2, leaf="glued(3,5) + path(4)")
