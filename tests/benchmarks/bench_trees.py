"""`solve` on trees, with proof and check: against SDPA, its growth with the nodes, and its memory.

Times are processor times. The edges come shuffled, as a file's may.
"""

import random
import tempfile
import time
from pathlib import Path

import networkx as nx
from harness import at_least, at_most, peak_megabytes, petal, seconds
from sdp_rivals import processor_time, run_rival

from petal_symbolic import solve


def _random(size, rng):
    return list(nx.from_prufer_sequence([rng.randrange(size) for _ in range(size - 2)]).edges)


def _path_like(size, rng):
    return [(max(0, node - rng.randint(1, 3)), node) for node in range(1, size)]


def _star_like(size, rng):
    return [(0 if rng.random() < 0.7 else rng.randrange(node), node) for node in range(1, size)]


SHAPES = {"random": _random, "path-like": _path_like, "star-like": _star_like}


def rows():
    yield from against_sdpa()
    for shape in SHAPES:
        yield from growth(shape)
    yield from memory("path-like")


def against_sdpa():
    edges = _tree("random", 1000)
    theirs, optimum = run_rival("SDPA", 1000, edges)
    assert abs(optimum - float(solve(edges))) < 1e-5
    ours = _time(edges)
    work = "`solve` with proof and check against SDPA, a random tree of 1,000 nodes"
    yield at_least(work, theirs / ours, 50, detail=seconds(ours, theirs))
    with tempfile.TemporaryDirectory() as folder:
        command = petal("solve", _saved(edges, folder), "-o", Path(folder, "proof.json"))
        # An installed package has its bytecode, which the first run writes here.
        command = ["env", "-u", "PYTHONDONTWRITEBYTECODE", f"PYTHONPYCACHEPREFIX={folder}", *command]
        ours = min(processor_time(command)[0] for _ in range(5))
    yield at_least("The same as a whole process", theirs / ours, 50, detail=seconds(ours, theirs))


def growth(shape, powers=(3, 4, 5, 6)):
    times = [_time(_tree(shape, 10**power)) for power in powers]
    for power, small, large in zip(powers, times, times[1:], strict=False):
        work = f"`solve` on a {shape} tree, 10^{power + 1} nodes against 10^{power}"
        yield at_most(work, large / small, 15, detail=seconds(large, small))


def memory(shape):
    with tempfile.TemporaryDirectory() as folder:
        graph, proof = _saved(_tree(shape, 10**6), folder), Path(folder, "proof.json")
        for words in (("solve", graph, "-o", proof), ("check", proof, "--graph", graph)):
            peak = peak_megabytes(petal(*words))
            work = f"`petal {words[0]}` on a {shape} tree of 10^6 nodes"
            yield at_most(work, peak, 4000, "MB", f"a proof file of {proof.stat().st_size / 1e6:.0f} MB")


def _tree(shape, size):
    rng = random.Random(1)
    edges = SHAPES[shape](size, rng)
    rng.shuffle(edges)
    return edges


def _saved(edges, folder):
    path = Path(folder, "tree.txt")
    path.write_text("".join(f"{u} {v}\n" for u, v in edges))
    return path


def _time(edges):
    """`solve` returns only once its certificate has passed the check."""
    # The mean, as the least of many short runs would flatter a small tree.
    runs, start = 0, time.process_time()
    while (spent := time.process_time() - start) < 5:
        solve(edges)
        runs += 1
    return spent / runs
