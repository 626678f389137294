"""The audit of the paper, as a report."""

import json
from collections.abc import Sequence

from ..claims.paper.entries import Entry, check_entries
from ..documents.errata import errata, findings, verdict_table
from ..files import FilePath, write_file
from ..render.document import Document
from ..render.latex import to_latex
from ..render.markdown import to_markdown
from ..render.output import DOCUMENT_SUFFIXES, require_output, save_document
from ..render.text import to_text
from .claims_report import ClaimsReport

SUFFIXES = (*DOCUMENT_SUFFIXES, ".json")


class Audit(ClaimsReport):
    """Made by `audit`. ``report["24"]`` is the entry for equation (24)."""

    claims: Sequence[Entry]

    def latex(self, *, fragment: bool = False) -> str:
        """The errata sheet."""
        return to_latex(errata(self.claims), fragment=fragment, prefix="errata")

    def save(self, path: FilePath, *, fragment: bool = False) -> None:
        """Write the errata sheet (.tex, .pdf, .md, .txt), or every verdict (.json)."""
        if require_output(path, SUFFIXES) == ".json":
            write_file(path, json.dumps(self.as_json(), indent=2) + "\n")
        else:
            save_document(errata(self.claims), path, fragment=fragment, prefix="errata")

    def __repr__(self) -> str:
        blocks = [verdict_table(self.claims), *findings(self.claims)]
        return f"{to_text(Document(None, blocks))}\n{self.summary}"

    def _repr_html_(self) -> None:  # type: ignore[override]
        """A notebook then shows the Markdown, with its formulas set."""

    def _repr_markdown_(self) -> str:
        return to_markdown(errata(self.claims), notebook=True)


def audit() -> Audit:
    """Check the paper's formulas as printed. Every verdict is worked out anew on each call."""
    return Audit(check_entries())
