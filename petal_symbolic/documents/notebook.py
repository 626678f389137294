"""How matrices and blocks show themselves in Jupyter."""

from ..derivation.banded import Banded
from ..derivation.blocks import Blocks
from ..render.document import Document, Paragraph
from ..render.markdown import to_markdown
from .derivation.stratification import NOT_RANGES, blocks_table, shown_matrix


def matrix_markdown(matrix: Banded) -> str:
    return to_markdown(Document(None, shown_matrix("A", matrix)), notebook=True)


def blocks_markdown(blocks: Blocks) -> str:
    shown = [
        part for name, block in blocks.items() for part in shown_matrix(name, block.banded, listed=False)
    ]
    note = [] if blocks.complete else [Paragraph(NOT_RANGES)]
    return to_markdown(Document(None, [blocks_table(blocks), *shown, *note]), notebook=True)
