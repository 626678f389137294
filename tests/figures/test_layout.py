"""The geometry of scenes, checked by brute force."""

import random
import subprocess
import sys
from fractions import Fraction
from itertools import combinations, pairwise

import networkx as nx
import numpy as np
import pytest
from support import random_leaf, random_network, reference

import petal_symbolic as ps
from petal_symbolic.derivation.weights import edge_values
from petal_symbolic.errors import UndecidedError
from petal_symbolic.figures.network import network_scene
from petal_symbolic.figures.scene import GUIDE, RED
from petal_symbolic.networks.petal_weights import optimal_weights
from petal_symbolic.render.formula import from_number
from petal_symbolic.render.text import formula_text

CENTIMETRE = 28.45
HUGE = 10**18
LONG_NAMES = "glued(WWWWWWWWWWWWWWWWWWWA,WWWWWWWWWWWWWWWWWWWB) + path(lengthOfTheTail)"


def scene_of(network, **options):
    weights = [
        (1, first, last, from_number(weight), None) for first, last, weight in optimal_weights(network)
    ]
    return network_scene(network, weights, **options)


def samples(line):
    return np.concatenate([np.linspace(a, b, int(4 * abs(b - a)) + 2) for a, b in pairwise(line.points)])


def distances(box, points):
    across = np.maximum(np.maximum(box.left - points.real, points.real - box.right), 0)
    return np.hypot(across, np.maximum(np.maximum(box.bottom - points.imag, points.imag - box.top), 0))


def assert_legible(scene):
    assert scene.box().width <= 12 * CENTIMETRE and scene.box().height <= 11 * CENTIMETRE
    boxes = [label.box for label in scene.labels]
    for a, b in combinations(boxes, 2):
        assert a.right <= b.left or b.right <= a.left or a.top <= b.bottom or b.top <= a.bottom
    centres, radii = (
        np.array([dot.centre for dot in scene.dots]),
        np.array([dot.radius for dot in scene.dots]),
    )
    ink = np.concatenate([samples(line) for line in scene.lines])
    for box in boxes:
        assert (distances(box, centres) > radii).all()
        assert distances(box, ink).min() > 0


def assert_nodes_apart(scene):
    centres, radii = (
        np.array([dot.centre for dot in scene.dots]),
        np.array([dot.radius for dot in scene.dots]),
    )
    gaps = abs(centres[:, None] - centres) - radii[:, None] - radii
    assert gaps[np.triu_indices(len(centres), 1)].min() > 0


def drawn_edges(scene):
    """Each line from dot to dot, under the numbers of those dots."""
    number = {dot.centre: position for position, dot in enumerate(scene.dots)}

    def nearest(place):
        return number[min(number, key=lambda centre: abs(centre - place))]

    lines = [line for line in scene.lines if line.pen != GUIDE]
    return {
        (nearest(line.points[0]), nearest(line.points[-1])): line
        for line in lines
        if min(abs(line.points[0] - centre) for centre in number) < 1e-9
    }


@pytest.mark.parametrize("seed", range(60))
def test_a_random_network_is_drawn_in_full_and_legibly(seed):
    network = random_network(random.Random(seed), max_nodes=110)
    scene = scene_of(network)
    assert not scene.is_schematic
    assert_legible(scene)
    assert_nodes_apart(scene)
    matrix = network.weight_matrix(exact=False)
    edges = drawn_edges(scene)
    assert sorted(edges) == sorted(network.graph().edges)
    assert all(bool(line.pen.dashes) == (matrix[edge] == 0) for edge, line in edges.items())
    shown = {float(Fraction(formula_text(label.content))) for label in scene.labels if label.words is None}
    assert shown == {matrix[edge] for edge in edges} - {0}


@pytest.mark.parametrize("core", [ps.symmetric_petal, ps.ccs_petal])
@pytest.mark.parametrize("leaf", ["paths(4,3)", "glued(3,2)", "glued([2,2,2],[2,4])", "tree(2,3) + path(1)"])
def test_each_label_has_the_weight_of_the_nearest_edge(core, leaf):
    network = core(n=3, leaf=leaf)
    scene, matrix = scene_of(network), network.weight_matrix()
    edges = drawn_edges(scene)
    assert len(scene.labels) == network.leaf.length + (not network.has_hub)
    for label in scene.labels:
        nearest = min(edges, key=lambda edge: abs(samples(edges[edge])[5:-5] - label.centre).min())
        assert formula_text(label.content) == str(matrix[nearest])


