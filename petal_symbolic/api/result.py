"""What results share: the ways in which they are printed and saved."""

from abc import ABC, abstractmethod
from typing import ClassVar, Unpack

from ..files import FilePath
from ..render.options import LatexOptions
from ..render.output import DOCUMENT_SUFFIXES, Content, printed, require_output, save


class Result(ABC):
    SUFFIXES: ClassVar[tuple[str, ...]] = (*DOCUMENT_SUFFIXES, ".json", ".csv")

    @abstractmethod
    def _content(self, suffix: str) -> Content:
        """What a file with this suffix holds."""

    def latex(self, **options: Unpack[LatexOptions]) -> str:
        """A fragment has no preamble, and `prefix` starts every label."""
        return printed(self._content(".tex"), ".tex", **options)

    def save(self, path: FilePath, **options: Unpack[LatexOptions]) -> None:
        """Write the format that the suffix names: .tex, .pdf, .md, .txt, .json or .csv."""
        save(self._content(require_output(path, self.SUFFIXES)), path, **options)
