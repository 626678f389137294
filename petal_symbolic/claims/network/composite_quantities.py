"""The quantities of a hub, a clique, a chain or a cored network, defined in the language of claims.

With several kinds of leaves, a quantity of a leaf takes the kind as its first argument.
"""

from ...networks.composite import Composite
from ...networks.leaf import Leaf
from ...networks.parameters import Count
from .quantities import ARITIES, leaf_edges

# The numbers of nodes of a named core, and of neighbours of each.
_CORES = {
    "cycle": ("{0}", "2"),
    "complete": ("{0}", "{0} - 1"),
    "hypercube": ("2^{0}", "{0}"),
    "multipartite": ("{0}*{1}", "({0} - 1)*{1}"),
}
# A chain has one block. Out of range no case applies, so there is no value.
_OF_CHAIN = """
LINK(i, j) = cases(j = i: sqrt(fan_out(i)), j = i + 1: -sqrt(fan_in(i)), 0)
alpha(i, j) = cases(i = 1..links and j = 1..links + 1: LINK(i, j))
G(i, j) = cases(i = 1..links and j = 1..links: LINK(j, i) LINK(i, i) + LINK(j, i + 1) LINK(i, i + 1))
INWARD(i) = cases(i >= 2: fan_in(i - 1) weight(i - 1), 0)
OUTWARD(i) = cases(i <= links: fan_out(i) weight(i), 0)
COUPLING(i) = sqrt(fan_out(i) fan_in(i)) weight(i)
ENTRY(i, j) = cases(i = j: 1 - INWARD(i) - OUTWARD(i), i = j + 1: COUPLING(j), j = i + 1: COUPLING(i), 0)
W1(i, j) = cases(i = 1..links + 1 and j = 1..links + 1: ENTRY(i, j))
v(i) = sqrt(layer(i - 1))/sqrt(nodes)
"""
CHAIN_ROWS = {"W1": (1, 1), "alpha": (1, 1), "v": (1, 1), "G": (1, 0)}


def composite_arities(network: Composite) -> dict[str, tuple[int, ...]]:
    kind = int(len(network.kinds) > 1)
    return {
        **dict.fromkeys(("slem", "gap", "theta", "nodes", "edges"), (0,)),
        **dict.fromkeys(("weight", "w", "fan_out", "fan_in", "layer"), (kind + 1,)),
        "links": (kind,),
        **({"core_weight": (2,)} if network.core == "clique" else {}),
        **{name: ARITIES[name] for name in CHAIN_ROWS if network.core == "chain"},
        **dict.fromkeys(("response", "core_root") * (network.core != "chain"), (1,)),
    }


def composite_definitions(network: Composite) -> list[str]:
    several = len(network.kinds) > 1
    kind, leaves = "j, " * several, [leaf for _, leaf in network.kinds]

    def by_kind(texts: list[str]) -> str:
        cases = (f"j = {number}: {text}" for number, text in enumerate(texts, 1))
        return f"cases({', '.join(cases)})" if several else texts[0]

    links = "links(j)" if several else "links"
    growth = f"prod(s = 1..i, fan_out({kind}s)/fan_in({kind}s))"
    roots, core_edges = _core(network)
    nodes, edges = [roots], [core_edges]
    for number, (copies, leaf) in enumerate(network.kinds, 1):
        if leaf is not None:
            own, times = f"{number}, " * several, roots if network.base else copies
            nodes.append(f"({times})*sum(i = 1..{leaf.length}, layer({own}i))")
            edges.append(f"({times})*({leaf_edges(leaf, own)})")
    return [
        "gap = 1 - slem",
        "theta = acos(slem)",
        f"w({kind}i) = weight({kind}i)",
        f"{links} = {by_kind([str(leaf.length) if leaf else '0' for leaf in leaves])}",
        f"fan_out({kind}i) = {by_kind([_degree(leaf, 'a') for leaf in leaves])}",
        f"fan_in({kind}i) = {by_kind([_degree(leaf, 'b') for leaf in leaves])}",
        f"layer({kind}i) = cases(i = 0..{links}: {network.start}*{growth})",
        f"nodes = {' + '.join(nodes)}",
        f"edges = {' + '.join(edges)}",
        *_OF_CHAIN.strip().splitlines() * (network.core == "chain"),
    ]


def _core(network: Composite) -> tuple[str, str]:
    """Its numbers of nodes and edges."""
    if network.base and network.base.ranges:
        nodes, degree = (text.format(*network.base.arguments) for text in _CORES[network.base.family])
        return nodes, f"({nodes})*({degree})/2"
    if network.base:
        return str(network.base.counts()[0]), str(network.base.counts()[1])
    if network.core == "clique":
        roots = " + ".join(str(copies) for copies, _ in network.kinds)
        return roots, f"({roots})*({roots} - 1)/2"
    return str(network.start), "0"


def _degree(leaf: Leaf | None, side: str) -> str:
    """Out of range no case applies, so it has no value."""
    cases: list[str] = []
    last: Count = 0
    for run in leaf.runs if leaf else ():
        first, last = last + 1, last + run.length
        cases.append(f"i = {first}..{last}: {getattr(run, side)}")
    return f"cases({', '.join(cases or ['i = 1..0: 0'])})"
