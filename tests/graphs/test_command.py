"""petal solve."""

import json
from fractions import Fraction

import networkx as nx
import pytest
from support import petal, require_tex

import petal_symbolic as ps
from petal_symbolic.render.pdf import compile_latex


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "kite.txt").write_text("a b 0.4\nb c 0.3\nb d 0.3\nc d 0.3\nd d 1\n")
    (tmp_path / "star.csv").write_text("from,to\nx,hub\nhub,y\nz,hub\n")
    return tmp_path


def test_json_for_a_general_graph(folder):
    outcome = petal("solve", "kite.txt", "--json")
    result = json.loads(outcome.out)
    assert Fraction(result["lower"]) ** 2 < Fraction(1, 3) < Fraction(result["upper"]) ** 2
    assert result["exact"] is False and result["weights"][0] == ["a", "b", "1/2"]
    assert float(result["comparisons"]["given"]["least_excess"]) > 0.01
    assert outcome.err.count("self-loop") == 1


def test_json_for_a_petal_network(folder):
    result = json.loads(petal("solve", "star.csv", "--json", "--digits", 50).out)
    assert result["exact"] is True and result["network"] == "symmetric_petal(n=3, leaf=path(1))"
    assert result["weights"] == [["x", "hub", "2/5"], ["hub", "y", "2/5"], ["z", "hub", "2/5"]]
    assert result["lower"] == result["upper"] == "0.6" + "0" * 49


@pytest.mark.parametrize("name", ["kite.txt", "star.csv"])
def test_proof_files_check(folder, name):
    assert petal("solve", name, "-o", "proof.json").status == 0
    assert petal("check", "proof.json").status == petal("check", "proof.json", "--graph", name).status == 0


def test_the_remedy_for_one_leaf_works():
    assert "petal solve --leaf 'paths(3,3)'" in petal("slem", "symmetric", "-n", 1, "-m", 3, "-k", 3).err
    text = petal("solve", "--leaf", "paths(3,3)").out
    assert "4/11" in text and "guess" in text and "7/11" in text
    assert max(map(len, text.splitlines())) <= 80


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ([], "graph file"),
        (["kite.txt", "--leaf", "path(2)"], "graph file"),
        (["missing.txt"], "missing.txt"),
        (["kite.txt", "-o", "out.xlsx"], ".csv"),
        (["star.csv", "-o", "./star.csv"], "replace"),
        (["star.csv", "--fragment", "-o", "out.md"], ".tex"),
        (["star.csv", "--digits", "1001"], "limit"),
        (["star.csv", "--encoding", "klingon"], "encoding"),
        (["--leaf", "paths(m,3)"], "numbers"),
    ],
)
def test_bad_arguments(folder, words, message):
    outcome = petal("solve", *words)
    assert (outcome.status, outcome.out) == (2, "") and message in outcome.err


def test_reports_hold_the_weights_and_the_bounds(folder):
    upper = json.loads(petal("solve", "kite.txt", "--json").out)["upper"]
    for name in ("report.tex", "report.md", "report.txt"):
        assert petal("solve", "kite.txt", "-o", name).status == 0
        text = (folder / name).read_text()
        assert upper in text and "Metropolis" in text and "not optimal" in text


def test_names_stay_text_in_latex():
    require_tex()
    names = [r"\input{x}", "$a_1^%", "東京", "[1]&#~", "x" * 90]
    edges = [(names[u], names[v]) for u, v in ((0, 1), (1, 2), (2, 3), (3, 1), (3, 4), (4, 2))]
    for solution in (ps.solve(edges, digits=40), ps.solve(ps.ccs_petal(2, leaf=ps.ladder(1, 9, 2)))):
        source = solution.latex()
        assert r"\input" not in source and "Overfull" not in compile_latex(source).log


def test_decimal_weights_line_up_in_the_report(tmp_path):
    path = tmp_path / "club.txt"
    nx.write_edgelist(nx.karate_club_graph(), path, data=False)
    weights = [line.split()[2] for line in petal("solve", path).out.splitlines()[-78:]]
    assert len({len(weight.partition(".")[2]) for weight in weights}) == 1
    exact = [weight for _, _, weight in json.loads(petal("solve", path, "--json").out)["weights"]]
    assert list(map(Fraction, weights)) == list(map(Fraction, exact))


def test_a_network_is_solved_as_its_graph():
    result = json.loads(petal("solve", "symmetric", "-n", 6, "--leaf", "path(1)", "--json").out)
    assert (Fraction(result["upper"]), Fraction(result["gap_lower"])) == (Fraction(3, 4), Fraction(1, 4))
    assert json.loads(petal("solve", "chain", "--leaf", "paths(3,3)", "--json").out)["guess"] == "7/11"


def test_printed_and_written_results_agree(folder):
    for words, name in (
        (["--csv"], "out.csv"),
        (["--fragment", "--prefix", "mine"], "out.tex"),
        ([], "out.txt"),
    ):
        assert petal("solve", "kite.txt", *words, "-o", name).status == 0
        assert petal("solve", "kite.txt", *words).out == (folder / name).read_text()
    assert "Read kite.txt as an edge list: 4 nodes" in (folder / "out.txt").read_text()


def test_the_karate_club_fits_on_two_pages():
    require_tex()
    log = compile_latex(ps.solve(nx.karate_club_graph()).latex()).log
    assert "(2 pages" in log.replace("\n", "") and "Overfull" not in log
