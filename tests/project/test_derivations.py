import runpy
import shutil

import nbformat
import pytest
from nbclient import NotebookClient
from support import ROOT, assert_compiles_cleanly

FOLDER = ROOT / "derivations"
SCRIPTS = sorted(path for path in FOLDER.rglob("*.py") if path.name != "regenerate.py")

CASES = [
    pytest.param(path, marks=[pytest.mark.thorough] * (path.parent != FOLDER or path.stem == "errata"))
    for path in SCRIPTS
]


def test_every_document_has_its_script():
    assert sorted(path.stem for path in FOLDER.rglob("*.tex")) == sorted(script.stem for script in SCRIPTS)


@pytest.mark.parametrize("script", CASES, ids=lambda path: path.stem)
def test_the_committed_document_is_what_its_script_writes(script, tmp_path):
    assert "petal_symbolic." not in script.read_text(encoding="utf-8"), "scripts use the public names only"
    for file in (script, FOLDER / "regenerate.py"):
        shutil.copy(file, tmp_path)
    runpy.run_path(str(tmp_path / "regenerate.py"))
    written = (tmp_path / script.name).with_suffix(".tex").read_bytes()
    assert written == script.with_suffix(".tex").read_bytes(), "stale: run python derivations/regenerate.py"


@pytest.mark.parametrize("script", CASES, ids=lambda path: path.stem)
def test_the_document_compiles(script):
    assert_compiles_cleanly(script.with_suffix(".tex").read_text(encoding="utf-8"))


def test_the_notebook_runs_and_its_results_display_themselves(tmp_path):
    notebook = nbformat.read(FOLDER / "tutorial.ipynb", as_version=4)
    NotebookClient(notebook, timeout=120, resources={"metadata": {"path": tmp_path}}).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert [output for output in outputs if output.get("name") == "stderr"] == []
    results = [set(output.data) for output in outputs if output.output_type == "execute_result"]
    # GitHub's fences for formulas mean nothing to a notebook.
    assert not any("$`" in output.get("data", {}).get("text/markdown", "") for output in outputs)
    assert len(results) >= 10 and all(formats != {"text/plain"} for formats in results)
