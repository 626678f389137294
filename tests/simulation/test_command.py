"""Starts, formats and refusals."""

import contextlib
import csv
import decimal
import io
import json
import re

import numpy as np
import pytest
from support import DATA, petal, require_tex

import petal_symbolic as ps
from petal_symbolic.cli.main import main
from petal_symbolic.figures.chart import PENS
from petal_symbolic.render.pdf import compile_latex
from petal_symbolic.solver import extremes

CASES = DATA / "graph-files"
PAPER = ("simulate", "symmetric", "-n", 3, "-m", 4, "-k", 3)


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "line_%.csv").write_text("New York,b,0.25\nb,c,0.25\n")
    return tmp_path


def test_the_table_has_every_step_and_then_the_summary():
    outcome = petal(*PAPER, "--steps", 5)
    assert re.findall(r"(?m)^ +(\d) +\d", outcome.out) == list("012345")
    assert re.search(r"Metropolis-Hastings +0.9712158 +over 5 +474", outcome.out)
    assert max(map(len, petal(*PAPER, "--rules", "all").out.splitlines())) <= 80


def test_a_terminal_gets_the_summary_and_a_pipe_the_table():
    class Terminal(io.StringIO):
        def isatty(self):
            return True

    def on_terminal(*words):
        with contextlib.redirect_stdout(Terminal()) as out:
            assert main([str(word) for word in (*PAPER, *words)]) == 0
        return out.getvalue()

    assert on_terminal().startswith(petal(*PAPER, "--summary").out) and on_terminal().count("\n") < 16
    assert on_terminal("--every", 1) == petal(*PAPER).out and petal(*PAPER).out.count("\n") > 600


def test_the_first_steps_get_a_plot_of_their_own():
    simulation = ps.simulate(ps.symmetric_petal(3, 4, 3))
    assert simulation.plot(first_steps=40).svg() == ps.simulate(simulation.network, steps=40).plot().svg()
    printed = petal(*PAPER, "--fragment", "--first-steps", 40, "--prefix", "mine", "--columns", 2).out
    assert printed == simulation.latex(fragment=True, first_steps=40, prefix="mine", columns=2)
    assert re.findall(r"label\{(.*?)\}", printed) == ["mine:start", "mine:plot", "mine:rates"]
    assert simulation.plot(first_steps=40).tikz(2).strip() in printed


def test_the_start_of_a_chain_is_a_number_or_a_file(folder):
    (folder / "start.txt").write_text("4 0 0")
    words = "simulate", "chain", "--leaf", "link(1,2)", "--start", 2, "--start", "start.txt", "--json"
    data = json.loads(petal(*words).out)
    assert (data["nodes"], data["seed"], data["rules"]["optimal"]["slem"]) == (3, None, "0.5000000")


def test_csv_json_and_python_agree(folder):
    options = ("--seed", 7, "--steps", 10, "--every", 4, "--rules", "optimal, Metropolis-plus-one")
    rows = list(csv.DictReader(io.StringIO(petal(*PAPER, *options, "--csv").out)))
    data = json.loads(petal(*PAPER, *options, "--json", "-o", "a.json").out)
    assert data == json.loads((folder / "a.json").read_text())
    assert data["steps"] == [int(row["step"]) for row in rows] == [0, 4, 8, 10]
    runs = ps.simulate(ps.symmetric_petal(3, 4, 3), seed=7, steps=10, rules="all").runs
    assert list(data["rules"]) == ["optimal", "metropolis_plus_one"]
    for rule, found in data["rules"].items():
        expected = runs[rule].distances[data["steps"]].tolist()
        assert found["distances"] == [float(row[rule]) for row in rows] == expected


