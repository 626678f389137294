"""What tables of numbers share: the ways in which they are printed and saved."""

from abc import ABC, abstractmethod
from typing import TYPE_CHECKING, Unpack

from ..documents.columns import Cells, aligned, csv_text, html_table, json_text
from ..files import FilePath, write_file
from ..render.options import LatexOptions

# The printers of documents are imported when they are used, as a plain table starts sooner without them.
if TYPE_CHECKING:
    from ..render.document import Document

SUFFIXES = (".csv", ".json", ".tex", ".pdf", ".md", ".txt")


class Tabular(ABC):
    notice: str | None = None

    @abstractmethod
    def _cells(self) -> Cells: ...

    @abstractmethod
    def _data(self) -> dict[str, object]: ...

    @abstractmethod
    def _document(self) -> "Document": ...

    def __repr__(self) -> str:
        return aligned(self._cells())

    def _repr_html_(self) -> str:
        return html_table(self._cells(), self.notice)

    def csv(self) -> str:
        return csv_text(self._cells())

    def json(self) -> str:
        return json_text(self._data())

    def latex(self, **options: Unpack[LatexOptions]) -> str:
        """A booktabs table with the label PREFIX:table. A fragment has no preamble."""
        from ..render.latex import to_latex

        return to_latex(self._document(), **options)

    def save(self, path: FilePath, **options: Unpack[LatexOptions]) -> None:
        """Write the table in the format that the suffix names: .csv, .json, .tex, .pdf, .md or .txt."""
        from ..render.output import require_output, save_document

        suffix = require_output(path, SUFFIXES)
        if suffix in (".csv", ".json"):
            write_file(path, self.csv() if suffix == ".csv" else self.json())
        elif suffix == ".txt":
            write_file(path, f"{self}\n")
        else:
            save_document(self._document(), path, **options)
