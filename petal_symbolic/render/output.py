"""Saves a document in the format that the file's suffix names."""

import os
from collections.abc import Sequence
from typing import Unpack

from ..errors import OutputError
from ..files import FilePath, require_writable, suffix_of, write_file
from .document import Document
from .latex import to_latex
from .markdown import to_markdown
from .options import LatexOptions, require_options
from .text import to_text

DOCUMENT_SUFFIXES = (".tex", ".pdf", ".md", ".txt")


def require_output(path: FilePath, suffixes: Sequence[str] = DOCUMENT_SUFFIXES) -> str:
    """The suffix of a path that can be written. Call it before long work."""
    suffix = suffix_of(path)
    if suffix not in suffixes:
        raise OutputError(
            f"cannot tell the format of {os.fspath(path)}. End it in one of: {', '.join(suffixes)}."
        )
    require_writable(path)
    return suffix


def save_document(document: Document, path: FilePath, **options: Unpack[LatexOptions]) -> None:
    """Markdown and text heed only `parts`."""
    suffix = require_output(path)
    require_options(options)
    if suffix == ".pdf":
        if options.get("fragment"):
            raise OutputError("a fragment has no preamble, so it cannot be a PDF. Write a .tex file.")
        save_pdf(to_latex(document, **options), path)
    elif suffix == ".tex":
        write_file(path, to_latex(document, **options))
    else:
        printer = to_markdown if suffix == ".md" else to_text
        write_file(path, printer(document, parts=options.get("parts")))


def save_pdf(source: str, path: FilePath) -> None:
    """Compile whole LaTeX source. Without TeX, the source is kept beside `path` and the error says so."""
    from .pdf import INSTALL_HINT, compile_latex, find_tex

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
