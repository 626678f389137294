"""The examples in the README and the docs run as they stand.

Page by page and in order: a block marked file=NAME is saved, a Python block is executed, and so is each
`petal` line of a shell block. Such a line must exit 0, unless it ends in "# exit N". A plain text block
straight after an example is what it prints, apart from white space, and "..." stands for anything.
"""

import re
import shlex

import pytest
from support import ROOT, petal, require_tex

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


@pytest.mark.parametrize("page", PAGES, ids=lambda path: path.name)
def test_the_examples_run(page, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    blocks = re.findall(r"(?ms)(.*?)^```(.*?)\n(.*?)^```", page.read_text(encoding="utf-8"))
    if any(".pdf" in body for *_, body in blocks):
        require_tex()
    names, printed = {}, None
    for before, kind, body in blocks:
        if kind == "text" and printed is not None and not before.strip():
            pattern = ".*".join(map(re.escape, "".join(body.split()).split("...")))
            assert re.search(pattern, "".join(printed.split())), f"{body}\nbut it prints\n{printed}"
        printed = None
        if file := re.search(r"file=(\S+)", kind):
            (tmp_path / file[1]).write_text(body, encoding="utf-8")
        elif kind == "python":
            exec(compile(body, page.name, "exec"), names)  # noqa: S102
            printed = capsys.readouterr().out
        elif kind == "sh":
            lines = re.findall(r"(?m)^petal .*", body.replace("\\\n", " "))
            printed = "".join(run_line(line, tmp_path) for line in lines)


def run_line(line, folder):
    expected = re.search(r"# exit (\d)", line)
    words = shlex.split(line, comments=True)[1:]
    redirected = ">" in words
    outcome = petal(*(words[:-2] if redirected else words))
    assert outcome.status == (int(expected[1]) if expected else 0), f"{line}\n{outcome.err}"
    if redirected:
        (folder / words[-1]).write_text(outcome.out, encoding="utf-8")
    return outcome.err + outcome.out


@pytest.mark.parametrize("page", PAGES, ids=lambda path: path.name)
def test_the_links_lead_somewhere(page):
    targets = re.findall(r"\]\(([\w./-]+)(?:#[\w-]+)?\)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text(encoding="utf-8")
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in readme] == []
