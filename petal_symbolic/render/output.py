"""Prints or saves a result in the format that a suffix names.

The printers and TeX are imported on use: they would add half to the time of `petal slem` or `petal table`.
"""

import os
from collections.abc import Sequence
from importlib import import_module
from typing import TYPE_CHECKING, TypeAlias, Unpack

from ..errors import OutputError
from ..files import FilePath, require_writable, suffix_of, write_file
from .options import LatexOptions, require_options

if TYPE_CHECKING:
    from .document import Document

DOCUMENT_SUFFIXES = (".tex", ".pdf", ".md", ".txt")
PICTURE_SUFFIXES = (".tex", ".pdf", ".svg", ".png")

# A document, or text that is in its format already. For a PDF, that is whole LaTeX source.
Content: TypeAlias = "Document | str"


def require_output(path: FilePath, suffixes: Sequence[str]) -> str:
    """The suffix of a path that can be written. Call it before long work."""
    suffix = suffix_of(path)
    if suffix not in suffixes:
        raise OutputError(
            f"cannot tell the format of {os.fspath(path)}. End it in one of: {', '.join(suffixes)}."
        )
    require_writable(path)
    if suffix == ".png":
        _require_matplotlib()
    return suffix


def _require_matplotlib() -> None:
    try:
        import_module("matplotlib")
    except ImportError:
        raise OutputError(
            "this needs matplotlib: pip install 'petal-symbolic[plot]'. Files ending in .svg or .tex do not."
        ) from None


def printed(content: Content, suffix: str, **options: Unpack[LatexOptions]) -> str:
    """Markdown and text heed only `parts`."""
    require_options(options)
    if isinstance(content, str):
        return content
    from . import latex, markdown, text

    if suffix in (".tex", ".pdf"):
        return latex.to_latex(content, **options)
    printer = markdown.to_markdown if suffix == ".md" else text.to_text
    return printer(content, parts=options.get("parts"))


def save(content: Content, path: FilePath, **options: Unpack[LatexOptions]) -> None:
    suffix = suffix_of(path)
    if suffix == ".pdf" and options.get("fragment"):
        raise OutputError("a fragment has no preamble, so it cannot be a PDF. Write a .tex file.")
    text = printed(content, suffix, **options)
    if suffix == ".pdf":
        from .pdf import save_pdf

        save_pdf(text, path)
    else:
        # A user's name for something may hold half a surrogate pair.
        write_file(path, text.encode(errors="backslashreplace"))
