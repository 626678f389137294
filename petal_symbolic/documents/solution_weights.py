"""The tables of weights in the report on a solution."""

from collections.abc import Sequence
from fractions import Fraction

from ..exact.rationals import decimal_text, exact_text
from ..graphs.recognising.petals import Recognised
from ..networks.petal_weights import optimal_weights
from ..render.document import Block, Math, Table, Text, prose
from ..render.formula import from_number
from ..solver.optimum import Optimum

FEW_ROWS, PLACES = 40, 8
# On paper, two rows of up to so many letters stand side by side.
_NARROW_ROW = 24


def weight_tables(solution: Optimum, most_rows: int, on_paper: bool) -> list[Block]:
    by_link = _by_link(solution.petal, most_rows) if solution.petal else []
    return [*by_link, _by_edge(solution, most_rows, on_paper)]


def _by_link(petal: Recognised, most_rows: int) -> list[Block]:
    rows: list[list[Text]] = [
        [
            "core" if last == 0 else str(first) if first == last else f"{first} to {last}",
            Math(from_number(weight)),
        ]
        for first, last, weight in optimal_weights(petal.network)
    ]
    caption = prose(
        "The weights by link. Link $i$ joins the nodes at distance $i - 1$ from the core to those at "
        "distance $i$. Any other edge outside the core has weight 0."
    )
    return [Table(["Link", "Weight"], rows, "lr", caption, "links")] if len(rows) <= most_rows else []


def _by_edge(solution: Optimum, most_rows: int, on_paper: bool) -> Table:
    graph, masses = solution.graph, solution.problem.masses
    shown = most_rows if len(graph.edges) <= most_rows else FEW_ROWS
    edges, weights = graph.edges[:shown], solution.edge_weights[:shown]
    numbers, length = _numbers(weights)
    header: list[Text] = [Math("u"), Math("v"), "Weight"]
    rows: list[list[Text]] = [
        [graph.names[u], graph.names[v], w] for (u, v), w in zip(edges, numbers, strict=True)
    ]
    caption = "The weights of the edges."
    if len(graph.edges) > shown:
        caption = f"The weights of the first {shown} edges. Save the solution as a .csv file for all of them."
    if masses:
        header += [Math(("sub", "W", "u", "v")), Math(("sub", "W", "v", "u"))]
        caption += " The entries of the matrix are rounded."
        for row, edge, weight in zip(rows, edges, weights, strict=True):
            row += [Math(("decimal", decimal_text(weight / masses[node], PLACES))) for node in edge]
        return Table(header, rows, "llrrr", caption, "edges", keys=2)
    length += sum(max(len(graph.names[edge[end]]) for edge in edges) for end in (0, 1))
    if on_paper and len(rows) > FEW_ROWS / 2 and length <= _NARROW_ROW:
        half = (len(rows) + 1) // 2
        blank: list[Text] = [""] * len(header)
        rows = [[*left, "", *right] for left, right in zip(rows[:half], [*rows[half:], blank], strict=False)]
        return Table([*header, "", *header], rows, "llrlllr", caption, "edges", keys=0)
    return Table(header, rows, "llr", caption, "edges", keys=2)


def _numbers(weights: Sequence[Fraction]) -> tuple[list[Math], int]:
    """Decimals get equally many places, so that their points line up. Also the length of the longest."""
    texts = list(map(exact_text, weights))
    places = max(len(text.partition(".")[2]) for text in texts)
    numbers = [
        Math(from_number(w) if 10**places % w.denominator else ("decimal", decimal_text(w, places)))
        for w in weights
    ]
    return numbers, max(map(len, texts))
