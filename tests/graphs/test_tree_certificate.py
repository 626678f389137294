"""No change to the certificate of a block graph makes the checker accept something false."""

import copy
import math
import random
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest

import petal_symbolic as ps
from petal_symbolic.graphs.graph import Graph
from petal_symbolic.proof.certificates.block_graph import BlockGraph, _negative_pivots
from petal_symbolic.proof.certificates.bounds import check_certificate
from petal_symbolic.proof.certificates.statement import CONSENSUS, Problem, Statement
from petal_symbolic.solver.trees import tree_certificate

HALF = Fraction(1, 2)
LEGS = [(0, 1), (1, 2), (0, 3), (3, 4), (4, 5), (0, 6), (6, 7), (7, 8), (8, 9)]
LAW = Problem(masses=tuple(Fraction(mass, 2) for mass in (1, 1, 1, 1, 1, 3, 3, 3, 3, 3)))
CENTRES = {
    "node": [(0, 1), (0, 2), (1, 2), (0, 3), (3, 4), (0, 5), (5, 6), (0, 7), (7, 8), (0, 9)],
    "bridge": LEGS,
    "clique": [*nx.complete_graph(4).edges, (0, 4), (4, 5), (1, 6), (6, 7), (6, 8), (7, 8), (2, 9)],
}


def certified(edges, problem=CONSENSUS):
    return tree_certificate(Graph("the graph", range(1 + max(map(max, edges))), edges), 7, problem)


def fault(edges, weights, lower="0", upper="0.999", steps=None, arms=(1,)):
    """Of a certificate whose order is that of the nodes."""
    size = 1 + max(map(max, edges))
    statement = Statement(list(map(str, range(size))), edges, list(map(Fraction, weights)), lower, upper)
    return BlockGraph(range(size), steps or [0] * (size - 1), list(map(Fraction, arms))).fault(statement)


def explicit_slem(data):
    size = len(data["nodes"])
    matrix = np.eye(size) - 1 / size
    for (u, v), weight in zip(data["edges"], data["weights"], strict=True):
        matrix[np.ix_([u, v], [u, v])] -= float(Fraction(weight)) * np.array([[1, -1], [-1, 1]])
    return np.linalg.norm(matrix, 2)


def mutated(data, rng):
    data = copy.deepcopy(data)
    for key in rng.sample(["order", "steps", "arms", "weights", "lower", "upper"], rng.randint(1, 2)):
        change = rng.choice([-1, 1]) * Fraction(1, 10 ** rng.randint(0, 12))
        if key in ("lower", "upper"):
            data[key] = str(Fraction(data[key]) + change)
            continue
        values = data[key]
        i, j = rng.randrange(len(values)), rng.randrange(len(values))
        if key == "order" or rng.random() < 0.3:
            values[i], values[j] = values[j], values[i]
        elif key == "steps":
            values[i] = int(values[i] * rng.choice([-1, 0, 1 + change]))
        else:
            values[i] = str(Fraction(values[i]) + change)
    return data


@pytest.mark.parametrize("centre", CENTRES)
def test_whatever_is_accepted_is_true(centre):
    rng, data, verdicts = random.Random(1), certified(CENTRES[centre]).as_json(), []
    assert check_certificate(data) and (len(data["arms"]) > 1) == (centre == "clique")
    reached = explicit_slem(data)
    for _ in range(300):
        mutant = mutated(data, rng)
        verdicts.append(bool(check_certificate(mutant)))
        if verdicts[-1]:
            assert Fraction(mutant["lower"]) <= reached + 1e-14
            assert Fraction(mutant["upper"]) >= explicit_slem(mutant) - 1e-14
    assert 20 < sum(verdicts) < 200


@pytest.mark.parametrize("problem", [CONSENSUS, LAW])
@pytest.mark.parametrize("centre", CENTRES)
def test_neither_bound_can_take_the_place_of_the_other(centre, problem):
    statement, evidence, _ = certified(CENTRES[centre], problem)
    assert evidence.fault(statement) is None
    assert "lower bound" in evidence.fault(statement._replace(lower=statement.upper))
    assert "at most" in evidence.fault(statement._replace(upper=statement.lower))


def test_a_certificate_holds_for_its_own_law_only():
    for made, judged in ((LAW, CONSENSUS), (CONSENSUS, LAW)):
        statement, evidence, _ = certified(LEGS, made)
        assert evidence.fault(statement) is None
        assert "at most" in evidence.fault(statement._replace(problem=judged, lower="0"))


