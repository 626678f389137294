import os
import random
from fractions import Fraction

import pytest
from support import assert_bad_input, petal

import petal_symbolic as ps
from petal_symbolic.cli.main import COMMANDS
from petal_symbolic.files import write_file


@pytest.mark.parametrize(
    ("words", "phrase"),
    [
        (["symmetric", "-n", "1"], "no block W2"),
        (["symmetric", "-n", "0"], "n must be at least 2"),
        (["symmetric", "-m", "-3"], "m must be at least 1"),
        (["symmetric", "-k", "2.5"], "whole number"),
        (["symmetric", "-k", "1/2"], "whole number"),
        (["symmetric", "-m", "1", "-k", "2"], "parallel edges"),
        (["symmetric", "-k", "9" * 5000], "10^18"),
        (["symetric"], "Did you mean 'symmetric'"),
        (["ccs", "--leaf", "tree(3) + link(1,2)"], "fraction of a node"),
        (["ccs", "--leaf", "tree(2) + link(4,4)"], "fewer than b"),
        (["ccs", "--leaf", "link(a,2)"], "fewer than b"),
        (["ccs", "--leaf", "paths(m,k) + link(1,2)"], "starts at link m + 1"),
        (["ccs", "--leaf", "tree(3) + glued(m,2) + link(1,2)"], "fraction of a node"),
        (["ccs", "--leaf", "tree(k,3) + link(1,2) + link(1,k)"], "fraction of a node"),
        (["ccs", "--leaf", "+".join(f"path(p{number})" for number in range(101))], "100 different symbols"),
        (["ccs", "--leaf", "glued([2,2],[3])"], "same number of tips"),
        (["ccs", "--leaf", "glued([2],2)"], "two lists"),
        (["ccs", "--leaf", "pahts(2,2)"], "Did you mean 'paths'"),
        (["ccs", "--leaf", "paths(2)"], "paths(m,k)"),
        (["ccs", "--leaf", "paths(2,2"], "malformed leaf"),
        (["ccs", "--leaf", "path(2) path(3)"], "character 9"),
        (["ccs", "--leaf", "path(1 0)"], "whole number"),
        (["ccs", "--leaf", "path(2) +"], "malformed leaf"),
        (["ccs", "--leaf", ""], "malformed leaf"),
        (["ccs", "--leaf", "__import__('os').getcwd()"], "unknown leaf"),
        (["ccs", "--leaf", r"path(\input)"], "symbol such as"),
        (["ccs", "--leaf", "tree(k1,k_1)"], "print alike"),
        (["ccs", "--leaf", "path(s)"], "own meaning"),
        (["ccs", "--leaf", "path(3)", "-k", "2"], "has no k"),
        (["ccs", "--set", "q=2"], "no symbol 'q'"),
        (["ccs", "--root", "a"], "--leaf-graph"),
        (["ccs", "-o", "no/such/folder/petal.tex"], "folder does not exist"),
        (["ccs", "-o", "petal.docx"], ".tex"),
        (["ccs", "--fragment", "--prefix", "a}b"], "prefix"),
        (["ccs", "--no-such-option"], "--help"),
    ],
    ids=lambda value: str(value)[:40],
)
def test_one_message_names_the_cause(words, phrase):
    assert_bad_input(petal("derive", *words), phrase)


def test_a_missing_number_names_its_option():
    assert_bad_input(
        petal("weights", "ccs", "-n", "2", "--leaf", "paths(3,k)+path(p)", "--edges"), "-k", "--set p="
    )


@pytest.mark.parametrize(
    "size", [["-n", 10**18, "-m", 2, "-k", 1], ["-n", 2, "--leaf", f"glued({10**18},2)"]]
)
def test_a_huge_explicit_graph_is_refused(size):
    assert_bad_input(
        petal("weights", "symmetric", *size, "--edges"), "limit" if "--leaf" in size else "2,000,000"
    )


@pytest.mark.parametrize("value", [2.0, True, [2], 0, -(10**5000), 10**18 + 1, "2;3", object()], ids=type)
def test_python_gets_the_package_s_own_exception(value):
    with pytest.raises(ps.PetalError):
        ps.symmetric_petal(n=3, m=value, k=2)


@pytest.mark.parametrize("command", COMMANDS)
def test_every_help_has_an_example(command):
    outcome = petal(command, "--help")
    assert outcome.status == 0 and f"example:\n  petal {command}" in outcome.out


def test_an_interrupted_write_leaves_the_old_file_alone(tmp_path, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    target = tmp_path / "petal.tex"
    target.write_text("mine")
    monkeypatch.setattr(os, "replace", interrupt)
    assert petal("derive", "ccs", "--leaf", "path(1)", "-o", target).status == 130
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("petal.tex", "mine")]


@pytest.mark.skipif(os.name != "posix", reason="needs links and permissions")
def test_writing_keeps_a_link_and_the_permissions(tmp_path):
    (tmp_path / "real").write_text("old")
    (tmp_path / "real").chmod(0o640)
    (tmp_path / "link").symlink_to("real")
    write_file(tmp_path / "link", "new")
    assert (tmp_path / "link").is_symlink()
    assert ((tmp_path / "real").read_text(), (tmp_path / "real").stat().st_mode & 0o777) == ("new", 0o640)


def test_a_leaf_with_symbols_is_refused_only_if_no_values_fit():
    def fits(links, k, q):
        size = Fraction(1)
        for link in links:
            a, b = ({"k": k, "q": q}.get(degree, degree) for degree in link)
            size, before = size * a / b, size
            if before < b or size.denominator > 1:
                return False
        return True

    rng, refused = random.Random(2), 0
    for _ in range(600):
        links = [(rng.choice([1, 2, 3, 6, "k", "q"]), rng.choice([1, 1, 1, 2, 3, "k"])) for _ in range(4)]
        try:
            ps.ccs_petal(leaf=sum(ps.link(a, b) for a, b in links))
        except ps.NetworkError:
            refused += 1
            assert not any(fits(links, k, q) for k in range(1, 13) for q in range(1, 13)), links
    assert refused > 100
