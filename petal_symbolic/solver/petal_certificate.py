"""A whole-graph certificate for the exact weights of a petal network, with no solver. Not trusted.

The dual point is made of two eigenvectors that are constant on layers: x for the SLEM s, and y for -s,
whose steps across the links are those of x with alternating signs.
"""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from ..exact.rationals import outward
from ..graphs.graph import Graph
from ..graphs.recognising.petals import Recognised, is_complete, recognise
from ..networks.layers import numbers_of
from ..numeric.slem import Slem, slem_bounds
from ..proof.certificates.file_format import Certificate
from ..proof.certificates.statement import Problem, Statement
from ..proof.certificates.whole_graph import WholeGraph
from .answer import Answer
from .general import DEFAULT_DIGITS, places_for
from .weighting import bits_for, precise_context

# The work of checking grows with the cube of the nodes and the square of the digits.
_MAX_PRECISE_NODES = 200
LEAST_PETAL_DIGITS = 30


def petal_answer(graph: Graph, digits: int, problem: Problem) -> Answer | None:
    """The theorem's weights, if the graph is complete or a petal network."""
    if problem.masses:
        return None
    if is_complete(graph):
        # W = J/n averages in one step.
        return Answer(
            [Fraction(1, len(graph.nodes))] * len(graph.edges),
            ("0", "0"),
            exact=True,
            method="It is complete.",
        )
    if not (petal := recognise(graph)):
        return None
    by_link, value = petal.link_weights(), Slem(petal.network, max(digits, LEAST_PETAL_DIGITS))
    weights = [by_link[link] for link in petal.links(graph)]
    return Answer(weights, (value.lower, value.upper), exact=True, petal=petal)


def petal_certificate(
    graph: Graph, petal: Recognised | None, weights: Sequence[Fraction], digits: int
) -> Certificate:
    """`petal` is None for a complete graph, whose SLEM is 0."""
    places = places_for(digits if len(graph.nodes) <= _MAX_PRECISE_NODES else DEFAULT_DIGITS)
    lower = upper = Fraction(0)
    plus: list[list[int]] = []
    minus: list[list[int]] = []
    if petal:
        lower, upper = slem_bounds(petal.network, 4 * places + 100)
        plus, minus = _dual(petal, lower, places)
    statement = Statement(graph.names, graph.edges, weights, *outward(lower, upper, places))
    return Certificate(statement, WholeGraph(bits_for(len(graph.nodes), upper, places), plus, minus))


def _dual(petal: Recognised, value: Fraction, places: int) -> tuple[list[list[int]], list[list[int]]]:
    context, network = precise_context(places + 30), petal.network
    x, y = _eigenvectors(petal, context.convert(value))
    # Unit vectors of the plane that add up to 0 make x orthogonal to the constant vector.
    turns = [context.mpf(2 * leaf) / network.n for leaf in range(int(network.n))]
    circle = [[wave(turn) for turn in turns] for wave in (context.cospi, context.sinpi)]

    def spread(profile: list[Any], factors: list[Any]) -> list[int]:
        scale, nodes = 10 ** (places + 10), zip(petal.layers, petal.leaves, strict=True)
        return [int(profile[layer] * factors[leaf] * scale) for layer, leaf in nodes]

    for_y = [[1] * len(turns)] if network.has_hub else circle
    return [spread(x, factors) for factors in circle], [spread(y, factors) for factors in for_y]


def _eigenvectors(petal: Recognised, s: Any) -> tuple[list[Any], list[Any]]:
    """Each row of Wx = sx, from the last layer inward, gives the step of x across the link before it."""
    links = [(a, b) for a, b, length in map(numbers_of, petal.network.leaf.runs) for _ in range(length)]
    weights = petal.link_weights()
    # In the last layer x and y take the same step, so (1 - s) x = (1 + s) y there.
    x, y, outflow, sign = [1 + s], [1 - s], 0, 1
    for link in range(len(links), 0, -1):
        (a, b), weight = links[link - 1], s.context.convert(weights[link])
        step = ((1 - s) * x[-1] + outflow) / (b * weight)
        x.append(x[-1] - step)
        y.append(y[-1] - sign * step)
        outflow, sign = a * weight * step, -sign
    return x[::-1], y[::-1]
