"""Optimal weights of a tree or a block graph by the sweep, with a certificate. Nothing here is trusted."""

from collections.abc import Callable, Sequence
from decimal import ROUND_FLOOR, Context, Decimal, localcontext
from fractions import Fraction
from functools import cache

from ..errors import LimitError
from ..exact.rationals import outward
from ..graphs.breadth_first import Tree
from ..graphs.graph import Graph
from ..graphs.recognising.blocks import Blocks, find_blocks, placed_edges
from ..graphs.recognising.rooted import from_centroid
from ..progress import Progress
from ..proof.certificates.block_graph import BlockGraph, RootedGraph, lower_bound
from ..proof.certificates.file_format import Certificate
from ..proof.certificates.statement import CONSENSUS, Problem, Statement
from .answer import Answer, proven
from .general import places_for
from .sweep import Centre, Sweep, optimal_gap

# Edges times digits: what keeps a certificate within the size of a proof file.
MAX_EDGE_DIGITS = 6 * 10**7
# The bounds run to so many places past the first digit of the gap.
_GAP_PLACES = 9
# A weight is taken for a fraction whose numerator divides this, if they agree to so many further places.
_NUMERATOR, _FURTHER_PLACES = 2520, 8


def tree_answer(graph: Graph, digits: int, problem: Problem) -> Answer | None:
    certificate = tree_certificate(graph, digits, problem)
    if certificate is None:
        return None
    kind = "a tree" if len(graph.edges) < len(graph.nodes) else "a block graph"
    return proven(certificate, method=f"It is {kind}, so a sweep from its tips gives the weights.")


