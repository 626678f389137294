"""Graphs as Python programs hold them."""

import networkx as nx
import numpy as np
import pytest

import petal_symbolic as ps
from petal_symbolic.graphs.reading.sources import load_graph

PATH = [[0, 1, 0], [1, 0, 1], [0, 1, 0]]


def edges_of(source, **options):
    graph = load_graph(source, **options)
    return sorted(sorted((graph.nodes[u], graph.nodes[v])) for u, v in graph.edges)


def test_a_symmetric_digraph_with_self_loops():
    ring = nx.DiGraph()
    ring.add_weighted_edges_from((u, (u + step) % 4, 0.25) for u in range(4) for step in (-1, 0, 1))
    assert edges_of(ring) == [[0, 1], [0, 3], [1, 2], [2, 3]] and load_graph(ring).weights == [0.25] * 4
    assert float(ps.solve(ring)) == pytest.approx(1 / 3)
    ring[0][1]["weight"] = 0.5
    assert load_graph(ring).weights is None and "weights are ignored" in load_graph(ring).notices[-1]
    ring.remove_edge(0, 1)
    with pytest.raises(ps.NetworkError, match="from 1 to 0 but none back"):
        load_graph(ring)


@pytest.mark.parametrize("kind", [np.array, list])
def test_an_index_array(kind):
    index = kind([[2, 1, 1, 0], [1, 2, 0, 1]])
    graph = load_graph(index)
    assert (edges_of(index), graph.nodes, graph.notices) == ([[0, 1], [1, 2]], [0, 1, 2], ())


def test_two_rows_of_three_are_never_guessed():
    triangle = np.array([[0, 1, 2], [1, 2, 0]])
    with pytest.raises(ps.NetworkError, match="edge-index"):
        load_graph(triangle)
    assert len(edges_of(triangle, input_format="edge-index")) == 3
    assert len(edges_of(triangle, input_format="edgelist")) == 2
    assert load_graph(np.array([[0, 1, 5], [1, 2, 7]])).weights == [5, 7]


@pytest.mark.parametrize(
    "matrix",
    [
        PATH,
        tuple(map(tuple, PATH)),
        [[1, -1, 0], [-1, 2, -1], [0, -1, 1]],
        [[0.5, 0.5, 0], [0.5, 0, 0.5], [0, 0.5, 0.5]],
        [[0, 2, 0], [2, 0, 3], [0, 3, 0]],
    ],
)
def test_a_square_list_of_lists_is_a_matrix(matrix):
    assert edges_of(matrix) == [[0, 1], [1, 2]]
    assert all(weight > 0 for weight in load_graph(matrix).weights or ())


@pytest.mark.parametrize("rows", [[[1, 2], [2, 3]], [[1, 2, 3], [2, 3, 1], [3, 1, 2]]])
def test_a_square_that_may_be_either_gets_a_notice(rows):
    assert 'input_format="matrix"' in load_graph(rows).notices[0]
    assert load_graph(rows, input_format="edgelist").notices == ()
    assert load_graph(rows, input_format="matrix").nodes == list(range(len(rows)))


def test_edges_that_make_a_square_stay_edges():
    for edges in (
        [(1, 2), (2, 3)],
        [[0, 1, 0.5], [1, 2, 0.5], [2, 0, 0.5]],
        [(-1, 0, 1), (0, 1, 3), (1, 2, 2)],
    ):
        graph = load_graph(edges)
        assert (len(graph.edges), graph.notices) == (len(edges), ())
    with pytest.raises(ps.NetworkError, match="unsymmetric"):
        load_graph([[0, 1, 0], [0, 0, 1], [1, 0, 0]])


def test_the_largest_component():
    assert edges_of([(0, 1), (5, 6), (6, 7)], largest_component=True) == [[5, 6], [6, 7]]
