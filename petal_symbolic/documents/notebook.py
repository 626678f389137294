"""How networks, matrices and blocks show themselves in Jupyter."""

from html import escape

import sympy

from ..derivation.banded import Banded
from ..derivation.blocks import Blocks
from ..figures.network import network_scene
from ..figures.svg import to_svg
from ..networks.structure import Structure
from ..render.document import Document, Paragraph
from ..render.markdown import to_markdown
from .derivation.stratification import NOT_RANGES, blocks_table, shown_matrix


def network_html(network: Structure) -> str:
    return f"<div>{to_svg(network_scene(network, []))}<br><code>{escape(repr(network))}</code></div>"


def matrix_markdown(matrix: Banded) -> str:
    if _has_cases(matrix):
        return f"$${sympy.latex(matrix)}$$"
    return to_markdown(Document(None, shown_matrix("A", matrix)), notebook=True)


def blocks_markdown(blocks: Blocks) -> str:
    if any(_has_cases(block.banded) for block in blocks.values()):
        return "\n\n".join(
            f"$$W_{{{name[1:]}}} = {sympy.latex(block.matrix)}$$" for name, block in blocks.items()
        )
    shown = [
        part for name, block in blocks.items() for part in shown_matrix(name, block.banded, listed=False)
    ]
    note = [] if blocks.complete else [Paragraph(NOT_RANGES)]
    return to_markdown(Document(None, [blocks_table(blocks), *shown, *note]), notebook=True)


def _has_cases(matrix: Banded) -> bool:
    return any(band.entry.has(sympy.Piecewise) for band in (*matrix.diagonal, *matrix.upper))
