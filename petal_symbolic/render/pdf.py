"""Compiles LaTeX with the TeX on this machine."""

import os
import shutil
import subprocess
import tempfile
from pathlib import Path
from typing import NamedTuple

from ..errors import OutputError
from ..progress import Progress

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


def compile_latex(source: str) -> Compiled:
    """Run TeX in a scratch folder with shell escape off, twice if there are references."""
    program = find_tex()
    if program is None:
        raise OutputError(f"no TeX was found. {INSTALL_HINT}")
    command = [program, "-no-shell-escape", "-interaction=batchmode", "-halt-on-error", "document.tex"]
    with tempfile.TemporaryDirectory() as name, Progress("typesetting") as progress:
        folder = Path(name)
        (folder / "document.tex").write_text(source, encoding="utf-8")
        for _ in range(2 if "\\label" in source else 1):
            status = _run(command, folder, progress)
            log_file = folder / "document.log"
            log = log_file.read_text(encoding="utf-8", errors="replace") if log_file.exists() else ""
            if status != 0 or not (folder / "document.pdf").exists():
                cause = next((line for line in log.splitlines() if line.startswith("!")), "it gave no reason")
                remedy = INSTALL_HINT if "not found" in cause else "Write a .tex file to see the source."
                raise OutputError(f"TeX failed: {cause.lstrip('! ').rstrip('.')}. {remedy}")
        return Compiled((folder / "document.pdf").read_bytes(), log)


def _run(command: list[str], folder: Path, progress: Progress) -> int:
    quiet = subprocess.DEVNULL
    settings = {**os.environ, "openout_any": "p"}
    with subprocess.Popen(command, cwd=folder, stdin=quiet, stdout=quiet, stderr=quiet, env=settings) as tex:
        try:
            for _ in range(4 * _SECONDS_ALLOWED):
                try:
                    return tex.wait(0.25)
                except subprocess.TimeoutExpired:
                    progress.advance()
        finally:
            tex.kill()
    raise OutputError(f"TeX did not finish in {_SECONDS_ALLOWED} seconds. Write a .tex file instead.")
