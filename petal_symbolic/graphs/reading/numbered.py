"""Formats that declare their counts and number their nodes from 1: KONECT, DIMACS and METIS."""

import re

from ...errors import excerpt
from .listing import Listing, Malformed, counts_in, position_in, weight_in
from .text_file import TextFile

KONECT_MARK = (
    r"(?m)(?:\s*+%.*+)*?\s*+% *(sym|asym|bip)(?:[ \t]+(\w*(?:weighted|signed)|positive|dynamic)\b.*|\s*?$)"
)
# In the other kinds of network, the third column counts the repeats of an edge.
_KONECT_WEIGHTED = re.compile(r"(?:multi)?(?:(?:pos)?weighted|signed)")


def read_konect(file: TextFile, listing: Listing) -> None:
    """The first line gives the kinds of graph and of weights, and the second may give the counts."""
    found = re.match(KONECT_MARK + r"(?:\s*% *(\d+(?:[ \t]+\d+){0,2})[ \t]*$)?", file.head)
    if not found:
        raise Malformed(1, "it must start with '% sym', '% asym' or '% bip'")
    structure, weighting, counts = found.groups("")
    top = found[0].count("\n") + 1
    if weighting == "dynamic":
        raise Malformed(1, "its edges are added and removed over time. Save those of one moment")
    listing.is_directed = structure == "asym"
    # The two columns of a bipartite network number two sets of nodes.
    left, right = ("L", "R") if structure == "bip" else ("", "")
    declared = counts_in(counts.split(), len(counts.split()), top, "the counts")
    sizes = (declared[1], declared[-1]) if len(declared) > 1 + (structure == "bip") else None
    if sizes:
        listing.require_room(entries=declared[0])
        listing.number_nodes(sizes[0], prefix=left)
        listing.number_nodes(sizes[1], prefix=right)
    is_weighted, repeats = bool(_KONECT_WEIGHTED.fullmatch(weighting)), 0
    for line, words in file.records("%"):
        u, v, *rest = words if len(words) > 1 else [*words[0].split(","), ""]
        weight = weight_in(rest[0], line) if rest and rest[0] else None
        if sizes:
            shift = sizes[0] if left else 0
            ends = position_in(u, sizes[0], line), position_in(v, sizes[1], line) + shift
        else:
            first, second = counts_in([u, v], 2, line, "the numbers of two nodes")
            ends = listing.add_node(f"{left}{first}"), listing.add_node(f"{right}{second}")
        listing.join(*ends, weight if is_weighted else None, line)
        repeats += 1 if weight is None else int(weight)
    if declared and (is_weighted or declared[0] != repeats):
        listing.declare_edges(declared[0], top)


def read_dimacs(file: TextFile, listing: Listing) -> None:
    """After "p edge 5 4" come edges "e 1 2" or arcs "a 1 2". The PACE challenges leave out the letter."""
    records = file.records("c", "%", "#")
    line, words = next(records, (1, []))
    if words[:1] != ["p"]:
        raise Malformed(line, "the line 'p edge NODES EDGES' must come before the edges")
    size, count = counts_in(words[2:], 2, line, "the numbers of nodes and edges")
    listing.declare_edges(count, line)
    listing.number_nodes(size)
    for line, words in records:
        tag, *rest = ["e", *words] if words[0].isdecimal() else words
        if tag in ("e", "a") and len(rest) > 1:
            listing.is_directed |= tag == "a"
            weight = weight_in(rest[2], line) if len(rest) == 3 else None
            listing.join(position_in(rest[0], size, line), position_in(rest[1], size, line), weight, line)
        # These describe nodes, their places and how the graph was made.
        elif tag not in ("n", "v", "d", "x"):
            raise Malformed(line, f"expected an edge such as 'e 1 2', not {excerpt(' '.join(words))}")


def read_metis(file: TextFile, listing: Listing) -> None:
    """After the counts, line i has the neighbours of node i. It is empty if there are none."""
    lines = ((line, text.split()) for line, text in file.lines() if not text.lstrip().startswith("%"))
    top, words = next((record for record in lines if record[1]), (1, []))
    counts = counts_in(words, max(2, len(words)), top, "the numbers of nodes and edges")
    size, count, flags, node_weights = [*counts, 0, 0][:4]
    if not re.fullmatch("[01]{1,3}", str(flags)):
        raise Malformed(top, f"its third number must be up to three digits 0 or 1, not {flags}")
    # The three digits say that there are node sizes, node weights and edge weights.
    skipped, stride = flags // 100 + flags // 10 % 10 * (node_weights or 1), 1 + flags % 10
    listing.require_room(edges=count)
    listing.number_nodes(size)
    for node, (line, words) in enumerate(lines):
        if words and node >= size:
            raise Malformed(line, f"it declares {size:,} nodes, but has lines for more")
        if len(words[skipped:]) % stride:
            raise Malformed(line, "each neighbour must be followed by a weight")
        for column in range(skipped, len(words), stride):
            weight = weight_in(words[column + 1], line) if stride == 2 else None
            listing.join(node, position_in(words[column], size, line), weight, line)
    if (lone := listing.unmirrored(by_weight=False)) is not None:
        u, v = listing.nodes_of(lone)
        raise Malformed(listing.places[lone], f"node {u} lists node {v}, which does not list it in turn")
    listing.is_mirrored = True
    listing.declare_edges(count, top)
