"""Tables of SLEM values and of eigenvalues as documents, for LaTeX, PDF and Markdown."""

from ..networks.families import paths
from ..networks.network import Network
from ..networks.structure import Structure
from ..render.document import Document, Inline, Math, Styled, Table, prose
from .columns import Cells

# A short, narrow table is set in two halves side by side.
_FOLDED_ROWS = range(10, 71)
_FOLDED_CHARACTERS = 20


def slem_document(
    network: Structure, columns: list[str], rows: list[tuple[int | str, ...]], truncated: bool
) -> Document:
    keys = columns.index("slem")
    header: list[Inline] = [*map(Math, columns[:keys]), "SLEM", *(["Gap"] if columns[keys + 1 :] else [])]
    cells: list[list[Inline]] = [
        [*map(str, row[:keys]), *(Math(("decimal", text)) for text in row[keys:])] for row in rows
    ]
    align = "r" * keys + "c" * (len(columns) - keys)
    if len(rows) in _FOLDED_ROWS and max(len("  ".join(map(str, row))) for row in rows) <= _FOLDED_CHARACTERS:
        half = (len(cells) + 1) // 2
        blank: list[Inline] = [""] * len(header)
        right = [*cells[half:], blank]
        cells = [[*left, "", *other] for left, other in zip(cells[:half], right, strict=False)]
        header, align = [*header, "", *header], f"{align}c{align}"
    digits = max(len(str(row[keys]).partition("E")[0].replace(".", "").lstrip("0")) for row in rows) or 1
    caption = prose(
        "SLEM of {} under the optimal weights, {} to {}.",
        _named(network),
        "truncated" if truncated else "rounded",
        f"{digits} significant digit{'s' if digits > 1 else ''}",
    )
    if columns[keys + 1 :]:
        caption += prose(" The gap is one minus the SLEM, rounded.")
    return Document(None, [Table(header, cells, align, caption, "table", keys)])


def spectrum_document(network: Network, rows: Cells, notice: str | None) -> Document:
    cells: list[list[Inline]] = [[Math(("decimal", value)), *rest] for value, *rest in rows]
    caption = prose(
        "Eigenvalues of {} under the optimal weights, correctly rounded.{}",
        Styled(str(network), "code"),
        f" Note: {notice}" if notice else "",
    )
    header = ["Eigenvalue", "Block", "Layers", "Multiplicity"]
    return Document(None, [Table(header, cells, "rllr", caption, "table")])


def _named(network: Structure) -> list[Inline]:
    if not isinstance(network, Network):
        return ["the network ", Styled(str(network), "code")]
    name = f"the {'symmetric' if network.has_hub else 'complete-cored symmetric'} petal network"
    return [name] if network.leaf == paths() else [name, " with the leaf ", Styled(str(network.leaf), "code")]
