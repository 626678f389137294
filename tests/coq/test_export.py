"""Coq itself judges the exported proofs. Most share one compiled copy of the general theory."""

import os
import re
import shutil
import subprocess
from fractions import Fraction
from functools import cache
from itertools import cycle

import numpy
import pytest
from support import CORES, DATA, SYMBOLIC_LEAVES, assert_bad_input, petal

import petal_symbolic as ps
from petal_symbolic.derivation.search import checked_derivation
from petal_symbolic.documents.coq.bounds import MAX_LINKS
from petal_symbolic.documents.coq.coverage import covers, require_module_name
from petal_symbolic.documents.coq.export import DEFINITIONS, THEORY, coq_source, network_text, shipped
from petal_symbolic.documents.coq.small_values import small_instance

pytestmark = pytest.mark.xdist_group("coq")

AXIOMS_OF_THE_REALS = {
    "ClassicalDedekindReals.sig_not_dec",
    "ClassicalDedekindReals.sig_forall_dec",
    "FunctionalExtensionality.functional_extensionality_dep",
}
END_OF_STATEMENT = "(* The statement ends here."
TABLE_1 = ps.symmetric_petal(n=3, m=4, k=3)


def coqc(path):
    if not shutil.which("coqc"):
        if os.environ.get("CI"):
            pytest.fail("coqc is missing, and CI must check the Coq files")
        pytest.skip("coqc is not installed")
    return subprocess.run(["coqc", path.name], cwd=path.parent, capture_output=True, text=True, check=False)


def whole_theory():
    return "\n".join([*shipped("definitions", DEFINITIONS), *shipped("theory", THEORY)])


@pytest.fixture(scope="module")
def after_theory(tmp_path_factory):
    """Runs Coq on the generated texts of some networks, each in a module of its own."""
    folder = tmp_path_factory.mktemp("coq")
    theory = folder / "Theory.v"
    theory.write_text(whole_theory(), "utf-8")
    compiled = coqc(theory)
    assert (compiled.returncode, compiled.stderr) == (0, "")
    opening = "From Coq Require Import Reals List Bool Lia Lra. Require Import Theory.\n"
    opening += "Import ListNotations. Open Scope R_scope.\n"

    def run(*texts):
        modules = (f"Module M{number}.\n{text}\nEnd M{number}.\n" for number, text in enumerate(texts))
        (folder / "networks.v").write_text(opening + "".join(modules), "utf-8")
        return coqc(folder / "networks.v")

    return run


@cache
def generated(network, digits=30):
    text = network_text(checked_derivation(network), digits)
    return text.statement + text.proofs.replace("Print Assumptions optimal_weights.", "")


def assert_accepted(after_theory, texts):
    outcome = after_theory(*texts)
    assert (outcome.returncode, outcome.stderr) == (0, "")


def bounds_in(source):
    return [Fraction(end) for end in re.search(r"([\d.]+)\s+< s <\s+([\d.]+)", source).groups()]


def test_a_whole_file_as_the_command_writes_it(tmp_path):
    path = tmp_path / "proof.v"
    assert petal("derive", "ccs", "-o", path).status == 0
    source, outcome = path.read_text("utf-8"), coqc(path)
    assert (outcome.returncode, outcome.stderr) == (0, "")
    assert set(re.findall(r"^(\S+\.\S+)", outcome.stdout, re.MULTILINE)) == AXIOMS_OF_THE_REALS
    assert "Theorem not_vacuous : allowed 2 3 2" in source


@pytest.mark.parametrize(
    ("core", "weights"),
    [
        (ps.symmetric_petal, ["2 / (2 + n * k)", "1 / 2", "1 / (1 + k)"]),
        (ps.ccs_petal, ["1 / n", "1 / 2", "1 / (1 + k)"]),
    ],
)
def test_the_statement_is_under_a_page_and_shows_the_papers_results(core, weights):
    statement, proof = coq_source(checked_derivation(core())).split(END_OF_STATEMENT)
    assert len(statement.rstrip().splitlines()) <= 60
    assert all(f"({weight})" in statement for weight in weights)
    assert "U (m - 2) s" in statement
    assert max(map(len, (statement + proof).splitlines())) <= 110


def test_nothing_is_assumed_in_the_shipped_theory():
    assert not re.search(r"\b(Admitted|admit|Axioms?|Parameters?|Conjecture|Unset)\b", whole_theory())