@pytest.mark.parametrize("core", [ps.symmetric_petal, ps.ccs_petal])
@pytest.mark.parametrize(
    "n, leaf",
    [
        (12, "paths(3,3)"),
        (30, "path(2)"),
        (3, "paths(30,3)"),
        (4, "glued(5,2)"),
        (2, "ladder(2,3,2) + semi_complete(1,2,2) + path(4) + paths(4,3)"),
    ],
)
def test_crowded_networks_are_still_drawn_in_full(core, n, leaf):
    scene = scene_of(core(n=n, leaf=leaf))
    assert not scene.is_schematic
    assert_legible(scene)
    assert_nodes_apart(scene)


@pytest.mark.parametrize("core", [ps.symmetric_petal, ps.ccs_petal])
@pytest.mark.parametrize(
    "n, leaf",
    [
        (3, "paths(200,3)"),
        (1000, "paths(4,3)"),
        (2, "glued(1000000,2)"),
        (HUGE, f"paths({HUGE},{HUGE - 1})"),
        (4, "+".join(f"link({HUGE - i},1)" for i in range(12))),
        (3, "+".join(f"link({i + 2},1)" for i in range(200))),
    ],
    ids=range(6),
)
def test_a_huge_network_gets_a_legible_schematic(core, n, leaf):
    scene = scene_of(core(n=n, leaf=leaf))
    assert scene.is_schematic
    assert_legible(scene)


@pytest.mark.parametrize("core", [ps.symmetric_petal, ps.ccs_petal])
@pytest.mark.parametrize(
    "n, leaf", [("n", "general(m)"), (2, "ladder(m,r,p) + lollipop(h,q)"), ("W" * 20, LONG_NAMES)]
)
def test_a_symbolic_network_gets_a_legible_schematic(core, n, leaf):
    drawing = ps.draw(core(n=n, leaf=leaf))
    assert drawing.is_schematic
    assert_legible(drawing._scene)


@pytest.mark.parametrize("seed", range(40))
def test_random_schematics_are_legible(seed):
    rng = random.Random(seed)
    n = rng.choice([2, 3, 4, 7, 1000, HUGE])
    network = rng.choice([ps.symmetric_petal, ps.ccs_petal])(n=n, leaf=random_leaf(rng, pieces=5))
    assert_legible(scene_of(network, force_schematic=True))


def test_a_schematic_shows_the_derived_weights_in_order():
    labels = sorted(ps.draw(ps.ccs_petal())._scene.labels, key=lambda label: label.centre.real)
    texts = [formula_text(label.content) for label in labels if label.height > 15]
    assert texts == ["1/n", "1/(1 + k)", "1/2", "1/(1 + k)"]


def test_dots_stand_only_for_what_is_left_out():
    def small_dots(leaf):
        scene = network_scene(ps.symmetric_petal(3, leaf=leaf), [], force_schematic=True)
        return sum(dot.radius < 1 for dot in scene.dots)

    assert small_dots("paths(4,3)") == 0
    assert small_dots("paths(40,3)") == 9
    assert small_dots("paths(2,k)") == 3


@pytest.mark.parametrize(
    "network",
    [
        ps.hub("3*path(2), 4*path(3)"),
        ps.hub("path(2), path(3), path(4)"),
        ps.hub("2*paths(3,3), 2*glued(2,2), path(4)"),
        ps.clique("2*path(3), path(1), none"),
        ps.chain("link(1,4) + path(1) + link(4,1)", 4),
        ps.cored("cycle(5)", "paths(3,2)"),
        ps.cored("petersen", None),
    ],
    ids=str,
)
def test_each_label_of_a_new_network_has_the_weight_of_the_nearest_edge(network):
    drawing, graph = ps.draw(network), network.graph()
    scene, edges = drawing._scene, drawn_edges(drawing._scene)
    assert not drawing.is_schematic and sorted(edges) == sorted(graph.edges)
    assert_legible(scene)
    assert_nodes_apart(scene)
    exact = edge_values(network, graph, 30)
    weights = dict(zip(graph.edges, map(float, exact), strict=True))
    bottom = min(dot.centre.imag for dot in scene.dots) - 25
    values = {label: Fraction(formula_text(label.content)) for label in scene.labels if label.words is None}
    for label, value in values.items():
        nearest = min(edges, key=lambda edge: abs(samples(edges[edge])[5:-5] - label.centre).min())
        assert label.centre.imag < bottom or value == pytest.approx(weights[nearest], rel=0.005)
    assert all(
        any(abs(value / weight - 1) < 0.005 for value in values.values()) for weight in weights.values()
    )
    assert bool(drawing.notices) == any(not isinstance(weight, Fraction) for weight in exact)


