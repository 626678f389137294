"""A solution as JSON or CSV."""

import csv
import io
import json
from collections.abc import Iterator, Mapping
from typing import Any

from ..exact.rationals import exact_text
from ..render.escape import spreadsheet_text
from ..render.output import DOCUMENT_SUFFIXES
from ..solver.optimum import Optimum

SUFFIXES = (*DOCUMENT_SUFFIXES, ".csv", ".json")


def summary(solution: Optimum) -> dict[str, Any]:
    """What ``petal solve --json`` prints."""
    comparisons = {
        name: {"lower": solution.rivals[name].lower, "upper": solution.rivals[name].upper}
        | {"least_excess": exact_text(other.least_excess), "most_excess": exact_text(other.most_excess)}
        for name, other in solution.comparisons.items()
    }
    return {
        "lower": solution.bounds[0],
        "upper": solution.bounds[1],
        "exact": solution.exact,
        "network": str(solution.network) if solution.network else None,
        "guess": solution.guess,
        "nodes": len(solution.graph.nodes),
        "edges": len(solution.graph.edges),
        "comparisons": comparisons,
        "weights": list(_weight_rows(solution)),
    }


def proof_text(content: Mapping[str, object]) -> str:
    """One line for each key, so that the bounds can be read and the vectors take little room."""
    lines = (
        f"{json.dumps(key)}: {json.dumps(value, separators=(',', ':'))}" for key, value in content.items()
    )
    return "{\n" + ",\n".join(lines) + "\n}\n"


def _weight_rows(solution: Optimum) -> Iterator[list[str]]:
    names, texts = solution.graph.names, {}
    for (u, v), weight in zip(solution.graph.edges, solution.edge_weights, strict=True):
        if (key := weight.as_integer_ratio()) not in texts:
            texts[key] = exact_text(weight)
        yield [names[u], names[v], texts[key]]


def csv_text(solution: Optimum) -> str:
    """Each weight exactly, and as a decimal, since a spreadsheet takes 2/11 for a date."""
    text = io.StringIO()
    writer = csv.writer(text, quoting=csv.QUOTE_NONNUMERIC, lineterminator="\n")
    writer.writerow(["u", "v", "weight", "decimal"])
    for (u, v, exact), weight in zip(_weight_rows(solution), solution.edge_weights, strict=True):
        writer.writerow([spreadsheet_text(u), spreadsheet_text(v), exact, float(weight)])
    # Excel reads a CSV file as UTF-8 only after a byte-order mark.
    return text.getvalue() if text.getvalue().isascii() else "\ufeff" + text.getvalue()
