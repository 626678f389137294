"""Claims about hubs, cliques, chains and cored networks."""

import numpy as np
import pytest

from petal_symbolic import check
from petal_symbolic.claims import verdicts
from petal_symbolic.derivation.weights import edge_values
from petal_symbolic.networks.composite import clique, hub

TWO_KINDS = {"network": "hub", "leaves": "p*path(2), q*path(m)"}
PATH = {"network": "chain", "leaf": "path(m)"}
CUBE = {"network": "cored", "core": "hypercube(d)", "leaf": "none"}
UNEQUAL = {"network": "clique", "leaves": "2*path(3), path(1), none"}


@pytest.mark.parametrize(
    ("verdict", "text", "keys"),
    [
        ("proved", "0 < slem < 1 for p >= 2, q >= 2", TWO_KINDS),
        ("proved", "weight(2, i) = 1/2 for q >= 2, p >= 2, i = 2..m", TWO_KINDS),
        ("proved", "slem = cos(pi/5) for m = 4", PATH),
        ("refuted", "slem > 0", PATH),
        ("refuted", "slem < 0.8", PATH),
        ("proved", "slem = (d - 1)/(d + 1) and weight(0) = 1/(d + 1)", CUBE),
        ("proved", "weight(0) = 1/n", {"network": "clique", "leaves": "n*path(m)"}),
        ("proved", "core_weight(2, 1) > 0", UNEQUAL),
        ("refuted", "core_weight(2, 2) > 0", UNEQUAL),
        ("refuted", "weight(2, 2) > 0", UNEQUAL),
    ],
)
def test_verdicts(verdict, text, keys):
    assert check({"states": text, **keys}).verdict == verdict


@pytest.mark.parametrize("leaf", ["paths(3,3)", "paths(3,k)"])
def test_there_is_no_verdict_without_the_side_condition(monkeypatch, leaf):
    monkeypatch.setattr(verdicts, "_ROUNDS", ((200_000, 1),))
    for name in ("_SHORT_PROOF", "_LONG_PROOF", "_SHORT_SEARCH", "_LONG_SEARCH"):
        monkeypatch.setattr(verdicts, name, 200_000)
    (result,) = check("weight(2) = 1/2", network="chain", leaf=leaf).as_json()["claims"]
    assert result["verdict"] == "undecided" and "condition" in result["tried"]


@pytest.mark.parametrize("network", [hub("path(2), path(3), path(4)"), clique("2*path(2), tree(2), none")])
def test_the_slem_and_a_weight_are_those_of_the_whole_matrix(network):
    graph = network.graph()
    matrix = np.eye(graph.node_count)
    for edge, weight in zip(graph.edges, edge_values(network, graph), strict=True):
        matrix[np.ix_(edge, edge)] -= float(weight) * np.array([[1, -1], [-1, 1]])
    first = graph.edges[graph.links.index(1 if network.has_hub else 0)]
    weight = "weight(1, 1)" if network.has_hub else "core_weight(1, 1)"
    for name, value in (("slem", np.linalg.eigvalsh(matrix)[-2]), (weight, matrix[first])):
        assert check(f"{name} = {value:.10f} to 10 decimal places", network=network)


def test_a_parameter_is_not_mistaken_for_the_answer_of_a_leaf():
    assert check("weight(1, 1) = 0", network="hub", leaves="2*path(2), 2*tree(r_1)").verdict == "refuted"


def test_a_parameter_is_not_mistaken_for_a_root_of_the_core():
    assert check("weight(0) = 1/(mu_1 + 1)", network="cored", core="hypercube(mu_1)", leaf="none")
