"""Tables of the SLEM over ranges of the parameters."""

import re
from collections.abc import Iterable, Mapping

from ..documents.columns import Cells
from ..errors import LimitError, NetworkError, UndecidedError
from ..networks.families import substitute
from ..networks.leaf import Leaf
from ..networks.network import Network, petal
from ..networks.structure import Structure
from ..numeric.decimals import require_digits
from ..numeric.fast_path.petal_gap import PetalGap
from ..numeric.gap import Gap
from ..numeric.grid import Point, grid_of
from ..progress import tracked
from ..render.output import Content
from .slem import slem
from .tabular import Tabular

DEFAULT_DIGITS = 10
MAX_TABLE_DIGITS = 10**8


class SlemTable(Tabular):
    """Made by `table`. Each of `rows` has the values under `columns`: integers, then decimal strings."""

    def __init__(
        self, network: Structure, columns: list[str], rows: list[tuple[int | str, ...]], truncated: bool
    ) -> None:
        self.network, self.columns, self.rows, self.truncated = network, columns, rows, truncated
        if columns[-1] == "slem" and any(re.fullmatch(r"1(\.0*)?", str(row[-1])) for row in rows):
            self.notice = (
                "some values round to 1 at this precision, but all are below 1. --gap shows by how much."
            )

    def _cells(self) -> Cells:
        return [self.columns, *(list(map(str, row)) for row in self.rows)]

    def _data(self) -> dict[str, object]:
        rows = [dict(zip(self.columns, row, strict=True)) for row in self.rows]
        return {"network": str(self.network), "truncated": self.truncated, "rows": rows}

    def _document(self) -> Content:
        from ..documents.table import slem_document

        return slem_document(self.network, self.columns, self.rows, self.truncated)


def table(
    core: str | Structure,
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
    In place of a core's name, give any network with symbols: ``table(hub("n*path(2), path(m)"), ...)``.
    The SLEM is correctly rounded or truncated; `gap` adds a column with 1 - SLEM, always rounded.
    """
    if not isinstance(core, str if leaf is not None else str | Structure):
        raise NetworkError('table takes the name of a core, as in table("ccs", m="2:5", k=3), or a network.')
    network, digits = petal(core, leaf=leaf) if isinstance(core, str) else core, require_digits(digits)
    ranges = {name: given for name, given in (("n", n), ("m", m), ("k", k)) if given is not None}
    names, grid = grid_of(
        network, ranges | {str(name): given for name, given in (values or {}).items()}, points
    )
    if len(grid) * digits > MAX_TABLE_DIGITS:
        raise LimitError(f"a table has at most {MAX_TABLE_DIGITS:,} digits in all. Use fewer rows or digits.")
    rows: list[tuple[int | str, ...]] = []
    # Rows of a petal network that differ only in n share a leaf.
    leaves: dict[Point, Leaf] = {}
    for point in tracked("table", grid):
        number = _gap_at(network, dict(zip(names, point, strict=True)), leaves)
        row: tuple[int | str, ...] = (*point, number.slem_text(digits, "down" if truncate else "nearest"))
        rows.append((*row, number.significant(digits)) if gap else row)
    return SlemTable(network, [*names, "slem", *(["gap"] if gap else [])], rows, truncate)


def _gap_at(network: Structure, values: dict[str, int], leaves: dict[Point, Leaf]) -> Gap:
    try:
        if not isinstance(network, Network):
            return slem(network.subs(values), 1)._gap
        in_leaf = tuple([values[name] for name in network.leaf.ranges])
        if in_leaf not in leaves:
            leaves[in_leaf] = substitute(network.leaf, values)
        return PetalGap(Network(network.core, values.get(str(network.n), network.n), leaves[in_leaf]))
    except (NetworkError, UndecidedError) as error:
        where = ", ".join(f"{name} = {value}" for name, value in values.items())
        raise type(error)(f"at {where}: {error}" if where else str(error)) from None
