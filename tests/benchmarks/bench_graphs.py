"""The general solver against the package mixingmatrix, at its stated size, and the cost of recognition."""

import random
import warnings

import mixingmatrix
import networkx as nx
from harness import Row, at_least, best_time, best_times, figure, law, peak_megabytes, python, seconds

from petal_symbolic import solve, symmetric_petal

# A process of its own for each solver, for its peak memory.
_REGULAR = "import networkx; graph = networkx.random_regular_graph(4, {}, seed=1); "
_OURS = "import petal_symbolic; petal_symbolic.solve(graph)"
_RIVAL = "import mixingmatrix; mixingmatrix.solve(graph, allow_negative=True)"


def rows():
    for size in (100, 200, 400):
        yield from _against_mixingmatrix(size)
    yield _at_full_size("a random 6-regular graph", nx.random_regular_graph(6, 1000, seed=1))
    yield _at_full_size("a path with short chords", _path_with_chords(1000, 3000))
    for order in ("ordered", "shuffled"):
        small, large = (_recognition_time(symmetric_petal(n, 100, 100), order) for n in (10, 100))
        work = f"recognising 10^6 {order} edges against 10^5"
        yield law(work, large / small, "10 if linear", seconds(large, small))


def _against_mixingmatrix(size):
    graph, gaps = nx.random_regular_graph(4, size, seed=1), {}

    def ours():
        # solve returns only once its certificate has passed the exact check.
        solution = solve(graph)
        gaps["ours"] = float(solution.upper - solution.lower)

    def rival():
        # It warns when it stops at its iteration limit; the row tells its status instead.
        with warnings.catch_warnings(action="ignore"):
            result = mixingmatrix.solve(graph, allow_negative=True)
        gaps.update(rival=result.certified_gap, status=result.status)

    mine, theirs = best_times(ours, rival, repeat=3)
    work = f"`solve` with proof against `mixingmatrix`, 4-regular, {size} nodes"
    yield at_least(work, theirs / mine, 10, detail=seconds(mine, theirs))
    detail = f"{gaps['ours']:.1e} against {gaps['rival']:.1e} (its status: {gaps['status']})"
    yield at_least(f"{work}: bounds", gaps["rival"] / gaps["ours"], 1000, "times tighter", detail)
    mine, theirs = (peak_megabytes(python(_REGULAR.format(size) + code)) for code in (_OURS, _RIVAL))
    detail = f"{figure(mine)} MB against {figure(theirs)} MB"
    yield Row(f"{work}: peak memory, ours over theirs", "none", figure(mine / theirs), None, detail)


def _at_full_size(name, graph):
    found = []
    time = best_time(lambda: found.append(solve(graph)), repeat=1)
    gap = float(found[0].upper - found[0].lower)
    work = f"`solve` on {name}, 1,000 nodes and 3,000 edges"
    return Row(work, "bounds at most 1e-7 apart", f"{gap:.1e}", gap <= 1e-7, seconds(time))


def _path_with_chords(size, edge_count):
    rng = random.Random(1)
    chords = [(u, u + span) for span in range(2, 7) for u in range(size - span)]
    return nx.Graph([*nx.path_graph(size).edges, *rng.sample(chords, edge_count - size + 1)])


def _recognition_time(network, order):
    edges = network.graph().edges
    if order == "shuffled":
        random.Random(1).shuffle(edges)
    assert solve(edges).network == network
    return best_time(lambda: solve(edges), repeat=3)
