"""A solution as JSON, CSV or a file of any kind."""

import csv
import io
import json
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from ..exact.rationals import exact_text
from ..files import FilePath, write_file
from ..render.escape import spreadsheet_text
from ..render.output import DOCUMENT_SUFFIXES, require_output, save_document
from .solution import report

if TYPE_CHECKING:
    from ..api.solve import Solution

SUFFIXES = (*DOCUMENT_SUFFIXES, ".csv", ".json")


def summary(solution: "Solution") -> dict[str, Any]:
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


def save(solution: "Solution", path: FilePath, fragment: bool) -> None:
    suffix = require_output(path, SUFFIXES)
    if suffix == ".json":
        # One line for each key, so that the bounds can be read and the vectors take little room.
        items = solution.certificate.items()
        lines = (f"{json.dumps(key)}: {json.dumps(value, separators=(',', ':'))}" for key, value in items)
        write_file(path, "{\n" + ",\n".join(lines) + "\n}\n")
    elif suffix == ".csv":
        write_file(path, _csv(solution).encode(errors="backslashreplace"))
    else:
        save_document(report(solution), path, fragment=fragment, prefix="solve")


def _weight_rows(solution: "Solution") -> Iterator[list[str]]:
    names, texts = solution.graph.names, {}
    for (u, v), weight in zip(solution.graph.edges, solution.edge_weights, strict=True):
        if (key := weight.as_integer_ratio()) not in texts:
            texts[key] = exact_text(weight)
        yield [names[u], names[v], texts[key]]


def _csv(solution: "Solution") -> str:
    """Each weight exactly, and as a decimal, since a spreadsheet takes 2/11 for a date."""
    text = io.StringIO()
    writer = csv.writer(text, quoting=csv.QUOTE_NONNUMERIC, lineterminator="\n")
    writer.writerow(["u", "v", "weight", "decimal"])
    for (u, v, exact), weight in zip(_weight_rows(solution), solution.edge_weights, strict=True):
        writer.writerow([spreadsheet_text(u), spreadsheet_text(v), exact, float(weight)])
    # Excel reads a CSV file as UTF-8 only after a byte-order mark.
    return text.getvalue() if text.getvalue().isascii() else "\ufeff" + text.getvalue()
