"""The customary ways to choose weights. Graphs are connected, with no loops and no repeated edges."""

from collections.abc import Sequence
from fractions import Fraction

import numpy as np

from .extremes import Extremes, graph_extremes
from .sparse import EdgeList, Indices

# Each rule's name, as options and JSON spell it, with its title.
RULES = {
    "metropolis": "Metropolis-Hastings",
    "metropolis_plus_one": "Metropolis 1/(1+max)",
    "max_degree": "maximum degree",
    "best_constant": "best constant",
}


def customary_weights(rule: str, node_count: int, edges: Sequence[tuple[int, int]]) -> list[Fraction]:
    """The weight of each edge, exactly. The best constant is seldom rational, and is rounded."""
    graph = EdgeList(node_count, edges)
    if rule == "best_constant":
        constant = best_constant(graph_extremes(graph, np.ones(len(edges))))
        return [Fraction(constant).limit_denominator(10**12)] * len(edges)
    return [Fraction(1, denominator) for denominator in denominators(rule, graph).tolist()]


def reversible_weights(
    edges: Sequence[tuple[int, int]], masses: Sequence[Fraction]
) -> dict[str, list[Fraction]]:
    """Hastings's form of the rules that need only the degrees: a step is proposed, and may be turned down."""
    degrees = EdgeList(len(masses), edges).degrees
    proposals = {
        "metropolis": degrees,
        "metropolis_plus_one": degrees + 1,
        "max_degree": 0 * degrees + degrees.max(),
    }
    return {
        rule: [min(masses[node] / int(counts[node]) for node in edge) for edge in edges]
        for rule, counts in proposals.items()
    }


def denominators(rule: str, graph: EdgeList) -> Indices:
    """1/w for each edge, under the rules that need only the degrees."""
    larger: Indices = np.maximum(graph.degrees[graph.u], graph.degrees[graph.v])
    return {
        "metropolis": larger,
        "metropolis_plus_one": larger + 1,
        "max_degree": np.full_like(larger, larger.max()),
    }[rule]


def best_constant(unweighted: Extremes) -> float:
    """2/(lambda_2 + lambda_max) of the Laplacian, which balances the two ends of the spectrum of W."""
    least, greatest = unweighted
    if unweighted.is_tight:
        return 2 / (least.middle + greatest.middle)
    # An estimate of lambda_max falls short, and without some room the iteration could diverge.
    return 2 / (least.upper + min(greatest.upper, 1.0001 * greatest.lower))
