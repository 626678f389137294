"""A solution as a short document."""

from collections.abc import Callable
from decimal import ROUND_CEILING, ROUND_FLOOR, Context
from fractions import Fraction
from math import ceil, floor

from ..errors import excerpt
from ..exact.rationals import decimal_text
from ..graphs.graph import counts_text
from ..proof.certificates.file_format import GIVEN
from ..render.document import Block, Document, Equations, Math, Row, Styled, Table, Text, paragraph
from ..render.formula import math
from ..solver.customary import TITLES
from ..solver.optimum import Optimum
from .solution_weights import FEW_ROWS, PLACES, weight_tables

_MOST_ROWS = 5000
# Longer bounds get a line each.
_SHORT_BOUND = 16
_NEGATIVE = (
    "weight matrix has a negative entry (the least is about {}), so it is no Markov chain. The option {} "
    "(in Python, markov=True) rules that out."
)
_OPTIMUM = ("sub", "s", ("text", "opt"))


def report(solution: Optimum, *, on_paper: bool = False) -> Document:
    title = "The fastest mixing Markov chain" if solution.markov else "Optimal consensus weights"
    blocks = [*_opening(solution), _terms(solution), *_findings(solution), *_rules(solution)]
    return Document(title, blocks + weight_tables(solution, _MOST_ROWS, on_paper), prefix="solve")


def glance(solution: Optimum) -> Document:
    """The short report that a solution shows of itself. Python has no other place for its notices."""
    notes = [paragraph("Note: {}", notice) for notice in solution.notices]
    return Document(None, [*verdict(solution).blocks, *weight_tables(solution, FEW_ROWS, False), *notes])


def verdict(solution: Optimum) -> Document:
    """The report without its definitions and weights, for when they have gone to a file."""
    return Document(None, [*_opening(solution), *_findings(solution)])


def negative_entry_notice(solution: Optimum) -> str:
    assert solution.negative_entry
    return "the " + _NEGATIVE.format(f"{float(solution.negative_entry):.3g}", "--markov")


def _opening(solution: Optimum) -> list[Block]:
    graph, network = solution.graph, solution.network
    text: list[Text] = [graph.as_read or ""]
    if not graph.as_read:
        # Graphs made in Python have titles such as "the matrix".
        name: list[Text] = [] if graph.title.startswith("the ") else [" ", Styled(graph.title, "code")]
        text = ["The graph", *name, f" has {counts_text(len(graph.nodes), len(graph.edges))}."]
    if solution.method:
        text.append(f" {solution.method}")
    elif network:
        further = len(graph.edges) - network.edge_count
        text += [" It has the core and the layers of ", Styled(excerpt(network, 300), "code")]
        text.append(f", and {further:,} more edges inside layers." if further else ".")
    return [paragraph("{}" * len(text), *text)]


def _terms(solution: Optimum) -> Block:
    matrix = "Its entries $A$ and $B$ are the weight of the edge between $u$ and $v$"
    if solution.problem.masses:
        matrix = (
            "It is reversible for the given stationary law $pi$: on $n$ nodes, its entry $A$ is the weight "
            "of the edge between $u$ and $v$ divided by $n * P$"
        )
    return paragraph(
        f"One step of consensus multiplies the values at the nodes by the weight matrix $W$. {matrix}, or 0 "
        "if there is no such edge. Its diagonal makes each row sum to 1. The SLEM (second largest eigenvalue "
        "modulus) is the largest absolute value among the eigenvalues of $W$, apart from the eigenvalue 1 of "
        "constant vectors. In the long run each step shrinks disagreement by this factor. The gap is 1 "
        "minus the SLEM.",
        A=("sub", "W", "u", "v"),
        B=("sub", "W", "v", "u"),
        P=("sub", "pi", "u"),
    )


