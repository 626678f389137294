"""Every displayed equation of a petal's document is evaluated on the whole weight matrix."""

from dataclasses import replace

import numpy as np
import pytest
from explicit_documents import Explicit
from support import derived

import petal_symbolic as ps
from petal_symbolic.render.document import Equations, Statement, walk

CASES = [
    ("paths(m,k)", {"m": 7, "k": 3}),
    ("paths(m,k)", {"m": 2, "k": 2}),
    ("glued(m,2)", {"m": 3}),
    ("path(m) + tree(q) + path(p)", {"m": 1, "q": 2, "p": 5}),
    ("palm(m,q,p)", {"m": 2, "q": 2, "p": 3}),
    ("paths(4,3)", {}),
]


def displayed(document):
    """The remark starts with the paper's own equation, which is wrong."""
    blocks = list(walk(document.blocks))
    quoted = [each.blocks[1] for each in blocks if isinstance(each, Statement) and each.kind == "Remark"]
    return [row for each in blocks if isinstance(each, Equations) and each not in quoted for row in each.rows]


def holds_throughout(explicit, row, names):
    """For each index in the row's range. A row with no range holds at every link and at some node."""
    last, text = explicit.length, str(row.formula)
    if "'Z_1'" in text or row.label == "dual":
        z_1, z_2 = names["dual"].values()
        total = np.sum(z_1**2) + np.sum(z_2**2)
        names = names | names["dual"] | {"Z_1": z_1 @ z_1.T / total, "Z_2": z_2 @ z_2.T / total}
    for index in range(0 if row.condition else 1, last + 2 if row.condition else last + 1):
        node = explicit.graph.layers.index(min(index, last))
        here = names | {"i": index, "j": min(index, last), "u": node, "u'": 0}
        applies = row.condition is None or explicit.holds(row.condition, here)
        if applies and not explicit.holds(row.formula, here):
            return False
    return True


def assert_is_the_leading_behaviour(explicit, row, network, values):
    name = row.condition[1]
    far = values | {name: 40 if name == "m" and "glued" in str(network) else 10**7}
    gap = float(ps.slem(network.subs(far)).gap)
    relation, left, right = row.formula
    lower, upper = (
        explicit.value(side, far | {"pi": np.pi}) for side in (right if relation == "~~" else left[1], right)
    )
    assert 0.999 * lower < gap < 1.001 * upper, row


@pytest.mark.parametrize("core", ["symmetric", "ccs"])
@pytest.mark.parametrize(("leaf", "values"), CASES)
def test_each_displayed_equation_holds_on_the_explicit_matrix(core, leaf, values):
    proof = derived(core, leaf)
    values = values | {"n": 3}
    explicit = Explicit(proof.network.subs(values), values)
    rows = displayed(proof._document())
    names = explicit.names | {"W3": explicit.names["W_1"][1:-1, 1:-1]}
    names |= {row.formula[1]: explicit.value(row.formula[2], names) for row in rows if row.formula[1] == "xi"}
    sides, refuted = {}, 0
    for row in rows:
        if row.formula[1] in ("P", "Q"):
            sides[row.formula[1]] = row.formula[2]
        elif row.condition and row.condition[0] == "->":
            assert_is_the_leading_behaviour(explicit, row, proof.network, values)
        elif "'P'" in str(row.formula):
            # Away from the optimum, where the difference does not vanish.
            loose = names | {
                "s": 0.3,
                "i": 1,
                "w": dict.fromkeys(range(99), 0.2),
                "x": dict(enumerate(range(2, 99))),
            }
            assert explicit.holds(
                row.formula, loose | {name: explicit.value(side, loose) for name, side in sides.items()}
            )
        else:
            assert holds_throughout(explicit, row, names), row
            if row.formula[0] == "=" and "'matrix'" not in str(row.formula):
                wrong = replace(row, formula=(*row.formula[:2], ("+", row.formula[2], 1)))
                refuted += not holds_throughout(explicit, wrong, names)
    # The evaluation can fail: it does so for the same rows with 1 added.
    assert refuted > 25
