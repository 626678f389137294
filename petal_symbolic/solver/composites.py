"""Optimal weights of a graph that is a network beyond petals, from the checked derivation of that network."""

from collections.abc import Mapping
from decimal import Decimal
from fractions import Fraction
from math import floor

import numpy as np

from ..errors import LimitError, UndecidedError
from ..exact.rationals import outward
from ..graphs.graph import Graph
from ..graphs.recognising.composites import Composed, composites
from ..numeric.real import Real
from ..progress import Progress
from ..proof.certificates.statement import Problem
from .answer import Answer
from .general import most_digits
from .trees import places_at

# The general solver takes less time for a smaller graph than a derivation does.
LEAST_NODES = 201
# A derivation takes about a tenth of a second for each run.
_MOST_RUNS = 2000

# A kind of leaf, a link, and the kind at its other end, which is no greater.
_Place = tuple[int, int, int]


def composite_answer(graph: Graph, digits: int, problem: Problem) -> Answer | None:
    if problem.masses or (len(graph.nodes) < LEAST_NODES and digits <= most_digits(graph)):
        return None
    with Progress("recognising"):
        found = next(composites(graph), None)
    if found is None or sum(len(leaf.runs) for _, leaf in found.network.kinds if leaf) > _MOST_RUNS:
        return None
    # These load sympy.
    from ..derivation.search import checked_derivation, solved
    from ..derivation.weights import weights_of

    try:
        proof = checked_derivation(found.network, closed_forms=False)
    except (UndecidedError, LimitError):
        return None
    slem = solved(proof, {}, digits)
    places = places_at(Decimal(slem.gap), digits)
    # Moving each weight by e moves no eigenvalue by more than 2e times the largest degree. The bounds leave
    # a unit of their last place for that.
    weight_places = places + len(str(4 * np.bincount(graph.ends.ravel()).max()))
    by_link, values = {}, weights_of(proof, digits)
    for kind, first, last, value, other in values:
        weight = _rounded(value, weight_places)
        low, high = sorted((kind, other or kind))
        by_link.update({(high, link, low): weight for link in range(first, last + 1)})
    exact = all(isinstance(each.value, Fraction) for each in values)
    bounds = outward(*slem.bounds(4 * places), places)
    return Answer(_edge_weights(graph, found, by_link), bounds, exact=exact, composite=found.network)


def _rounded(value: Fraction | Real, places: int) -> Fraction:
    """Down, by less than two units of the last place."""
    if isinstance(value, Fraction):
        return value
    return Fraction(floor(value.bounds(4 * places)[0] * 10**places), 10**places)


def _edge_weights(graph: Graph, found: Composed, by_link: Mapping[_Place, Fraction]) -> list[Fraction]:
    layers, kinds = np.sort(found.layers[graph.ends]), np.sort(found.kinds[graph.ends])
    inside = (layers[:, 0] == layers[:, 1]) & ((layers[:, 0] > 0) | (found.network.core == "chain"))
    # A hub has the kind 0.
    others = np.where(kinds[:, 0], kinds[:, 0], kinds[:, 1])
    places = zip(kinds[:, 1].tolist(), layers[:, 1].tolist(), others.tolist(), strict=True)
    zero = Fraction(0)
    return [
        zero if is_inside else by_link[place]
        for is_inside, place in zip(inside.tolist(), places, strict=True)
    ]
