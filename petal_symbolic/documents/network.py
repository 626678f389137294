"""How a network shows itself in Jupyter."""

from html import escape

from ..figures.network import network_figure
from ..figures.svg import to_svg
from ..networks.structure import Structure


def network_html(network: Structure) -> str:
    return f"<div>{to_svg(network_figure(network, []).scene)}<br><code>{escape(repr(network))}</code></div>"
