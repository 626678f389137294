"""The keywords that every result takes wherever it writes LaTeX."""

import re
from collections.abc import Sequence
from typing import TypedDict

from ..errors import OutputError, excerpt, suggestion

HEADINGS = ("section", "subsection", "subsubsection", "paragraph", "none")

Parts = str | Sequence[str] | None


class LatexOptions(TypedDict, total=False):
    # Leave out the preamble.
    fragment: bool
    # Starts every label, so that two fragments can share a paper.
    prefix: str
    # 2 lays it out for one column of a two-column journal.
    columns: int
    # The level of the highest headings: one of HEADINGS.
    heading: str
    # The keys of the parts to keep, in a list or with commas.
    parts: Parts


def require_options(options: LatexOptions) -> None:
    known = LatexOptions.__optional_keys__
    for name in options.keys() - known:
        raise OutputError(f"unknown option {excerpt(name)}. {suggestion(name, known)}")
    prefix, columns = options.get("prefix", "petal"), options.get("columns", 1)
    if not isinstance(prefix, str) or not re.fullmatch(r"[A-Za-z0-9:.-]{1,60}", prefix):
        raise OutputError(f"the label prefix {excerpt(prefix)} may hold only letters, digits and : . -")
    if columns not in (1, 2):
        raise OutputError(f"a page has 1 or 2 columns, not {excerpt(columns)}.")
    if (heading := options.get("heading", "section")) not in HEADINGS:
        raise OutputError(f"unknown heading {excerpt(heading)}. Choose from: {', '.join(HEADINGS)}.")
    if not isinstance(parts := options.get("parts"), Sequence | None):
        raise OutputError(f"give the parts as a list of names, not {excerpt(parts)}.")