def _findings(solution: Optimum) -> list[Block]:
    blocks = _bounds(solution)
    if solution.guess:
        guess = math(f"S = {solution.guess}", S=_OPTIMUM)
        blocks.append(paragraph("A guess from these digits, which is not proved, is {}.", Math(guess)))
    if solution.negative_entry:
        least = Math(("decimal", f"{float(solution.negative_entry):.3g}"))
        blocks.append(paragraph(f"The {_NEGATIVE}", least, Styled("--markov", "code")))
    return blocks + _comparison(solution)


def _bounds(solution: Optimum) -> list[Block]:
    lower, upper = solution.bounds
    least_gap, most_gap = map(_shortened, solution.gap_bounds, (ROUND_FLOOR, ROUND_CEILING))
    numbers = {"a": lower, "b": upper, "c": least_gap, "d": most_gap}
    values = {name: ("decimal", text) for name, text in numbers.items()} | {"S": _OPTIMUM}
    rivals = "Markov chain (a $W$ with no negative entry)" if solution.markov else "weights, of either sign"
    if solution.problem.masses:
        rivals += " that is reversible for the law" if solution.markov else ", under the stationary law"
    if solution.exact:
        lines = ["s = a"] if lower == upper else ["s >= a", "s <= b"]
        lead = "The listed weights are exactly optimal" + ", and form a Markov chain" * solution.markov
        lead += ". Their SLEM $s$ and their gap satisfy"
    else:
        lines = ["a <= S <= s <= b"] if len(upper) <= _SHORT_BOUND else ["S >= a", "s <= b"]
        proof = (
            "The checked derivation for that network"
            if solution.network
            else "A rigorous check on the whole graph"
        )
        lead = (
            f"Let $s$ be the SLEM of the listed weights, and $S$ the least SLEM of any {rivals}. "
            f"{proof} proves"
        )
    lines.append("1 - s = c" if least_gap == most_gap else "c <= 1 - s <= d")
    return [paragraph(lead, **values), Equations([Row(math(line, **values)) for line in lines])]


def _shortened(gap: str, rounding: str) -> str:
    number = Context(PLACES, rounding).create_decimal(gap)
    return format(number, "e" if number.adjusted() < -4 else "f") if number else "0"


def _comparison(solution: Optimum) -> list[Block]:
    comparisons = solution.comparisons
    if not comparisons:
        return []
    rows: list[list[Text]] = [
        [TITLES[name], _cut(other.lower, floor), _cut(other.upper, ceil), _cut(other.most_excess, ceil)]
        for name, other in comparisons.items()
    ]
    header = ["Weights", "SLEM from", "to", "Excess"]
    caption = "Other weights: proven bounds on their SLEM, and on its excess over the optimum."
    blocks: list[Block] = [Table(header, rows, "lrrr", caption, "others")]
    if given := comparisons.get(GIVEN):
        places = len(solution.rivals[GIVEN].upper.partition(".")[2])
        excess = [_cut(given.least_excess, floor, places), _cut(given.most_excess, ceil, places)]
        if given.least_excess:
            verdict = "The given weights are not optimal: their SLEM exceeds the optimum by {} to {}."
            verdict += " As it is above 1, the iteration diverges." * (given.lower > 1)
        else:
            verdict, excess = "The SLEM of the given weights is within {} of the optimum.", excess[1:]
        blocks.insert(0, paragraph(verdict, *excess))
    return blocks


def _rules(solution: Optimum) -> list[Block]:
    """What the names of the customary weights mean."""
    if not solution.comparisons:
        return []
    text = (
        "With $d$ the larger degree of its two ends, an edge has the weight $1/d$ under the rule of "
        "Metropolis and Hastings, and $1/(1 + d)$ under its variant. Under maximum degree, $d$ is the "
        "largest degree in the graph."
    )
    if solution.problem.masses:
        text += " Each rule is adapted to the stationary law by Hastings's method."
    return [
        paragraph(
            text
            + " The best constant is the best weight for all edges alike."
            * ("best_constant" in solution.comparisons)
        )
    ]


def _cut(value: Fraction, outward: Callable[[Fraction], int], places: int = PLACES) -> Math:
    """A bound that stays one when shortened."""
    return Math(("decimal", decimal_text(value, places, outward)))
