"""`slem`, `table` and `spectrum` on hubs, cliques, chains and cored networks."""

import json
from fractions import Fraction

import mpmath
import pytest
from support import petal, reference

import petal_symbolic as ps

mp = mpmath.mp.clone()
mp.dps = 80


@pytest.mark.parametrize("case", reference("beyond.json")["networks"], ids=lambda case: str(case["network"]))
def test_reference_values(case):
    status, out, _ = petal("slem", *case["network"], "--digits", 40)
    assert status == 0 and Fraction(case["lower"]) < Fraction(out) < Fraction(case["upper"])


def test_rings_in_a_table():
    rows = ps.table(ps.cored("cycle(n)"), n=[3, 6, 7, 10**18], digits=6, truncate=True, gap=True).rows
    assert rows[:2] == [(3, "0", "1.00000"), (6, "0.600000", "0.400000")]
    for n, slem, gap in rows[2:]:
        least, greatest = mp.sin(mp.pi / n) ** 2, mp.sin(n // 2 * mp.pi / n) ** 2
        exact = 2 * least / (least + greatest)
        assert (slem, gap) == (f"0.{int((1 - exact) * 10**6)}", mp.nstr(exact, 6, strip_zeros=False).upper())


def test_a_small_slem_has_significant_digits():
    # Without leaves, parts of two nodes give 1 / (2 parts - 1).
    found = json.loads(
        petal("slem", "cored", "--core", "multipartite(1000,2)", "--leaf", "none", "--json").out
    )
    assert found["slem"] == mp.nstr(mp.mpf(1) / 1999, 30, min_fixed=-7, strip_zeros=False)
    assert Fraction(found["lower"]) < Fraction(1, 1999) < Fraction(found["upper"])


def test_a_hub_of_one_kind_is_a_petal_however_small_its_gap():
    leaf = ps.glued(10**9, 3) + ps.path(10**18)
    assert ps.slem(ps.hub([(3, leaf)]), 25).gap == ps.slem(ps.symmetric_petal(3, leaf=leaf), 25).gap


def test_the_command_fills_in_symbols():
    out = petal("table", "hub", "--leaves", "path(2), path(m)", "-m", "2:3", "--csv").out
    assert out.split() == ["m,slem", *(f"{m},{mp.nstr(mp.cos(mp.pi / (m + 3)), 10)}" for m in (2, 3))]


@pytest.mark.parametrize(
    ("words", "status", "cause"),
    [
        ("slem chain --leaf paths(3,3)", 3, "petal solve chain"),
        ("table chain --leaf paths(3,k) -k 1:3", 3, "at k = 2"),
        ("slem hub --leaves n*path(2),path(3)", 2, "needs a number for n"),
        ("spectrum chain --leaf path(3)", 2, "only for symmetric and ccs"),
    ],
)
def test_no_number_is_printed_where_none_is_proved(words, status, cause):
    found = petal(*words.split())
    assert (found.status, found.out) == (status, "") and cause in found.err
