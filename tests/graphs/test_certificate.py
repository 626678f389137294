"""The checker accepts what is true, and rejects what is overstated, foreign or damaged."""

import copy
import json
import math
import random
import subprocess
import sys
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
import sympy
from support import DATA, petal, reference

import petal_symbolic as ps
from petal_symbolic.proof.certificates.bounds import check_certificate
from petal_symbolic.proof.certificates.definite import LIMB_BITS, MAX_SIZE, exceeds, quickly_exceeds
from petal_symbolic.proof.certificates.pencil import Pencil
from petal_symbolic.proof.certificates.statement import CONSENSUS

STORED = "graph-certificate-1.json"
STORED_EDGES = "a b 0.5\nb c 0.25\nb d 0.25\nc d 0.25\nd e 1/3\n"


def test_the_stored_file_opens_and_names_its_graph():
    outcome = petal("check", DATA / STORED)
    assert outcome.status == 0 and "'a'-'b'" in outcome.out and "Weak duality" in outcome.out


@pytest.mark.parametrize("digits", [7, 30])
@pytest.mark.parametrize(
    ("graph", "optimum"), [(ps.paths(3, 3), "7/11"), (nx.complete_bipartite_graph(2, 7), "7/11")]
)
def test_the_least_overstatement_is_rejected(graph, optimum, digits):
    data, tiny = ps.solve(graph, digits=digits).certificate, Fraction(1, 10**200)
    assert check_certificate(data)
    for key, value in (("lower", Fraction(optimum) + tiny), ("upper", Fraction(optimum) - tiny)):
        for bits in (1, 20, data["bits"], 400):
            assert not check_certificate(data | {key: str(value), "bits": bits})


def test_both_ends_of_the_spectrum_are_checked():
    # On a 4-cycle with weight w the eigenvalues are 1 - 2w and 1 - 4w.
    data = ps.solve(nx.cycle_graph(4)).certificate
    for weight, slem in (("0.3", 0.4), ("0.4", 0.6)):
        changed = data | {"weights": [weight] * 4}
        assert check_certificate(changed | {"upper": f"{slem + 1e-6:.7f}"})
        assert not check_certificate(changed | {"upper": f"{slem - 1e-6:.7f}"})


def test_overstated_comparisons_are_rejected():
    for name in reference(STORED)["comparisons"]:
        for key, other in (("lower", "upper"), ("upper", "lower")):
            data = reference(STORED)
            data["comparisons"][name][key] = data["comparisons"][name][other]
            assert name in check_certificate(data).reason


def test_no_vectors_give_a_bound_above_the_optimum():
    rng, data = random.Random(1), ps.solve(ps.paths(3, 3)).certificate
    for _ in range(300):
        noise, factor = 10 ** rng.randint(0, 14), rng.choice([1, 1, 0, 2])
        plus, minus = (
            [[entry * scale + rng.randint(-noise, noise) for entry in vector] for vector in data[side]]
            for side, scale in (("plus", 1), ("minus", factor))
        )
        assert Pencil(8, data["edges"], CONSENSUS).dual_bound(plus, minus) <= Fraction(7, 11)
    assert (
        Pencil(8, data["edges"], CONSENSUS).dual_bound([[1] * 8], [])
        == Pencil(8, data["edges"], CONSENSUS).dual_bound([], [])
        == 0
    )


@pytest.mark.parametrize("bits", [12, 25, 26, 51, 52, 130])
def test_definiteness_against_exact_eigenvalues(bits):
    assert MAX_SIZE * 4**LIMB_BITS < 2**63
    rng, size = random.Random(bits), 6
    for _ in range(10):
        factor = sympy.Matrix(size, size - 1, lambda *_: rng.randint(-(2**bits), 2**bits))
        # Its least eigenvalue is exactly 0.
        singular = np.array([[int(entry) for entry in row] for row in (factor * factor.T).tolist()], object)
        identity = np.eye(size, dtype=object)
        assert not exceeds(singular - identity, 0) and not exceeds(singular + 5 * identity, 6)
        assert exceeds(singular + identity * 2 ** (bits + 6), 0)


def test_a_certificate_moved_to_another_graph_is_rejected():
    data = ps.solve(nx.frucht_graph(), compare=False).certificate
    absent = next(nx.non_edges(nx.Graph(data["edges"])))
    assert not check_certificate(data | {"edges": [*data["edges"][:-1], list(absent)]})
    assert not check_certificate(
        data | {"edges": [*data["edges"], list(absent)], "weights": [*data["weights"], "0"]}
    )


