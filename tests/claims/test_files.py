import csv
import json

import pytest
from support import DATA, assert_bad_input, petal

from petal_symbolic import check

STORED = DATA / "claims-version-1.toml"
VERDICTS = {
    "hub weight": "proved",
    "late failure": "refuted",
    "angle": "proved",
    "any weights": "proved",
    "one branch": "proved",
    "6": "proved",
}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_the_stored_file_reads_the_same_however_it_is_saved(tmp_path, encoding, line_end):
    path = tmp_path / "claims.toml"
    path.write_bytes(STORED.read_text(encoding="utf-8").replace("\n", line_end).encode(encoding))
    outcome = petal("check", path, "--json")
    claims = json.loads(outcome.out)["claims"]
    assert (outcome.status, {claim["id"]: claim["verdict"] for claim in claims}) == (1, VERDICTS)
    found = claims[1]["counterexample"]
    assert (found["values"]["k"], found["left"], found["right"]) == ("50", "2500", "2499")


def test_the_python_report():
    report = check(STORED)
    assert not report and report["angle"] and not report["late failure"]
    assert report.counterexample["values"]["k"] == "50"
    assert "6 claims: 5 proved, 1 refuted." in repr(report)


def test_json_csv_and_files_agree(tmp_path):
    claims = tmp_path / "claims.toml"
    claims.write_text("[[claim]]\nid = '=1+1'\nstates = 'x^2 >= x'\n[[claim]]\nstates = '1 < 2'")
    for suffix, flags in ((".json", ["--json"]), (".csv", ["--csv"]), (".txt", [])):
        path = tmp_path / f"report{suffix}"
        assert petal("check", claims, "-o", path) == (1, "", "")
        assert petal("check", claims, *flags).out == path.read_text(encoding="utf-8")
    rows = list(csv.DictReader((tmp_path / "report.csv").read_text().splitlines()))
    assert [(row["id"], row["verdict"]) for row in rows] == [("'=1+1", "refuted"), ("2", "proved")]
    assert rows[0]["counterexample"].startswith("x = ") and rows[1]["read_as"] == "1 < 2"


def test_a_report_never_replaces_the_proof(tmp_path):
    path = tmp_path / "proof.json"
    path.write_bytes((DATA / "proof-version-1.json").read_bytes())
    assert_bad_input(petal("check", path, "-o", path), "replace")
    assert petal("check", path, "--csv").out.startswith("verdict,statement\nproved,")


def test_latex_survives_double_quotes(tmp_path):
    path = tmp_path / "claims.toml"
    path.write_text(r"[[claim]]" "\n" r'states = "\frac{\theta}{2} = 0.5\theta"', encoding="utf-8")
    assert check(path).verdict == "proved"


def test_users_text_stays_text_in_a_notebook():
    html = check([{"id": "<script>", "states": "1 < 2"}])._repr_html_()
    assert "&lt;script&gt;" in html and "<script>" not in html


@pytest.mark.parametrize(
    ("text", "phrases"),
    [
        ("", ["no claim"]),
        ("[[claims]]\nstates = '1 = 1'", ["'claim'"]),
        ("states = '1 = 1'", ["[[claim]]"]),
        ("[[claim]]\nid = 'a'\nstate = '1 = 1'", ["'a'", "'states'"]),
        ("[[claim]]\nid = 'a'\nstates = '1 + = 1'", ["'a'", "character 5"]),
        ("[[claim]]\nstates = 1", ["text"]),
        ("[[claim]]\nid = 'a'", ["states nothing"]),
        ("[[claim]]\nnetwork = 'symetric'\nstates = '1 = 1'", ["'symmetric'"]),
        ("[[claim]]\nleaf = 'path(m)'\nstates = '1 = 1'", ["needs a network"]),
        ("[[claim]]\nnetwork = 'ccs'\nassume = 'k < 1'\nstates = '1 = 2'", ["empty"]),
        ("[[claim]]\nid = 'a'\nstates = '1 = 1'\n[[claim]]\nid = 'a'\nstates = '1 = 1'", ["2 claims"]),
        ('[[claim]]\nstates = "\\sin(x) <= 1"', ["single quotes"]),
        ("[[claim]]\nstates = “1 = 1”", ["curly"]),
        ("[[claim]]\nsetting = 'a'\nstates = '1 = 1'\n[setting.a]\nsetting = 'a'", ["itself"]),
        ("[[claim]]\nlet = 'g(i) = g(i - 1)'\nstates = '1 = 1'", ["itself"]),
        ("version = 2\n[[claim]]\nstates = '1 = 1'", ["newer"]),
    ],
)
def test_a_bad_file_gets_one_message(tmp_path, text, phrases):
    path = tmp_path / "claims.toml"
    path.write_text(text, encoding="utf-8")
    assert_bad_input(petal("check", path), *phrases)
