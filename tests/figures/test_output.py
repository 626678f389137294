"""The back ends and the command."""

import pickle
import re
import subprocess
import sys
from xml.etree import ElementTree

import pytest
from support import petal, require_tex

import petal_symbolic as ps
from petal_symbolic.figures.tikz import _node
from petal_symbolic.render.pdf import compile_latex

SVG = "{http://www.w3.org/2000/svg}"
NAMES = [r"\input{x}", "50% & $x$_1", "<b>#</b>", "WM Zürich", "Москва"]
AWKWARD = [(u, v, 0.25) for u, v in zip(NAMES, [*NAMES[1:], NAMES[0]], strict=True)]


@pytest.fixture(scope="module")
def drawings():
    networks = [ps.ccs_petal(3, leaf="lollipop(2,3)"), ps.symmetric_petal(), ps.ccs_petal(leaf="general(m)")]
    networks += [ps.symmetric_petal(10**18, 9, 10**18), ps.ccs_petal("MANY", leaf="glued(depth,q_1)")]
    networks += [ps.cored("cycle(n)", "path(m)"), ps.clique("2*path(1), none")]
    networks.append(ps.symmetric_petal(leaf="paths(a_b_c,k) + tree(Gamma,ell,x_yz)"))
    return [*map(ps.draw, networks), ps.draw(AWKWARD), ps.simulate(AWKWARD, rules="all").plot()]


def document(body):
    return rf"\documentclass{{article}}\usepackage{{amsmath,tikz}}\begin{{document}}{body}\end{{document}}"


def test_every_picture_fits_the_article_class(drawings):
    require_tex()
    log = compile_latex(document("".join(f"\\noindent{drawing.tikz()}\\par" for drawing in drawings))).log
    assert not re.search("Overfull|Missing character|Warning", log)


def test_labels_set_by_tex_are_no_larger_than_their_room(drawings):
    require_tex()
    labels = [label._replace(upward=False) for drawing in drawings for label in drawing._scene.labels]
    body = "".join(
        rf"\setbox0=\hbox{{\small\tikz[inner sep=0pt]{{{_node(label.at(0))}}}}}"
        r"\typeout{SIZE \the\wd0 \the\ht0}" + "\n"
        for label in labels
    )
    sizes = re.findall(r"SIZE ([\d.]+)pt([\d.]+)pt", compile_latex(document(f"{body}x")).log)
    for label, (width, height) in zip(labels, sizes, strict=True):
        # Labels keep a point clear of everything on each side.
        assert float(width) < label.width + 1 and float(height) < label.height + 1, label


def test_svg_has_every_node_and_keeps_names_as_text():
    drawing = ps.draw(AWKWARD)
    root = ElementTree.fromstring(drawing._repr_svg_())
    assert len(root.findall(f"{SVG}circle")) == 5
    assert {text.text for text in root.iter(f"{SVG}text")} == {*NAMES, "0.25"}
    assert r"\input" not in drawing.tikz()
    assert r"{\#5}" in drawing.tikz() and "TeX lacks" in drawing.notices[-1]


def test_svg_stacks_a_fraction():
    root = ElementTree.fromstring(ps.draw(ps.symmetric_petal()).svg())
    groups = [
        ["".join(text.itertext()) for text in group.iter(f"{SVG}text")] for group in root.iter(f"{SVG}g")
    ]
    assert ["2", "2 + nk"] in groups


def test_every_drawing_goes_on_axes(drawings):
    from matplotlib.figure import Figure

    for drawing in drawings:
        axes = Figure().add_subplot()
        assert drawing.on(axes) is axes
        lines, shapes = axes.collections
        scene = drawing._scene
        assert len(lines.get_segments()) == len(scene.lines)
        for label, outline in zip(scene.labels, shapes.get_paths()[len(scene.dots) :], strict=True):
            ink, room = outline.get_extents(), label.box.grown(1)
            assert room.left <= ink.x0 < ink.x1 <= room.right and room.bottom <= ink.y0 < ink.y1 <= room.top
    with pytest.raises(ps.OutputError, match="Axes"):
        drawings[0].on(None)


def test_png_leaves_matplotlib_as_it_was(tmp_path):
    code = (
        "import sys, matplotlib, petal_symbolic as ps; matplotlib.use('pdf');"
        "matplotlib.rcParams['text.usetex'] = True; before = dict(matplotlib.rcParams);"
        "ps.draw(ps.ccs_petal(3, 2, 2), weights='none').save('a.png');"
        "assert dict(matplotlib.rcParams) == before and 'matplotlib.pyplot' not in sys.modules"
    )
    subprocess.run([sys.executable, "-c", code], check=True, cwd=tmp_path)
    assert (tmp_path / "a.png").read_bytes().startswith(b"\x89PNG")


