import networkx as nx
import pytest

import petal_symbolic as ps
from petal_symbolic.networks.names import name_of, network_named


def joined(core, leaves):
    """Paths of these lengths hung from the nodes of a graph, built by networkx alone."""
    graph = nx.convert_node_labels_to_integers(core)
    for copy, (root, length) in enumerate(leaves):
        nx.add_path(graph, [root, *((copy, step) for step in range(length))])
    return graph


def on_each(core, length):
    return joined(core, [(root, length) for root in range(len(core))])


SHAPES = [
    (ps.hub("2*path(1), path(3)"), joined(nx.empty_graph(1), [(0, 1), (0, 1), (0, 3)])),
    (ps.hub([(2, ps.path(1)), "path(1) + path(2)"]), joined(nx.empty_graph(1), [(0, 1), (0, 1), (0, 3)])),
    (ps.clique("2*(path(2)), none, path(1)"), joined(nx.complete_graph(4), [(0, 2), (1, 2), (3, 1)])),
    (ps.chain("path(4)"), nx.path_graph(5)),
    (ps.chain("link(4,3)", 3), nx.complete_bipartite_graph(3, 4)),
    (ps.cored("cycle(5)", "path(2)"), on_each(nx.cycle_graph(5), 2)),
    (ps.cored("Petersen", ps.path(1)), on_each(nx.petersen_graph(), 1)),
    (ps.cored("hypercube(3)"), nx.hypercube_graph(3)),
    (ps.cored("multipartite(3,2)", "none"), nx.octahedral_graph()),
    (ps.cored("multipartite(4,1)"), nx.complete_graph(4)),
    (ps.cored(nx.icosahedral_graph()), nx.icosahedral_graph()),
]


@pytest.mark.parametrize(("network", "expected"), SHAPES, ids=lambda value: str(value)[:40])
def test_the_graph_its_counts_and_its_name(network, expected):
    graph = network.graph()
    assert nx.is_isomorphic(nx.Graph(graph.edges), expected)
    assert (network.node_count, network.edge_count) == (len(expected), expected.number_of_edges())
    assert (graph.node_count, len(graph.edges)) == (len(expected), len(graph.links))
    assert network_named(name_of(network)) == network


def test_symbols_have_ranges_and_take_values():
    network = ps.hub("n*paths(m,2), q*path(m)")
    assert network.ranges == {"n": 1, "m": 2, "q": 1}
    assert network.subs(n=3, m=4, q=1) == ps.hub("3*paths(4,2), path(4)")
    assert ps.cored("cycle(n)", "path(n)").ranges == {"n": 3}
    assert ps.chain("link(1,q)", "q").subs(q=3).edge_count == 3


@pytest.mark.parametrize(
    ("make", "phrase"),
    [
        (lambda: ps.hub("path(2), none"), "bare root"),
        (lambda: ps.hub("0*path(2)"), "at least 1"),
        (lambda: ps.hub("path(2),"), "malformed"),
        (lambda: ps.hub("path(2)*3"), "malformed"),
        (lambda: ps.hub(5), "expected a list"),
        (lambda: ps.clique("none"), "single node"),
        (lambda: ps.chain("path(3)", 2), "not connected"),
        (lambda: ps.chain("link(1,3)", 4), "starts at link 1"),
        (lambda: ps.cored("cycle(2)"), "at least 3"),
        (lambda: ps.cored("cycle(n)").subs(n=2), "at least 3"),
        (lambda: ps.cored("cicle(4)"), "Did you mean 'cycle'"),
        (lambda: ps.cored("petersen(3)"), "wrong number"),
    ],
)
def test_bad_input_names_its_cause(make, phrase):
    with pytest.raises(ps.PetalError, match=phrase):
        make()
