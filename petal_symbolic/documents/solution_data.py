"""A solution as JSON or CSV."""

import csv
import io
import json
from collections.abc import Mapping

from ..exact.rationals import exact_text
from ..proof.certificates.file_format import exact_texts
from ..render.escape import spreadsheet_text
from ..solver.optimum import Optimum


def summary(solution: Optimum) -> dict[str, object]:
    """What ``petal solve --json`` prints."""
    graph, law, negative = solution.graph, solution.stationary, solution.negative_entry
    comparisons = {
        name: {"lower": solution.rivals[name].lower, "upper": solution.rivals[name].upper}
        | {"least_excess": exact_text(other.least_excess), "most_excess": exact_text(other.most_excess)}
        for name, other in solution.comparisons.items()
    }
    found: dict[str, object] = {
        "input": graph.as_read_json,
        "lower": solution.bounds[0],
        "upper": solution.bounds[1],
        "gap_lower": solution.gap_bounds[0],
        "gap_upper": solution.gap_bounds[1],
        "exact": solution.exact,
        "markov": solution.markov,
        "stationary": law and dict(zip(graph.names, exact_texts(list(law.values())), strict=True)),
        "negative_entry": negative and exact_text(negative),
        "network": str(solution.network) if solution.network else None,
        "guess": solution.guess,
        "nodes": len(graph.nodes),
        "edges": len(graph.edges),
        "comparisons": comparisons,
        "weights": _by_edge(solution, exact_texts(solution.edge_weights)),
    }
    if law:
        found["transitions"] = _by_edge(solution, *map(exact_texts, solution.transitions))
    return found


def _by_edge(solution: Optimum, *columns: list[str]) -> list[list[str]]:
    names = solution.graph.names
    return [
        [names[u], names[v], *texts] for (u, v), *texts in zip(solution.graph.edges, *columns, strict=True)
    ]


def proof_text(content: Mapping[str, object]) -> str:
    """One line for each key, so that the bounds can be read and the vectors take little room."""
    lines = (
        f"{json.dumps(key)}: {json.dumps(value, separators=(',', ':'))}" for key, value in content.items()
    )
    return "{\n" + ",\n".join(lines) + "\n}\n"


def csv_text(solution: Optimum) -> str:
    """Each weight exactly, and as a decimal, since a spreadsheet takes 2/11 for a date."""
    text, weights = io.StringIO(), solution.edge_weights
    names = list(map(spreadsheet_text, solution.graph.names))
    columns = {"weight": exact_texts(weights), "decimal": map(float, weights)}
    if solution.problem.masses:
        forward, backward = solution.transitions
        columns |= {"u_to_v": map(float, forward), "v_to_u": map(float, backward)}
    writer = csv.writer(text, quoting=csv.QUOTE_NONNUMERIC, lineterminator="\n")
    writer.writerow(["u", "v", *columns])
    rows = zip(solution.graph.edges, *columns.values(), strict=True)
    writer.writerows([names[u], names[v], *values] for (u, v), *values in rows)
    return text.getvalue()
