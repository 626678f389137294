"""The optimal weights of any concrete network, as numbers."""

from fractions import Fraction
from typing import NamedTuple

from ..errors import LimitError, ProofError
from ..exact.formula_values import rational
from ..networks.edge_weights import on_edges
from ..networks.explicit import PetalGraph
from ..networks.network import Network
from ..networks.petal_weights import optimal_weights
from ..networks.structure import Structure
from ..numeric.real import Real
from ..numeric.root import Root
from ..proof.kernel.rules_candidate import with_names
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
    if isinstance(network, Network):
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
    kinds = network.kinds_of_leaves()
    kind_of_node = [kinds[leaf] for leaf in graph.leaves]
    return on_edges(link_weights(network, digits), graph.edges, graph.layers, kind_of_node)
