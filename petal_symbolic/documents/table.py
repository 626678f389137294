"""A table of SLEM values as a document, for LaTeX, PDF and Markdown."""

from ..networks.families import paths
from ..networks.network import Network
from ..render.document import Document, Inline, Math, Styled, Table, prose

# A short, narrow table is set in two halves side by side.
_FOLDED_ROWS = range(10, 71)
_FOLDED_CHARACTERS = 20


def document_of(
    network: Network, columns: list[str], rows: list[tuple[int | str, ...]], truncated: bool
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
    digits = len(str(rows[0][keys]).removeprefix("0.").replace(".", ""))
    caption = prose(
        "SLEM of the {} petal network{} under the optimal weights, {} to {}.",
        "symmetric" if network.has_hub else "complete-cored symmetric",
        "" if network.leaf == paths() else [" with the leaf ", Styled(str(network.leaf), "code")],
        "truncated" if truncated else "rounded",
        f"{digits} significant digit{'s' if digits > 1 else ''}",
    )
    if columns[keys + 1 :]:
        caption += prose(" The gap is one minus the SLEM, rounded.")
    return Document(None, [Table(header, cells, align, caption, "table", keys)])
