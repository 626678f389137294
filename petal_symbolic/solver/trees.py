"""Optimal weights of a tree or a block graph by the sweep, with a certificate. Nothing here is trusted."""

from collections.abc import Callable, Sequence
from decimal import ROUND_FLOOR, Context, Decimal, localcontext
from fractions import Fraction
from functools import cache

import numpy as np

from ..errors import LimitError
from ..exact.rationals import outward
from ..graphs.graph import Graph
from ..progress import Progress
from ..proof.certificates.block_graph import BlockGraph, RootedGraph, lower_bound
from ..proof.certificates.file_format import Certificate
from ..proof.certificates.statement import Problem, Statement
from .precision import places_at
from .sweep import Centre, Sweep, optimal_gap

# Edges times digits: what keeps a certificate within the size of a proof file.
MAX_EDGE_DIGITS = 6 * 10**7
# A weight is taken for a fraction whose numerator divides this, if they agree to so many further places.
_NUMERATOR, _FURTHER_PLACES = 2520, 8


def tree_certificate(graph: Graph, digits: int, problem: Problem) -> Certificate | None:
    """A certificate, not yet checked. None for any other graph, or if the walk ends at no centre."""
    with Progress("sweeping"):
        rooted = RootedGraph(graph.ends, graph.centroid_tree.order)
        if not _is_block_graph(rooted):
            return None
        if digits > (most := most_tree_digits(graph)):
            raise LimitError(
                f"{graph.title} has {len(graph.edges):,} edges, and the limit for a tree or a block graph is "
                f"{MAX_EDGE_DIGITS:,} digits on all edges together. Ask for at most {most}."
            )
        size, masses = len(graph.nodes), problem.masses or (Fraction(1),)
        # The gap exceeds 10^-reach. The sweep rounds to fixed places, so a small gap costs digits.
        reach = Decimal(int(4 * size * size / min(masses))).adjusted() + 1
        least = Decimal(f"1e-{reach}")
        accuracy = places_at(least, digits) + _FURTHER_PLACES + reach // 2
        with localcontext(Context(prec=accuracy + reach + 3)):
            sweep = _from_centre(graph, rooted, problem, least, Decimal(f"1e-{accuracy}"))
            places = places_at(sweep.gap, digits)
            return _certificate(graph, problem, sweep, places, (places + 2 * reach) // 2 + 2)


def most_tree_digits(graph: Graph) -> int:
    return MAX_EDGE_DIGITS // len(graph.edges)


def _is_block_graph(rooted: RootedGraph) -> bool:
    """It is one just when the edges that a search leaves out make cliques of siblings."""
    counts = np.bincount(rooted.firsts)
    return not rooted.fault and counts @ (counts - 1) == 2 * rooted.across.sum()


def _from_centre(
    graph: Graph, rooted: RootedGraph, problem: Problem, least: Decimal, tolerance: Decimal
) -> Sweep:
    """The sweep just below the optimal gap, in an order that starts with the nodes of the centre."""
    masses = _masses(problem, rooted.order)
    gap = optimal_gap(lambda gap: Sweep(rooted, masses, gap).slack(), least, tolerance)
    # Where two branches tie, the optimal gap is a pole. Rounding in the new order must not cross it.
    gap *= 1 - tolerance
    node, strongest, _, block = Sweep(rooted, masses, gap).walk()
    order = graph.adjacency.search([rooted.order[place] for place in [node, *block * (strongest > 1)]]).order
    return Sweep(RootedGraph(graph.ends, order), _masses(problem, order), gap)


def _masses(problem: Problem, order: Sequence[int]) -> list[Decimal]:
    if problem.masses is None:
        return [Decimal(1)] * len(order)
    return [Decimal(mass.numerator) / mass.denominator for mass in map(problem.masses.__getitem__, order)]


def _certificate(
    graph: Graph, problem: Problem, sweep: Sweep, places: int, step_digits: int
) -> Certificate | None:
    rooted, centre = sweep.graph, sweep.at(0)
    if not (centre.strongest + centre.others).is_finite():
        return None
    loads = _loads(sweep, centre)
    steps = _steps(sweep, centre, loads, step_digits)
    lower, upper = lower_bound(rooted, problem, steps), 1 - Fraction(sweep.gap)
    if (upper - lower) * 10**places > 1:
        return None
    arms, links = _links(sweep, centre, loads, _rounding(problem, sweep, places))
    weights = _edge_weights(rooted, arms, links)
    statement = Statement(graph.names, graph.edges, weights, *outward(lower, upper, places), problem)
    return Certificate(statement, BlockGraph(rooted.order, steps, arms))


def _loads(sweep: Sweep, centre: Centre) -> list[Decimal]:
    """For a unit of mass. A central node counts half its load, or all but that of a central clique."""
    loads = [load / mass for load, mass in zip(sweep.loads, sweep.masses, strict=True)]
    loads[0] = centre.others if centre.strongest > 1 else Decimal(1)
    return loads


def _steps(sweep: Sweep, centre: Centre, loads: Sequence[Decimal], digits: int) -> list[int]:
    """How the eigenvector for the SLEM grows from each parent to its child, as integers of so many digits."""
    parents, strongest = sweep.graph.parents, max(centre.strongest, Decimal(1))
    clique_size = len(centre.block) if strongest > 1 else 0
    # The sum of the sizes of the eigenvectors for s and -s at each node.
    sums, steps = [sweep.wide * strongest - sweep.slem], []
    for node in range(1, len(parents)):
        pull, parent = sweep.pulls[node] / sweep.masses[node], parents[node]
        factor, load = (sums[parent], loads[parent]) if node > clique_size else (Decimal(1), strongest)
        steps.append(factor * (pull + load))
        sums.append(factor * (sweep.wide * pull + sweep.slem))
    scale = 10**digits / max(steps)
    return [round(step * scale) for step in steps]


def _links(
    sweep: Sweep, centre: Centre, loads: Sequence[Decimal], rounded: Callable[[int, Decimal], Fraction]
) -> tuple[list[Fraction], list[Fraction]]:
    """The arms of the central clique, and the weight from each node outside it to its parent."""
    gap, slem, wide, masses = sweep.gap, sweep.slem, sweep.wide, sweep.masses
    count = 1 + len(centre.block) * (centre.strongest > 1)
    # (1 + s)/(1 + r), for a unit of mass.
    arms = [wide * (gap + slem * load) / (gap + wide * load) for load in loads[:count]]
    parents, pulls = sweep.graph.parents, sweep.pulls
    links = [
        rounded(node, pulls[node] / (pulls[node] + loads[parents[node]] * masses[node]))
        for node in range(count, len(masses))
    ]
    if count > 2:
        return _rounded_arms(arms, masses, rounded), links
    # A bridge is an edge like any other, and so its weight stays short.
    bridge = [rounded(1, 1 / (1 / arm + masses[1] / (masses[0] * arms[0]))) for arm in arms[1:]]
    return [Fraction(1)], bridge + links


def _rounded_arms(
    shares: Sequence[Decimal], masses: Sequence[Decimal], rounded: Callable[[int, Decimal], Fraction]
) -> list[Fraction]:
    """Rounded for the shortest weights. Any triangle is a star, and so is a clique with one odd node."""
    arms = [share * mass for share, mass in zip(shares, masses, strict=False)]
    total, choices = sum(arms), [[rounded(node, share) for node, share in enumerate(shares)]]
    spokes = [rounded(node, arms[0] * shares[node] / total) for node in range(1, len(arms))]
    if len(spokes) == 2 or len(set(spokes)) == 1:
        # The first arm exceeds the sum of its node's weights by this much.
        excess = spokes[0] * spokes[1] / rounded(2, arms[1] * shares[2] / total)
        first = excess + sum(spokes)
        choices.append([first, *(spoke * first / excess for spoke in spokes)])
    return min(choices, key=lambda each: (each[1] * each[2] / sum(each)).denominator)


def _rounding(problem: Problem, sweep: Sweep, places: int) -> Callable[[int, Decimal], Fraction]:
    """Turns a share of a node's mass into a simple fraction if it is one, and otherwise into a decimal."""
    # Rounding down keeps a zero on the diagonal of a Markov chain from turning negative.
    short, long = Context(places + 3, ROUND_FLOOR), Context(prec=places + _FURTHER_PLACES)

    @cache
    def simple(denominator: int) -> Fraction:
        return Fraction(_NUMERATOR, denominator)

    # Text is far quicker to hash than a Decimal.
    @cache
    def decimal(text: str) -> Fraction:
        return Fraction(Decimal(text))

    def rounded(node: int, share: Decimal) -> Fraction:
        denominator = long.divide(_NUMERATOR, share)
        if denominator != (whole := int(denominator)):
            return decimal(str(short.multiply(share, sweep.masses[node])))
        return simple(whole) * problem.masses[sweep.graph.order[node]] if problem.masses else simple(whole)

    return rounded


def _edge_weights(rooted: RootedGraph, arms: Sequence[Fraction], links: Sequence[Fraction]) -> list[Fraction]:
    count, total, zero = len(arms), sum(arms), Fraction(0)
    # Most nodes of a large clique are alike, and share one product.
    kind_of = {arm: node for node, arm in enumerate(arms)}
    kinds = [kind_of[arm] for arm in arms]

    @cache
    def product(first: int, second: int) -> Fraction:
        return arms[first] * arms[second] / total

    return [
        product(kinds[u], kinds[v]) if v < count else links[v - count] if rooted.parents[v] == u else zero
        for u, v in zip(rooted.earlier.tolist(), rooted.later.tolist(), strict=True)
    ]
