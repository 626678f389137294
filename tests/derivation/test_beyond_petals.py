"""Hubs, cliques, chains and cored networks, against whole matrices and the SDP over all edge weights."""

import json
import random
from decimal import Decimal
from fractions import Fraction

import cvxpy
import networkx as nx
import numpy as np
import pytest
import sympy
from support import BEYOND, assert_compiles_cleanly, derived_beyond, petal, random_leaf, reference

import petal_symbolic as ps
from petal_symbolic.derivation.search import checked_derivation, solved
from petal_symbolic.derivation.weights import edge_values

s = sympy.Symbol("s")


def slem_of(edges, weights):
    matrix = np.eye(1 + max(map(max, edges)))
    for (u, v), weight in zip(edges, map(float, weights), strict=True):
        matrix[[u, v, u, v], [u, v, v, u]] += [-weight, -weight, weight, weight]
    eigenvalues = np.linalg.eigvalsh(matrix)
    return max(eigenvalues[-2], -eigenvalues[0])


def least_slem(graph):
    size, incidence = graph.node_count, np.zeros((graph.node_count, len(graph.edges)))
    for place, edge in enumerate(graph.edges):
        incidence[edge, place] = 1, -1
    weights, bound = cvxpy.Variable(len(graph.edges)), cvxpy.Variable()
    rest = np.eye(size) - incidence @ cvxpy.diag(weights) @ incidence.T - 1 / size
    limits = [rest << bound * np.eye(size), rest >> -bound * np.eye(size)]
    return cvxpy.Problem(cvxpy.Minimize(bound), limits).solve(cvxpy.CLARABEL)


def derived_slem(network):
    return solved(checked_derivation(network, closed_forms=False), {}, 30)


def assert_is_the_optimum(network):
    found, graph = float(derived_slem(network)), network.graph()
    assert found == pytest.approx(slem_of(graph.edges, edge_values(network, graph)), abs=1e-12)
    assert found == pytest.approx(least_slem(graph), abs=1e-6)


@pytest.mark.parametrize("case", reference("beyond-petals.json"), ids=lambda case: " ".join(case["network"]))
def test_the_reference_networks_fall_inside_their_bounds(case):
    outcome = petal("derive", *case["network"], "--parts", "numbers", "--digits", 40)
    printed = "".join(outcome.out.partition("s ~")[2].partition(",")[0].split())
    assert Decimal(case["lower"]) <= Decimal(printed) <= Decimal(case["upper"])


def random_beyond(core, rng):
    while True:
        kinds = [(rng.choice([1, 1, 2]), random_leaf(rng, 2)) for _ in range(rng.randint(1, 3))]
        if core == "chain":
            start = rng.randint(1, 3)
            network = ps.chain(ps.link(1, start) + kinds[0][1] + random_leaf(rng, 1), start)
        elif core == "cored":
            names = ["cycle(4)", "cycle(5)", "cycle(7)", "complete(3)", "hypercube(3)", "multipartite(2,3)"]
            network = ps.cored(rng.choice(names), kinds[0][1])
        else:
            network = ps.hub(kinds) if core == "hub" else ps.clique(kinds + [None] * rng.randint(0, 2))
        if network.node_count <= 26:
            return network


@pytest.mark.parametrize("core", ["hub", "clique", "chain", "cored"])
@pytest.mark.parametrize("seed", range(8))
def test_random_networks_agree_with_the_whole_problem(core, seed):
    rng = random.Random(seed)
    for _ in range(20):
        try:
            return assert_is_the_optimum(random_beyond(core, rng))
        except ps.UndecidedError:
            continue
    pytest.fail("no theorem applied to any of 20 networks")


@pytest.mark.parametrize(
    "network",
    [
        # One leaf takes exactly half of the flow, or has r = 1 exactly.
        ps.hub("path(2), path(1) + path(1), path(1)"),
        ps.hub("path(2), link(1,1) + link(1,1)"),
        ps.clique("path(2), none"),
        ps.clique("path(3), path(1)"),
        # Different leaves with the same largest root.
        ps.clique("tree(1), path(1), none"),
        # (q - 1)/(q + 1) = s.
        ps.chain("paths(2,3) + path(1)"),
        ps.hub("tree(5)"),
        ps.hub("path(4)"),
        ps.clique("path(4)"),
        ps.clique("3*none"),
        ps.chain("path(1)"),
        ps.cored("complete(2)", "path(1)"),
        ps.cored(nx.icosahedral_graph(), "path(1)"),
        ps.cored(nx.cycle_graph(7)),
    ],
    ids=lambda network: str(network)[:50],
)
def test_ties_and_degenerate_networks(network):
    assert_is_the_optimum(network)


@pytest.mark.parametrize(("core", "make"), [(ps.symmetric_petal, ps.hub), (ps.ccs_petal, ps.clique)])
def test_petals_are_special_cases_at_any_length(core, make):
    for leaf in (ps.paths(4, 3), ps.paths(10**15, 2), ps.glued(300, 2)):
        assert derived_slem(make([(3, leaf)])).gap == ps.slem(core(3, leaf=leaf)).gap
    assert derived_slem(ps.cored("complete(3)", ps.paths(4, 3))).slem == ps.slem(ps.ccs_petal(3, 4, 3)).slem


