"""The audit of the paper, as a report."""

import json
from collections.abc import Sequence
from typing import Unpack

from ..claims.paper.entries import Entry, check_entries
from ..documents import errata
from ..documents.verdicts import verdicts_csv
from ..files import FilePath, write_file
from ..render.document import Document
from ..render.latex import to_latex
from ..render.markdown import to_markdown
from ..render.options import LatexOptions
from ..render.output import DOCUMENT_SUFFIXES, require_output, save_document
from ..render.text import to_text
from .claims_report import ClaimsReport

SUFFIXES = (*DOCUMENT_SUFFIXES, ".json", ".csv")


class Audit(ClaimsReport):
    """Made by `audit`. ``report["24"]`` is the entry for equation (24)."""

    claims: Sequence[Entry]

    def __init__(self, claims: Sequence[Entry], *, is_whole: bool = True) -> None:
        super().__init__(claims)
        self._is_whole = is_whole

    def _document(self) -> Document:
        return errata.errata(self.claims) if self._is_whole else errata.chosen(self.claims)

    def latex(self, **options: Unpack[LatexOptions]) -> str:
        """The errata sheet, or the entries that were asked for."""
        return to_latex(self._document(), **options)

    def text(self, *, summary: bool = False) -> str:
        """Every verdict and each refuted entry, or with `summary` only the results that are wrong."""
        if not self._is_whole:
            return to_text(self._document()).rstrip()
        if summary:
            return to_text(Document(None, errata.opening(self.claims))).rstrip()
        return f"{to_text(errata.in_full(self.claims))}\n{self.summary}"

    def save(self, path: FilePath, **options: Unpack[LatexOptions]) -> None:
        """Write the errata sheet (.tex, .pdf, .md, .txt), or every verdict (.json, .csv)."""
        suffix = require_output(path, SUFFIXES)
        if suffix == ".json":
            write_file(path, json.dumps(self.as_json(), indent=2) + "\n")
        elif suffix == ".csv":
            write_file(path, verdicts_csv(self.as_json()))
        else:
            save_document(self._document(), path, **options)

    def __repr__(self) -> str:
        return self.text()

    def _repr_html_(self) -> None:  # type: ignore[override]
        """A notebook then shows the Markdown, with its formulas set."""

    def _repr_markdown_(self) -> str:
        return to_markdown(self._document(), notebook=True)


def audit(*entries: str | int) -> Audit:
    """Check the paper's formulas as printed: all, or those named, as in ``audit(24, "18-a", "IV-C")``.

    Every verdict is worked out anew on each call.
    """
    return Audit(check_entries(*map(str, entries)), is_whole=not entries)
