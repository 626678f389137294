"""The quantities of a network, defined in the language of claims itself."""

from ...networks.leaf import Leaf
from ...networks.network import Network
from ...networks.parameters import Count
from ...networks.structure import Structure

BLOCKS = ("W1", "W2", "W3")
# The numbers of arguments of each quantity. All are indices, except the second one of f.
# Without its last ones, a matrix or a vector is meant whole.
ARITIES = {
    **dict.fromkeys(("slem", "gap", "theta", "nodes", "edges", "links"), (0,)),
    **dict.fromkeys(("weight", "w", "self_weight", "fan_out", "fan_in", "layer", "size", "v"), (1,)),
    **dict.fromkeys(("coordinate1", "coordinate2"), (1,)),
    **dict.fromkeys(("z1", "z2"), (0, 1)),
    **dict.fromkeys(("alpha", "beta"), (1, 2)),
    **dict.fromkeys(("G1", "G2", "G", "G'"), (2,)),
    **dict.fromkeys(BLOCKS, (0, 2)),
    "block": (2,),
    "f": (1, 2),
    "eigenvalue": (1, 2, 3),
}
OF_GENERAL_LEAF = {"a": (1,), "b": (1,)}
OF_BRANCH = {"branch_slem": (0,), "branch_optimum": (0,)}
# These exist only at the optimal weights.
OF_OPTIMUM = ("slem", "gap", "theta", "f", "coordinate1", "coordinate2", "z1", "z2", *OF_BRANCH)

# Where the indices may lie: from 0 or 1, up to the number of links plus 0, 1 or -1. None is the first link.
_ROW_OF_W1, _LINK, _CORE_OR_LINK = (1, 1), (1, 0), (None, 0)
_DOMAINS: dict[str, tuple[tuple[int | None, int], ...]] = {
    **dict.fromkeys(("weight", "w", "coordinate1", "coordinate2"), (_CORE_OR_LINK,)),
    **dict.fromkeys(("fan_out", "fan_in", "a", "b"), (_LINK,)),
    **dict.fromkeys(("layer", "self_weight"), ((0, 0),)),
    **dict.fromkeys(("v", "z2"), (_ROW_OF_W1,)),
    "f": ((None, 1),),
    "W1": (_ROW_OF_W1, _ROW_OF_W1),
    "W3": ((1, -1), (1, -1)),
    "alpha": (_CORE_OR_LINK, _ROW_OF_W1),
    **dict.fromkeys(("G1", "G'"), (_LINK, _LINK)),
    **dict.fromkeys(("G2", "G"), (_CORE_OR_LINK, _CORE_OR_LINK)),
}


def domains_of(network: Network) -> dict[str, list[tuple[int, int]]]:
    """For each index of a quantity: its least value, and by how much its greatest exceeds the links."""
    row = _LINK if network.has_hub else _ROW_OF_W1
    own = {"W2": (row, row), "z1": (row,), "beta": (_CORE_OR_LINK, row)}
    first = int(network.has_hub)
    return {
        name: [(first if least is None else least, excess) for least, excess in ranges]
        for name, ranges in (_DOMAINS | own).items()
    }


