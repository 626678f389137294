"""The command, files and Python name a hub, a clique, a chain or a cored network in one way."""

import pytest
from support import assert_bad_input, petal

import petal_symbolic as ps

NETWORKS = [
    ("hub", {"leaves": "n*path(m), 2*lollipop(1,k)"}),
    ("clique", {"leaves": "n*paths(m,k), path(1), none"}),
    ("chain", {"leaf": "link(1,k) + path(m) + link(n,1)", "start": "k"}),
    ("cored", {"core": "cycle(n)", "leaf": "glued(m,k)"}),
    ("cored", {"core": "complete(n)", "leaf": "ladder(1,m,k)"}),
    ("cored", {"core": "hypercube(m)", "leaf": "tree(n,k)"}),
    ("cored", {"core": "multipartite(n,m)", "leaf": "path(k)"}),
]
VALUES = {"n": 3, "m": 2, "k": 4}


@pytest.mark.parametrize(("name", "keys"), NETWORKS)
def test_the_counts_are_those_of_the_explicit_graph(name, keys):
    network = getattr(ps, name)(**keys)
    graph = network.subs(VALUES).graph()
    claim = f"nodes = {graph.node_count}, edges = {len(graph.edges)}"
    options = [word for key, text in keys.items() for word in (f"--{key}", text)]
    assert petal("check", claim, "--network", name, *options, "-n", 3, "-m", 2, "--set", "k=4").status == 0
    assert ps.check({"states": claim, "network": name, **keys, **VALUES}).verdict == "proved"
    assert ps.check(claim, network=name, **keys, assume="n = 3, m = 2, k = 4").verdict == "proved"
    assert ps.check(claim, network=network).verdict == "refuted"


@pytest.mark.parametrize(
    ("claim", "verdict"),
    [
        ("nodes = 1 + nm + 4(k + 1)", "proved"),
        ("links(1) = m, layer(2, 1) = fan_out(2, 1) = fan_in(2, 2) = k", "proved"),
        ("links(3) = m", "refuted"),
        ("fan_out(1, m + 1) = 1", "refuted"),
        ("w_{2,2} = 1/(1 + k)", "proved"),
        ("gap = 1 - slem", "proved"),
        ("w_{1,1} (1 - response(1)) = gap", "proved"),
    ],
)
def test_a_quantity_takes_the_kind_of_leaf_first(claim, verdict):
    assert (
        ps.check(claim, network="hub", leaves=["n*path(m)", "4*paths(2,k)"], assume="n >= 2").verdict
        == verdict
    )


@pytest.mark.parametrize(
    ("words", "phrase"),
    [
        (["slem < 1", "--network", "ccs", "--leaves", "path(2)"], "for hub and clique"),
        (["1 < 2", "--core", "petersen"], "needs a network"),
        (["slem < 1", "--network", "cored"], "--core"),
        (["f_2 < 1", "--network", "chain"], "only a petal network"),
        (["ccs(slem) < 1", "--network", "chain"], "petal"),
        (["w_1 > 0", "--network", "hub", "--leaves", "2*path(1), 2*path(2)"], "2 argument"),
        (["w_1 > 0", "--network", "hub", "--weights", "free"], "symmetric and ccs only"),
        (["slem < 1", "--network", "hub", "--set", "q=2"], "has no q"),
    ],
)
def test_what_does_not_go_together_is_refused(words, phrase):
    assert_bad_input(petal("check", *words), phrase)
