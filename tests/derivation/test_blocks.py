import random

import numpy as np
import pytest
import sympy
from support import CORES, SYMBOLIC_LEAVES, derived, random_network

import petal_symbolic as ps

n, m, k, i, j = sympy.symbols("n m k i j")
w = sympy.Function("w")


def whole_matrix(network, weights):
    """W for any weights by link, from the edges alone."""
    graph = network.graph()
    matrix = np.eye(graph.node_count)
    for (u, v), link in zip(graph.edges, graph.links, strict=True):
        matrix[np.ix_([u, v], [u, v])] -= weights.get(link, 0) * np.array([[1, -1], [-1, 1]])
    return matrix


def numbers(matrix, weights):
    return np.array(matrix.xreplace({w(link): weight for link, weight in weights.items()}), float)


def block_eigenvalues(blocks, weights, **values):
    found = []
    filled = {sympy.Symbol(name): value for name, value in values.items()}
    for block in blocks.values():
        for member in range(1 if block.family is None else block.family.subs(filled)):
            eigenvalues = np.linalg.eigvalsh(numbers(block.banded.subs(j=member, **values), weights))
            found += list(eigenvalues) * int(block.multiplicity.subs({**filled, j: member}))
    return sorted(found)


def random_weights(network, rng):
    return {link: rng.uniform(-1, 1) for link in range(network.leaf.length + 1)}


@pytest.mark.parametrize("seed", range(30))
@pytest.mark.thorough
def test_the_blocks_hold_the_spectrum_of_the_whole_matrix_for_any_weights(seed):
    rng = random.Random(seed)
    network = random_network(rng)
    blocks, weights = ps.derive(network).blocks, random_weights(network, rng)
    expected, found = np.linalg.eigvalsh(whole_matrix(network, weights)), block_eigenvalues(blocks, weights)
    if blocks.complete:
        assert found == pytest.approx(expected)
    else:
        assert len(found) < len(expected) and all(min(abs(expected - value)) < 1e-9 for value in found)


@pytest.mark.parametrize("core", CORES)
@pytest.mark.parametrize(
    "leaf", [leaf for leaf in SYMBOLIC_LEAVES if not leaf.startswith(("link", "general"))]
)
@pytest.mark.thorough
def test_banded_blocks_are_right_at_every_length(core, leaf):
    proof, rng = derived(core, leaf), random.Random(leaf)
    for above_least in (0, 1, 2):
        values = {name: least + above_least for name, least in proof.network.ranges.items()} | {"n": 2}
        network = proof.network.subs(values)
        weights = random_weights(network, rng)
        expected = np.linalg.eigvalsh(whole_matrix(network, weights))
        assert block_eigenvalues(proof.blocks, weights, **values) == pytest.approx(expected)


def test_multiplicities_and_layers():
    def listed(proof):
        return [(block.layers, block.multiplicity) for block in proof.blocks.values()]

    assert listed(derived("symmetric", "paths(m,k)")) == [
        ((0, m), 1),
        ((1, m), n - 1),
        ((1, m - 1), n * (k - 1)),
    ]
    figure_5 = listed(derived("symmetric", "glued([2,2,2],[2,4])"))
    assert figure_5[2:] == [((1, 4), n), ((2, 4), 2 * n), ((3, 3), 4 * n)]
    unnested = derived("symmetric", "glued([2,3],[2,3])")
    assert not unnested.blocks.complete and "ranges of layers" in " ".join(unnested.text().split())


def test_the_generic_row():
    row = derived("symmetric", "paths(m,k)").blocks["W2"].matrix.generic_row()
    assert [entry.subs({m: 9, i: 4}) for entry in row] == [w(4), 1 - w(4) - w(5), w(5)]
    assert [entry.subs({m: 9, i: 9}) for entry in row] == [sympy.sqrt(k) * w(9), 1 - k * w(9), 0]
    assert row[0].subs({m: 9, i: 1}) == 0


@pytest.mark.parametrize("core", CORES)
def test_vectors_and_gram_matrices_rebuild_the_blocks(core):
    proof = derived(core, "glued(2,3) + paths(3,2)", 5)
    first, size = int(core == "symmetric"), 8
    alpha, beta = proof.alpha[:, 1:], proof.beta
    for name, vectors, start in (("W1", alpha, 1), ("W2", beta, first)):
        weights = sympy.diag(*map(w, range(start, size)))
        assert (
            sympy.expand(sympy.eye(vectors.rows) - vectors * weights * vectors.T) == proof.blocks[name].matrix
        )
    assert proof.gram == (beta.T * beta, alpha.T * alpha if first else beta.T * beta)
    assert sympy.expand(proof.blocks["W1"].matrix * proof.v) == proof.v and proof.v.norm() == 1


@pytest.mark.parametrize("leaf", ["paths(m,k)", "glued(m,k)"])
def test_v_of_a_symbolic_length_holds_the_layer_sizes(leaf):
    proof = derived("symmetric", leaf)
    layers = proof.network.subs(n=2, m=3, k=5).graph().layers
    entries = [proof.v.subs({n: 2, m: 3, k: 5}).subs(i, layer).doit() for layer in range(max(layers) + 1)]
    assert [float(entry**2) for entry in entries] == pytest.approx(np.bincount(layers) / len(layers))