# Names of one letter other than i and j could be parameters, and those in capitals are not for users.
_SHARED = """
gap = 1 - slem
theta = acos(slem)
w(i) = weight(i)
a(i) = fan_out(i)
b(i) = fan_in(i)
layer(i) = prod(j = 1..i, fan_out(j)/fan_in(j))
DIAGONAL(i) = cases(i <= 0: 1 - OUT(1) weight(1), 1 - fan_in(i) weight(i) - OUTWARD(i + 1))
OUTWARD(i) = cases(i <= links: fan_out(i) weight(i), 0)
OUT(i) = cases(i <= 1: ROOTS*fan_out(1), fan_out(i))
COUPLING(i) = sqrt(OUT(i) fan_in(i)) weight(i)
ENTRY(i, j) = cases(i = j: DIAGONAL(i), i = j + 1: COUPLING(i), j = i + 1: COUPLING(j), 0)
LINK(i, j) = cases(j = i: sqrt(OUT(i)), j = i + 1: -sqrt(fan_in(i)), 0)
W1(i, j) = ENTRY(i - 1, j - 1)
W3(i, j) = ENTRY(i, j)
G1(i, j) = LINK(j, i) LINK(i, i) + LINK(j, i + 1) LINK(i, i + 1)
G(i, j) = G2(i, j)
G'(i, j) = G1(i, j)
coordinate2(i) = (-1)^i ((1 - slem)/(1 + slem)) coordinate1(i)
SCALED(i) = f(i) sqrt(fan_out(1)/(layer(i) fan_in(i)))
v(i) = sqrt(cases(i <= 1: LEAVES/ROOTS, LEAVES*layer(i - 1)))/sqrt(nodes)
nodes = LEAVES/ROOTS + LEAVES*sum(i = 1..links, layer(i))
"""
_HUB = """
ROOTS = LEAVES
edges = LEAVES*LEAF_EDGES
self_weight(i) = DIAGONAL(i)
W2(i, j) = ENTRY(i, j)
alpha(i, j) = LINK(i, j)
beta(i, j) = LINK(i, j + 1)
G2(i, j) = G1(i, j) - cases(i + j <= 2: OUT(1), 0)
coordinate1(i) = SCALED(i)
z1(j) = coordinate1(j) beta(j, j) + cases(j < links: coordinate1(j + 1) beta(j + 1, j), 0)
BEFORE(j) = cases(j <= 1: 0, coordinate2(j - 1) alpha(j - 1, j))
z2(j) = BEFORE(j) + cases(j <= links: coordinate2(j) alpha(j, j), 0)
"""
_COMPLETE_CORE = """
ROOTS = 1
edges = LEAVES*LEAF_EDGES + LEAVES*(LEAVES - 1)/2
self_weight(i) = DIAGONAL(i) - cases(i <= 0: (LEAVES - 1) weight(0), 0)
W2(i, j) = W1(i, j) - cases(i + j <= 2: LEAVES*weight(0), 0)
alpha(i, j) = cases(i >= 1: LINK(i, j), j <= 1: -sqrt(LEAVES), 0)
beta(i, j) = alpha(i, j)
G2(i, j) = cases(i >= 1 and j >= 1: G1(i, j), alpha(i, 1) alpha(j, 1))
coordinate1(i) = cases(i <= 0: f(0)/sqrt(LEAVES*fan_out(1)), SCALED(i))
z1(j) = coordinate1(j - 1) alpha(j - 1, j) + cases(j <= links: coordinate1(j) alpha(j, j), 0)
z2(j) = coordinate2(j - 1) alpha(j - 1, j) + cases(j <= links: coordinate2(j) alpha(j, j), 0)
"""


def definitions_of(network: Network) -> list[str]:
    lines = (_SHARED + (_HUB if network.has_hub else _COMPLETE_CORE)).strip().splitlines()
    own = [
        f"LEAVES = {network.n}",
        f"links = {network.leaf.length}",
        f"LEAF_EDGES = {leaf_edges(network.leaf)}",
    ]
    return [*filter(None, lines), *own]


def leaf_edges(leaf: Leaf, kind: str = "") -> str:
    """Those of the links, and then those inside layers. `kind` goes before each index."""
    terms = [f"sum(i = 1..{leaf.length}, layer({kind}i) fan_in({kind}i))"]
    last: Count = 0
    for piece in leaf.pieces:
        if piece.wiring:
            sizes = zip(piece.wiring.layer_sizes, piece.runs, strict=False)
            inner = len(piece.wiring.edges) - sum(size * int(run.a) for size, run in sizes)
            terms.append(f"layer({kind}{last})*{inner}")
        for position, run in enumerate(piece.runs):
            first, last = last + 1, last + run.length
            if clique := dict(piece.cliques).get(position):
                terms.append(f"sum(i = {first}..{last}, layer({kind}i))*({clique} - 1)/2")
    return " + ".join(terms)


def conditions_of(network: Structure) -> list[str]:
    """The network's own range, as far as formulas can say it. Each point is also checked on its own."""
    found = [f"{name} >= {least}" for name, least in network.ranges.items()]
    for leaf in (leaf for _, leaf in network.kinds if leaf is not None):
        if leaf.runs[0].b in network.ranges and getattr(network, "start", 1) == 1:
            found.append(f"{leaf.runs[0].b} = 1")
        for piece in leaf.pieces:
            if piece.family == "glued" and not piece.self_contained:
                sides = ("*".join(map(str, side)) for side in piece.arguments if isinstance(side, tuple))
                found.append(" = ".join(sides))
    return found
