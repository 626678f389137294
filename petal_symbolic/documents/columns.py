"""Rows of cells, the first of them a header, for a terminal, for Jupyter and for other programs.

Unlike the tables of a document these never wrap a number, so that it can be copied or piped.
"""

import csv
import io
import json
from collections.abc import Iterable, Sequence
from html import escape

Cells = Sequence[Sequence[str]]


def aligned(cells: Cells) -> str:
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    return "\n".join("  ".join(map(str.rjust, row, widths)) for row in cells)


def csv_text(rows: Iterable[Iterable[object]]) -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(rows)
    return text.getvalue()


def json_text(data: object) -> str:
    return json.dumps(data, indent=2) + "\n"


def html_table(cells: Cells, note: str | None = None) -> str:
    def line(row: Sequence[str], tag: str) -> str:
        return "".join(f'<{tag} style="overflow-wrap:anywhere">{escape(cell)}</{tag}>' for cell in row)

    body = "".join(f"<tr>{line(row, 'td')}</tr>" for row in cells[1:])
    table = f"<table><thead><tr>{line(cells[0], 'th')}</tr></thead><tbody>{body}</tbody></table>"
    return table + (f"<p>Note: {escape(note)}</p>" if note else "")
