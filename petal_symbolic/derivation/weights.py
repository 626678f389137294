"""The optimal weights of any concrete network, as numbers."""

from collections.abc import Iterable, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple, TypeVar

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

Weight = TypeVar("Weight")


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


def on_edges(
    runs: Iterable[tuple[int, int, int, Weight, int | None]],
    edges: Iterable[Sequence[int]],
    layers: Sequence[int],
    kinds: Sequence[int],
) -> list[Weight | Fraction]:
    """The weight of each edge, from runs in the form of `LinkWeight` and from each node's layer and kind."""
    in_leaf: dict[tuple[int, int], Weight] = {}
    in_core: dict[tuple[int, int], Weight] = {}
    for kind, first, last, value, other in runs:
        if first == 0:
            in_core[kind, other or kind] = in_core[other or kind, kind] = value
        else:
            in_leaf.update(((kind, link), value) for link in range(first, last + 1))
    zero = Fraction(0)

    def weight(u: int, v: int) -> Weight | Fraction:
        if layers[u] != layers[v]:
            outer = u if layers[u] > layers[v] else v
            return in_leaf[kinds[outer], layers[outer]]
        # The roots of a chain form a layer, and no core.
        return in_core[kinds[u], kinds[v]] if in_core and not layers[u] else zero

    return [weight(u, v) for u, v in edges]


def edge_values(network: Structure, graph: PetalGraph, digits: int = 30) -> list[Fraction | Real]:
    """The weight of each edge of the network's graph."""
    return on_edges(link_weights(network, digits), graph.edges, graph.layers, _kinds(network, graph))


def edge_weights(network: Structure, graph: PetalGraph) -> list[Fraction]:
    """As fractions. An irrational weight is rounded to 30 significant digits."""
    rounded = [
        (kind, first, last, Fraction(Decimal(str(value))) if isinstance(value, Real) else value, other)
        for kind, first, last, value, other in link_weights(network)
    ]
    return on_edges(rounded, graph.edges, graph.layers, _kinds(network, graph))


def _kinds(network: Structure, graph: PetalGraph) -> list[int]:
    if not isinstance(network, Composite):
        return [1] * graph.node_count
    kinds = network.kinds_of_leaves()
    return [kinds[leaf] for leaf in graph.leaves]
