"""Exit statuses, messages and the progress line, whatever the standard streams are."""

import io
import os
import re
import subprocess
import sys
import time

import pytest
from support import petal

import petal_symbolic as ps
from petal_symbolic import progress
from petal_symbolic.cli import slem
from petal_symbolic.cli.main import main
from petal_symbolic.cli.status import notice
from petal_symbolic.errors import UndecidedError
from petal_symbolic.progress import Progress
from petal_symbolic.render import pdf
from petal_symbolic.render.document import Document, Math, Paragraph, Table
from petal_symbolic.render.formula import math
from petal_symbolic.render.text import formula_text, to_text

SLEM = ["slem", "ccs", "-n", "2", "-m", "2", "-k", "2"]
needs_posix = pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full and a shell")


class Terminal(io.StringIO):
    def isatty(self):
        return True

    def screen(self):
        """What stays visible, as a carriage return goes back over its line."""
        lines = []
        for line in self.getvalue().split("\n"):
            shown = ""
            for part in line.split("\r"):
                shown = part + shown[len(part) :]
            lines.append(shown.rstrip())
        return "\n".join(lines)

    def wait_for(self, pattern):
        start, deadline = len(self.getvalue()), time.monotonic() + 30
        while not re.search(pattern, self.getvalue()[start:]):
            assert time.monotonic() < deadline, self.getvalue()
            time.sleep(0.01)


def on_a_terminal(monkeypatch):
    terminal = Terminal()
    monkeypatch.setattr(sys, "stdout", terminal)
    monkeypatch.setattr(sys, "stderr", terminal)
    monkeypatch.setattr(progress, "QUIET_SECONDS", 0.02)
    monkeypatch.setattr("petal_symbolic.cli.streams.QUIET_SECONDS", 0.02)
    return terminal


def run(words, redirection="", **streams):
    command = ["sh", "-c", f'"$0" -m petal_symbolic "$@" {redirection}', sys.executable, *words]
    return subprocess.run(command, stderr=subprocess.PIPE, text=True, **streams)


@needs_posix
@pytest.mark.parametrize(("words", "status"), [(["check", "1 = 2"], 1), ([*SLEM, "--digits", "20000"], 0)])
def test_the_status_survives_a_closed_pipe(words, status):
    reader, writer = os.pipe()
    os.close(reader)
    done = run(words, stdout=writer)
    os.close(writer)
    assert (done.returncode, done.stderr) == (status, "")


@needs_posix
@pytest.mark.parametrize("words", [SLEM, [*SLEM, "--digits", "20000"], ["slem", "--help"]])
@pytest.mark.parametrize(("redirection", "cause"), [(">/dev/full", "no space"), (">&-", "closed")])
def test_output_that_cannot_be_written_is_no_verdict(words, redirection, cause):
    done = run(words, redirection)
    assert done.returncode == 2 and cause in done.stderr and done.stderr.count("\n") == 1


@needs_posix
@pytest.mark.parametrize("redirection", ["2>/dev/full", "2>&-"])
def test_a_message_that_cannot_be_written_changes_nothing(redirection):
    done = run(["slem", "nothing"], redirection, stdout=subprocess.PIPE)
    assert (done.returncode, done.stdout) == (2, "")


@pytest.mark.parametrize(
    ("error", "status", "words"),
    [
        (MemoryError(), 4, "out of memory"),
        (RecursionError("too\ndeep"), 4, "RecursionError: too deep"),
        (BrokenPipeError(), 4, "BrokenPipeError"),
        (UndecidedError("no theorem applies."), 3, "no theorem"),
        (ps.ProofError("step 3 fails."), 1, "step 3"),
        (KeyboardInterrupt(), 130, "interrupted"),
    ],
)
def test_every_failure_gets_one_message_and_its_status(error, status, words, monkeypatch):
    def fail(arguments):
        raise error

    monkeypatch.setattr(slem, "run", fail)
    outcome = petal(*SLEM)
    assert outcome.status == status and words in outcome.err and outcome.err.count("\n") == 1


@pytest.mark.parametrize("command", [["check", "slem < 1", "--network"], ["slem"], ["weights"], ["table"]])
def test_no_command_replaces_the_file_of_a_leaf(command, tmp_path):
    leaf = tmp_path / "leaf.csv"
    leaf.write_text("a,b\nb,c\n")
    outcome = petal(*command, "ccs", "-n", 2, "--leaf-graph", leaf, "--root", "a", "-o", leaf)
    assert outcome.status == 2 and "replace the input" in outcome.err
    assert leaf.read_text() == "a,b\nb,c\n"


def test_any_command_shows_progress_and_leaves_only_its_output(monkeypatch):
    terminal = on_a_terminal(monkeypatch)

    def work(arguments):
        terminal.wait_for("working")
        print("first")
        with Progress("outer", total=4) as outer, Progress("inner"):
            outer.advance()
            terminal.wait_for(r"outer .* 25%")
            print("half", end="")
            time.sleep(0.25)
            print(" a line")
        with Progress("no bar"):
            terminal.wait_for("no bar")
            notice("last")
        terminal.wait_for("working")
        return 0

    monkeypatch.setattr(slem, "run", work)
    assert main(SLEM) == 0
    assert terminal.screen() == "first\nhalf a line\npetal: note: last\n"


def test_progress_is_silent_in_a_pipe(monkeypatch, capsys):
    monkeypatch.setattr(progress, "QUIET_SECONDS", 0)
    with Progress("work"):
        time.sleep(0.25)
    assert capsys.readouterr() == ("", "")


@pytest.mark.parametrize("width", range(44, 80, 5))
def test_a_message_wraps_on_a_terminal_between_formulas(width, monkeypatch):
    whole = ["'slem = cos(pi/(2m+2)) for m > 3'", "w_1 + w_2 <= 1 - s", "link(a, b)", "-n 3"]
    message = " and so we have ".join(whole * 2)
    terminal = on_a_terminal(monkeypatch)
    monkeypatch.setenv("COLUMNS", str(width))
    notice(message)
    shown = terminal.getvalue()
    assert max(map(len, shown.splitlines())) <= width and [shown.count(part) for part in whole] == [2] * 4
    assert shown.replace("\n  ", " ") == f"petal: note: {message}\n"


def test_text_keeps_a_formula_on_one_line_if_any_line_holds_it():
    long, short = (
        math("(1 + k)*(2 + n*k)*s^2 - n*k*(1 + k)*s - 2 = x + y + z"),
        math("a + b + c + d + e + f + g"),
    )
    blocks = [Paragraph(["word " * words, Math(long), "."]) for words in range(16)]
    blocks.append(Table(["a", "b", "c"], [["word " * 20, Math(short), "word " * 20]]))
    text = to_text(Document(None, blocks))
    assert text.count(formula_text(long)) == 16 and formula_text(short) in text


@needs_posix
@pytest.mark.parametrize(
    ("script", "reason"),
    [
        ("echo '! Unable to read an entire line.' >&2", "Unable to read an entire line"),
        ("echo 'no format file' >&2", "no format file"),
        ("echo '! Undefined control sequence.' >document.log", "Undefined control sequence"),
        ("", "status 7"),
    ],
)
def test_the_reason_of_tex_is_found_wherever_it_is(script, reason, tmp_path, monkeypatch):
    program = tmp_path / "tex"
    program.write_text(f"#!/bin/sh\n{script}\nexit 7\n")
    program.chmod(0o700)
    monkeypatch.setattr(pdf, "find_tex", lambda: str(program))
    with pytest.raises(ps.OutputError, match=reason):
        pdf.compile_latex("")
