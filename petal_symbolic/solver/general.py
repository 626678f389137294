"""Optimal weights of any graph: runs the solver and rounds its answer to a certificate."""

from decimal import Context, localcontext
from fractions import Fraction
from math import floor, log10

from ..errors import LimitError
from ..exact.rationals import outward
from ..graphs.graph import Graph
from ..proof.certificates.definite import MAX_SIZE, QUICK_MARGIN
from ..proof.certificates.file_format import Certificate
from ..proof.certificates.statement import CONSENSUS, Problem, Statement
from ..proof.certificates.whole_graph import WholeGraph
from .interior_point import Point, minimise
from .precision import DEFAULT_DIGITS, FLOAT_PLACES, bits_for, places_for
from .program import Program
from .rounding import dual_vectors, exact_weights, in_units

# Edges that symmetry ties to one weight count once towards MAX_WEIGHTS.
MAX_NODES, MAX_WEIGHTS, MAX_EDGES = MAX_SIZE, 12_000, 250_000
FLOAT_DIGITS = FLOAT_PLACES - 2
# Beyond FLOAT_DIGITS.
MAX_PRECISE_NODES, MAX_PRECISE_EDGES, MAX_DIGITS = 30, 200, 100

# Closer bounds than were asked for take no time on a small graph, and may suggest a closed form. They are
# also wanted where 1 - SLEM is small.
_CLOSE, _QUICK_NODES, _SHARE_OF_GAP = 5e-10, 100, 1e-5


def most_digits(graph: Graph) -> int:
    return MAX_DIGITS if is_small(graph) else FLOAT_DIGITS


def is_small(graph: Graph) -> bool:
    return len(graph.nodes) <= MAX_PRECISE_NODES and len(graph.edges) <= MAX_PRECISE_EDGES


def solve_general(graph: Graph, digits: int, problem: Problem = CONSENSUS) -> Certificate:
    """A certificate, not yet checked, whose bounds are at most 10^-digits apart."""
    _require_within_limits(graph, digits)
    # Near the optimum the Schur matrix has a condition number of about 1/width^2.
    with localcontext(Context(prec=2 * digits + 30)):
        program = Program(graph, problem, precise=digits > DEFAULT_DIGITS + 1 and is_small(graph))
        if len(program.counts) > MAX_WEIGHTS:
            raise _too_large(
                graph,
                f"{MAX_WEIGHTS:,} edges, where those that symmetry ties count once. "
                f"Here that leaves {len(program.counts):,}; use a smaller graph",
            )
        statement, evidence = _solved(graph, program, digits)
    width = Fraction(statement.upper) - Fraction(statement.lower)
    if width * 10**digits > 1:
        raise LimitError(
            f"rounding errors stopped the solver on {graph.title} with bounds {float(width):.1e} apart. "
            f"Ask for {floor(-log10(width))} digits."
        )
    return Certificate(statement, evidence)


def _solved(graph: Graph, program: Program, digits: int) -> tuple[Statement, WholeGraph]:
    size, places = program.size, places_for(digits)

    def tolerance(point: Point) -> float:
        close = _CLOSE if size <= _QUICK_NODES else max(_CLOSE, float(1 - point.upper) * _SHARE_OF_GAP)
        return min(close, 10.0 ** -max(digits, DEFAULT_DIGITS) / 4)

    point = minimise(program, tolerance)
    allowed = Fraction(tolerance(point))
    degree_places = len(str(program.edges.degrees.max()))
    spare = min(Fraction(1, 4 * 10**digits), Fraction(_SHARE_OF_GAP) * max(1 - point.upper, Fraction(0)))
    weights, upper = exact_weights(program, point, max(places + 1, digits + 2 + degree_places), spare)
    # A little room lets the checker take its quick way.
    upper += min(8 * size * QUICK_MARGIN, allowed / 5)
    scale = 10 ** (places + 3)
    sides = dual_vectors(program, point, min(point.lower - allowed / 10, upper - allowed * 7 / 2))
    plus, minus = ([in_units(vector, scale) for vector in side] for side in sides)
    prices = in_units(program.prices(point.dual.numbers), scale**2) if program.markov else []
    lower = program.pencil.dual_bound(plus, minus, prices)
    bounds = outward(lower, upper, places)
    statement = Statement(graph.names, graph.edges, weights, *bounds, program.pencil.problem)
    return statement, WholeGraph(bits_for(size, upper, places), plus, minus, prices)


def _require_within_limits(graph: Graph, digits: int) -> None:
    if len(graph.nodes) > MAX_NODES or len(graph.edges) > MAX_EDGES:
        raise _too_large(graph, f"{MAX_NODES:,} nodes and {MAX_EDGES:,} edges; use a smaller graph")
    if digits > (most := most_digits(graph)):
        raise _too_large(
            graph,
            f"{MAX_DIGITS} digits on up to {MAX_PRECISE_NODES} nodes and {MAX_PRECISE_EDGES} edges, "
            f"and {FLOAT_DIGITS} on larger graphs. Ask for at most {most}",
        )


def _too_large(graph: Graph, limit: str) -> LimitError:
    return LimitError(
        f"{graph.title} has {len(graph.nodes):,} nodes and {len(graph.edges):,} edges, and no closed form "
        f"solves this problem on it. The general solver's limit is {limit}."
    )
