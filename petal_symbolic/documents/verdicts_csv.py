"""The report of any check as CSV, from its JSON form."""

from collections.abc import Mapping
from typing import Any

from ..render.escape import spreadsheet_text
from .columns import csv_text

_COLUMNS = (
    "id",
    "section",
    "verdict",
    "kind",
    "read_as",
    "range",
    "counterexample",
    "tried",
    "statement",
    "reason",
)


def verdicts_csv(report: Mapping[str, Any]) -> str:
    """A row for each claim, or one for a proof. Columns that no row has are left out."""
    rows = [dict(row) for row in report.get("claims", [report])]
    for row in (row for row in rows if "links" in row):
        row["read_as"] = "; ".join(link["read_as"] for link in row["links"])
        found = dict(row.get("counterexample", {}))
        row["counterexample"] = ", ".join(
            f"{key} = {text}" for key, text in (found.pop("values", {}) | found).items()
        )
        row.setdefault("tried", "")
    columns = [key for key in _COLUMNS if any(key in row for row in rows)]
    text = csv_text(
        [columns, *([spreadsheet_text(str(row.get(key, ""))) for key in columns] for row in rows)]
    )
    # Excel reads a CSV file as UTF-8 only after a byte-order mark.
    return text if text.isascii() else "\ufeff" + text
