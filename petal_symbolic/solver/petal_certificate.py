"""A certificate for the exact weights of a petal network or a complete graph, with no solver. Not trusted.

On the whole graph, the dual point is made of two eigenvectors that are constant on layers: x for the
SLEM s, and y for -s, whose steps across the links are those of x with alternating signs.
"""

from fractions import Fraction
from typing import Any

from ..exact.rationals import outward
from ..graphs.recognising.petals import Recognised
from ..networks.layers import numbers_of
from ..numeric.slem import slem_bounds
from ..proof.certificates.bounds import first_fault, require_sound
from ..proof.certificates.definite import MAX_SIZE
from ..proof.certificates.file_format import Certificate
from ..proof.certificates.statement import CONSENSUS, Statement
from ..proof.certificates.whole_graph import WholeGraph
from .general import MAX_DIGITS
from .optimum import Optimum
from .precision import DEFAULT_DIGITS, bits_for, places_for, precise_context
from .trees import most_tree_digits, tree_certificate

# The work of checking grows with the cube of the nodes and the square of the digits.
_MAX_PRECISE_NODES = 200
_DERIVED_RUNS = 100


def petal_certificate(optimum: Optimum) -> Certificate | None:
    """A checked certificate, or None if the network's derivation must serve as the proof."""
    petal, fits, found = optimum.petal, len(optimum.graph.nodes) <= MAX_SIZE, None
    if optimum.network and not petal:
        return None
    # A derivation does not name the Markov problem, and its cost grows with the square of the runs.
    if petal and (fits or optimum.markov or len(petal.network.leaf.runs) > _DERIVED_RUNS):
        found = _by_sweep(optimum)
    if found is None and fits:
        found = _on_whole_graph(optimum)
    if found:
        found = found._replace(statement=found.statement._replace(problem=optimum.problem))
        require_sound(first_fault(found))
    return found


def _by_sweep(optimum: Optimum) -> Certificate | None:
    """If the graph is a block graph, and the sweep finds the theorem's weights."""
    graph, digits = optimum.graph, optimum.digits
    found = tree_certificate(graph, digits, CONSENSUS) if digits <= most_tree_digits(graph) else None
    return found if found and found.statement.weights == optimum.edge_weights else None


def _on_whole_graph(optimum: Optimum) -> Certificate:
    graph, petal, size = optimum.graph, optimum.petal, len(optimum.graph.nodes)
    places = places_for(min(optimum.digits, MAX_DIGITS) if size <= _MAX_PRECISE_NODES else DEFAULT_DIGITS)
    # A complete graph has the SLEM 0, which needs no dual point.
    lower, upper = slem_bounds(petal.network, 4 * places + 100) if petal else (Fraction(0), Fraction(0))
    plus, minus = _dual(petal, lower, places) if petal else ([], [])
    statement = Statement(graph.names, graph.edges, optimum.edge_weights, *outward(lower, upper, places))
    return Certificate(statement, WholeGraph(bits_for(size, upper, places), plus, minus))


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
