"""GML and graph6, which networkx parses. It builds the whole graph, so the limits are checked before."""

import re
from collections.abc import Callable
from importlib import import_module
from types import ModuleType

from ...errors import PetalError, excerpt
from .listing import Listing, Malformed
from .objects import NetworkxGraph, add_networkx
from .text_file import TextFile

MAX_GML_BYTES, MAX_GML_RECORDS, MAX_GRAPH6_BYTES = 50_000_000, 1_000_000, 10_000_000
# Each character of graph6 holds six places of the adjacency matrix.
_EDGES_IN = bytes((code - 63).bit_count() if 63 <= code < 127 else 0 for code in range(256))


def import_networkx(purpose: str) -> ModuleType:
    try:
        return import_module("networkx")
    except ImportError:
        raise PetalError(f"{purpose} needs networkx: pip install 'petal-symbolic[graphs]'.") from None


def read_gml(file: TextFile, listing: Listing) -> None:
    file.require_within(len(file.data), MAX_GML_BYTES, "bytes in GML")
    file.require_within(file.text.count("["), MAX_GML_RECORDS, "nodes, edges and other records in GML")
    networkx = import_networkx("reading GML")
    # networkx would refuse a repeated edge or key, and read the weight 5e-1 as 5 with an attribute e of -1.
    text = re.sub(r"(?m)^([^\n#\"]*?\bgraph\s*\[)", r"\1 multigraph 1 ", file.text, count=1)
    text = re.sub(r'("[^"]*")|\bkey(?=\s)', lambda found: found[1] or "given_key", text)
    text = re.sub(r"(\bweight\s+[-+]?\d+)(?=[eE][-+]?\d)", r"\1.0", text)
    graph = _parsed(lambda: networkx.parse_gml(text, label=None))
    for node, label in graph.nodes(data="label"):
        listing.add_node(node, None if label is None else str(label))
    add_networkx(listing, graph)


def read_graph6(file: TextFile, listing: Listing) -> None:
    file.require_within(len(file.data), MAX_GRAPH6_BYTES, "bytes in graph6")
    words = file.text.replace(">>graph6<<", "").split()
    if len(words) != 1:
        raise Malformed(None, f"it holds {len(words):,} graphs. Give a file with exactly one")
    code = words[0].encode()
    # The number of nodes takes the first character, or four if that is ~.
    listing.require_room(edges=sum(code[4 if code[:1] == b"~" else 1 :].translate(_EDGES_IN)))
    if not re.fullmatch(rb"[?-~]+", code):
        raise Malformed(1, "it may hold only the characters from ? to ~")
    networkx = import_networkx("reading graph6")
    add_networkx(listing, _parsed(lambda: networkx.from_graph6_bytes(code)))


def _parsed(parse: Callable[[], NetworkxGraph]) -> NetworkxGraph:
    try:
        return parse()
    except MemoryError:
        raise
    except Exception as error:
        # These parsers raise many kinds of error on a damaged file.
        raise Malformed(None, f"{excerpt(str(error), 200)}. Export it again") from None
