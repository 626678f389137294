"""Node-link JSON, as networkx and d3 write it."""

import json

from ...errors import excerpt
from .listing import Listing, Malformed, weight_in
from .text_file import TextFile

MAX_VALUES = 12_000_000


def read_node_link(file: TextFile, listing: Listing) -> None:
    listing.unit = "edge"
    data = _parsed(file)
    key = "links" if "links" in data else "edges"
    nodes, links = data.get("nodes", []), data.get(key)
    if not isinstance(nodes, list) or not isinstance(links, list):
        raise Malformed(None, 'it needs a list "nodes", and a list "links" or "edges"')
    listing.require_room(entries=len(links))
    listing.is_directed = data.get("directed") is True
    for position, node in enumerate(nodes):
        name = node.get("id", node.get("key", position)) if isinstance(node, dict) else node
        label = node.get("name") if isinstance(node, dict) and "id" not in node else None
        if listing.add_node(_name(name), None if label is None else _name(label)) != position:
            raise Malformed(None, f"the node {excerpt(name)} is declared twice")
    ends = [_ends(link, number) for number, link in enumerate(links, 1)]
    positions = _positions(listing, [end for pair in ends for end in pair]) if nodes else None
    for number, (link, (u, v)) in enumerate(zip(links, ends, strict=True), 1):
        given = link.get("weight") if isinstance(link, dict) else link[2] if link[2:] else None
        weight = None if given is None else weight_in(str(given), None)
        if positions is None:
            listing.add_edge(u, v, weight, number)
        else:
            listing.join(positions[u], positions[v], weight, number)


def _parsed(file: TextFile) -> dict[str, object]:
    file.require_within(sum(map(file.text.count, ",[{")), MAX_VALUES, "values in JSON")
    try:
        # Decimals stay text, and so exact. The hook lets the progress line be drawn meanwhile.
        data = json.loads(file.text, parse_float=str, object_hook=lambda record: record)
    except json.JSONDecodeError as error:
        raise Malformed(error.lineno, error.msg.lower()) from None
    except (RecursionError, ValueError):
        raise Malformed(None, "it is nested too deeply, or has a number of thousands of digits") from None
    return data if isinstance(data, dict) else {}


def _name(value: object) -> str:
    """JSON has no tuples, and it can spell half of a character, which cannot be printed."""
    text = str(tuple(value) if isinstance(value, list) else value)
    return text if text.isascii() else text.encode(errors="backslashreplace").decode()


def _ends(link: object, number: int) -> tuple[str, str]:
    u = v = None
    if isinstance(link, dict):
        u, v = link.get("source", link.get("from")), link.get("target", link.get("to"))
    elif isinstance(link, list) and len(link) in (2, 3):
        u, v = link[:2]
    if u is None or v is None:
        raise Malformed(None, f'edge {number} is {excerpt(link)}, which lacks a "source" or a "target"')
    return _name(u), _name(v)


def _positions(listing: Listing, ends: list[str]) -> dict[str, int]:
    """Links name their nodes by id, or by name where there is none, or as in early d3 by their order."""
    unknown = None
    for names in (listing.positions, listing.labels.values(), range(len(listing.positions))):
        positions = {str(name): position for position, name in enumerate(names)}
        missing = next((end for end in ends if end not in positions), None)
        if missing is None and len(positions) == len(listing.positions):
            if unknown is not None and isinstance(names, range):
                listing.notices.append(f"{listing.title}: the links were read as counting the nodes from 0.")
            return positions
        unknown = unknown or missing
    raise Malformed(None, f"an edge ends at {excerpt(unknown)}, which is not among its nodes")
