"""Fragments in the classes that the field publishes in."""

import functools
import os
import re
import subprocess

import networkx as nx
import pytest
from support import derived, require_tex, the_audit

import petal_symbolic as ps
from petal_symbolic.render.document import (
    Document,
    Figure,
    Heading,
    Math,
    Paragraph,
    Ref,
    Statement,
    Table,
    equation,
)
from petal_symbolic.render.formula import math
from petal_symbolic.render.latex import to_latex
from petal_symbolic.render.markdown import to_markdown
from petal_symbolic.render.pdf import compile_latex
from petal_symbolic.render.text import to_text

JOURNALS = {"IEEEtran": "journal", "elsarticle": "5p", "revtex4-2": "aps,reprint"}
SAMPLE = Document(
    "A sample",
    [
        Heading("Result", key="result"),
        Statement("Theorem", [Paragraph(["By ", Ref("step"), ","]), equation(math("x = 2"), "value")]),
        Heading("Proof", key="proof"),
        Heading("First step", 2),
        Paragraph("We have"),
        equation(math("2*x = 4"), "step"),
        Statement("Remark", [Paragraph(["See ", Ref("value"), "."])]),
    ],
    prefix="sample",
)


def faults(name, body, passes=1):
    """One pass is enough to measure, and the warnings about references are then left out."""
    require_tex()
    if subprocess.run(["kpsewhich", f"{name}.cls"], capture_output=True).returncode:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("texlive-publishers is not installed")
    start = rf"\documentclass[{JOURNALS.get(name, '')}]{{{name}}}\usepackage{{amsmath,booktabs,tikz}}"
    body = body if passes == 2 else body.replace(r"\label", r"\skipped")
    source = rf"{start}\newcommand\skipped[1]{{}}\begin{{document}}" + f"\nText.\n\n{body}\\end{{document}}"
    wrong = "Overfull.*|Float too large.*|.*float.* lost.*" + "|.*undefined.*|.*multiply.*" * (passes == 2)
    return re.findall(wrong, compile_latex(source).log)


@functools.cache
def every_kind_of_fragment():
    huge = 10**18
    matrix = ("matrix", *[tuple(math("1 - w(m - 1) - w(m)") for _ in range(5))] * 3)
    hard = [
        equation(("=", "W", matrix), "matrix"),
        equation(("=", ("sub", "x", ("+", *["length"] * 20)), 7**300)),
        Table(["value"] * 14, [[f"0.{row:06}"] * 14 for row in range(40)], caption="Wide and long"),
        Table(["value"] * 14, [[f"0.{row:06}"] * 14 for row in range(3)]),
        Table(["words"] * 4, [["A sentence that goes on. " * 6] * 4] * 9, caption="Wordy"),
        Table(["name"] * 3, [["Wolverhampton and Kidderminster " * 2] * 3]),
        Table(["n", "digits"], [["1", Math(7**4500)]], caption="A row longer than a page"),
        Figure(lambda _: r"\begin{tikzpicture}\draw (0,0) -- (12,1);\end{tikzpicture}", "Made for a page"),
    ]
    writers = [
        derived("symmetric", "paths(m,k)").latex,
        derived("ccs", "paths(4,3)", 3).latex,
        derived("symmetric", f"glued({huge},{huge}) + paths({huge - 1},{huge - 3})", huge).latex,
        ps.derive(ps.clique("p*path(m), tree(q), none")).latex,
        ps.derive(ps.cored("cycle(n)", "path(m)")).latex,
        ps.solve(nx.lollipop_graph(9, 3)).latex,
        ps.table("symmetric", "2:4", "2:3", "1:5").latex,
        ps.table("ccs", 2, "2:3", "1:3", digits=60, gap=True).latex,
        ps.simulate(ps.symmetric_petal(3, 4, 3), rules="all").latex,
        functools.partial(to_latex, Document(None, hard)),
    ]
    fragments = [write(fragment=True, columns=2, prefix=f"f{at}") for at, write in enumerate(writers)]
    pictures = [ps.ccs_petal(2, 12, 3), ps.ccs_petal(leaf="ladder(m,r,p)"), nx.wheel_graph(7)]
    return "\n".join(fragments + [ps.draw(source).tikz(columns=2) + "\n" for source in pictures])


@pytest.mark.xdist_group("journals")
@pytest.mark.parametrize("name", JOURNALS)
def test_nothing_is_overfull_in_two_columns(name):
    assert faults(name, every_kind_of_fragment()) == []


@pytest.mark.xdist_group("audit")
def test_the_errata_fit_the_narrowest_column():
    assert faults("revtex4-2", the_audit().latex(fragment=True, columns=2)) == []


def test_a_page_wide_layout_would_be_caught():
    assert faults("IEEEtran", derived("symmetric", "paths(m,k)").latex(fragment=True))


@pytest.mark.parametrize("name", ["llncs", "amsart"])
def test_parts_compile_alone_or_together_in_classes_with_their_own_theorems(name):
    choices = [("theorem", "alone"), ("theorem", "both"), ("proof", "both")]
    body = "".join(to_latex(SAMPLE, fragment=True, parts=part, prefix=prefix) for part, prefix in choices)
    assert faults(name, body, passes=2) == []


def test_a_whole_document_in_two_columns_compiles():
    require_tex()
    source = to_latex(SAMPLE, columns=2)
    assert "twocolumn" in source and "Overfull" not in compile_latex(source).log


@pytest.mark.parametrize(
    ("heading", "expected"),
    [
        ("section", ["section", "section", "subsection"]),
        ("subsubsection", ["subsubsection", "subsubsection", "paragraph"]),
        ("paragraph", ["paragraph"] * 3),
        ("none", []),
    ],
)
def test_headings_take_the_chosen_level(heading, expected):
    assert re.findall(r"\\(\w*section|paragraph)\*?\{", to_latex(SAMPLE, heading=heading)) == expected


def test_parts_keep_their_order_and_are_numbered_afresh():
    theorem, proof = to_text(SAMPLE, parts="theorem"), to_markdown(SAMPLE, parts=["proof"])
    assert "By (2) of the full document," in theorem and "Result" not in theorem and "We have" not in theorem
    assert "First step" in proof and r"\tag{1}" in proof and "Theorem" not in proof
    assert to_latex(SAMPLE, parts="proof, result") == to_latex(SAMPLE)
    assert r"\label{sample:value}" in to_latex(SAMPLE)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"parts": "lemma"}, "proof, remark, result, theorem"),
        ({"parts": []}, "unknown part"),
        ({"parts": 3}, "list of names"),
        ({"columns": 3}, "1 or 2"),
        ({"heading": "chapter"}, "subsection"),
        ({"prefix": r"\input"}, "only letters"),
        ({"colums": 2}, "'columns'"),
    ],
)
def test_bad_options_name_their_cause(options, cause):
    with pytest.raises(ps.OutputError, match=cause):
        to_latex(SAMPLE, **options)
