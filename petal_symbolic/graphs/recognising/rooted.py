"""A rooted graph as a leaf."""

from ...errors import NetworkError, excerpt
from ...networks.leaf import Leaf, Piece, Run, Wiring
from ...progress import Progress
from ..graph import Graph
from ..reading.sources import load_graph
from .layering import Layering


def rooted_leaf(
    graph: object,
    root: object,
    *,
    encoding: str | None = None,
    header: bool | None = None,
    input_format: str | None = None,
    largest_component: bool = False,
) -> Leaf:
    """Any graph as a leaf: ``rooted_leaf(networkx.petersen_graph(), 0)``.

    Its layers are the nodes at equal distance from the root. All nodes of a layer must have equally many
    neighbours in the next layer, and equally many in the one before. `graph` is as in `solve`.
    """
    loaded = load_graph(graph, encoding, header, input_format, largest_component)
    with Progress("finding the layers"):
        found = Layering(loaded, [_position(loaded, root)])
        _require_regular(found)
        number = {node: index for index, node in enumerate(found.tree.order)}
        edges = sorted((min(number[u], number[v]), max(number[u], number[v])) for u, v in loaded.edges)
    runs = tuple(Run(a, b) for a, b in found.links(found.layers))
    return Leaf(Piece("graph", (), runs, wiring=Wiring(tuple(found.sizes.tolist()), tuple(edges))))


def _require_regular(found: Layering) -> None:
    if pair := found.irregular_pair(found.layers):
        title, nodes = found.graph.title, found.graph.nodes
        u, v = (f"{excerpt(nodes[node])} has {found.inward[node]} and {found.outward[node]}" for node in pair)
        raise NetworkError(
            f"the layers of {title} are not regular. All nodes at distance {found.layers[pair[0]]} "
            f"from the root need the same numbers of inward and outward neighbours, but {u}, and {v}. "
            "Choose another root, or give the whole network to solve."
        )


def _position(graph: Graph, root: object) -> int:
    # Nodes read from a file are text, and a root given on the command line is too.
    for labels, wanted in ((graph.nodes, root), (graph.names, str(root))):
        if wanted in labels:
            return list(labels).index(wanted)
    some = ", ".join(excerpt(node, 30) for node in graph.nodes[:5])
    raise NetworkError(
        f"{graph.title} has no node {excerpt(root)}. Choose a root among its nodes: {some}, ..."
    )