@pytest.mark.parametrize(
    "network",
    [TABLE_1, ps.ccs_petal(leaf="general(m)"), ps.ccs_petal(n=2, leaf="glued(13,2)"), ps.hub("2*path(m)")],
)
def test_a_file_uses_nothing_from_the_theory_that_it_leaves_out(network):
    def defined(text):
        return set(
            re.findall(r"^(?:Lemma|Theorem|Definition|Fixpoint|Ltac) (\w+_\w+|U\b)", text, re.MULTILINE)
        )

    source = coq_source(checked_derivation(network))
    left_out = defined(whole_theory()) - defined(source)
    assert left_out
    assert not left_out & set(re.findall(r"\w+", source))


@pytest.mark.thorough
def test_every_family_for_all_parameters(after_theory):
    """The paper's families and the general leaf get both cores, and the others take turns."""
    networks = [core(leaf=leaf) for core, leaf in zip(cycle(CORES.values()), SYMBOLIC_LEAVES, strict=False)]
    networks += [
        core(leaf=leaf) for core in CORES.values() for leaf in ("paths(m,k)", "glued(m,k)", "general(m)")
    ]
    texts = [generated(network) for network in dict.fromkeys(networks)]
    assert all("Theorem not_vacuous" in text for text in texts)
    assert_accepted(after_theory, texts)


@pytest.mark.thorough
def test_awkward_networks(after_theory):
    huge = 10**18
    networks = [
        ps.symmetric_petal(n=huge, m=huge, k=huge),
        ps.ccs_petal(n=3, leaf=ps.glued(huge, 12)),
        # Square roots of products, and Chebyshev polynomials of neighbouring degrees.
        ps.ccs_petal(leaf="link(q,1)" + " + link(6,b)" * 13),
        ps.symmetric_petal(n=2, leaf="paths(m,3) + path(m)"),
        ps.ccs_petal(n=2, leaf="general(2) + path(3)"),
        # Too long for a closed form, with rows from which a common factor cancels.
        ps.symmetric_petal(n=4, leaf="paths(m,k) + glued(p,q) + link(q,1) + link(q,q) + path(r)"),
        # Symbols that are words of Coq, of its library or of the theory.
        ps.ccs_petal(n="fun", leaf="paths(R,mod) + tree(lia,S,G) + path(ranges) + general(a) + tree(H,U)"),
        ps.symmetric_petal(n="leaf", leaf="glued(sum,Link)"),
    ]
    assert_accepted(after_theory, map(generated, networks))


def test_hubs_with_each_kind_of_leaf_twice(after_theory):
    leaves = [
        "3*path(2), 2*paths(3,2), 2*path(1)",
        "2*glued(m,k), 3*lollipop(r,answer)",
        "2*path(m), 3*path(2)",
        f"2*path({10**18}), {10**18}*tree(2,3)",
    ]
    texts = [generated(ps.hub(each)) for each in leaves]
    assert ["Theorem not_vacuous" in text for text in texts] == [True, True, True, False]
    assert_accepted(after_theory, texts)


def test_decimal_bounds_hold_the_slem_of_the_whole_matrix(after_theory):
    networks = [
        ps.symmetric_petal(n=3, m=4, k=3),
        ps.ccs_petal(n=3, leaf="lollipop(2,3)"),
        ps.ccs_petal(n=2, leaf="link(3,1) + link(2,2) + link(1,3)"),
        # The SLEM is 3/4, a tie at every number of digits.
        ps.symmetric_petal(n=6, leaf="path(1)"),
    ]
    texts = [generated(network, digits) for network, digits in zip(networks, (30, 5, 60, 30), strict=True)]
    for network, text, digits in zip(networks, texts, (30, 30, 60, 30), strict=True):
        lower, upper = bounds_in(text)
        moduli = sorted(abs(numpy.linalg.eigvalsh(network.weight_matrix(exact=False))))
        assert 0 < upper - lower <= Fraction(2, 10**digits)
        assert float(lower) == pytest.approx(moduli[-2], abs=1e-12)
    nearly_one = generated(ps.ccs_petal(n=2, leaf="glued(40,9)"))
    assert bounds_in(nearly_one) == [1 - Fraction(1, 10**30), 1]
    assert_accepted(after_theory, [*texts, nearly_one])


