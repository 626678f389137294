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
    title, nodes, (u, v) = listing.title, listing.nodes(), listing.ends()
    earliest = _earliest(np.minimum(u, v) * len(nodes) + np.maximum(u, v))
    is_first = earliest == np.arange(len(u))
    loops, kept, repeats = map(np.flatnonzero, (u == v, (u != v) & is_first, (u != v) & ~is_first))
    listing.require_room(edges=len(kept))
    notes = listing.notices + _on_declared_edges(listing, len(kept), len(loops))
    if not len(kept):
        raise NetworkError(f"{title} is empty: it has no edge between two nodes. Give at least one.")
    is_reversal = _earliest(u * len(nodes) + v)[repeats] == repeats if len(repeats) else repeats > 0
    mutual = int(is_reversal.sum())
    if mutual == len(kept) and not listing.is_mirrored:
        declared = " declares a direction, which was ignored as it" * listing.is_directed
        notes.append(f"{title}{declared} lists every edge in both directions; each counts once.")
    elif listing.is_directed and mutual < len(kept):
        notes.append(
            f"{title} declares a direction, which was ignored, so every edge works both ways. Read as "
            f"directed, {len(kept) - mutual:,} of its {len(kept):,} edges would work one way only, and could "
            "carry no symmetric weight."
        )
    again = repeats[~is_reversal] if listing.is_directed or mutual == len(kept) else repeats
    for found, kind, fate in ((loops, "self-loop", "ignored"), (again, "repeated edge", "counted once")):
        if len(found):
            how_many = f"{len(found):,} {kind}s, the first" if len(found) > 1 else f"a {kind}"
            notes.append(f"{title} has {how_many} at {listing.unit} {listing.places[found[0]]}; {fate}.")
    weights = None
    pairs = zip(repeats.tolist(), earliest[repeats].tolist(), strict=True)
    clash = next(
        (entry for entry, before in pairs if listing.weights[entry] != listing.weights[before]), None
    )
    if clash is None:
        weights = _weights(listing, kept.tolist(), notes)
    else:
        conflict = (
            f"{title}, {listing.unit} {listing.places[clash]}: the edge between {excerpt(nodes[u[clash]])} "
            f"and {excerpt(nodes[v[clash]])} came before with another weight"
        )
        if not (listing.is_directed or listing.has_parallel_edges):
            raise NetworkError(f"{conflict}. The graph must be undirected: give each edge one weight.")
        notes.append(f"{conflict}, so all weights are ignored.")
    notes += _on_zeros(listing, kept.tolist())
    edges = list(zip(u[kept].tolist(), v[kept].tolist(), strict=True))
    return Graph(title, nodes, edges, weights, tuple(notes))


def _earliest(keys: Integers) -> Integers:
    """For each key, the place where it first occurs."""
    _, firsts, classes = np.unique(keys, return_index=True, return_inverse=True)
    return firsts[classes]


def _on_declared_edges(listing: Listing, edges: int, loops: int) -> list[str]:
    """Published files count their lines, or their distinct edges and some self-loops, or all twice."""
    if listing.declared_edges is None:
        return []
    (count, line), listed = listing.declared_edges, len(listing.places)
    if count == listed or edges <= count <= edges + loops:
        return []
    difference = f"{listing.title}, line {line}: it declares {counted(count, 'edge')}, but lists {listed:,}."
    if count == 2 * listed and listed == edges:
        return [
            f"{difference} The count was taken to be of both directions; if not, half of the file is lost."
        ]
    raise FormatError(
        f"{difference} See that the file is whole, and correct the count; or, if the file has another "
        "format, name it with --input-format."
    )


def _weights(listing: Listing, kept: list[int], notes: list[str]) -> list[Fraction] | None:
    given = [weight for weight in map(listing.weights.__getitem__, kept) if weight is not None]
    if 0 < len(given) < len(kept):
        notes.append(f"{listing.title} has weights on only some of its edges; they are ignored.")
    return given if len(given) == len(kept) else None


def _on_zeros(listing: Listing, kept: list[int]) -> list[str]:
    weights = listing.weights
    zeros = [entry for entry in kept if weights[entry] is not None and not weights[entry]]
    if not zeros:
        return []
    return [
        f"{listing.title} has {counted(len(zeros), 'edge')} of weight 0, from {listing.unit} "
        f"{listing.places[zeros[0]]} on, among the {len(kept):,} that were read. If 0 means no edge, remove "
        f"them: the graph then has {counted(len(kept) - len(zeros), 'edge')}."
    ]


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
