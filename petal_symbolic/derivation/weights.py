"""The optimal weights of any concrete network, as numbers."""

from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from ..errors import LimitError, ProofError
from ..networks.composite import Composite
from ..networks.explicit import PetalGraph
from ..networks.optimum import optimal_weights
from ..networks.structure import Structure
from ..numeric.real import Real
from ..numeric.root import Root
from ..proof.kernel.rules_candidate import with_names
from ..proof.roots_equation import rational
from .checked import CheckedProof

# A weight that depends on s is tried as a fraction with a denominator up to this.
_MOST_DENOMINATOR = 10**6


class LinkWeight(NamedTuple):
    """Of links `first` to `last` of one kind of leaf. On a clique, link 0 leads to a root of kind `other`.

    A Real is exact too, and prints its proven digits.
    """

    kind: int
    first: int
    last: int
    value: Fraction | Real
    other: int | None = None


def link_weights(network: Structure, digits: int = 30) -> list[LinkWeight]:
    if not isinstance(network, Composite):
        return [LinkWeight(1, *run) for run in optimal_weights(network)]
    network.require_numbers("a list of weights")
    # This loads sympy, which a petal's weights do without.
    from .search import checked_derivation

    return weights_of(checked_derivation(network, closed_forms=False), digits)


def weights_of(proof: CheckedProof, digits: int) -> list[LinkWeight]:
    root, found = Root(proof.equation), []
    for kind, first, last, formula, other in proof.weights:
        assert isinstance(first, int) and isinstance(last, int)
        try:
            value: Fraction | Real = rational(formula)
        except ProofError:
            value = simplest(root.number(with_names(proof.setting, formula), digits))
        found.append(LinkWeight(kind, first, last, value, other))
    return found


def simplest(number: Real) -> Fraction | Real:
    """As a fraction, if it is exactly one with a small denominator."""
    lower, upper = number.bounds(200)
    guess = lower.limit_denominator(_MOST_DENOMINATOR)
    try:
        return guess if lower <= guess <= upper and number == guess else number
    except LimitError:
        return number


def edge_values(network: Structure, graph: PetalGraph, digits: int = 30) -> list[Fraction | Real]:
    """The weight of each edge of the network's graph."""
    weights = link_weights(network, digits)
    kinds = network.kinds_of_leaves() if isinstance(network, Composite) else [1] * (graph.leaves[-1] + 1)
    by_link: dict[tuple[int, int | None], Fraction | Real] = {
        (kind, None): Fraction(0) for kind in set(kinds)
    }
    in_core = {}
    for kind, first, last, value, other in weights:
        if first == 0:
            in_core[kind, other or kind] = value
        else:
            by_link.update(dict.fromkeys(((kind, link) for link in range(first, last + 1)), value))
    leaves, edges = graph.leaves, zip(graph.edges, graph.links, strict=True)
    return [
        in_core[kinds[leaves[u]], kinds[leaves[v]]] if link == 0 else by_link[kinds[leaves[v]], link]
        for (u, v), link in edges
    ]


def edge_weights(network: Structure, graph: PetalGraph, digits: int = 30) -> list[Fraction]:
    """As fractions. An irrational weight is rounded to this many significant digits."""
    values = edge_values(network, graph, digits)
    rounded = {
        id(value): Fraction(Decimal(str(value)))
        for value in {id(v): v for v in values}.values()
        if isinstance(value, Real)
    }
    return [value if isinstance(value, Fraction) else rounded[id(value)] for value in values]
