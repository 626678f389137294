"""Every eigenvalue of a petal network's optimal weight matrix."""

from ..documents.columns import Cells, csv_text
from ..errors import NetworkError
from ..networks.network import Network
from ..networks.structure import Structure, require_structure
from ..numeric.spectrum import DEFAULT_PLACES, Eigenvalue, eigenvalues_of
from ..render.output import Content
from .tabular import Tabular


class Spectrum(Tabular):
    """Made by `spectrum`. `eigenvalues` runs from the greatest to the least.

    `complete` is False when some are left out; `notice` says why, or that some come from no block.
    """

    def __init__(
        self, network: Network, eigenvalues: list[Eigenvalue], complete: bool, notice: str | None
    ) -> None:
        self.network, self.eigenvalues, self.complete, self.notice = network, eigenvalues, complete, notice

    def _cells(self) -> Cells:
        rows = (
            (value, block, "-" if layers is None else f"{layers[0]}:{layers[1]}", str(multiplicity))
            for value, block, layers, multiplicity in self.eigenvalues
        )
        return [("eigenvalue", "block", "layers", "multiplicity"), *rows]

    def csv(self) -> str:
        # A spreadsheet would take the layers 1:4 for a time of day.
        rows = (
            (value, block, *map(str, layers or ("", "")), str(multiplicity))
            for value, block, layers, multiplicity in self.eigenvalues
        )
        return csv_text([("eigenvalue", "block", "first_layer", "last_layer", "multiplicity"), *rows])

    def _data(self) -> dict[str, object]:
        return {"eigenvalues": [each._asdict() for each in self.eigenvalues], "complete": self.complete}

    def _document(self) -> Content:
        from ..documents.table import spectrum_document

        return spectrum_document(self.network, self._cells()[1:], self.notice)


def spectrum(network: Structure, digits: int = DEFAULT_PLACES) -> Spectrum:
    """The eigenvalues under the optimal weights, rounded to `digits` decimal places, each digit proven.

    Edges inside a layer have weight 0. An eigenvalue that several blocks share is listed for each.
    """
    if not isinstance(network, Network):
        raise NetworkError(
            f"the spectrum is listed only for symmetric and ccs, not for {require_structure(network).core}. "
            "Use slem for the SLEM, or weights for the entries of the matrix."
        )
    return Spectrum(network, *eigenvalues_of(network, digits))
