"""The general solver against compiled SDP solvers and mixingmatrix, at its limits, and recognition."""

import json
import random
import tempfile
from pathlib import Path

import networkx as nx
from harness import Row, at_least, best_time, figure, law, peak_megabytes, petal, python, seconds
from sdp_rivals import SOLVERS, processor_time, run_rival

from petal_symbolic import solve, symmetric_petal

_MIXING = (
    "import mixingmatrix, networkx; "
    "print(mixingmatrix.solve(networkx.read_edgelist({!r}), time_limit={}).certified_gap)"
)


def rows():
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for degree, size, repeat in ((4, 400, 5), (6, 1000, 1)):
            graph = nx.random_regular_graph(degree, size, seed=1)
            yield _against_compiled(folder, graph, repeat)
            yield _against_mixingmatrix(folder, graph)
        yield _memory(folder, nx.random_regular_graph(20, 1000, seed=1))
        yield _alone(folder, "a path with short chords", _path_with_chords(1000, 3000))
        yield _alone(folder, "a complete bipartite graph", nx.complete_bipartite_graph(150, 200))
    for order in ("ordered", "shuffled"):
        small, large = (_recognition_time(symmetric_petal(n, 100, 100), order) for n in (10, 100))
        work = f"recognising 10^6 {order} edges against 10^5"
        yield law(work, large / small, "10 if linear", seconds(large, small))


def _command(folder, graph, *options):
    """The whole process: reading, solving, the exact check, and writing the proof."""
    nx.write_edgelist(graph, folder / "graph.txt", data=False)
    return petal("solve", folder / "graph.txt", "-o", folder / "proof.json", *options)


def _bounds(folder):
    proof = json.loads((folder / "proof.json").read_text())
    return float(proof["lower"]), float(proof["upper"])


def _counts(graph):
    return f"{len(graph):,} nodes and {graph.number_of_edges():,} edges"


def _against_compiled(folder, graph, repeat):
    command, ours, theirs = _command(folder, graph), [], []
    for _ in range(repeat):
        ours.append(processor_time(command)[0])
        lower, upper = _bounds(folder)
        for name in SOLVERS:
            time, optimum = run_rival(name, len(graph), graph.edges)
            assert lower - 1e-6 < optimum < upper + 1e-6, f"{name} solved another problem"
            theirs.append((time, name))
    time, name = min(theirs)
    work = f"`petal solve` with proof against the fastest of {', '.join(SOLVERS)}, {_counts(graph)}"
    return at_least(work, time / min(ours), 2, detail=f"{seconds(min(ours), time)} for {name}")


def _against_mixingmatrix(folder, graph):
    ours, _ = processor_time(_command(folder, graph, "--markov"))
    # It would run for a very long time, so the ratio is only a lower bound.
    theirs, width = processor_time(python(_MIXING.format(str(folder / "graph.txt"), 15 * ours)))
    lower, upper = _bounds(folder)
    detail = f"{seconds(ours, theirs)}; bounds {upper - lower:.0e} against {float(width):.0e} apart"
    work = f"`petal solve --markov` with proof against `mixingmatrix` (cut off), {_counts(graph)}"
    return at_least(work, theirs / ours, 10, detail=detail)


def _memory(folder, graph):
    peak = peak_megabytes(_command(folder, graph))
    return Row(f"`petal solve`, {_counts(graph)}", "at most 4,000 MB", f"{figure(peak)} MB", peak <= 4000)


def _alone(folder, name, graph):
    time, _ = processor_time(_command(folder, graph))
    lower, upper = _bounds(folder)
    work, width = f"`petal solve` on {name}, {_counts(graph)}", upper - lower
    return Row(work, "bounds at most 1e-7 apart", f"{width:.1e}", width <= 1e-7, seconds(time))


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
