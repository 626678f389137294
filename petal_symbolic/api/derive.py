"""`derive`, and the checked derivation that it returns."""

import json
from typing import Any, Unpack

from ..derivation.checked import CheckedProof
from ..derivation.results import Results
from ..derivation.search import checked_derivation, solved
from ..documents.coq.coverage import require_module_name
from ..documents.coq.export import coq_source
from ..documents.derivation.assemble import derivation_document
from ..errors import OutputError, excerpt
from ..files import FilePath
from ..networks.structure import Structure, require_structure
from ..numeric.slem import Slem
from ..proof.json_file import read_json
from ..render.document import Document
from ..render.latex import to_latex
from ..render.markdown import to_markdown
from ..render.options import LatexOptions, Parts
from ..render.output import DOCUMENT_SUFFIXES, require_output, save
from ..render.text import to_text

SUFFIXES = (*DOCUMENT_SUFFIXES, ".json", ".v")


class Derivation(Results):
    """A proof that the checker has accepted. Made by `derive` and `load_proof`."""

    def solve(self, digits: int = 30, **values: object) -> Slem:
        """mpmath solves the derived equation at these values of the symbols. Every digit is proven."""
        return solved(self._proof, values, digits)

    def as_json(self) -> dict[str, Any]:
        """The content of the proof file."""
        data: dict[str, Any] = json.loads(self._proof.text)
        return data

    def _document(self, detail: str = "full", title: str | None = None, digits: int = 30) -> Document:
        if detail not in ("brief", "full"):
            raise OutputError(f"the detail is 'brief' or 'full', not {excerpt(detail)}.")
        return derivation_document(self._proof, full=detail == "full", title=title, digits=digits)

    def latex(
        self,
        *,
        detail: str = "full",
        title: str | None = None,
        digits: int = 30,
        **options: Unpack[LatexOptions],
    ) -> str:
        """The derivation in LaTeX. A fragment has no preamble, and `prefix` starts every label."""
        return to_latex(self._document(detail, title, digits), **options)

    def markdown(
        self, *, detail: str = "full", title: str | None = None, digits: int = 30, parts: Parts = None
    ) -> str:
        return to_markdown(self._document(detail, title, digits), parts=parts)

    def text(
        self, *, detail: str = "full", title: str | None = None, digits: int = 30, parts: Parts = None
    ) -> str:
        return to_text(self._document(detail, title, digits), parts=parts)

    def save(
        self,
        path: FilePath,
        *,
        detail: str = "full",
        title: str | None = None,
        digits: int = 30,
        **options: Unpack[LatexOptions],
    ) -> None:
        """Write .tex, .pdf, .md or .txt; .json for the proof file; or .v for Coq."""
        suffix = require_output(path, SUFFIXES)
        if suffix == ".json":
            save(self._proof.text, path)
        elif suffix == ".v":
            require_module_name(path)
            save(coq_source(self._proof, digits), path)
        else:
            save(self._document(detail, title, digits), path, **options)

    def __str__(self) -> str:
        return self.text()

    def __repr__(self) -> str:
        return f"<checked derivation for {self.network}>"

    def _repr_markdown_(self) -> str:
        return to_markdown(self._document("brief"), notebook=True)


def derive(network: Structure) -> Derivation:
    """Solve for the optimal weights and the characteristic equation, and check the proof.

    Raises UndecidedError for a network of numbers to which no theorem applies.
    """
    return Derivation(checked_derivation(require_structure(network)))


def load_proof(path: FilePath) -> Derivation:
    """A stored proof, checked again. Raises ProofError if it is rejected."""
    return Derivation(CheckedProof(read_json(path)))
