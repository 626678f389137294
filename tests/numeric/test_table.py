"""`table`, and the two tables of the paper."""

import csv
import io
import itertools
import json

import numpy
import pytest
from support import petal, require_tex

import petal_symbolic as ps
from petal_symbolic.render.pdf import compile_latex

POINTS = [(n, m, k) for n in (2, 3) for m in (2, 3) for k in (1, 2, 3)] + [(2, 3, 4), (4, 3, 5)]
# As printed in Tables 1 and 2, in the order of POINTS.
PRINTED = {
    "symmetric": "80901 80473 82569 90096 89987 91143 83851 84824 87040 91294 91935 93210 92278 96107",
    "ccs": "86602 88191 90138 92387 93417 94619 86602 88191 90138 92387 93417 94619 95514 96172",
}


def printed_rows(*words):
    status, out, _ = petal("table", *words, "--format", "csv")
    assert status == 0
    return list(csv.reader(io.StringIO(out)))


@pytest.mark.parametrize("core", PRINTED)
def test_the_papers_tables(core):
    expected = [(*point, f"0.{digits}") for point, digits in zip(POINTS, PRINTED[core].split(), strict=True)]
    assert ps.table(core, points=POINTS, digits=5, truncate=True).rows == expected
    points = ("--at", "2:3,2:3,1:3", "--at", "2,3,4", "--at", "4,3,5")
    assert printed_rows(core, *points, "--digits", 5, "--truncate")[1:] == [
        list(map(str, row)) for row in expected
    ]


def test_ranges_are_inclusive_and_values_rounded():
    header, *rows = printed_rows("symmetric", "-n", "2:4", "-m", "2,3", "-k", "1:5:2,6", "--digits", 5)
    assert header == ["n", "m", "k", "slem"] and rows[0][3] == "0.80902"
    assert [tuple(map(int, row[:3])) for row in rows] == list(
        itertools.product((2, 3, 4), (2, 3), (1, 3, 5, 6))
    )


def test_truncation_is_exact_at_and_near_a_boundary():
    stars = ps.table("symmetric", [6, 18, 10**18], leaf="path(1)", digits=2, truncate=True)
    assert [row[1] for row in stars.rows] == ["0.75", "0.90", "0.99"]


def test_any_leaf_and_any_symbols():
    result = ps.table(
        "ccs", m=range(1, 3), leaf="path(p) + glued(m,2)", values={"p": numpy.arange(3, 5)}, gap=True
    )
    assert result.columns == ["m", "p", "slem", "gap"] and len(result.rows) == 4
    for m, p, slem, gap in result.rows:
        single = ps.slem(ps.ccs_petal(leaf=ps.path(p) + ps.glued(m, 2)), 10)
        assert (slem, gap) == (single.slem, single.gap)
    words = ("ccs", "--leaf", "path(p) + glued(m,2)", "-m", "1:2", "--set", "p=3:4", "--gap")
    assert petal("table", *words).out == f"{result}\n"
    shared = ps.table("symmetric", "2:3", leaf="path(n)")
    assert shared.rows[1] == (3, str(ps.slem(ps.symmetric_petal(3, leaf=ps.path(3)), 10)))


def test_values_that_round_to_one_get_a_notice():
    assert "--gap" in petal("table", "ccs", "--leaf", "glued(m,2)", "-m", "2,200").err


def test_files(tmp_path):
    result = ps.table("ccs", m="2:3", k=1)
    expected = {"csv": result.csv(), "json": result.json(), "tex": result.latex(), "txt": f"{result}\n"}
    for suffix, content in expected.items():
        assert petal("table", "ccs", "-m", "2:3", "-k", 1, "-o", tmp_path / f"t.{suffix}") == (0, "", "")
        assert (tmp_path / f"t.{suffix}").read_text() == content
    fragment = petal("table", "ccs", "-m", "2:3", "-k", 1, "--format", "latex", "--fragment").out
    assert "\\toprule" in fragment and "\\documentclass" not in fragment


@pytest.mark.parametrize("command", ["slem", "spectrum", "table"])
def test_commands_agree_on_their_formats(command, tmp_path):
    words = (command, "symmetric", "-n", 6, "--leaf", "path(1)", "--digits", 3)
    for suffix, flags in (("json", ["--json"]), ("csv", ["--csv"]), ("txt", [])):
        printed = petal(*words, *flags).out
        assert petal(*words, "-o", tmp_path / f"t.{suffix}") == (0, "", "")
        assert (tmp_path / f"t.{suffix}").read_text() == printed and "0.750" in printed
    assert isinstance(json.loads(petal(*words, "--json").out), dict)
    assert any("0.750" in row.values() for row in csv.DictReader(io.StringIO(petal(*words, "--csv").out)))
    if command != "slem":
        assert "{mine:table}" in petal(*words, "--fragment", "--prefix", "mine", "--columns", 2).out


@pytest.mark.parametrize(
    "options",
    [
        {"n": "2:3", "m": "2:8", "k": "1:5", "digits": 7},
        {"n": "2:4", "m": "2:8", "k": "1:5", "digits": 30},
        {
            "n": 10**18,
            "leaf": "glued(m,2) + path(q_1)",
            "m": [3, 10**18],
            "values": {"q_1": 2},
            "digits": 90,
            "gap": True,
        },
    ],
)
def test_latex_fits_the_page(options):
    require_tex()
    assert "Overfull" not in compile_latex(ps.table("symmetric", **options).latex()).log


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("symmetric -m 2 -k 2", "-n"),
        ("symmetric -n 1:3 -m 2 -k 2", "outside the method"),
        ("ccs -m 4:2 -k 2", "FIRST:LAST"),
        ("ccs -m 2:4:0 -k 2", "at least 1"),
        ("ccs -m 2.5 -k 2", "whole numbers"),
        ("ccs -m 2, -k 2", "whole numbers"),
        ("ccs -m p -k 2", "whole numbers"),
        ("ccs -m 1:3 -k 1:2", "at m = 1, k = 2"),
        ("ccs -m 2:1000000000000 -k 2", "1,000,000 rows"),
        ("ccs -m 2:2000 -k 1:2000", "1,000,000 rows"),
        ("ccs -m 2:200 -k 1 --digits 10000000", "digits in all"),
        ("ccs --leaf path(3) -m 2", "no symbol"),
        ("symmetric --at 2,3", "n, m, k"),
        ("ccs -m 2 -k 2 -o table.xls", "format"),
        ("ccs -m 2 -k 2 --fragment --csv", "LaTeX"),
    ],
)
def test_bad_commands(words, cause):
    status, out, err = petal("table", *words.split())
    assert (status, out) == (2, "") and cause in err
