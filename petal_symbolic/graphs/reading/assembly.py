"""From a listing to a connected simple graph, with a notice of everything that was left out on the way."""

from dataclasses import replace
from fractions import Fraction
from itertools import compress

import numpy as np

from ...errors import FormatError, NetworkError, excerpt
from ..breadth_first import Integers, connected_parts
from ..graph import Graph, counted, counts_text
from .listing import Listing


def simple_graph(listing: Listing) -> Graph:
    nodes, (u, v) = listing.nodes(), listing.ends()
    earliest = _earliest(np.minimum(u, v) * len(nodes) + np.maximum(u, v))
    is_first = earliest == np.arange(len(u))
    loops, kept, repeats = map(np.flatnonzero, (u == v, (u != v) & is_first, (u != v) & ~is_first))
    listing.require_room(edges=len(kept))
    _hold_to_declared_edges(listing, len(kept), len(loops))
    if not len(kept):
        raise NetworkError(f"{listing.title} is empty: it has no edge between two nodes. Give at least one.")
    is_reversal = _earliest(u * len(nodes) + v)[repeats] == repeats if len(repeats) else repeats > 0
    mutual = int(is_reversal.sum())
    _note_direction(listing, len(kept), mutual)
    again = repeats[~is_reversal] if listing.is_directed or mutual == len(kept) else repeats
    for found, kind, fate in ((loops, "self-loop", "ignored"), (again, "repeated edge", "counted once")):
        if len(found):
            how_many = f"{len(found):,} {kind}s, the first" if len(found) > 1 else f"a {kind}"
            listing.note(f"has {how_many} at {listing.place(found[0])}; {fate}.")
    weights = _weights(listing, kept.tolist()) if _repeats_agree(listing, repeats, earliest) else None
    _note_zeros(listing, kept.tolist())
    edges = list(zip(u[kept].tolist(), v[kept].tolist(), strict=True))
    return Graph(listing.title, nodes, edges, weights, tuple(listing.notices))


def _earliest(keys: Integers) -> Integers:
    """For each key, the place where it first occurs."""
    _, firsts, classes = np.unique(keys, return_index=True, return_inverse=True)
    return firsts[classes]


def _hold_to_declared_edges(listing: Listing, edges: int, loops: int) -> None:
    """Published files count their lines, or their distinct edges and some self-loops, or all twice."""
    listed = len(listing.places)
    count, line = listing.declared_edges or (listed, 0)
    if count == listed or edges <= count <= edges + loops:
        return
    difference = f"{listing.title}, line {line}: it declares {counted(count, 'edge')}, but lists {listed:,}."
    if count != 2 * listed or listed != edges:
        raise FormatError(
            f"{difference} See that the file is whole, and correct the count; or, if the file has another "
            "format, name it with --input-format."
        )
    listing.notices.append(
        f"{difference} The count was taken to be of both directions; if not, half of the file is lost."
    )


def _note_direction(listing: Listing, edges: int, mutual: int) -> None:
    """`mutual` of the edges are listed in both directions."""
    if mutual == edges and not listing.is_mirrored:
        declared = "declares a direction, which was ignored as it " * listing.is_directed
        listing.note(f"{declared}lists every edge in both directions; each counts once.")
    elif listing.is_directed and mutual < edges:
        listing.note(
            "declares a direction, which was ignored, so every edge works both ways. Read as directed, "
            f"{edges - mutual:,} of its {edges:,} edges would work one way only, and could carry no "
            "symmetric weight."
        )


def _repeats_agree(listing: Listing, repeats: Integers, earliest: Integers) -> bool:
    for entry, before in zip(repeats.tolist(), earliest[repeats].tolist(), strict=True):
        if listing.weights[entry] != listing.weights[before]:
            u, v = map(excerpt, listing.nodes_of(entry))
            clash = f"the edge between {u} and {v} came before with another weight"
            clash = f"{listing.title}, {listing.place(entry)}: {clash}"
            if not (listing.is_directed or listing.has_parallel_edges):
                raise NetworkError(f"{clash}. The graph must be undirected: give each edge one weight.")
            listing.notices.append(f"{clash}, so all weights are ignored.")
            return False
    return True


def _weights(listing: Listing, kept: list[int]) -> list[Fraction] | None:
    given = [weight for weight in map(listing.weights.__getitem__, kept) if weight is not None]
    if 0 < len(given) < len(kept):
        listing.note("has weights on only some of its edges; they are ignored.")
    return given if len(given) == len(kept) else None


def _note_zeros(listing: Listing, kept: list[int]) -> None:
    weights = listing.weights
    if zeros := [entry for entry in kept if weights[entry] is not None and not weights[entry]]:
        listing.note(
            f"has {counted(len(zeros), 'edge')} of weight 0, from {listing.place(zeros[0])} on, among the "
            f"{len(kept):,} that were read. If 0 means no edge, remove them: the graph then has "
            f"{counted(len(kept) - len(zeros), 'edge')}."
        )


def connected(graph: Graph, largest_component: bool) -> Graph:
    """The graph itself, or its largest part if that was asked for."""
    size = len(graph.nodes)
    if len(graph.tree.order) == size:
        return graph
    parts = connected_parts(size, graph.ends)
    sizes = np.bincount(parts)
    ranked = np.argsort(-sizes, kind="stable")
    if largest_component:
        return _largest(graph, np.argsort(ranked)[parts])
    listed = (_listed(graph, np.flatnonzero(parts == part)) for part in ranked[:5])
    shown = ", ".join(listed) + ", ..." * (len(sizes) > 5)
    joined = int(sizes[sizes > 1].sum())
    raise NetworkError(
        f"{graph.title} is disconnected, so no weights reach consensus. Its {len(sizes):,} parts are {shown}."
        + f" It declares {size:,} nodes and joins {joined:,}." * (joined < size)
        + " Join them, or take the largest with --largest-component (in Python, largest_component=True)."
        + "".join(f" Note: {note}" for note in (graph.as_read, *graph.notices) if note)
    )


def _largest(graph: Graph, ranks: Integers) -> Graph:
    """`ranks` has each node's part, numbered from the largest."""
    sizes, is_inside = np.bincount(ranks), ranks == 0
    is_kept, left_out = is_inside[graph.ends[:, 0]], np.argsort(ranks, kind="stable")[sizes[0] :]
    notice = (
        f"{graph.title} has {len(sizes):,} parts, and only the largest is used. Left out are "
        f"{counts_text(len(left_out), int((~is_kept).sum()))}: {_listed(graph, left_out)}."
    )
    if sizes[1] == sizes[0]:
        notice += " Another part is as large; the first was taken."
    u, v = (is_inside.cumsum() - 1)[graph.ends[is_kept]].T
    return replace(
        graph,
        nodes=list(compress(graph.nodes, is_inside)),
        edges=list(zip(u.tolist(), v.tolist(), strict=True)),
        weights=graph.weights and list(compress(graph.weights, is_kept)),
        notices=(*graph.notices, notice),
    )


def _listed(graph: Graph, nodes: Integers) -> str:
    more = f" and {len(nodes) - 4:,} more" if len(nodes) > 4 else ""
    return "{" + ", ".join(excerpt(graph.nodes[node], 30) for node in nodes[:4]) + more + "}"
