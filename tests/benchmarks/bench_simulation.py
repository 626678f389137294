"""One step of `simulate` against a scipy sparse product, and its memory."""

import numpy as np
import scipy.sparse
from harness import at_most, best_times, law, peak_megabytes, petal, seconds

from petal_symbolic import ccs_petal, glued, symmetric_petal
from petal_symbolic.simulation.iteration import Iteration
from petal_symbolic.solver.customary import degree_weights
from petal_symbolic.solver.sparse import EdgeList, Products


def graphs():
    for name, network in (
        ("symmetric (100,100,100)", symmetric_petal(100, 100, 100)),
        ("4 leaves `glued(16,2)`", symmetric_petal(4, leaf=glued(16, 2))),
        ("ccs (1410,2,2)", ccs_petal(1410, 2, 2)),
    ):
        built = network.graph()
        yield name, EdgeList(built.node_count, np.array(built.edges))
    size = 250_000
    others = np.random.default_rng(0).integers(1, size, (size, 4))
    ends = np.array([(u, (u + v) % size) for u, row in enumerate(others) for v in row])
    yield "a random graph", EdgeList(size, ends)


def step_times(graph):
    weights = degree_weights("metropolis", graph, np.ones(graph.node_count))
    start = np.random.default_rng(0).standard_normal(graph.node_count)
    ends = graph.u.astype(np.int32), graph.v.astype(np.int32)
    half = scipy.sparse.coo_array((weights, ends), shape=(graph.node_count,) * 2)
    matrix = (half + half.T + scipy.sparse.diags_array(1 - graph.node_sums(weights))).tocsr()
    iteration = Iteration(Products(graph).multiplier(weights), start)
    return best_times(iteration.step, lambda: matrix @ start, repeat=40)


def rows():
    for name, graph in graphs():
        ours, rival = step_times(graph)
        work = f"`simulate`, a step with its distance, 10^6 edges: {name}"
        yield at_most(work, ours / rival, 3, "times a scipy product", seconds(ours, rival))
    base, small, large = (
        peak_megabytes(petal("simulate", "symmetric", "-n", n, "-m", m, "-k", m, "--steps", 10))
        for n, m in ((2, 2), (10, 100), (100, 100))
    )
    detail = f"{large:.0f} MB against {small:.0f} MB, less {base:.0f} MB for a tiny network"
    yield law(
        "`simulate`, memory at 10^6 edges against 10^5", (large - base) / (small - base), "10 times", detail
    )