def test_the_text_does_not_depend_on_the_decimal_context(monkeypatch):
    monkeypatch.setattr(extremes, "MAX_DENSE_NODES", 0)
    monkeypatch.setattr(extremes, "_LANCZOS_STEPS", 3)
    edges = [(u, (u + step) % 9) for u in range(9) for step in (1, 2)][1:]
    expected = ps.simulate(edges, steps=3, tolerance=2.5e-4).text()
    with decimal.localcontext(prec=2, Emin=-2, Emax=2, traps=list(decimal.getcontext().traps)):
        assert ps.simulate(edges, steps=3, tolerance=2.5e-4).text() == expected and "at least 0." in expected


def test_a_seed_fixes_the_start():
    first, again, other = (petal(*PAPER, "--steps", 3, "--csv", "--seed", seed).out for seed in (1, 1, 2))
    assert first == again != other


@pytest.mark.parametrize(
    "text",
    [
        "4\n0\n0.5\n",
        "4, 0, 1/2",
        "value\r\n4\r\n# none\r\n0\r\n5e-1",
        'node,value\nc,0.5\n"New York",4\nb,0\n',
        "b 0\nc\t1/2\nNew York 4",
        "4,0\n0,0\n0,5\n",
        "4;0;0,5;",
        "b 0,0\nc 0,5\nNew York 4,0",
        "Readings of May 2024\n\nnode;value;\nb;0;\nc;0,5;\nNew York;4;\n",
        ",0\nNew York,4\nb,0\nc,0.5\n",
        ",node,value,note\n0,c,0.5,x\n1,b,0,y\n2,New York,4,z\n",
        "c,New York,b\n0.5,4,0\n",
        "[4, 0, 0.5]",
        "value,node\n0,b\n0.5,c\n4,New York",
        "Run 7\n4\n0\n0.5",
    ],
)
def test_a_start_file(folder, text):
    (folder / "start.txt").write_text(text, encoding="utf-16")
    run = ps.simulate("line_%.csv", start=folder / "start.txt", steps=1).runs["given"]
    assert run.values.tolist() == [3, 1.125, 0.375]


@pytest.mark.parametrize("name", ["start-decimal-comma.csv", "start-trailing-comma.csv"])
def test_start_files_from_spreadsheets_give_the_same_run(name):
    ring, plain = CASES / "start-ring.txt", CASES / "start-reference.txt"
    assert petal("simulate", ring, "--start", CASES / name) == petal("simulate", ring, "--start", plain)
    after = ps.simulate(ring, start=CASES / name, steps=1).runs["given"].values
    assert after == pytest.approx([2, 0, 1.2, 0.8])


@pytest.mark.parametrize("text", ["x 9\ny 9\na 4\nb 0\nc 0.5", "a 4\nb 0\nc 0.5", "9 9 4 0 0.5", "4 0 0.5"])
def test_a_start_may_cover_the_parts_left_out(folder, text):
    (folder / "parts.txt").write_text("x y 0.5\na b 0.25\nb c 0.25\n")
    (folder / "start.txt").write_text(text)
    simulation = ps.simulate("parts.txt", start="start.txt", steps=1, largest_component=True)
    assert simulation.runs["given"].values.tolist() == [3, 1.125, 0.375]
    assert simulation.text().startswith("Read parts.txt as an edge list: 5 nodes and 3 edges. Only its")


def test_a_start_by_node():
    simulation = ps.simulate([(7, 8, 0.25), (8, 9, 0.25)], start={9: 0.5, 7: 4, 8: 0}, steps=1)
    assert dict(zip(simulation.nodes, simulation.runs["given"].values, strict=True)) == {
        7: 3,
        8: 1.125,
        9: 0.375,
    }


def test_divergence_is_valid_json_and_can_be_plotted():
    simulation = ps.simulate([(1, 2, 50), (2, 3, 70)], steps=400)
    assert "Infinity" not in simulation.json()
    assert json.loads(simulation.json())["rules"]["given"]["distances"][-1] is None
    assert simulation.plot()._scene.box().height < 260


