"""Compiles LaTeX with the TeX on this machine."""

import os
import shutil
import subprocess
import tempfile
from pathlib import Path
from typing import NamedTuple

from ..errors import OutputError
from ..files import FilePath, write_file
from ..progress import Progress
from .escape import plain_text

INSTALL_HINT = (
    "Install TeX Live, MacTeX or MiKTeX; on Debian or Ubuntu: "
    "apt install texlive-latex-base texlive-latex-recommended texlive-pictures."
)
_SECONDS_ALLOWED = 600


class Compiled(NamedTuple):
    pdf: bytes
    log: str


def find_tex() -> str | None:
    return next(filter(None, map(shutil.which, ("pdflatex", "lualatex", "xelatex"))), None)


def save_pdf(source: str, path: FilePath) -> None:
    """Compile whole LaTeX source. Without TeX, the source is kept beside `path` and the error says so."""
    if find_tex():
        write_file(path, compile_latex(source).pdf)
        return
    stem = os.path.splitext(path)[0]
    # The user did not name this file, so one that exists is never replaced.
    kept, number = f"{stem}.tex", 1
    while os.path.lexists(kept):
        number += 1
        kept = f"{stem}-{number}.tex"
    write_file(kept, source)
    raise OutputError(f"no TeX was found, so {kept} was written instead of the PDF. {INSTALL_HINT}")


def compile_latex(source: str) -> Compiled:
    """Run TeX in a scratch folder with shell escape off, twice if there are references."""
    program = find_tex()
    if program is None:
        raise OutputError(f"no TeX was found. {INSTALL_HINT}")
    command = [program, "-no-shell-escape", "-interaction=batchmode", "-halt-on-error", "document.tex"]
    with tempfile.TemporaryDirectory() as name, Progress("typesetting"):
        folder = Path(name)
        (folder / "document.tex").write_text(source, encoding="utf-8")
        for _ in range(2 if "\\label" in source else 1):
            tex = _run(command, folder)
            log_file = folder / "document.log"
            log = log_file.read_text(encoding="utf-8", errors="replace") if log_file.exists() else ""
            if tex.returncode != 0 or not (folder / "document.pdf").exists():
                cause = _reason(tex, log)
                remedy = INSTALL_HINT if "not found" in cause else "Write a .tex file to see the source."
                raise OutputError(f"TeX failed: {cause}. {remedy}")
        return Compiled((folder / "document.pdf").read_bytes(), log)


def _run(command: list[str], folder: Path) -> subprocess.CompletedProcess[str]:
    try:
        return subprocess.run(
            command,
            cwd=folder,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            errors="replace",
            env={**os.environ, "openout_any": "p"},
            timeout=_SECONDS_ALLOWED,
        )
    except subprocess.TimeoutExpired:
        raise OutputError(
            f"TeX did not finish in {_SECONDS_ALLOWED} seconds. Write a .tex file instead."
        ) from None
    except OSError as error:
        raise OutputError(f"{command[0]} could not start: {error.strerror}. {INSTALL_HINT}") from None


def _reason(tex: subprocess.CompletedProcess[str], log: str) -> str:
    """TeX marks an error with "!". One that stops it before or outside its log goes to standard error."""
    marked = [line for line in f"{log}\n{tex.stderr}\n{tex.stdout}".splitlines() if line.startswith("!")]
    last_words = tex.stderr.strip().splitlines()[-2:] or (log or tex.stdout).strip().splitlines()[-1:]
    reason = plain_text(" ".join(marked[:1] or last_words)).strip("! .")[:300]
    return reason or f"it ended with status {tex.returncode} and wrote no PDF"