def tree_certificate(graph: Graph, digits: int, problem: Problem) -> Certificate | None:
    """A certificate, not yet checked. None for any other graph, or if the walk ends at no centre."""
    with Progress("sweeping"):
        blocks = find_blocks(graph, from_centroid(graph))
        if blocks is None:
            return None
        _require_within_limits(graph, digits)
        size, masses = len(graph.nodes), problem.masses or (Fraction(1),)
        # The gap exceeds 10^-reach. The sweep rounds to fixed places, so a small gap costs digits.
        reach = Decimal(int(4 * size * size / min(masses))).adjusted() + 1
        least = Decimal(f"1e-{reach}")
        accuracy = places_at(least, digits) + _FURTHER_PLACES + reach // 2
        with localcontext(Context(prec=accuracy + reach + 3)):
            sweep = _from_centre(graph, blocks, problem, least, Decimal(f"1e-{accuracy}"))
            places = places_at(sweep.gap, digits)
            return _certificate(graph, problem, sweep, places, (places + 2 * reach) // 2 + 2)


def places_at(gap: Decimal, digits: int) -> int:
    """The decimal places of bounds that give the digits asked for, and fix a gap of this size too."""
    return max(places_for(digits), _GAP_PLACES - gap.adjusted())


def certificate_of(graph: Graph, weights: Sequence[Fraction], digits: int) -> Certificate | None:
    """The sweep's certificate for weights that a theorem gave, if it finds the same ones."""
    found = tree_certificate(graph, digits, CONSENSUS) if digits <= _most_digits(graph) else None
    return found if found and found.statement.weights == list(weights) else None


def _most_digits(graph: Graph) -> int:
    return MAX_EDGE_DIGITS // len(graph.edges)


def _require_within_limits(graph: Graph, digits: int) -> None:
    if digits > (most := _most_digits(graph)):
        raise LimitError(
            f"{graph.title} has {len(graph.edges):,} edges, and the limit for a tree or a block graph is "
            f"{MAX_EDGE_DIGITS:,} digits on all edges together. Ask for at most {most}."
        )


def _from_centre(graph: Graph, blocks: Blocks, problem: Problem, least: Decimal, tolerance: Decimal) -> Sweep:
    """The sweep just below the optimal gap, in an order that starts with the nodes of the centre."""
    masses = _masses(problem, blocks.tree)
    gap = optimal_gap(lambda gap: Sweep(blocks, masses, gap).slack(), least, tolerance)
    # Where two branches tie, the optimal gap is a pole. Rounding in the new order must not cross it.
    gap *= 1 - tolerance
    node, strongest, _, block = Sweep(blocks, masses, gap).walk()
    roots = [blocks.tree.order[place] for place in [node, *block * (strongest > 1)]]
    order, parents = graph.adjacency.search(roots)
    centred = find_blocks(graph, Tree(order, [0] * len(roots) + parents[len(roots) :]))
    assert centred, "a block graph hangs from any of its nodes"
    return Sweep(centred, _masses(problem, centred.tree), gap)


def _masses(problem: Problem, tree: Tree) -> list[Decimal]:
    if problem.masses is None:
        return [Decimal(1)] * len(tree.order)
    return [
        Decimal(mass.numerator) / mass.denominator for mass in map(problem.masses.__getitem__, tree.order)
    ]


def _certificate(
    graph: Graph, problem: Problem, sweep: Sweep, places: int, step_digits: int
) -> Certificate | None:
    tree, centre = sweep.blocks.tree, sweep.at(0)
    if not (centre.strongest + centre.others).is_finite():
        return None
    loads = _loads(sweep, centre)
    steps = _steps(sweep, centre, loads, step_digits)
    shares = problem.shares(len(tree.order))[0]
    rooted = RootedGraph(tree.parents, sweep.blocks.firsts, [shares[node] for node in tree.order])
    lower, upper = lower_bound(rooted, steps), 1 - Fraction(sweep.gap)
    if (upper - lower) * 10**places > 1:
        return None
    arms, links = _links(sweep, centre, loads, _rounding(problem, tree, sweep.masses, places))
    weights = _edge_weights(graph, tree, arms, links)
    statement = Statement(graph.names, graph.edges, weights, *outward(lower, upper, places), problem)
    return Certificate(statement, BlockGraph(tree.order, steps, arms))


def _loads(sweep: Sweep, centre: Centre) -> list[Decimal]:
    """For a unit of mass. A central node counts half its load, or all but that of a central clique."""
    loads = [load / mass for load, mass in zip(sweep.loads, sweep.masses, strict=True)]
    loads[0] = centre.others if centre.strongest > 1 else Decimal(1)
    return loads


def _steps(sweep: Sweep, centre: Centre, loads: Sequence[Decimal], digits: int) -> list[int]:
    """How the eigenvector for the SLEM grows from each parent to its child, as integers of so many digits."""
    parents, strongest = sweep.blocks.tree.parents, max(centre.strongest, Decimal(1))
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
    parents, pulls = sweep.blocks.tree.parents, sweep.pulls
    links = [
        rounded(node, pulls[node] / (pulls[node] + loads[parents[node]] * masses[node]))
        for node in range(count, len(masses))
    ]
    if count > 2:
        return [rounded(node, arm) for node, arm in enumerate(arms)], links
    # A bridge is an edge like any other, and so its weight stays short.
    bridge = [rounded(1, 1 / (1 / arm + masses[1] / (masses[0] * arms[0]))) for arm in arms[1:]]
    return [Fraction(1)], bridge + links


def _rounding(
    problem: Problem, tree: Tree, masses: Sequence[Decimal], places: int
) -> Callable[[int, Decimal], Fraction]:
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
            return decimal(str(short.multiply(share, masses[node])))
        return simple(whole) * problem.masses[tree.order[node]] if problem.masses else simple(whole)

    return rounded


def _edge_weights(
    graph: Graph, tree: Tree, arms: Sequence[Fraction], links: Sequence[Fraction]
) -> list[Fraction]:
    count, total, zero = len(arms), sum(arms), Fraction(0)
    # Most nodes of a large clique are alike, and share one product.
    kind_of = {arm: node for node, arm in enumerate(arms)}
    kinds = [kind_of[arm] for arm in arms]

    @cache
    def product(first: int, second: int) -> Fraction:
        return arms[first] * arms[second] / total

    earlier, later = (places.tolist() for places in placed_edges(graph, tree))
    return [
        product(kinds[u], kinds[v]) if v < count else links[v - count] if tree.parents[v] == u else zero
        for u, v in zip(earlier, later, strict=True)
    ]