def test_the_plot_of_a_geometric_decay_is_the_right_line():
    # The one deviation of two nodes shrinks by 1 - 2w = 1/10 in each step.
    simulation = ps.simulate([(1, 2, 0.45)], rules="given", steps=12, tolerance=1e-6)
    scene = simulation.plot()._scene
    curve = next(line for line in scene.lines if line.pen == PENS[-1])
    ticks = {label.content: label.centre for label in scene.labels}
    assert curve.points[0].imag == ticks[1].imag
    for step in (2, 4):
        assert curve.points[step] == pytest.approx(complex(ticks[step].real, ticks["^", 10, -step].imag))


@pytest.mark.parametrize(
    "name, mark",
    [("a.png", b"PNG"), ("a.svg", b"maximum degree"), ("a.md", b"| 0.7500000"), ("a.csv", b"step,")],
)
def test_files(folder, name, mark):
    outcome = petal("simulate", "line_%.csv", "-o", name)
    assert outcome.status == 0 and "given weights" in outcome.out
    assert mark in (folder / name).read_bytes()


def test_the_page_compiles(folder):
    require_tex()
    assert petal("simulate", "line_%.csv", "--rules", "all", "--tolerance", 2.5e-4, "-o", "a.tex").status == 0
    assert not re.search("Overfull|undefined", compile_latex((folder / "a.tex").read_text()).log)


@pytest.mark.parametrize(
    "words, start, cause",
    [
        (["--rules", "metropolys"], None, "Did you mean 'metropolis'"),
        (["--steps", "0"], None, "steps must be"),
        (["--steps", "1000001"], None, "1,000,000"),
        (["--seed", "-1"], None, "seed must be"),
        (["--tolerance", "nan"], None, "tolerance"),
        (["--tolerance", "0"], None, "tolerance"),
        (["--every", "0"], None, "--every must be"),
        (["--fragment", "--csv"], None, ".tex file"),
        (["-o", "line_%.csv"], None, "would replace"),
        (["--first-steps", "5"], None, "is for a plot"),
        (["-o", "a.gif"], None, ".png"),
        (["--seed", "1"], "1 2 3", "one of the two"),
        ([], "1 2", "2 values for 3 nodes"),
        ([], "", "0 values"),
        ([], "1 1 1", "same value"),
        ([], "1\nnan\n2", "line 2"),
        ([], "b;1,234\nc;2\nNew York;3", "thousands"),
        ([], "b 1\nc 2\nb 3", "line 3"),
        ([], "b 1\nc 2\nNew York 1e350", "10^308"),
        ([], "node,first,second\nb,1,2\nc,2,3\nNew York,3,4", "one called value"),
        ([], "b none\nc 2\nNew York 3", "line 1"),
        ([], "b 1\nc 2", "no value for the node 'New York'"),
        ([], "b 1\nc 2\nd 3", "no node"),
    ],
)
def test_bad_input_names_its_cause(folder, words, start, cause):
    if start is not None:
        (folder / "start.txt").write_text(start)
        words = [*words, "--start", "start.txt"]
    outcome = petal("simulate", "line_%.csv", *words)
    assert (outcome.status, outcome.out) == (2, "") and cause in outcome.err


def test_a_network_needs_numbers_and_has_no_weights_of_its_own():
    assert "-m and -k" in petal("simulate", "ccs", "-n", 3).err
    assert "no weights of its own" in petal(*PAPER, "--rules", "given").err
    assert "2,000,000 edges" in petal("simulate", "ccs", "-n", 10**9, "-m", 2, "-k", 2).err


@pytest.mark.parametrize(
    "options",
    [
        {"start": [1j, 0, 0]},
        {"start": np.eye(3)},
        {"start": [[1], 2, 3]},
        {"steps": 2.5},
        {"rules": []},
        {"rules": 5},
    ],
)
def test_bad_arguments_in_python(options):
    with pytest.raises(ps.PetalError):
        ps.simulate("line_%.csv", **options)
