"""Files that are a table: an edge list, perhaps under the comments of SNAP, or a matrix."""

import re
from collections.abc import Callable
from functools import partial

from .edge_list import add_edge_rows
from .listing import Listing, Malformed
from .matrix_table import find_square, holds_matrix, read_square
from .text_file import TextFile
from .text_rows import Table, split_rows

_SNAP_COUNTS = r"# *Nodes: *(\d{1,20})[\s,]+Edges: *(\d{1,20})[ \t]*(?:\n|$)"
SNAP_MARK = rf"(?:\s*+#.*+)*?\s*+(?:# *(?:FromNodeId|SrcNId)\s|{_SNAP_COUNTS})"


def read_table(file: TextFile) -> tuple[str, Callable[[Listing], None]]:
    """The format of a table that declares none, and what reads it."""
    table = split_rows(file)
    square = find_square(table.rows)
    verdict = square is not None and holds_matrix(square)
    if square and verdict and (file.header is None or len(square.rows) > 3 or square.margin):
        return "matrix", partial(read_square, square)
    if verdict is None and file.header is None:
        file.notices.append(f"{file.path} was read as edges. If it is a matrix, give --input-format matrix.")
    return "edgelist", partial(_add_edges, file, table)


def read_edges(file: TextFile, listing: Listing) -> None:
    _add_edges(file, split_rows(file), listing)


def _add_edges(file: TextFile, table: Table, listing: Listing) -> None:
    listing.is_directed = bool(
        re.search(r"(?im)^\s*[#%]+ *directed\b(?!\W*(?:no|false|0)\b)", _comments(file))
    )
    add_edge_rows(table, file.header, listing)


def _comments(file: TextFile) -> str:
    """Those above the first row."""
    return "".join(re.findall(r"\A(?:\s*+[#%].*+)*+", file.head))


def read_matrix(file: TextFile, listing: Listing) -> None:
    square = find_square(split_rows(file).rows)
    if square is None:
        raise Malformed(
            None, "it needs as many rows of numbers as columns, with the same names if it has any"
        )
    read_square(square, listing)


def read_snap(file: TextFile, listing: Listing) -> None:
    """A comment above the edges may give the counts."""
    comments = _comments(file)
    counts = re.search(_SNAP_COUNTS, comments)
    line = comments.count("\n", 0, counts.start() if counts else 0) + 1
    if counts:
        listing.declare_edges(int(counts[2]), line)
    read_edges(file, listing)
    if counts:
        listing.declare_nodes(int(counts[1]), line)