@pytest.mark.parametrize(
    ("text", "status"),
    [
        (STORED_EDGES, 0),
        ("e,d\nd,c\nb,d\nb,c\nb,a\n", 0),
        (STORED_EDGES + "a e 0\n", 1),
        (STORED_EDGES.replace("c d 0.25\n", ""), 1),
        (STORED_EDGES.replace("a", "z"), 1),
        (STORED_EDGES.replace("1/3", "1/4"), 1),
    ],
)
def test_belonging_to_a_graph_file(tmp_path, text, status):
    (tmp_path / "graph.txt").write_text(text)
    outcome = petal("check", DATA / STORED, "--graph", tmp_path / "graph.txt")
    assert outcome.status == status and ("another graph" in outcome.out) == bool(status)


def test_a_large_petal_network_has_its_derivation_as_proof():
    network = ps.symmetric_petal(3, 30, 30)
    solution = ps.solve(network)
    assert solution.certificate["format"] == "petal-proof" and ps.check(solution)
    assert ps.check(solution, graph=network.graph().edges[::-1])
    for other in (ps.symmetric_petal(3, 30, 2), ps.ccs_petal(3, 30, 30), nx.cycle_graph(5)):
        assert "another graph" in ps.check(solution, graph=other).reason


def places(value, path=()):
    yield path
    if isinstance(value, dict | list):
        for key in list(value)[:12] if isinstance(value, dict) else range(min(len(value), 1)):
            yield from places(value[key], (*path, key))


def test_damage_anywhere_gives_a_message():
    stored = reference(STORED)
    stored["comparisons"] = {"given": stored["comparisons"]["given"]}
    for *path, last in list(places(stored))[1:]:
        for junk in (None, True, 1.0, 10**5000, "1e999999999", "9" * 5000, "1/0", [[]], {"": 0}):
            data = holder = copy.deepcopy(stored)
            for key in path:
                holder = holder[key]
            holder[last] = junk
            if path == ["nodes"] and isinstance(junk, str):
                continue
            with pytest.raises(ps.FormatError):
                check_certificate(data)


def test_damaged_files(tmp_path):
    stored, path = reference(STORED), tmp_path / "proof.json"
    shapes = [{"edges": [[0, 1]] * 5}, {"edges": [[0, -1]]}, {"nodes": []}, {"version": 2}, {"exact": True}]
    for text in (json.dumps(stored)[:-40], *(json.dumps(stored | change) for change in shapes)):
        path.write_text(text)
        outcome = petal("check", path)
        assert (outcome.status, outcome.out, outcome.err.count("\n")) == (2, "", 1)


def test_the_checker_loads_nothing_of_the_solver():
    code = "import sys, petal_symbolic.proof.certificates.bounds; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout
    packages = {name.split(".")[1] for name in loaded.split() if name.startswith("petal_symbolic.")}
    assert "proof" in packages and not packages & {"solver", "numeric", "derivation"}


@pytest.mark.parametrize("size", [2, 9, 70])
def test_the_quick_proof_against_exact_eigenvalues(size):
    rng, identity = random.Random(size), np.eye(size, dtype=object)
    largest = 2**30 // math.isqrt(size)
    factor = np.array(
        [[rng.randint(-largest, largest) for _ in range(size - 1)] for _ in range(size)], object
    )
    singular, room = factor @ factor.T, size * 2**20
    assert quickly_exceeds(singular + room * identity, 0)
    assert not quickly_exceeds(singular + room * identity, room + 1)
    assert not quickly_exceeds(singular - identity, 0)
    # 64-bit integers would wrap around on these.
    for scale in (2**62, 2**63 - 1, 2**64):
        assert not quickly_exceeds(singular + scale * identity, 0)


def test_the_quick_proof_does_not_trust_its_floats(monkeypatch):
    indefinite = np.array([[2**60, 2**60 + 1], [2**60 + 1, 2**60]], object)
    for entry in (0, 2.0**30, 2.0**32, -(2.0**62)):
        monkeypatch.setattr(
            np.linalg, "cholesky", lambda _, entry=entry: np.array([[entry, 0], [entry, 0.0]])
        )
        assert not quickly_exceeds(indefinite, 0)
