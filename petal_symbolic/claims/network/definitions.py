"""The quantities that are defined in the language of claims itself. Names in capitals are not for users."""

import re
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache

from ...derivation.symbols import to_sympy
from ...exact.formulas import tree_text
from ...networks.leaf import Leaf
from ...networks.parameters import Count
from ...networks.structure import Structure
from ..language.cursor import Vocabulary
from ..language.spellings import OPERATORS
from ..language.statements import parse_definition
from ..language.tree import Definition
from .quantities import OF_PETAL
from .theorem import FROM_THEOREM, theorem

_ALWAYS = """
gap = 1 - slem
theta = acos(slem)
a(i) = fan_out(i)
b(i) = fan_in(i)
DIAGONAL(i) = cases(i <= 0: 1 - OUT(1) weight(1), 1 - fan_in(i) weight(i) - OUTWARD(i + 1))
OUTWARD(i) = cases(i <= links: fan_out(i) weight(i), 0)
OUT(i) = cases(i <= 1: MERGED*fan_out(1), fan_out(i))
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
v(i) = sqrt(cases(i <= 1: LEAVES*layer(0)/MERGED, LEAVES*layer(i - 1)))/sqrt(nodes)
"""
_MERGED_ROOTS = """
MERGED = LEAVES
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
# A chain is the case of one leaf and no link 0.
_SEPARATE_ROOTS = """
MERGED = 1
self_weight(i) = DIAGONAL(i) - cases(i <= 0: (LEAVES - 1) weight(0), 0)
W2(i, j) = W1(i, j) - cases(i + j <= 2: LEAVES*weight(0), 0)
alpha(i, j) = cases(i >= 1: LINK(i, j), j <= 1: -sqrt(LEAVES), 0)
beta(i, j) = alpha(i, j)
G2(i, j) = cases(i >= 1 and j >= 1: G1(i, j), alpha(i, 1) alpha(j, 1))
coordinate1(i) = cases(i <= 0: f(0)/sqrt(LEAVES*fan_out(1)), SCALED(i))
z1(j) = coordinate1(j - 1) alpha(j - 1, j) + cases(j <= links: coordinate1(j) alpha(j, j), 0)
z2(j) = coordinate2(j - 1) alpha(j - 1, j) + cases(j <= links: coordinate2(j) alpha(j, j), 0)
"""


@lru_cache(maxsize=256)
def definitions_of(network: Structure) -> Callable[[str], Definition | None]:
    """Looks a quantity up by its name, and only then reads its text."""
    fixed = _by_name((_ALWAYS + (_MERGED_ROOTS if network.has_hub else _SEPARATE_ROOTS)).splitlines())
    own = _by_name(_from_shape(network))

    def definition(name: str) -> Definition | None:
        if name in own:
            return _parsed(own[name], tuple(network.ranges))
        # These mention no parameter, so one that is named like a word of theirs does no harm.
        text = theorem(network.core)[name] if name in FROM_THEOREM else fixed.get(name)
        return _parsed(text, ()) if text else None

    return definition


def _by_name(texts: Iterable[str]) -> dict[str, str]:
    return {re.split(r"[( ]", text)[0]: text for text in texts}


@lru_cache(maxsize=1024)
def _parsed(text: str, parameters: tuple[str, ...]) -> Definition:
    functions = {*OPERATORS, *OF_PETAL, "a", "b", *re.findall(r"\b[A-Z_]{3,}\b", text)} - {*parameters}
    return parse_definition(text, Vocabulary(parameters, dict.fromkeys(functions, range(3))))


def _from_shape(network: Structure) -> Iterator[str]:
    """No parameter can be called i, j or s."""
    several = len(network.kinds) > 1
    kind = "j, " if several else ""
    yield f"w({kind}i) = weight({kind}i)"
    yield f"layer({kind}i) = {network.start}*prod(s = 1..i, fan_out({kind}s)/fan_in({kind}s))"
    leaves = " + ".join(str(copies) for copies, _ in network.kinds)
    yield f"LEAVES = {leaves}"
    roots, core_edges = _core_counts(network, leaves)
    nodes, edges = [roots], [core_edges]
    for number, (copies, leaf) in enumerate(network.kinds, 1):
        if leaf:
            kind, times = f"{number}, " if several else "", roots if network.base else copies
            nodes.append(f"({times})*sum(i = 1..{leaf.length}, layer({kind}i))")
            edges.append(f"({times})*({_leaf_edges(leaf, kind)})")
    yield f"nodes = {' + '.join(nodes)}"
    yield f"edges = {' + '.join(edges)}"


def _core_counts(network: Structure, leaves: str) -> tuple[str, str]:
    """The numbers of nodes and edges of the core."""
    if network.base and network.base.ranges:
        nodes, degree = network.base.size(to_sympy)
        return str(nodes), f"({nodes})*({degree})/2"
    if network.base:
        return str(network.base.counts()[0]), str(network.base.counts()[1])
    if network.core in ("clique", "ccs"):
        return leaves, f"({leaves})*({leaves} - 1)/2"
    return str(network.start), "0"


def _leaf_edges(leaf: Leaf, kind: str) -> str:
    """Those of the links, and then those inside layers. `kind` goes before each index."""
    terms = [f"sum(i = 1..{leaf.length}, layer({kind}i) fan_in({kind}i))"]
    last: Count = 0
    for piece in leaf.pieces:
        if piece.wiring:
            terms.append(f"layer({kind}{last})*{piece.wired_inner_edges}")
        for position, run in enumerate(piece.runs):
            first, last = last + 1, last + run.length
            if clique := dict(piece.cliques).get(position):
                terms.append(f"sum(i = {first}..{last}, layer({kind}i))*({clique} - 1)/2")
    return " + ".join(terms)


def conditions_of(network: Structure) -> list[str]:
    """The network's own range, as far as formulas can say it. Each point is also checked on its own."""
    bounds = [f"{name} >= {least}" for name, least in network.ranges.items()]
    return [*bounds, *map(tree_text, network.implied_equations)]
