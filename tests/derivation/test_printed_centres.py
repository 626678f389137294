"""A reader follows the document of a network with a centre, and tests its claims on the whole matrix."""

from itertools import combinations

import numpy as np
import pytest
from explicit_documents import Explicit

import petal_symbolic as ps
from petal_symbolic.derivation.weights import edge_values
from petal_symbolic.render.document import Equations, walk

NETWORKS = [
    ps.hub("path(2), tree(3), 2*paths(2,2)"),
    ps.hub("path(2) + paths(2,2) + path(3), tree(2,2), path(2)"),
    ps.clique("path(3), paths(2,2), path(2), none"),
    ps.clique("path(5), tree(2), 2*none"),
    ps.cored("cycle(5)", "paths(3,2)"),
]


class Reader(Explicit):
    """It knows s and the weights from the matrix, and takes all else from the displayed formulas."""

    def __init__(self, network):
        self.network, self.graph = network, network.graph()
        self.matrix = np.eye(self.graph.node_count)
        for (u, v), weight in zip(
            self.graph.edges, map(float, edge_values(network, self.graph)), strict=True
        ):
            self.matrix[[u, v, u, v], [u, v, v, u]] += [-weight, -weight, weight, weight]
        self.s = np.linalg.eigvalsh(self.matrix)[-2]
        proof = ps.derive(network)
        blocks = [each for each in walk(proof._document("brief").blocks) if isinstance(each, Equations)]
        self.rows = {block.rows[-1].label: block.rows for block in blocks}
        self.trunk = proof.as_json().get("centre")
        self.names = {
            "s": self.s,
            **{letter: {} for letter in ("r", "mu", "c", "h", "g", "F", "w")},
            "C": "C",
        }
        eigenvalues = [row for block in blocks for row in block.rows if row.formula[1][:2] == ("sub", "mu")]
        total, *answers = self.rows["answers"]
        for row in (*eigenvalues, *answers, *self.rows["centre-values"], *self.rows["first-flow"]):
            *_, letter, index = row.formula[1]
            self.names[letter][index] = self.value(row.formula[2], self.names)
        for row in self.rows.get("core-weights", ()):
            self.names["c"][row.formula[1][2]] = self.value(row.formula[2], self.names)
        self.names["T"] = self.value(total.formula[2], self.names)

    def value(self, formula, names):
        if isinstance(formula, tuple) and formula[:2] == ("sub", "w") and len(formula) == 4:
            return names["w"][self.value(formula[3], names)]
        return super().value(formula, names)

    def assert_holds(self, label, names, last=0):
        for row in self.rows.get(label, ()):
            for index in range(1, max(last, 1) + 1):
                here = names | {"i": index, "j": index}
                if row.condition is None or self.holds(row.condition, here):
                    assert self.holds(row.formula, here), row

    def along(self, leaf, kind):
        """h and g on the layers of this leaf, once the lines for its kind have been tested."""
        graph, is_clique = self.graph, self.network.core == "clique"
        places = list(zip(graph.leaves, graph.layers, strict=True))
        length = max((layer for own, layer in places if own == leaf), default=0)
        sizes = [1] + [places.count((leaf, layer)) for layer in range(1, length + 1)]
        links = [[(u, v) for u, v in graph.edges if places[v] == (leaf, i)] for i in range(1, length + 1)]
        weights = {i: self.matrix[edges[0]] for i, edges in enumerate(links, 1)}
        a, b = ({i: len(edges) / sizes[i - back] for i, edges in enumerate(links, 1)} for back in (1, 0))
        first = int(not is_clique and kind != self.trunk)
        entering = 1 if kind == self.trunk else self.names["F"][kind] * (a[1] if first else 1)
        f = {first: entering, first + 1: entering * self.names["r"][kind]}
        for i in range(first + 1, length + 1):
            f[i + 1] = ((a[i] + b[i]) * self.s * f[i] - a[i] * f[i - 1]) / b[i]
        assert f[length + 1] == pytest.approx(0, abs=1e-9)
        names = self.names | {"kappa": kind, "a": a, "b": b, "N": sizes, "f": f, "x": f}
        names["w"] = self.names["w"] | weights
        for letter, row in zip("hg", self.rows["functions"], strict=True):
            values = {j: self.value(row.formula[2], names | {"j": j}) for j in range(first, length + 1)}
            names[letter] = self.names[letter] | {0: self.names[letter]["C"]} | values
        for label in ("recurrence", "flow-h", "flow-g"):
            self.assert_holds(label + f"-kind-{kind}" * (kind > 1), names, length)
        if kind != self.trunk:
            self.assert_holds("first-edge", names)
        if length:
            self.assert_holds("edge", names, length)
        return names["h"], names["g"]

    def lists(self):
        """As the last part of the proof describes them."""
        graph, kinds = self.graph, self.network.kinds_of_leaves()
        found = [self.along(leaf, kind) for leaf, kind in enumerate(kinds)]
        places = list(zip(graph.leaves, graph.layers, strict=True))
        h, g = (np.array([found[leaf][which][layer] for leaf, layer in places]) for which in (0, 1))
        g *= (-1) ** np.array(graph.layers)
        if self.trunk:
            in_trunk = np.array([kinds[leaf] == self.trunk for leaf in graph.leaves])
            signs = np.where(in_trunk, -1, 1)
            return [h * signs], [g * signs if self.network.core == "clique" else g]
        if self.network.core == "hub":
            return self.round_a_polygon(h), [g]
        if self.network.core == "clique":
            return [h], [g]
        core = np.sign(np.abs(self.matrix[: len(kinds), : len(kinds)] * (1 - np.eye(len(kinds)))))
        squares, vectors = np.linalg.eigh(np.diag(core.sum(0)) - core)
        bases = (vectors[:, np.isclose(squares, self.names["mu"][number] ** 2)] for number in (1, 2))
        return [
            [each * psi[graph.leaves] / np.linalg.norm(basis[0]) for psi in basis.T]
            for each, basis in zip((h, g), bases, strict=True)
        ]

    def round_a_polygon(self, h):
        """The leaves form three groups, whose flows are the sides of a triangle."""
        leaves = np.array(self.graph.leaves)
        flows = [self.matrix[0] @ (h * (leaves == leaf)) for leaf in range(leaves.max() + 1)]
        for one, two in combinations(range(len(flows)), 2):
            rest = sum(flows) - flows[one] - flows[two]
            cosine = (rest**2 - flows[one] ** 2 - flows[two] ** 2) / (2 * flows[one] * flows[two])
            if abs(cosine) <= 1:
                turned = np.exp(1j * np.arccos(cosine))
                last = -(flows[one] + flows[two] * turned) / rest
                plane = h * np.select([leaves == one, leaves == two], [1, turned], last)
                return [plane.real, plane.imag]
        pytest.fail("the flows close no triangle")


@pytest.mark.thorough
@pytest.mark.parametrize("network", NETWORKS, ids=str)
def test_the_proof_can_be_followed_on_the_explicit_matrix(network):
    reader = Reader(network)
    for label in ("characteristic", "centre"):
        reader.assert_holds(label, reader.names)
    first, second = map(np.array, reader.lists())
    assert np.any(first) and np.allclose(first @ reader.matrix, reader.s * first)
    assert np.allclose(second @ reader.matrix, -reader.s * second)
    for u, v in reader.graph.edges:
        assert np.sum((first[:, u] - first[:, v]) ** 2) == pytest.approx(
            np.sum((second[:, u] - second[:, v]) ** 2)
        )


def test_only_the_leaves_that_fall_apart_are_said_to():
    text = " ".join(ps.derive(ps.hub("2*glued(1,2), tree(3)")).text(parts="network").split())
    assert "a leaf of kind 2 falls into a_1 equal parts. Any other leaf counts as one part" in text


def test_a_single_leaf_is_told_as_a_chain_throughout():
    text = ps.derive(ps.clique("path(2)")).text(detail="brief")
    assert "chain of layers" in text.splitlines()[0] and "clique" not in text and "kinds" not in text