@pytest.mark.parametrize(
    "network, shown",
    [
        (ps.hub("p*path(m), q*paths(h,k)"), ["(1 - s)/(1 - r_2)", "q leaves", "The derivation defines r."]),
        (ps.clique("p*path(m), none"), ["kinds 1 and 2:", "1 root", "s is the SLEM."]),
        (ps.chain("link(1,p) + path(m)", "p"), ["1/(1 + p)", "(1, p)"]),
        (ps.chain("paths(2,k)"), ["Optimal only under the hypotheses of the derivation."]),
        (ps.cored("hypercube(d)", "path(m)"), ["hypercube(d)", "(a) ="]),
        (ps.hub("2*path(900), 3*path(700)"), ["899 links", "699 links"]),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_new_network_gets_a_legible_schematic(network, shown):
    drawing = ps.draw(network)
    assert drawing.is_schematic
    assert_legible(drawing._scene)
    texts = {" ".join(formula_text(label.content).split()) for label in drawing._scene.labels}
    assert texts >= set(shown)


def test_a_network_without_a_theorem_gets_no_weights():
    with pytest.raises(UndecidedError, match="petal solve"):
        ps.draw(ps.chain("paths(3,3)"))
    assert len(ps.draw(ps.chain("paths(3,3)"), weights="none")._scene.dots) == 8


def test_a_column_gets_a_narrower_layout_with_every_label():
    for drawing in (ps.draw(ps.ccs_petal(2, 6, 3)), ps.simulate(ps.ccs_petal(2, 2, 2), rules="all").plot()):
        wide, narrow = drawing._scene, drawing._scene.for_columns(2)
        assert narrow.box().width <= 255 < wide.box().width
        assert {label.content for label in narrow.labels} == {label.content for label in wide.labels}
        assert_legible(narrow)


def test_a_network_scene_needs_no_large_library():
    code = (
        "import sys, petal_symbolic as ps; from petal_symbolic.figures.network import network_scene;"
        "network_scene(ps.ccs_petal(3, 4, 3), [(1, 1, 1, 4, None)]); ps.draw(ps.ccs_petal(3, 4, 3)).tikz();"
        "assert not {'numpy', 'matplotlib', 'sympy'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", code], check=True)


@pytest.mark.parametrize("seed", range(12))
def test_a_general_graph_is_legible_and_says_what_it_leaves_out(seed):
    rng = random.Random(seed)
    graph = nx.connected_watts_strogatz_graph(rng.randint(5, 40), rng.choice([2, 4]), 0.4, seed=seed)
    drawing = ps.draw([(f"node {u}", f"node {v}", Fraction(rng.randint(1, 30), 100)) for u, v in graph.edges])
    scene = drawing._scene
    assert_legible(scene)
    assert len(drawn_edges(scene)) == graph.number_of_edges()
    is_complete = len(scene.labels) == graph.number_of_nodes() + graph.number_of_edges()
    assert is_complete != any("there is room for" in notice for notice in drawing.notices)


def test_the_negative_weight_of_a_published_graph_stands_out():
    edges = reference("graphs.json")[0]["edges"]
    scene = ps.draw(edges)._scene
    assert [edge for edge, line in zip(edges, scene.lines, strict=False) if line.pen.colour == RED] == [
        [2, 7]
    ]


@pytest.mark.parametrize("seed", range(8))
def test_a_shuffled_petal_is_a_flower_with_its_own_names_and_wiring(seed):
    rng = random.Random(seed)
    graph = random_network(rng, max_nodes=30).graph()
    names = rng.sample([chr(letter) for letter in (*range(65, 91), *range(97, 123))], graph.node_count)
    edges = [(names[u], names[v]) for u, v in rng.sample(graph.edges, len(graph.edges))]
    drawing = ps.draw(edges)
    assert not drawing.is_schematic
    assert_legible(drawing._scene)
    assert nx.is_isomorphic(nx.Graph(list(drawn_edges(drawing._scene))), nx.Graph(edges))


def test_names_stand_by_their_own_nodes():
    edges = [("hub", "a"), ("b", "a"), ("c", "hub"), ("c", "d"), ("hub", "e"), ("f", "e")]
    scene = ps.draw(edges)._scene
    centres = np.array([dot.centre for dot in scene.dots])
    name = {distances(label.box, centres).argmin(): label.words for label in scene.labels if label.words}
    assert {frozenset((name[u], name[v])) for u, v in drawn_edges(scene)} == set(map(frozenset, edges))


def test_a_leaf_alone_has_the_weights_of_a_single_leaf():
    labels = sorted(ps.draw(ps.paths(3, 3))._scene.labels, key=lambda label: label.centre.real)
    assert [formula_text(label.content) for label in labels] == ["4/11", "3/11", "4/11"]