def test_without_matplotlib_only_png_is_refused(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    refused = petal("draw", "symmetric", "-o", tmp_path / "a.png")
    assert refused.status == 2 and "petal-symbolic[plot]" in refused.err
    assert petal("draw", "symmetric", "-o", tmp_path / "a.svg").status == 0


def test_a_pdf_is_one_page_of_the_size_of_the_picture(tmp_path, drawings):
    require_tex()
    drawings[0].save(tmp_path / "a.tex")
    source = (tmp_path / "a.tex").read_text()
    log = compile_latex(source.replace(r"\shipout", r"\typeout{PAGE \the\pdfpagewidth}\shipout")).log
    assert "(1 page" in log
    assert float(re.search(r"PAGE ([\d.]+)", log)[1]) == pytest.approx(
        drawings[0]._scene.box().width, abs=0.1
    )
    drawings[0].save(tmp_path / "a.pdf")
    assert (tmp_path / "a.pdf").read_bytes().startswith(b"%PDF")


def test_the_command_prints_what_a_fragment_holds(tmp_path):
    words = ("draw", "symmetric", "-n", 3, "-m", 4, "-k", 3)
    printed = petal(*words).out
    assert r"\frac{2}{11}" in printed
    assert petal(*words, "-o", tmp_path / "a.tex", "--fragment").status == 0
    assert (tmp_path / "a.tex").read_text() == printed


def test_a_file_has_its_own_weights_or_the_optimal_ones(tmp_path):
    file = tmp_path / "edges.csv"
    file.write_text("a,b,0.1\nb,c,0.7\nb,b,1\n")
    own, optimal, bare = (
        petal("draw", file, *more) for more in ((), ("--weights=optimal",), ("--weights=none",))
    )
    assert "0.7$" in own.out and "self-loop" in own.err
    assert r"\frac{1}{2}" in optimal.out and "0.7$" not in optimal.out
    assert "$" not in bare.out
    assert ps.draw(ps.solve(file)).tikz() == optimal.out


def test_a_file_is_reported_as_it_was_read(tmp_path):
    file = tmp_path / "parts.txt"
    file.write_text("1 2\n2 3\n8 9\n")
    printed = petal("draw", file, "--largest-component")
    assert printed.out.startswith(r"\begin{tikzpicture}") and "5 nodes and 3 edges" in printed.err
    saved = petal("draw", file, "--largest-component", "-o", tmp_path / "a.svg")
    assert saved.out.startswith("Read ") and (tmp_path / "a.svg").read_text().count("<circle") == 3


def test_a_file_may_have_the_name_of_a_network(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "chain").write_text("a b\nb c\n")
    assert "3 nodes" in petal("draw", "chain").err
    assert petal("draw", "chain", "--leaf", "path(2)").err == ""


def test_a_drawing_can_be_sent_to_another_process(drawings):
    assert [pickle.loads(pickle.dumps(each)).svg() for each in drawings] == [each.svg() for each in drawings]


def test_a_large_graph_is_drawn_only_if_it_is_a_petal():
    assert ps.draw(ps.symmetric_petal(3, 500, 3).graph().edges).is_schematic
    with pytest.raises(ps.LimitError, match="at most 1,000"):
        ps.draw([(node, (node + 1) % 1200) for node in range(1200)])


@pytest.mark.parametrize(
    "words, cause",
    [
        ([], "give symmetric or ccs"),
        (["symetric"], "neither a core nor a file"),
        (["ccs", "-o", "a.jpg"], ".svg"),
        (["ccs", "-o", "a.svg", "--fragment"], "fragment"),
        (["ccs", "--weights", "optimum"], "optimal"),
        (["ccs", "--weights", "given"], "no weights of its own"),
        (["ring.txt", "--weights", "given"], "no weights of its own"),
        (["ring.txt", "-n", "3"], "or else a graph file"),
        (["ring.txt", "--root", "1"], "or else a graph file"),
        (["ring.txt", "--schematic"], "only a petal network"),
    ],
)
def test_bad_input_names_its_cause(words, cause, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "ring.txt").write_text("1 2\n2 3\n3 4\n4 1\n")
    outcome = petal("draw", *words)
    assert (outcome.status, outcome.out) == (2, "") and cause in outcome.err
