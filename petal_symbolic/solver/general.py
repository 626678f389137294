"""Optimal weights of any graph: runs the solver and rounds its answer to a certificate."""

from decimal import Context, Decimal, localcontext
from fractions import Fraction
from math import floor, log10

import numpy as np

from ..errors import LimitError
from ..exact.rationals import outward
from ..graphs.graph import Graph
from ..proof.certificates.file_format import Certificate
from ..proof.certificates.statement import Statement
from ..proof.certificates.whole_graph import Weighting, WholeGraph, dual_bound
from .dense import Array, cholesky
from .interior_point import Point, Program, minimise
from .weighting import FLOAT_PLACES, bounded

MAX_NODES, MAX_EDGES = 1500, 5000
DEFAULT_DIGITS, FLOAT_DIGITS = 7, FLOAT_PLACES - 2
# Beyond FLOAT_DIGITS.
MAX_PRECISE_NODES, MAX_PRECISE_EDGES, MAX_DIGITS = 30, 200, 100

_SIMPLE_DENOMINATOR = 200

Vectors = list[list[int]]


def places_for(digits: int) -> int:
    """Bounds are written with two more places than asked for, and never with fewer than eleven."""
    return max(digits, 9) + 2


def solve_general(graph: Graph, digits: int) -> Certificate:
    """A certificate, not yet checked, whose bounds are at most 10^-digits apart."""
    _require_within_limits(graph, digits)
    size, places = len(graph.nodes), places_for(digits)
    scale = 10 ** (places + 3)
    if digits > DEFAULT_DIGITS + 1 and is_small(graph):
        # Near the optimum the Schur matrix has a condition number of about 1/gap^2.
        with localcontext(Context(prec=2 * digits + 30)):
            point = minimise(Program(size, graph.edges, Decimal), Decimal(10) ** (-digits - 2))
            plus, minus = (_integers(_precise_factor(dual), scale) for dual in point.duals)
    else:
        point = minimise(Program(size, graph.edges, float), min(1e-9, 10.0 ** (-digits - 1)))
        loss = max(min(1e-8, 10.0 ** (-digits - 1), (1 - point.upper) / 10**5), point.gap / 10)
        plus, minus = (_integers(factor, scale) for factor in _thin_factors(graph, point, loss))
    best = _rounded_weights(graph, point, places)
    lower = dual_bound(size, graph.edges, plus, minus)
    best = best._replace(lower=outward(lower, lower, places)[0])
    gap = Fraction(best.upper) - Fraction(best.lower)
    if gap * 10**digits > 1:
        raise LimitError(
            f"rounding errors stopped the solver on {graph.title} with bounds {float(gap):.1e} apart. "
            f"Ask for {floor(-log10(gap))} digits."
        )
    statement = Statement(graph.names, graph.edges, best.weights, best.lower, best.upper)
    return Certificate(statement, WholeGraph(best.bits, plus, minus))


def is_small(graph: Graph) -> bool:
    return len(graph.nodes) <= MAX_PRECISE_NODES and len(graph.edges) <= MAX_PRECISE_EDGES


def _require_within_limits(graph: Graph, digits: int) -> None:
    nodes, edges = len(graph.nodes), len(graph.edges)
    has = f"{graph.title} has {nodes:,} nodes and {edges:,} edges, and is not recognised as a petal network"
    if nodes > MAX_NODES or edges > MAX_EDGES:
        raise LimitError(
            f"{has}. The general solver's limit is {MAX_NODES:,} nodes and {MAX_EDGES:,} edges; "
            "use a smaller graph."
        )
    if digits > (most := MAX_DIGITS if is_small(graph) else FLOAT_DIGITS):
        raise LimitError(
            f"{has}. The general solver's limit is {MAX_DIGITS} digits on up to {MAX_PRECISE_NODES} nodes "
            f"and {MAX_PRECISE_EDGES} edges, and {FLOAT_DIGITS} on larger graphs. Ask for at most {most}."
        )


def _rounded_weights(graph: Graph, point: Point, places: int) -> Weighting:
    """Simple fractions if they do as well as the solver's weights, and otherwise decimals."""
    decimals = {weight: round(Fraction(weight), places + 1) for weight in set(point.weights)}
    simple = {weight: value.limit_denominator(_SIMPLE_DENOMINATOR) for weight, value in decimals.items()}
    choices = [bounded(graph, [choice[w] for w in point.weights], places) for choice in (simple, decimals)]
    return min(choices, key=lambda choice: Fraction(choice.upper))


def _thin_factors(graph: Graph, point: Point, loss: float) -> tuple[Array, Array]:
    """Factors of the two dual matrices, with as few columns as keep the bound within `loss` of its best."""
    size, (u, v) = len(graph.nodes), np.array(graph.edges).T
    pairs = [np.linalg.eigh(dual) for dual in point.duals]
    values = np.concatenate([pair[0] for pair in pairs]).clip(0)
    order = np.argsort(-values)
    columns = (np.hstack([pair[1] for pair in pairs]) * np.sqrt(values))[:, order]
    signs = np.where(order < size, 1, -1)
    # The checker's bound for each number of leading columns.
    centred = signs * (values[order] - columns.sum(axis=0) ** 2 / size)
    residuals = abs(np.cumsum(signs * (columns[u] - columns[v]) ** 2, axis=1)).sum(axis=0)
    bounds = ((np.cumsum(centred) - residuals) / np.cumsum(values[order])).clip(0)
    kept = np.arange(2 * size) <= np.argmax(bounds >= bounds.max() - loss)
    return columns[:, kept & (signs > 0)], columns[:, kept & (signs < 0)]


def _precise_factor(dual: Array) -> Array:
    factor = cholesky(dual)
    assert factor is not None, "the solver keeps its dual matrices positive definite"
    return factor


def _integers(factor: Array, scale: int) -> Vectors:
    return [[round(entry * scale) for entry in column] for column in factor.T.tolist()]