@pytest.mark.parametrize(
    ("name", "values"),
    [
        ("hub", {"n": 2, "m": 3, "k": 2}),
        ("hub", {"n": 3, "m": 1, "k": 1}),
        ("chain", {"q": 2, "m": 2, "p": 3}),
        ("cored", {"n": 5, "m": 2}),
        ("cored", {"n": 6, "m": 1}),
        ("trunk", {}),
        ("clique", {}),
        ("core alone", {}),
    ],
)
def test_the_sympy_results_hold_at_values(name, values):
    proof = derived_beyond(name)
    network, filled = proof.network.subs(values), {sympy.Symbol(key): value for key, value in values.items()}
    polynomial = sympy.Poly(proof.characteristic_equation.lhs.subs(filled).evalf(30).expand(), s)
    root = max(np.roots([float(each) for each in polynomial.all_coeffs()]).real)
    assert root == pytest.approx(least_slem(network.graph()), abs=1e-6) == float(proof.solve(**values))
    assert all(each.subs(filled).subs(s, root).doit() for each in proof.hypotheses)
    formulas = {round(float(entry[-1].subs(filled).subs(s, root)), 8) for entry in proof.weights}
    assert {round(float(each), 8) for each in edge_values(network, network.graph())} <= formulas


def test_a_condition_is_a_hypothesis_only_where_it_may_fail():
    q, p = sympy.symbols("q p")
    assert [each.lhs for each in derived_beyond("chain").hypotheses] == [q / (1 + q), p / (1 + p)]
    assert (
        "hypotheses" in ps.check(derived_beyond("hub")).statement
        and "Suppose" in derived_beyond("hub").text()
    )
    for network in (ps.chain("link(1,q) + path(m) + link(q,1)", "q"), ps.hub("2*path(m), 3*path(p)")):
        assert checked_derivation(network, closed_forms=False).hypotheses == []


def test_the_document_lists_the_numbers_that_the_checker_did_not_see():
    trust = " ".join(ps.derive(ps.cored(nx.cycle_graph(7))).text(parts="trust").split())
    assert "The fractions given for the SLEM" in trust and "the core's eigenvalues" in trust


def test_values_that_break_a_hypothesis_never_give_the_formula_s_number():
    assert float(derived_beyond("hub").solve(n=1, m=6, k=1)) == pytest.approx(
        least_slem(ps.hub("path(6), 2*path(1)").graph())
    )
    with pytest.raises(ps.UndecidedError):
        derived_beyond("chain").solve(q=30, m=1, p=1)


@pytest.mark.parametrize("command", ["derive", "weights"])
def test_where_no_theorem_applies_the_status_is_3(command):
    outcome = petal(command, "chain", "--leaf", "paths(3,3)")
    assert (outcome.status, outcome.out) == (3, "")
    assert "layers 1 to 2" in outcome.err and "petal solve chain --leaf 'paths(3,3)'" in outcome.err


@pytest.mark.parametrize(
    ("graph", "reason"),
    [
        (nx.complete_bipartite_graph(2, 3), "numbers of neighbours"),
        (nx.circular_ladder_graph(3), "walks of length 2"),
        (nx.frucht_graph(), "walks"),
    ],
)
def test_a_core_graph_that_fails_the_hypothesis_is_refused(graph, reason, tmp_path):
    nx.write_edgelist(graph, tmp_path / "core.txt", data=False)
    outcome = petal("derive", "cored", "--core-graph", tmp_path / "core.txt", "--leaf", "path(1)")
    assert outcome.status == 2 and reason in outcome.err and "petal solve" in outcome.err


def test_a_leaf_graph_with_an_edge_inside_a_layer_is_not_split(tmp_path):
    """As two paths it would meet the hub's condition. With the edge, the optimum is another."""
    (tmp_path / "leaf.txt").write_text("r a\nr b\na b\na c\nb d\n")
    words = ["hub", "--leaves", "graph, path(1)", "--leaf-graph", tmp_path / "leaf.txt", "--root", "r"]
    assert petal("weights", *words).status == 3
    words[2] = "graph, 2*path(3)"
    assert petal("derive", *words, "-o", tmp_path / "proof.json").status == 0
    assert petal("check", tmp_path / "proof.json").status == 0


def test_the_weights_command_gives_exact_values_where_there_are_any():
    printed = json.loads(
        petal("weights", "clique", "--leaves", "2*path(3), none", "--json", "--digits", 5).out
    )
    assert [run["weight"] for run in printed["weights"][2:]] == ["1/2", "1/2"]
    # s = cos(pi/8), and the roots are held by 1, 1 and 1 + s.
    assert printed["weights"][0]["weight"] == f"{1 / (3 + np.cos(np.pi / 8)):.5f}"
    edges = petal("weights", "cored", "--core", "cycle(4)", "--leaf", "none", "--edges").out.splitlines()
    assert {Fraction(line.split(",")[2]) for line in edges[1:]} == {Fraction(1, 3)}


@pytest.mark.parametrize("name", BEYOND)
@pytest.mark.thorough
def test_the_proof_file_reads_back_and_the_document_compiles(name, tmp_path):
    proof = derived_beyond(name)
    proof.save(tmp_path / "proof.json")
    source = ps.load_proof(tmp_path / "proof.json").latex()
    assert source == proof.latex() and "Coq" in source
    assert_compiles_cleanly(source)


@pytest.mark.parametrize("graph", [nx.cycle_graph(4), nx.cycle_graph(3), nx.star_graph(2)], ids=str)
def test_a_proof_about_a_leaf_graph_checks_by_its_name_alone(graph):
    leaf = ps.rooted_leaf(graph, 0)
    for whole in (leaf, ps.tree(2) + leaf, leaf + ps.path(1)):
        proof = checked_derivation(ps.hub([whole, (4, ps.path(5))]), closed_forms=False)
        assert ps.check(json.loads(proof.text))
