"""A branch on one leaf only. The graph is then no petal, so its bounds come from the general solver."""

from fractions import Fraction
from functools import lru_cache, partial

from ...errors import PetalError
from ...exact.interval import Interval
from ...exact.work_limit import TooHard, spend
from ...graphs.reading.sources import load_graph
from ...networks.leaf import Leaf
from ...networks.network import Network
from ...networks.petal_weights import edge_weights
from ...solver.methods import find_optimum
from ..algebra.atoms import Atom
from ..algebra.ratios import Ratio
from .links import Links

MAX_EDGES = 120


def branch_bound(links: Links, branch: Leaf, name: str) -> Ratio:
    """branch_slem is the SLEM if every link keeps its petal weight, and branch_optimum the least one."""
    network = links.wired()
    spend(50_000)
    try:
        low, high = _bounds(network, branch)[name]
    except PetalError as error:
        raise TooHard(f"the graph with the branch could not be solved: {error}") from None
    return links.scope.value_of(Atom((name, network), enclose=partial(Interval.between, low, high)))


@lru_cache(maxsize=16)
def _bounds(network: Network, branch: Leaf) -> dict[str, tuple[Fraction, Fraction]]:
    everywhere = Network(network.core, network.n, network.leaf + branch)
    if everywhere.edge_count > MAX_EDGES:
        raise TooHard(f"with the branch on every leaf, the network has over {MAX_EDGES} edges")
    graph, length = everywhere.graph(), network.leaf.length
    assert isinstance(length, int)
    weighted = zip(graph.edges, edge_weights(everywhere, graph), strict=True)
    kept = [(u, v, w) for (u, v), w in weighted if graph.leaves[v] == 0 or graph.layers[v] <= length]
    solution = find_optimum(load_graph(kept), compare=True)
    given = solution.comparisons["given"]
    return {"branch_slem": (given.lower, given.upper), "branch_optimum": (solution.lower, solution.upper)}
