import random
import re
import shutil

import pytest
from support import CORES, assert_compiles_cleanly, derived, petal, random_network, require_tex

import petal_symbolic as ps
from petal_symbolic.render.document import Document, Table
from petal_symbolic.render.latex import to_latex

HUGE = 10**18
HARD = [
    ("symmetric", "paths(2,2)", 2),
    ("symmetric", "paths(200,3)", 3),
    ("ccs", "paths(200,k)", None),
    ("symmetric", "path(1)", 6),
    (
        "symmetric",
        "tree(2,3,4,5,6,7) + link(1,7) + link(2,3) + link(1,5) + link(3,2) + link(1,2) + link(5,4)",
        3,
    ),
    ("ccs", f"tree({','.join(f'k{number}' for number in range(12))})", None),
    ("symmetric", f"glued({HUGE},{HUGE}) + paths({HUGE - 1},{HUGE - 3})", HUGE),
    ("symmetric", "ladder(a_long_name,rungs,q_1) + lollipop(M,alpha)", "lambda"),
    ("symmetric", "link(a,b) + general(3) + glued([k1,k2],[k3])", None),
]


def in_a_paper(*fragments):
    preamble = (
        r"\documentclass{article}\usepackage{amsmath,amsthm,booktabs,tikz}\newtheorem{theorem}{Theorem}"
    )
    return "\n".join([preamble, r"\begin{document}", *fragments, r"\end{document}"])


@pytest.mark.parametrize(("core", "leaf", "n"), HARD, ids=lambda value: str(value)[:20])
@pytest.mark.thorough
def test_hard_cases_stay_inside_the_margins_of_a_narrow_page_and_a_terminal(core, leaf, n):
    proof = derived(core, leaf, n)
    for detail in ("brief", "full"):
        text = proof.text(detail=detail, digits=200)
        assert text.isascii() and max(map(len, text.splitlines())) <= 80
    fragments = (
        proof.latex(fragment=True, detail=detail, prefix=detail, digits=200) for detail in ("brief", "full")
    )
    assert_compiles_cleanly(in_a_paper(*fragments))


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.thorough
def test_random_networks_compile(seed):
    assert_compiles_cleanly(ps.derive(random_network(random.Random(seed))).latex())


@pytest.mark.parametrize("core", CORES)
def test_the_latex_holds_mathematics_and_no_python(core):
    proof = derived(core, "paths(m,k)")
    source = re.sub(r"(?s)\\begin\{tikzpicture\}.*?\\end\{tikzpicture\}", "", proof.latex())
    assert re.findall(r"\*\*|\b1\.0\b|chebyshevu|Symbol|(?<!\\)sqrt|(?<!\\)theta|\bw\(", source) == []
    assert source.count(r"\begin{remark}") == 1 and r"\ddots" in source
    assert re.findall(r"\\usepackage\{(.*)\}", source) == ["amsmath,amsthm,booktabs,tikz"]
    brief = proof.latex(detail="brief")
    assert len(brief) < len(proof.latex()) and "bmatrix" not in brief


def test_a_title_stays_text():
    title = r"100% \input{secret} $x_1$ & <b>#</b> é 中"
    proof = derived("ccs", "path(1)")
    assert r"\input" not in proof.latex(title=title) and r"100\%" in proof.latex(title=title)
    assert "<b>" not in proof.markdown(title=title)
    assert_compiles_cleanly(proof.latex(title=title, detail="brief"))


def test_markdown_numbers_its_equations_as_it_cites_them():
    text = derived("symmetric", "paths(m,k)").markdown()
    tags = re.findall(r"\\tag\{(\d+)\}", text)
    assert tags == [str(number + 1) for number in range(len(tags))]
    assert text.count("```math\n") * 2 == text.count("```") and r"\label" not in text
    slackness = re.search(r"Comparing coefficients in \((\d+)\)", text)[1]
    assert re.search(rf"W_2z_1 = sz_1.*\\tag\{{{slackness}\}}", text)


def test_a_long_and_wide_table_is_split_whole():
    cells = [[f"0.{row:03}{column:03}" for column in range(14)] for row in range(70)]
    source = to_latex(Document(None, [Table(["value"] * 14, cells, caption="Values")]))
    assert all(cell in source for row in cells for cell in row)
    assert_compiles_cleanly(source)


def test_the_command_writes_a_pdf(tmp_path):
    require_tex()
    assert (
        petal("derive", "ccs", "--leaf", "path(1)", "--detail", "brief", "-o", tmp_path / "a b.pdf").status
        == 0
    )
    assert [path.read_bytes()[:5] for path in tmp_path.iterdir()] == [b"%PDF-"]


def test_without_tex_the_source_is_written_and_nothing_is_replaced(tmp_path, monkeypatch):
    monkeypatch.setattr(shutil, "which", lambda name: None)
    for name in ("petal.tex", "petal-2.tex"):
        outcome = petal("derive", "ccs", "--leaf", "path(1)", "--title", name, "-o", tmp_path / "petal.pdf")
        assert outcome.status == 2 and name in outcome.err and "texlive" in outcome.err
    assert {path.name for path in tmp_path.iterdir() if path.name in path.read_text()} == {
        "petal.tex",
        "petal-2.tex",
    }


@pytest.mark.thorough
def test_the_notation_gives_way_to_the_users_symbols():
    source = derived("ccs", "tree(a2,alpha_1,e1) + glued(m,xi)").latex()
    assert all(rf"\hat{{{letter}}}" in source for letter in ("a", r"\alpha", "e"))
    assert r"\hat{\xi}" in derived("ccs", "glued(m,xi)").latex()
    assert r"\hat" not in derived("ccs", "link(a,1) + glued(m,k1)").latex()
    assert_compiles_cleanly(source)


def test_a_link_number_has_one_order_of_terms():
    text = derived("ccs", "ladder(m,r,p)").latex().replace(" ", "")
    text = re.sub(r"(?s)\\begin\{tikzpicture\}.*?\\end\{tikzpicture\}", "", text)
    assert "m+p+r" in text and "m+r+p" not in text


def test_the_theorem_for_a_general_leaf_states_its_recurrence():
    theorem = derived("symmetric", "general(m)").text().partition("Stratification")[0]
    assert "b_i f_{i+1}(s) = (a_i + b_i) s f_i(s) - a_i f_{i-1}(s)" in theorem


def test_the_theorem_names_a_long_chebyshev_argument_once():
    for leaf in ("glued(m,k)", "glued(300,2)"):
        text = derived("symmetric", leaf, 3).text(parts="theorem")
        assert text.count("xi =") == 1 and set(re.findall(r"U_\S+?\((\w+)", text)) == {"xi", "cos"}
