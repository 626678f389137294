import itertools
import json
import re
from fractions import Fraction

import pytest
from explicit_claims import Point, whole_if_possible
from support import assert_bad_input, petal, the_audit

from petal_symbolic.api import audit as audit_module
from petal_symbolic.claims.paper.entries import Section, check_entry
from petal_symbolic.documents.errata import chosen, errata
from petal_symbolic.render.text import to_text

pytestmark = pytest.mark.xdist_group("audit")

# The last letter of each equation that the paper prints in parts.
PARTS = dict.fromkeys((6, 8, 10, 12, 13, 14, 17, 21, 23, 26, 30, 31, 32, 33, 36, 39, 41, 43, 47, 49), "b")
PARTS |= dict.fromkeys((51, 52, 53, 55), "b") | dict.fromkeys((5, 18, 19, 25, 45), "c")
PARTS |= {37: "d", 38: "d", 56: "f", 57: "f"}
FALSE = "18-a 19-a 19-b 21-a 21-b 23-a 23-b 24 26-a 26-b 38-c 43-a 43-b 44 47-b 55-b 56-d 57-d 57-e 57-f"

PATHS = [
    ({"n": n, "m": m, "k": k, "p": 2, "q": 3}, None)
    for n, m, k in [(2, 2, 1), (2, 4, 1), (3, 2, 2), (2, 5, 3)]
]
TREES = [
    ({"n": 2, "m": 3, "p": 2}, "glued([2,2,2],[2,4])"),
    ({"n": 3, "m": 2, "p": 4}, "glued([3,2],[1,3,1,2])"),
    ({"n": 2, "m": 2, "p": 2}, "path(4)"),
]
GENERAL = [({"n": 3, "m": 3}, "link(3,1) + link(2,2) + link(1,3)")]


@pytest.fixture
def run(monkeypatch):
    entries = the_audit().claims
    monkeypatch.setattr(audit_module, "check_entries", lambda: entries)
    return lambda *words: petal("audit", *words)


def sequels(entry):
    return [sequel.result for sequel in (entry.holds, entry.fails, entry.correction) if sequel]


def causes(entry):
    return [cause.result for cause in entry.causes]


def test_every_numbered_equation_has_a_verdict(run):
    outcome = run("--json")
    claims = json.loads(outcome.out)["claims"]
    numbered = {claim["id"]: claim["verdict"] for claim in claims if re.fullmatch(r"\d+(-.)?", claim["id"])}
    letters = {number: "abcdef".split(last)[0] + last for number, last in PARTS.items()}
    expected = [f"{n}{x}" for n in range(5, 58) for x in [f"-{x}" for x in letters.get(n, "")] or [""]]
    assert (outcome.status, list(numbered)) == (0, expected)
    assert [number for number, verdict in numbered.items() if verdict == "refuted"] == FALSE.split()
    assert [n for n, verdict in numbered.items() if verdict == "definition"] == [
        "9",
        "12-a",
        "29",
        "31-a",
        "48",
        "51-a",
    ]
    assert [claim["id"] for claim in claims if claim["verdict"] == "undecided"] == []
    assert all(("counterexample" in claim) == (claim["verdict"] == "refuted") for claim in claims)


def test_every_refuted_entry_has_a_kind_and_a_proved_correction():
    for entry in the_audit():
        if entry.verdict == "refuted":
            assert entry.kind in ("slip", "error") and entry.correction and all(sequels(entry)), entry.id


def test_the_tables_hold_and_the_branch_loses_its_weights():
    report = the_audit()
    assert [len(report[name].links) for name in ("Table 1", "Table 2") if report[name]] == [14, 14]
    found = report["III-E branches"].counterexample
    assert (found["left"][:8], found["right"][:8]) == ("0.947521", "0.943864")


def results():
    found = [
        result for entry in the_audit() if entry.claim for result in (entry, *sequels(entry), *causes(entry))
    ]
    return [result for result in found if not result.claim.theory.branch]


def test_what_is_proved_holds_in_the_explicit_matrix():
    for result in results():
        for link in (link for link in result.links if link.verdict == "proved" and not link.statement.digits):
            theory, problem = result.claim.theory, result.claim.problem(link.statement, link.place)
            networks = (
                PATHS
                if not theory.network.leaf.is_general
                else TREES
                if "p" in theory.parameters
                else GENERAL
            )
            tried = 0
            for (values, leaf), indices in itertools.product(
                networks, itertools.product(range(8), repeat=len(link.others))
            ):
                point = Point(theory, values | dict(zip(link.others, indices, strict=True)), leaf)
                if all(point.holds(condition) for condition in problem.conditions):
                    assert point.holds(problem.goal), (result.id, link.text, point.values)
                    tried += 1
            assert tried, (result.id, link.text)