def test_a_proof_file_of_version_1_exports(after_theory, tmp_path):
    path = tmp_path / "old.v"
    assert petal("derive", DATA / "proof-version-1.json", "-o", path).status == 0
    own_parts = r"(?s)(\(\* This network\..*?)\(\* The statement ends.*(\(\*\* \* This network.*)"
    assert_accepted(after_theory, ["".join(re.search(own_parts, path.read_text("utf-8")).groups())])


def test_coq_refuses_a_changed_weight_coefficient_bound_or_edge(after_theory, tmp_path):
    hub = ps.hub("2*path(m), 3*path(2)")
    changes = [
        (ps.symmetric_petal(), "2 / (2 + n * k)", "2 / (1 + n * k)"),
        (ps.ccs_petal(), "Link 1 1 (1 / 2)", "Link 1 1 (1 / 3)"),
        (ps.ccs_petal(), "(1 / n)", "(2 / n)"),
        (ps.ccs_petal(), "2 * k * s ^ 2", "3 * k * s ^ 2"),
        (ps.ccs_petal(leaf="general(m)"), "- a i * f", "- b i * f"),
        # Each bound moves by one unit of its last place, in the statement and in the proof alike.
        (TABLE_1, "585116", "585117"),
        (TABLE_1, "585117", "585116"),
        (TABLE_1, "Node 1 0 1 [4]", "Node 1 0 1 [14]"),
        (hub, "(1 - s) / (1 - answer)", "(1 - s) / (1 + answer)"),
        (hub, "+ 3 / (s", "+ 2 / (s"),
    ]

    def loading(name, text):
        """The statement must still be well formed, so it is the proof alone that is loaded from a file."""
        statement, proofs = text.split("(** * This network *)")
        (tmp_path / f"{name}.v").write_text(proofs, "utf-8")
        return statement, f'Load "{(tmp_path / name).as_posix()}.v".'

    texts = ["\n".join(loading("unchanged", generated(TABLE_1)))]
    for number, (network, true, false) in enumerate(changes):
        assert true in generated(network)
        texts.append("\nFail ".join(loading(f"changed_{number}", generated(network).replace(true, false))))
    assert_accepted(after_theory, texts)


@pytest.mark.parametrize(
    ("leaf", "values"),
    [
        ("glued([k],[2,3])", {"k": 6}),
        ("link(q,1) + link(1,7)", {"q": 7}),
        ("general(m) + link(1,6)", {"m": 1}),
    ],
)
def test_an_instance_is_found_where_few_values_give_whole_layers(leaf, values):
    assert values.items() <= small_instance(ps.ccs_petal(leaf=leaf)).values.items()


def test_a_file_says_what_it_leaves_out():
    source = coq_source(checked_derivation(ps.ccs_petal(n=2, leaf=ps.path(MAX_LINKS + 1))))
    assert "< s <" not in source.split(END_OF_STATEMENT)[0]
    assert "No decimal bounds" in source
    assert "No explicit graph" in source


def test_coverage():
    assert all(map(covers, [TABLE_1, ps.ccs_petal(leaf="general(m)"), ps.hub("2*path(m), 3*tree(k)")]))
    others = [ps.hub("2*path(2), path(3)"), ps.hub("p*path(2), q*path(3)"), ps.clique("2*path(3), 2*none")]
    assert not any(map(covers, [*others, ps.chain("path(4)"), ps.cored("cycle(5)", "path(1)")]))


@pytest.mark.parametrize("name", ["my-proof.v", "2.v", "a.b.v", "my proof.v", "proof.V"])
def test_a_file_name_that_coqc_refuses_is_bad_input(name):
    require_module_name("some-folder/proof_2.v")
    with pytest.raises(ps.OutputError, match="coqc would refuse"):
        require_module_name(name)


def test_bad_requests_name_their_cause(tmp_path):
    path = tmp_path / "proof.v"
    assert_bad_input(petal("derive", "chain", "--leaf", "path(4)", "-o", path), "Coq export covers", ".json")
    concrete = ["derive", "ccs", "-n", 2, "--leaf", "path(900)"]
    assert_bad_input(petal(*concrete, "--digits", 100, "-o", path), "fewer digits")
    assert not path.exists()
