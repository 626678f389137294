"""Optimal weights of a graph that is a known network, from the theorem for that network."""

from decimal import Decimal
from fractions import Fraction
from math import floor

import numpy as np

from ..exact.rationals import outward
from ..graphs.graph import Graph
from ..graphs.recognising.composites import Composed
from ..graphs.recognising.petals import Recognised
from ..networks.edge_weights import on_edges
from ..numeric.real import Real
from ..numeric.slem import Slem
from ..proof.certificates.statement import Problem
from .optimum import Optimum
from .precision import places_at

LEAST_PETAL_DIGITS = 30


def petal_optimum(graph: Graph, digits: int, problem: Problem, petal: Recognised) -> Optimum:
    by_link, slem = petal.link_weights(), Slem(petal.network, max(digits, LEAST_PETAL_DIGITS))
    weights, bounds = [by_link[link] for link in petal.links(graph)], (slem.lower, slem.upper)
    return Optimum(graph, digits, problem, weights, bounds, exact=True, network=petal.network, petal=petal)


def derived_optimum(graph: Graph, digits: int, problem: Problem, found: Composed) -> Optimum:
    """The checked derivation is the proof. Raises UndecidedError where no theorem applies."""
    # These load sympy.
    from ..derivation.search import checked_derivation, solved
    from ..derivation.weights import weights_of

    proof = checked_derivation(found.network, closed_forms=False)
    slem, runs = solved(proof, {}, digits), weights_of(proof, digits)
    places = places_at(Decimal(slem.gap), digits)
    # Moving each weight by e moves no eigenvalue by more than 2e times the largest degree. The bounds leave
    # a unit of their last place for that.
    weight_places = places + len(str(4 * np.bincount(graph.ends.ravel()).max()))
    rounded = [
        (kind, first, last, _rounded(value, weight_places), other) for kind, first, last, value, other in runs
    ]
    weights = on_edges(rounded, graph.edges, found.layers.tolist(), found.kinds.tolist())
    bounds = outward(*slem.bounds(4 * places), places)
    exact = all(isinstance(run.value, Fraction) for run in runs)
    return Optimum(graph, digits, problem, weights, bounds, exact=exact, network=found.network)


def _rounded(value: Fraction | Real, places: int) -> Fraction:
    """Down, by less than two units of the last place."""
    if isinstance(value, Fraction):
        return value
    return Fraction(floor(value.bounds(4 * places)[0] * 10**places), 10**places)
