"""A solution as a short document."""

from collections.abc import Sequence
from fractions import Fraction
from math import ceil, floor

from ..errors import excerpt
from ..exact.rationals import decimal_text, exact_text
from ..graphs.recognising.petals import Recognised
from ..networks.optimum import optimal_weights
from ..proof.certificates.file_format import GIVEN
from ..render.document import Block, Document, Equations, Math, Row, Styled, Table, Text, paragraph
from ..render.formula import from_number, math
from ..solver.comparisons import TITLES
from ..solver.general import MAX_EDGES
from ..solver.optimum import Optimum

_GLANCE_ROWS = 40
_TABLE_PLACES = 8
# Longer bounds get a line each.
_SHORT_BOUND = 16


def report(solution: Optimum, most_rows: int = MAX_EDGES) -> Document:
    blocks = list(verdict(solution).blocks)
    if solution.petal:
        blocks += _by_link(solution.petal, most_rows)
    return Document("Optimal consensus weights", blocks + _by_edge(solution, most_rows))


def glance(solution: Optimum) -> Document:
    """The short report that a solution shows of itself. Python has no other place for its notices."""
    notes = [paragraph("Note: {}", notice) for notice in solution.notices]
    return Document(None, [*report(solution, _GLANCE_ROWS).blocks, *notes])


def verdict(solution: Optimum) -> Document:
    """The report without its weights, for when they have gone to a file."""
    return Document(None, [*_bounds(solution), *_comparison(solution)])


def _bounds(solution: Optimum) -> list[Block]:
    graph = solution.graph
    lower, upper = (("decimal", bound) for bound in solution.bounds)
    values = {"a": lower, "b": upper, "S": ("sub", "s", ("text", "opt"))}
    counts = f"{len(graph.nodes):,} nodes and {len(graph.edges):,} edge{'s' * (len(graph.edges) > 1)}"
    # Graphs made in Python have titles such as "the matrix".
    subject: Text = (
        "The graph" if graph.title.startswith("the ") else ["The graph ", Styled(graph.title, "code")]
    )
    if solution.exact and not solution.answer.method:
        kind: Text = "It is complete"
        if solution.network:
            further = len(graph.edges) - solution.network.edge_count
            kind = ["It has the core and the layers of ", Styled(excerpt(solution.network, 300), "code")]
            kind = [*kind, f" (and {further:,} more of its edges lie inside layers)"] if further else kind
        lines = ["s = a"] if lower == upper else ["s >= a", "s <= b"]
        template = "{} has {}. {}, so the listed weights are exactly optimal. Their SLEM $s$ satisfies"
        return [
            paragraph(template, subject, counts, kind),
            Equations([Row(math(line, **values)) for line in lines]),
        ]
    lines = ["a <= S <= s <= b"] if len(solution.bounds[1]) <= _SHORT_BOUND else ["S >= a", "s <= b"]
    blocks: list[Block] = [
        paragraph(
            "{} has {}. Let $S$ be the least SLEM of any weights, of either sign, and $s$ the SLEM of the "
            "listed weights. Exact arithmetic on the whole graph proves",
            subject,
            counts,
            **values,
        ),
        Equations([Row(math(line, **values)) for line in lines]),
    ]
    if solution.answer.method:
        blocks.append(paragraph("{}", solution.answer.method))
    if solution.guess:
        guess = math(f"S = {solution.guess}", **values)
        blocks.append(paragraph("A guess from these digits, which is not proved, is {}.", Math(guess)))
    return blocks


def _comparison(solution: Optimum) -> list[Block]:
    comparisons = solution.comparisons
    if not comparisons:
        return []
    rows: list[list[Text]] = [
        [TITLES[name], _cut(other.lower, False), _cut(other.upper, True), _cut(other.most_excess, True)]
        for name, other in comparisons.items()
    ]
    header = ["Weights", "SLEM from", "to", "Excess"]
    caption = "Other weights: proven bounds on their SLEM, and on how far it can exceed the optimum."
    blocks: list[Block] = [Table(header, rows, "lrrr", caption, "others")]
    if given := comparisons.get(GIVEN):
        if given.least_excess:
            verdict = "The given weights are not optimal: their SLEM exceeds the optimum by {} to {}."
            verdict += " As it is above 1, the iteration diverges." * (given.lower > 1)
            excess = [_cut(given.least_excess, False, solution), _cut(given.most_excess, True, solution)]
        else:
            verdict = "The SLEM of the given weights is within {} of the optimum."
            excess = [_cut(given.most_excess, True, solution)]
        blocks.insert(0, paragraph(verdict, *excess))
    return blocks


def _cut(value: Fraction, upward: bool, solution: Optimum | None = None) -> Math:
    """A bound that stays one when shortened: to the table's places, or to the solution's."""
    places = len(solution.rivals[GIVEN].upper.partition(".")[2]) if solution else _TABLE_PLACES
    units = ceil(value * 10**places) if upward else floor(value * 10**places)
    return Math(("decimal", decimal_text(Fraction(units, 10**places), places)))


def _by_link(petal: Recognised, most_rows: int) -> list[Block]:
    rows: list[list[Text]] = [
        [
            "core" if last == 0 else str(first) if first == last else f"{first} to {last}",
            Math(from_number(weight)),
        ]
        for first, last, weight in optimal_weights(petal.network)
    ]
    caption = "The weights by link, counted from the root. Any edge inside a layer has weight 0."
    return [Table(["Link", "Weight"], rows, "lr", caption, "links")] if len(rows) <= most_rows else []


def _by_edge(solution: Optimum, most_rows: int) -> list[Block]:
    graph, shown = solution.graph, most_rows if len(solution.graph.edges) <= most_rows else _GLANCE_ROWS
    pairs = zip(graph.edges[:shown], _numbers(solution.edge_weights[:shown]), strict=True)
    rows: list[list[Text]] = [[graph.names[u], graph.names[v], weight] for (u, v), weight in pairs]
    caption = "The weights of the edges. The diagonal of the weight matrix makes each row sum to 1."
    if len(graph.edges) > shown:
        caption = f"The weights of the first {shown} edges. Save the solution as a .csv file for all of them."
    return [Table(["Node", "Node", "Weight"], rows, "llr", caption, "edges", keys=2)]


def _numbers(weights: Sequence[Fraction]) -> list[Math]:
    """Decimals get equally many places, so that their points line up in a column."""
    texts = list(map(exact_text, weights))
    places = max(len(text.partition(".")[2]) for text in texts)
    return [
        Math(
            from_number(weight)
            if 10**places % weight.denominator
            else ("decimal", decimal_text(weight, places))
        )
        for weight in weights
    ]
