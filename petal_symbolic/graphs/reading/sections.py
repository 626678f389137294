"""Formats that name their nodes before their edges: Pajek, TGF and adjacency lists."""

import re
from collections.abc import Iterator
from itertools import groupby

from ...errors import excerpt
from .listing import Listing, Malformed, counts_in, number_in, position_in, weight_in
from .text_file import TextFile

Records = Iterator[tuple[int, list[str]]]

# A Pajek project holds these beside its network, each with a line *Vertices of its own.
_NODE_DATA = ("*partition", "*vector", "*permutation", "*cluster", "*hierarchy")
_NAME = re.compile(r'"([^"]*)"|(\([^()]*\)|[^\s,;]+)')


def read_pajek(file: TextFile, listing: Listing) -> None:
    size, first_mode, is_network = None, 0, True
    for (top, section, arguments), records in _pajek_sections(file):
        if section == "*network" or section in _NODE_DATA:
            is_network = section == "*network"
        elif not is_network:
            continue
        elif section == "*vertices":
            if size is not None:
                raise Malformed(top, "a second network starts here. Give a file with exactly one")
            size, *modes = counts_in(arguments, max(1, len(arguments)), top, "the number of nodes")
            first_mode = modes[0] if modes and modes[0] < size else 0
            listing.number_nodes(size)
            for line, (number, *words) in records:
                position = position_in(number, size, line)
                if label := re.match(r'"([^"]+)"|([^"\s]\S*)', " ".join(words)):
                    listing.labels[position] = label[1] or label[2]
        elif size is None:
            raise Malformed(top, "the line '*Vertices N' must come before the edges")
        elif section == "*matrix":
            _pajek_matrix(records, listing, size, first_mode, top)
        elif section in ("*edges", "*arcs", "*edgeslist", "*arcslist"):
            _pajek_edges(records, listing, size, section)
        else:
            raise Malformed(top, f"there is no section {excerpt(section)}")
    listing.drop_unit_weights()


def _pajek_sections(file: TextFile) -> Iterator[tuple[tuple[int, str, list[str]], Records]]:
    """Each line that starts with a star, and the lines under it."""
    heading: tuple[int, str, list[str]] = 1, "", []

    def heading_of(record: tuple[int, list[str]]) -> tuple[int, str, list[str]]:
        nonlocal heading
        line, words = record
        if words[0][0] == "*":
            name, *arguments = " ".join(words).lstrip("* ").split() or [""]
            heading = line, f"*{name.lower()}", arguments
        return heading

    for found, records in groupby(file.records("%", "#"), heading_of):
        yield found, (record for record in records if record[0] != found[0])


def _pajek_edges(records: Records, listing: Listing, size: int, section: str) -> None:
    is_list = section.endswith("list")
    for line, words in records:
        # Many files have an empty section of arcs.
        listing.is_directed |= section.startswith("*arcs")
        if not is_list and len(words) < 2:
            raise Malformed(line, "an edge needs two nodes")
        # Colours and shapes may follow the weight, or stand in its place.
        weight = number_in(words[2]) if len(words) > 2 and not is_list else None
        u = position_in(words[0], size, line)
        for other in words[1:] if is_list else words[1:2]:
            listing.join(u, position_in(other, size, line), weight, line)


def _pajek_matrix(records: Records, listing: Listing, size: int, first_mode: int, top: int) -> None:
    """In a network of two modes, the rows are the nodes of the first and the columns those of the second."""
    width, count = size - first_mode, 0
    expected = (first_mode or size) * width
    for line, words in records:
        for cell, word in enumerate(words, count):
            if cell < expected and (weight := weight_in(word, line)):
                listing.join(cell // width, first_mode + cell % width, weight, line)
        count += len(words)
    if count != expected:
        raise Malformed(top, f"the matrix needs {expected:,} entries, but has {count:,}")
    listing.is_directed |= not first_mode


def read_tgf(file: TextFile, listing: Listing) -> None:
    """Each node with its label, then a line #, then each edge with its label."""
    records = file.records()
    for line, (node, *label) in records:
        if node[0] == "#":
            break
        if node in listing.positions:
            raise Malformed(line, f"the node {excerpt(node)} is declared twice")
        listing.add_node(node, " ".join(label))
    else:
        raise Malformed(None, "it lacks the line # between the nodes and the edges")
    for line, words in records:
        if len(words) < 2 or not all(node in listing.positions for node in words[:2]):
            raise Malformed(line, f"{excerpt(' '.join(words))} does not start with two declared nodes")
        listing.add_edge(words[0], words[1], None, line)


def read_adjacency_list(file: TextFile, listing: Listing) -> None:
    """Each line has a node, perhaps a colon, and some of its neighbours."""
    for line, text in file.lines():
        text = re.sub(r"(?:^\s*(?:#|%|//)|\s#(?!\d)).*", "", text)
        if "{" in text:
            raise Malformed(line, "it has attributes, as in a multiline adjacency list. Write an edge list")
        text = re.sub(r'^(\s*(?:"[^"]*"|[^\s":]+))\s*:(?!\S)', r"\1", text)
        if names := [quoted or plain for quoted, plain in _NAME.findall(text)]:
            u = listing.add_node(names[0])
            for other in names[1:]:
                listing.join(u, listing.add_node(other), None, line)