def test_what_is_refuted_fails_in_the_explicit_matrix():
    refuted = [(result, link) for result in results() for link in result.links if link.verdict == "refuted"]
    assert len(refuted) > 40
    for result, link in refuted:
        found, problem = link.counterexample, result.claim.problem(link.statement, link.place)
        values = {name: whole_if_possible(node.value) for name, node in found.point.items()}
        weights = tuple((int(name[2:]), value) for name, value in values.items() if name.startswith("w_"))
        point = Point(result.claim.theory, values, found.leaf, weights)
        assert all(map(point.holds, problem.conditions)) and not point.holds(problem.goal), result.id
        sides = [float(Fraction(side.text)) for side in (found.left, found.right)]
        assert [point.value(side) for side in problem.goal.parts] == pytest.approx(sides, abs=1e-9), result.id


def test_verdicts_are_computed_and_a_false_correction_is_not_called_proved():
    section = Section("IV-A", "a title", "")
    table = {"id": "20", "network": "symmetric", "kind": "slip", "holds": "k = 2", "correction": "w_m = 1/k"}
    assert check_entry(section, table | {"states": "w_m = 1/(1 + k)"}).verdict == "proved"
    entry = check_entry(section, table | {"states": "w_m = 1/2"})
    text = " ".join(to_text(chosen([entry])).split())
    assert "k = 2 (this is refuted)" in text and "The correction, refuted" in text
    sheet = " ".join(to_text(errata([entry])).split())
    assert "Not proved" in sheet and "tables are right" not in sheet


def test_the_faults_of_equation_24_are_traced():
    entry = the_audit()["24"]
    assert [cause.verdict for cause in causes(entry)] == ["proved", "proved", "proved", "refuted"]
    assert (entry.counterexample["values"]["k"], causes(entry)[-1].counterexample["values"]["k"]) == (
        "1",
        "2",
    )


def test_the_miscounts_are_shown_on_a_tree_that_shrinks():
    """The layers of Fig. 5 have 2, 4, 8, 4 and 1 nodes. The paper counts 2, 4, 8, 16 and 64."""
    nodes, edges = (the_audit()[f"IV-C {name}"].counterexample for name in ("nodes", "edges"))
    assert (nodes["left"], nodes["right"]) == (str(1 + 2 * 19), str(1 + 2 * (94 + 1)))
    assert (edges["left"], edges["right"]) == (str(2 * (2 + 4 + 8 + 8 + 4)), str(2 * (94 + 1)))


def test_the_sheet_opens_with_what_is_wrong_and_quotes_no_formula_of_ours():
    report = the_audit()
    text = " ".join(to_text(errata(report.claims)).split())
    assert text.index("tables are right") < text.index("Equation (24).") < 400
    assert not re.search(r"place =|orbits =|layer\(|self.weight", text)
    errors = [entry for entry in report if entry.kind == "error"]
    assert all("finding" in report[entry.words.get("follows", entry.id)].words for entry in errors)


@pytest.mark.parametrize(
    ("name", "ids"),
    [
        ("24", ["24"]),
        ("(20)", ["20"]),
        ("18", ["18-a", "18-b", "18-c"]),
        ("18A", ["18-a"]),
        ("before (9)", ["F before (9)", "c before (9)"]),
    ],
)
def test_entries_can_be_asked_for(name, ids):
    assert [claim["id"] for claim in json.loads(petal("audit", name, "--json").out)["claims"]] == ids


def test_one_entry_is_short_and_an_unknown_one_is_refused():
    outcome = petal("audit", 24)
    assert "Gram" in outcome.out and "(44)" not in outcome.out and outcome.out.count("\n") < 70
    assert (
        "\\subsubsection*{Equation (20)}" in petal("audit", 20, "--fragment", "--heading", "subsection").out
    )
    assert_bad_input(petal("audit", 99), "5 to 57")


def test_a_terminal_gets_the_summary(run, monkeypatch):
    monkeypatch.setattr("petal_symbolic.cli.streams.Stream.isatty", lambda self: True)
    short, full = run().out, run("--full").out
    assert short == run("--summary").out and "Equation (24)" in short
    assert short.count("\n") < 35 < 500 < full.count("\n")


def test_the_piped_report_fits_and_names_its_source(run):
    outcome = run()
    assert outcome.status == 0 and max(map(len, outcome.out.splitlines())) <= 80
    assert re.search(r"(?m)^IV-A +\(24\) +refuted +error$", outcome.out)
    assert "text conversion" in " ".join(outcome.out.split())


@pytest.mark.parametrize("suffix", [".tex", ".md", ".json", ".csv"])
def test_it_writes_each_format(run, tmp_path, suffix):
    path = tmp_path / f"errata{suffix}"
    assert run("-o", path)[:2] == (0, "")
    assert "18-a" in path.read_text(encoding="utf-8")


def test_a_bad_path_is_refused_before_the_work(monkeypatch, tmp_path):
    monkeypatch.setattr(audit_module, "check_entries", None)
    assert_bad_input(petal("audit", "-o", tmp_path / "errata.doc"), ".pdf")
    assert_bad_input(petal("audit", "-o", tmp_path / "no" / "errata.tex"), "errata.tex")
