import cvxpy
import numpy as np
import pytest
import sympy
from support import ROOT, derived

import petal_symbolic as ps

n, c, k = sympy.symbols("n c k")


def centres_gram(first, size=4):
    return sympy.Matrix(
        size, size, lambda row, column: {0: 2 if row else first, 1: -1}.get(abs(row - column), 0)
    )


def test_separate_centres():
    stages = ps.compare(centres_gram(c), centres_gram(n + c))
    assert [stage.weight for stage in stages] == [2 / (n + 2 * c)] + [sympy.S.Half] * 3


def test_separate_centres_against_a_general_solver():
    # Two centres, each joined to three paths of three nodes.
    edges = [(centre, 2 + 3 * arm) for centre in range(2) for arm in range(3)]
    edges += [(2 + 3 * arm + step, 3 + 3 * arm + step) for arm in range(3) for step in range(2)]
    incidence = np.array([np.eye(11)[u] - np.eye(11)[v] for u, v in edges])
    free = cvxpy.Variable(len(edges))
    best = cvxpy.Problem(
        cvxpy.Minimize(cvxpy.norm(np.eye(11) - 1 / 11 - incidence.T @ cvxpy.diag(free) @ incidence, 2))
    )
    first, second, third = (
        float(stage.weight) for stage in ps.compare(centres_gram(2, 3), centres_gram(5, 3))
    )
    weights = np.diag([first] * 6 + [second, third] * 3)
    ours = np.linalg.norm(np.eye(11) - 1 / 11 - incidence.T @ weights @ incidence, 2)
    assert ours == pytest.approx(best.solve(solver="SCS", eps=1e-8), abs=1e-6)


def test_each_stage_factors_the_difference_and_gives_its_reasons():
    root = sympy.sqrt(2 * k)
    gram = [[3, -root, 0], [-root, 1 + k / 2, -1], [0, -1, n / c]]
    stages = ps.compare(gram, gram)
    assert [stage.weight for stage in stages] == [sympy.Rational(1, 3), 2 / (k + 2), c / n]
    for stage in stages:
        product = stage.constant * stage.kept * sympy.Mul(*(dropped.factor for dropped in stage.dropped))
        assert sympy.expand(stage.left**2 - stage.right**2 - product) == 0
        assert all(dropped.reason for dropped in stage.dropped)


def test_banded_gram_matrices_give_one_generic_stage_for_a_run():
    proof = derived("symmetric", "glued(m,k)")
    assert [(stage.first, stage.last, stage.weight) for stage in ps.compare(*proof.gram)] == list(
        proof.weights
    )


@pytest.mark.parametrize(
    "other",
    [
        centres_gram(1, 3),
        [[2, -2], [-2, 2]],
        [[2, 0], [0, 2]],
        [[2, -1], [0, 2]],
        [[0.5, -1], [-1, 2]],
        [[-2, -1], [-1, 2]],
        "G",
        [[1, 2]],
    ],
    ids=str,
)
def test_unsuitable_matrices_are_refused(other):
    with pytest.raises(ps.PetalError):
        ps.compare(centres_gram(1, 2), other)


def test_a_banded_matrix_that_is_not_symmetric_is_refused():
    alpha = derived("symmetric", "glued(m,k)").alpha
    with pytest.raises(ps.PetalError, match="symmetric"):
        ps.compare(alpha, alpha)


def test_the_derivation_does_not_use_the_known_weights():
    sources = [
        path.read_text(encoding="utf-8")
        for path in (ROOT / "petal_symbolic" / "derivation").glob("*.py")
        # These turn a checked proof into numbers, and no step comes from them.
        if path.stem not in ("weights", "solving", "search")
    ]
    assert sources and not any("petal_weights import" in source or ".numeric" in source for source in sources)
