"""The examples in the README and the docs run as they stand.

Page by page and in order: a block marked file=NAME is saved, a Python block is executed, and so is each
`petal` line of a shell block. Such a line must exit 0, unless it ends in "# exit N".
"""

import re
import shlex

import pytest
from support import ROOT, petal, require_tex

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


@pytest.mark.parametrize("page", PAGES, ids=lambda path: path.name)
def test_the_examples_run(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    blocks = re.findall(r"(?ms)^```(.*?)\n(.*?)^```", page.read_text(encoding="utf-8"))
    if any(".pdf" in body for _, body in blocks):
        require_tex()
    names = {}
    for kind, body in blocks:
        if file := re.search(r"file=(\S+)", kind):
            (tmp_path / file[1]).write_text(body, encoding="utf-8")
        elif kind == "python":
            exec(compile(body, page.name, "exec"), names)  # noqa: S102
        elif kind == "sh":
            for line in re.findall(r"(?m)^petal .*", body.replace("\\\n", " ")):
                run_line(line, tmp_path)


def run_line(line, folder):
    expected = re.search(r"# exit (\d)", line)
    words = shlex.split(line, comments=True)[1:]
    redirected = ">" in words
    outcome = petal(*(words[:-2] if redirected else words))
    assert outcome.status == (int(expected[1]) if expected else 0), f"{line}\n{outcome.err}"
    if redirected:
        (folder / words[-1]).write_text(outcome.out, encoding="utf-8")


@pytest.mark.parametrize("page", PAGES, ids=lambda path: path.name)
def test_the_links_lead_somewhere(page):
    targets = re.findall(r"\]\(([\w./-]+)(?:#[\w-]+)?\)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text(encoding="utf-8")
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in readme] == []
