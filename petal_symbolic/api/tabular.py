"""What tables of numbers share."""

from abc import abstractmethod

from ..documents.columns import Cells, aligned, csv_text, html_table, json_text
from ..render.output import Content
from .result import Result


class Tabular(Result):
    """In LaTeX it is a booktabs table with the label PREFIX:table."""

    notice: str | None = None

    @abstractmethod
    def _cells(self) -> Cells: ...

    @abstractmethod
    def _data(self) -> dict[str, object]: ...

    @abstractmethod
    def _document(self) -> Content: ...

    def _content(self, suffix: str) -> Content:
        if suffix == ".txt":
            return f"{self}\n"
        return {".csv": self.csv, ".json": self.json}.get(suffix, self._document)()

    def __repr__(self) -> str:
        return aligned(self._cells())

    def _repr_html_(self) -> str:
        return html_table(self._cells(), self.notice)

    def csv(self) -> str:
        return csv_text(self._cells())

    def json(self) -> str:
        return json_text(self._data())
