"""The audit of the paper, as a report."""

from collections.abc import Sequence

from ..claims.paper.entries import Entry, check_entries
from ..documents import errata
from ..documents.columns import json_text
from ..documents.verdicts_csv import verdicts_csv
from ..render.document import Document
from ..render.markdown import to_markdown
from ..render.output import Content
from ..render.text import to_text
from .claims_report import ClaimsReport
from .result import Result


class Audit(ClaimsReport, Result):
    """Made by `audit`. ``report["24"]`` is the entry for equation (24).

    As a document it is the errata sheet, or the entries that were asked for. As data it has every verdict.
    """

    claims: Sequence[Entry]

    def __init__(self, claims: Sequence[Entry], *, is_whole: bool = True) -> None:
        super().__init__(claims)
        self._is_whole = is_whole

    def _document(self) -> Document:
        return errata.errata(self.claims) if self._is_whole else errata.chosen(self.claims)

    def _content(self, suffix: str) -> Content:
        printer = {".json": json_text, ".csv": verdicts_csv}.get(suffix)
        return printer(self.as_json()) if printer else self._document()

    def text(self, *, summary: bool = False) -> str:
        """Every verdict and each refuted entry, or with `summary` only the results that are wrong."""
        if not self._is_whole:
            return to_text(self._document()).rstrip()
        if summary:
            return to_text(Document(None, errata.opening(self.claims))).rstrip()
        return f"{to_text(errata.in_full(self.claims))}\n{self.summary}"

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
