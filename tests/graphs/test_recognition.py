"""Recognition, rooted leaves, and the theorem confirmed on whole graphs."""

import random
from fractions import Fraction

import networkx as nx
import pytest
from support import random_network

import petal_symbolic as ps
from petal_symbolic.proof.certificates.bounds import first_fault
from petal_symbolic.solver.general import solve_general


def disguised(graph, rng):
    """The edges in another order and under other names, each with its link."""
    names = [f"v{number}" for number in rng.sample(range(10**6), graph.node_count)]
    pairs = rng.sample(list(zip(graph.edges, graph.links, strict=True)), len(graph.edges))
    return {tuple(rng.sample([names[u], names[v]], 2)): link for (u, v), link in pairs}


def assert_confirmed(solution):
    """The solver knows nothing of petals, so its certificate is a second proof of the theorem's value."""
    found = solve_general(solution.graph, 7)
    assert first_fault(found) is None
    lower, upper = Fraction(found.statement.lower), Fraction(found.statement.upper)
    assert lower <= solution.lower <= solution.upper <= upper
    own = solution.certificate
    assert ps.check(own) and Fraction(own["upper"]) - Fraction(own["lower"]) < 1e-10


@pytest.mark.thorough
def test_derived_weights_are_optimal_on_the_whole_graph():
    rng = random.Random(3)
    for _ in range(25):
        network = random_network(rng, 70)
        links, proof = disguised(network.graph(), rng), ps.derive(network)
        solution = ps.solve(list(links), compare=False)
        assert solution.exact
        assert solution.weights == {edge: 0 if i is None else proof.weight(i) for edge, i in links.items()}
        assert_confirmed(solution)


def test_whatever_is_recognised_is_right():
    """All small graphs, and petal networks with one edge more or less."""
    rng = random.Random(5)
    graphs = [graph for graph in nx.graph_atlas_g()[2:209] if nx.is_connected(graph)]
    for _ in range(60):
        graph = nx.Graph(random_network(rng, 25).graph().edges)
        u, v = rng.sample(list(graph), 2)
        (graph.remove_edge if graph.has_edge(u, v) else graph.add_edge)(u, v)
        graphs += [graph] * nx.is_connected(graph)
    recognised = [solution for graph in graphs if (solution := ps.solve(graph, compare=False)).network]
    assert 15 < len(recognised) < len(graphs) / 2
    for solution in recognised:
        assert_confirmed(solution)


@pytest.mark.parametrize(
    "leaf",
    [
        ps.paths(4, 3),
        ps.glued(3, 2),
        ps.glued([2, 2, 2], [2, 4]),
        ps.path(3),
        ps.palm(2, 3, 1),
        ps.lollipop(2, 4),
        ps.semi_complete(1, 3, 2),
        ps.ladder(1, 3, 2),
        ps.path(1) + ps.tree(2, 3),
        ps.paths(3, 2) + ps.glued(2, 2) + ps.path(2),
        ps.semi_complete(1, 3, 1) + ps.lollipop(1, 3),
    ],
    ids=str,
)
@pytest.mark.parametrize("make", [ps.symmetric_petal, ps.ccs_petal])
@pytest.mark.parametrize("n", [2, 3])
def test_families_get_their_names(make, n, leaf):
    network = make(n, leaf=leaf)
    assert ps.solve(list(disguised(network.graph(), random.Random(n)))).network == network


def fans(*widths):
    """Leaves paths(2, width) at a hub."""
    return [(end, (tip, j)) for tip, width in enumerate(widths) for j in range(width) for end in ("hub", tip)]


def test_leaves_that_fall_apart_without_their_root():
    assert ps.solve(nx.star_graph(6)).bounds == ("0.750000000000000000000000000000",) * 2
    assert ps.solve(nx.balanced_tree(2, 3)).network == ps.symmetric_petal(2, leaf=ps.path(1) + ps.tree(2, 2))
    # Inner edges hold 2, 2 and 4 arms together, which make two leaves of 4.
    star = [*nx.star_graph(8).edges, (1, 2), (3, 4), (5, 6), (6, 7), (7, 8)]
    solution = ps.solve(star)
    assert solution.network.n == 2 and solution.weights[5, 6] == 0
    assert_confirmed(solution)


def test_unequal_wiring_and_irregular_inner_edges():
    ring, squares = nx.cycle_graph(8), nx.disjoint_union(nx.cycle_graph(4), nx.cycle_graph(4))
    graph = nx.disjoint_union(ring, squares)
    graph.add_edges_from([*(("hub", node) for node in range(0, 16, 2)), (8, 12), (1, 3)])
    solution = ps.solve(graph)
    assert solution.network == ps.symmetric_petal(2, leaf=ps.tree(4) + ps.link(2, 2))
    assert_confirmed(solution)


def test_near_misses_go_to_the_solver():
    joined_tips = [*fans(2, 2), (0, 1)]
    open_core = [*nx.cycle_graph(4).edges, *((root, root + 4) for root in range(4))]
    for graph in (nx.wheel_graph(7), fans(2, 3), fans(3), joined_tips, open_core):
        assert not ps.solve(graph).exact


def test_large_graphs():
    for network in (ps.symmetric_petal(30, 30, 30), ps.ccs_petal(2, leaf=ps.path(10**4))):
        solution = ps.solve(network.graph().edges[::-1], compare=True)
        assert solution.network == network and "2,000 nodes" in solution.notices[0]


@pytest.mark.parametrize(
    ("graph", "links"),
    [(nx.hypercube_graph(3), [(3, 1), (2, 2), (1, 3)]), (nx.petersen_graph(), [(3, 1), (2, 1)])],
)
def test_a_rooted_graph_is_a_leaf(graph, links):
    leaf = ps.rooted_leaf(graph, list(graph)[3])
    assert [(run.a, run.b) for run in leaf.runs] == links
    assert nx.is_isomorphic(ps.solve(leaf).to_networkx(), graph)
    proof = ps.derive(ps.symmetric_petal(leaf=leaf))
    assert ps.check(proof) and str(proof.weight(1)) == "2/(3*n + 2)"
    assert_confirmed(ps.solve(ps.ccs_petal(2, leaf=leaf + ps.path(1))))


def test_irregular_layers_name_two_nodes():
    with pytest.raises(ps.NetworkError, match="'b' has 1 and 1, and 'c' has 1 and 0"):
        ps.rooted_leaf([("a", "b"), ("a", "c"), ("b", "d")], "a")
    with pytest.raises(ps.NetworkError, match="no node 'z'"):
        ps.rooted_leaf([("a", "b")], "z")


@pytest.mark.parametrize("seed", range(5))
def test_branches_that_join_in_a_long_ring_are_one_leaf(seed):
    edges = []
    for leaf in range(3):
        for i in range(50):
            first = (leaf, 1, i)
            edges += [("hub", first), (first, (leaf, 2, i)), (first, (leaf, 2, (i + 1) % 50))]
    random.Random(seed).shuffle(edges)
    solution = ps.solve(edges, compare=False)
    assert solution.network.n == 3
    assert set(solution.weights.values()) == {Fraction(2, 2 + 3 * 50), Fraction(1, 4)}
