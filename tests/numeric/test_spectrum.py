"""`spectrum` against the eigenvalues of whole matrices."""

import json
import random
from fractions import Fraction

import mpmath
import numpy
import pytest
from support import petal, random_network

import petal_symbolic as ps


def listed(result):
    return [entry.value for entry in result.eigenvalues for _ in range(entry.multiplicity)]


@pytest.mark.parametrize("seed", range(80))
def test_random_networks_agree_with_the_whole_matrix(seed):
    network = random_network(random.Random(seed))
    expected = numpy.linalg.eigvalsh(network.weight_matrix(exact=False))[::-1]
    values = listed(ps.spectrum(network))
    assert len(values) == len(expected)
    for text, value in zip(values, expected, strict=True):
        places = len(text.partition(".")[2])
        assert places >= 9 and abs(float(text) - value) <= 0.5 * 10**-places + 1e-13


def test_blocks_of_parallel_paths_and_of_unequal_trees():
    def blocks(network):
        return {entry[1:] for entry in ps.spectrum(network).eigenvalues}

    assert blocks(ps.symmetric_petal(3, 4, 5)) == {("W1", (0, 4), 1), ("W2", (1, 4), 2), ("W3", (1, 3), 12)}
    further = {entry[1:] for entry in blocks(ps.ccs_petal(3, leaf=ps.glued([2, 2, 2], [2, 4])))}
    assert further == {((0, 5), 1), ((0, 5), 2), ((1, 4), 3), ((2, 4), 6), ((3, 3), 12)}


def test_many_digits_of_a_path():
    mp = mpmath.mp.clone()
    mp.dps = 330
    values = listed(ps.spectrum(ps.symmetric_petal(2, 9, 1), 300))
    assert len(values) == 19
    assert all(abs(mp.mpf(text) - mp.cospi(mp.mpf(j) / 19)) < 5.0e-301 for j, text in enumerate(values))


def test_nearly_equal_eigenvalues_in_one_block():
    network = ps.ccs_petal(2, leaf=ps.glued(3, 10**18) + ps.glued(3, 10**18))
    values = [entry.value for entry in ps.spectrum(network, 80).eigenvalues if entry.block == "W2"]
    assert values[0] == str(ps.slem(network, 80)) and values[0][:40] == values[1][:40]
    # With a complete core this block is similar to its own negative.
    assert [-Fraction(value) for value in reversed(values)] == list(map(Fraction, values))


@pytest.mark.parametrize(
    ("n", "digits", "rounded"), [(6, 1, "0.8"), (14, 2, "0.88"), (30, 3, "0.938"), (78, 2, "0.98")]
)
def test_ties_go_to_even(n, digits, rounded):
    values = [
        entry.value for entry in ps.spectrum(ps.symmetric_petal(n, leaf=ps.path(1)), digits).eigenvalues
    ]
    assert values == ["1." + "0" * digits, rounded, "-" + rounded]


def test_groups_that_do_not_nest():
    status, out, err = petal("spectrum", "ccs", "-n", 2, "--leaf", "glued([2,3],[2,3])", "--json")
    printed = json.loads(out)
    assert status == 0 and "not ranges of layers" in err and printed["complete"]
    assert sum(entry["multiplicity"] for entry in printed["eigenvalues"]) == 26
    large = ps.spectrum(ps.ccs_petal(2, leaf=ps.glued([200, 301], [200, 301])))
    assert not large.complete and "left out" in large._repr_html_()
    assert {entry.block for entry in large.eigenvalues} == {"W1", "W2"}


def test_command_lists_one_eigenvalue_a_line():
    lines = petal("spectrum", "symmetric", "-n", 6, "--leaf", "path(1)", "--digits", 3).out.splitlines()
    expected = ["1.000 W1 0:1 1", "0.750 W2 1:1 5", "-0.750 W1 0:1 1"]
    assert [" ".join(line.split()) for line in lines[1:]] == expected


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("ccs -m 4 -k 3", "-n"),
        ("ccs -n 2 -m 1000000000000000000 -k 3", "past the limit"),
        ("ccs -n 2 --leaf glued(500,2)", "past the limit"),
        ("ccs -n 2 -m 1000 -k 1 --digits 5000", "past the limit"),
        ("ccs -n 2 --leaf glued(230,1000000000000000000)", "multiplicity"),
    ],
)
def test_refusals(words, cause):
    status, out, err = petal("spectrum", *words.split())
    assert (status, out) == (2, "") and cause in err
