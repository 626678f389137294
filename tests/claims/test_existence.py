"""A claim has a value exactly where the constructor makes every network that it mentions."""

import itertools

import numpy as np
import pytest

from petal_symbolic import NetworkError, check
from petal_symbolic.networks.network import petal


@pytest.mark.parametrize(
    ("text", "leaf", "assume", "verdict"),
    [
        ("slem(b = 2) = slem", "link(2,b)", None, "refuted"),
        ("slem(b = 2) = slem", "link(2,b)", "n = 3", "refuted"),
        ("slem(k1 = 2 k1) > slem", "glued([k1,2],[k2])", "k1 = 2", "refuted"),
        ("slem(k1 = 2 k1) > slem", "glued([k1,2],[k2])", None, "refuted"),
        ("slem(k1 = 4, k2 = 8) > slem", "glued([k1,2],[k2])", "k1 = 2", "proved"),
        ("slem(n = n + 1) > slem", "glued([k1,2],[k2])", None, "proved"),
        ("slem(a = a + 1) > slem", "link(a,b)", None, "proved"),
        ("slem(m = 1) = n/(n + 2)", None, "k = 1", "proved"),
        ("slem(m = 1) = n/(n + 2)", None, None, "refuted"),
        ("slem(m = m - 1) < slem", None, "k = 1", "proved"),
        ("at(nodes, m = 1, k = 1) = n + 1", None, None, "proved"),
        ("slem(n = n - 1) > 0", None, None, "refuted"),
        ("eigenvalue(0, m, 1) = 1", None, None, "proved"),
        ("eigenvalue(0, 0, 1) = W1(1, 1)", None, None, "proved"),
        ("eigenvalue(0, m, m + 1) = -slem", None, None, "proved"),
        ("eigenvalue(0, m - 1, 1) = 1", None, None, "refuted"),
    ],
)
def test_changed_parameters_and_edges_of_ranges(text, leaf, assume, verdict):
    assert check(text, network="symmetric", leaf=leaf, assume=assume).verdict == verdict


@pytest.mark.parametrize("core", ["symmetric", "ccs"])
@pytest.mark.parametrize("leaf", ["paths(p,q)", "link(p,q)", "tree(2) + link(p,q)", "glued([p,2],[q])"])
def test_a_changed_network_has_a_value_just_when_the_constructor_makes_it(core, leaf):
    network = petal(core, leaf=leaf)
    for p, q in itertools.product((0, 1, 2), (1, 2, 4)):
        try:
            network.subs(p=p, q=q)
            expected = "proved"
        except NetworkError:
            expected = "refuted"
        assert check(f"slem(p = {p}, q = {q}) > 0", network=core, leaf=leaf).verdict == expected, (p, q)


def test_eigenvalues_of_the_rows_from_the_root():
    # The rows for the root and layer 1 of ccs(2,3,2), with the weights 1/3 and 1/2.
    largest = np.linalg.eigvalsh([[1 / 3, 2**0.5 / 3], [2**0.5 / 3, 1 / 6]])[-1]
    claim = f"eigenvalue(0, 1, 1) = {largest:.9f} to 9 decimal places"
    assert check(claim, network="ccs", assume="m = 3, k = 2").verdict == "proved"


@pytest.mark.parametrize(
    ("text", "assume"),
    [
        ("1/(sin(x+y)^2/cos(x+y)^2 + 1) = cos(x+y)^2", "cos(x+y) != 0"),
        ("sin(x-y)^3/sin(x-y)^4 = 1/sin(x-y)", "sin(x-y) != 0"),
        ("1/(sqrt(x) + sqrt(y) - 1)^2 > 0", "x > 0, y > 0, sqrt(x) + sqrt(y) != 1"),
    ],
)
def test_a_power_of_what_does_not_vanish_may_divide(text, assume):
    assert check(text, assume=assume).verdict == "proved"
