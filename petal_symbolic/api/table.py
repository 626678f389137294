"""Tables of the SLEM over ranges of the parameters."""

from collections.abc import Iterable, Iterator, Mapping
from typing import TYPE_CHECKING

from ..errors import LimitError, NetworkError
from ..files import FilePath, write_file
from ..networks.families import substitute
from ..networks.leaf import Leaf
from ..networks.network import Network, petal
from ..numeric.columns import aligned, html_table
from ..numeric.decimals import require_digits
from ..numeric.grid import Point, grid_of
from ..numeric.petal_gap import PetalGap
from ..progress import Progress

if TYPE_CHECKING:
    from ..render.document import Document

DEFAULT_DIGITS = 10
MAX_TABLE_DIGITS = 10**8
SUFFIXES = (".csv", ".tex", ".pdf", ".md", ".txt")


class SlemTable:
    """Made by `table`. Each of `rows` has the values under `columns`: integers, then decimal strings."""

    def __init__(
        self, network: Network, columns: list[str], rows: list[tuple[int | str, ...]], truncated: bool
    ) -> None:
        self.network, self.columns, self.rows, self.truncated = network, columns, rows, truncated

    def _cells(self) -> list[list[str]]:
        return [self.columns, *(list(map(str, row)) for row in self.rows)]

    def __repr__(self) -> str:
        return aligned(self._cells())

    def _repr_html_(self) -> str:
        return html_table(self._cells())

    def csv(self) -> str:
        # Cells are numbers and the names of symbols, so none needs quoting.
        return "".join(",".join(row) + "\n" for row in self._cells())

    def latex(self, *, fragment: bool = False, prefix: str = "petal") -> str:
        """A booktabs table with the label PREFIX:table. A fragment has no preamble."""
        from ..render.latex import to_latex

        return to_latex(self._document(), fragment=fragment, prefix=prefix)

    def save(self, path: FilePath, *, fragment: bool = False, prefix: str = "petal") -> None:
        """Write the table in the format that the suffix names: .csv, .tex, .pdf, .md or .txt."""
        from ..render.output import require_output, save_document

        suffix = require_output(path, SUFFIXES)
        if suffix in (".csv", ".txt"):
            write_file(path, self.csv() if suffix == ".csv" else f"{self}\n")
        else:
            save_document(self._document(), path, fragment=fragment, prefix=prefix)

    def _document(self) -> "Document":
        from ..documents.table import document_of

        return document_of(self.network, self.columns, self.rows, self.truncated)


def table(
    core: str,
    n: object = None,
    m: object = None,
    k: object = None,
    *,
    leaf: Leaf | str | None = None,
    values: Mapping[str, object] | None = None,
    points: Iterable[object] | None = None,
    digits: int = DEFAULT_DIGITS,
    truncate: bool = False,
    gap: bool = False,
) -> SlemTable:
    """The SLEM at every combination of the values: ``table("symmetric", n="2:4", m=[2, 3], k=1)``.

    Each of n, m and k, and of the other symbols in `values`, takes a number, an iterable, or text with
    inclusive ranges. `points`, such as ``[(2, 3, 4), (4, 3, 5)]``, gives the symbols that have no range.
    The SLEM is correctly rounded or truncated; `gap` adds a column with 1 - SLEM, always rounded.
    """
    if not isinstance(core, str):
        raise NetworkError('table takes the name of a core, as in table("ccs", m="2:5", k=3).')
    network, digits = petal(core, leaf=leaf), require_digits(digits)
    ranges = {name: given for name, given in (("n", n), ("m", m), ("k", k)) if given is not None}
    names, grid = grid_of(
        network, ranges | {str(name): given for name, given in (values or {}).items()}, points
    )
    if len(grid) * digits > MAX_TABLE_DIGITS:
        raise LimitError(f"a table has at most {MAX_TABLE_DIGITS:,} digits in all. Use fewer rows or digits.")
    rows: list[tuple[int | str, ...]] = []
    with Progress("table", total=len(grid)) as progress:
        for point, member in zip(grid, _members(network, names, grid), strict=True):
            number = PetalGap(member)
            row: tuple[int | str, ...] = (*point, number.slem_text(digits, "down" if truncate else "nearest"))
            rows.append((*row, number.significant(digits)) if gap else row)
            progress.advance()
    return SlemTable(network, [*names, "slem", *(["gap"] if gap else [])], rows, truncate)


def _members(network: Network, names: list[str], grid: list[Point]) -> Iterator[Network]:
    # Rows that differ only in n share a leaf.
    leaves: dict[Point, Leaf] = {}
    skipped = int(names[:1] == ["n"] and "n" not in network.leaf.ranges)
    for point in grid:
        values = dict(zip(names, point, strict=True))
        try:
            if point[skipped:] not in leaves:
                leaves[point[skipped:]] = substitute(network.leaf, values)
            yield Network(network.core, values.get("n", "n"), leaves[point[skipped:]])
        except NetworkError as error:
            where = ", ".join(f"{name} = {value}" for name, value in values.items())
            raise NetworkError(f"at {where}: {error}") from None