def test_a_dominant_leg_does_not_close_the_polygon():
    """The formula for a central node gives 0.93514165 on these legs, and the optimum is 0.92970790."""
    angle, steps = math.acos(0.93514165), []
    for m in (2, 3, 4):
        flows = [math.tan(angle / 2) * math.sin(j * angle) / math.cos(m * angle) for j in range(m, 0, -1)]
        steps += [int(1e9 * step) for step in (1 + flows[0], *(2 * flow for flow in flows[1:]))]
    weights = [Fraction(1, 3)] * 9
    assert "lower bound" in fault(LEGS, weights, lower="0.92971", steps=steps)
    assert fault(LEGS, weights, lower="0.92", steps=steps) is None


def test_siblings_that_share_an_edge_share_a_ray():
    """A star of two arms cannot beat 1/2, and a triangle can."""
    assert fault([(0, 1), (0, 2)], [HALF, HALF], lower="0.5", steps=[1, 1]) is None
    assert "lower bound" in fault([(0, 1), (0, 2), (1, 2)], [HALF, HALF, 0], lower="0.01", steps=[1, 1])


@pytest.mark.parametrize(
    "edges",
    [
        [(0, 1), (0, 2), (1, 3), (2, 3)],
        [(0, 1), (0, 2), (1, 3), (2, 4), (3, 4)],
        [(0, 1), (0, 2), (0, 3), (1, 3), (2, 3)],
    ],
)
def test_other_cycles_are_rejected(edges):
    assert "not a block graph" in fault(edges, [0] * len(edges))


def test_every_node_needs_a_parent():
    assert "before all its neighbours" in fault([(0, 2), (1, 2)], [HALF, HALF])
    assert "before all its neighbours" in fault([(0, 1), (2, 3)], [HALF, HALF])


def test_no_weight_is_overlooked():
    triangle, third = [(0, 1), (0, 2), (1, 2)], Fraction(1, 3)
    assert fault(triangle, [third] * 3, upper="0.001", arms=[1, 1, 1]) is None
    assert "between siblings" in fault(triangle, [third, third, 5])
    assert "arms" in fault(triangle, [third, third, 5], arms=[1, 1, 1])
    # The star would stand for an edge that the graph lacks.
    assert "arms" in fault(triangle[:2], [third] * 2, upper="0.001", arms=[1, 1, 1])
    assert "arms" in fault(triangle[:2], [third] * 2, arms=[])


def test_negative_arms_are_rejected():
    """These arms give a weight of 6, and their star would hide the eigenvalue -11."""
    assert "arms" in fault([(0, 1)], [6], arms=[-3, 2])


def test_both_ends_of_the_spectrum_are_bounded():
    """One edge of weight w has the SLEM |1 - 2w|."""
    for weight, slem in (("0.1", "0.8"), ("0.9", "0.8"), ("0.7", "0.4")):
        assert fault([(0, 1)], [weight], upper=f"{slem}001") is None
        worse = HALF + (Fraction(weight) - HALF) * (1 + Fraction(1, 10**40))
        assert "at most" in fault([(0, 1)], [worse], upper=slem)
    assert "at most" in fault([(0, 1)], [-1], upper="1.5")


def test_elimination_never_counts_too_few():
    """Small integers give many zero pivots and much rounding."""
    rng, exact = random.Random(3), 0
    for _ in range(1500):
        size = rng.randint(1, 5)
        parents = [size, *(rng.randrange(node) for node in range(1, size))]
        links = [Fraction(rng.randint(-3, 3), rng.randint(1, 2)) for _ in parents]
        diagonal = [rng.randint(-3, 3) for _ in range(size + 1)]
        matrix = np.diag(diagonal).astype(float)
        for node, (parent, link) in enumerate(zip(parents, links, strict=True)):
            matrix[np.ix_([node, parent], [node, parent])] += float(link) * np.array([[1, -1], [-1, 1]])
        excess = _negative_pivots(parents, links, 1, diagonal) - (np.linalg.eigvalsh(matrix) < -1e-9).sum()
        assert excess >= 0
        exact += excess == 0
    assert exact > 1200


@pytest.mark.parametrize("key", ["order", "steps", "arms"])
def test_damage_is_named(key):
    data = certified(CENTRES["clique"]).as_json()
    damaged = [None, "1", [True] * len(data[key]), [1.0] * len(data[key]), [*data[key], None]]
    damaged += {"order": [[0] * 10, list(range(1, 11))], "steps": [data[key][1:]], "arms": [["1/0"]]}[key]
    for value in damaged:
        with pytest.raises(ps.FormatError, match="damaged"):
            check_certificate(data | {key: value})
    with pytest.raises(ps.FormatError, match=key):
        check_certificate({name: value for name, value in data.items() if name != key})
