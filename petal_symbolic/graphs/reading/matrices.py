"""Adjacency, weight and Laplacian matrices: their entries as edges, and Matrix Market files."""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction

from ...errors import NetworkError, excerpt
from ..graph import counted
from .listing import Listing, Malformed, counts_in, position_in, weight_in
from .text_file import TextFile

# The row, the column, a value other than 0 or None if there is none, and the place.
Cell = tuple[int, int, Fraction | None, int]
# A Laplacian's rows sum to 0, up to the rounding of its printed entries.
_ROUNDING = Fraction(1, 1000)


def add_cells(listing: Listing, cells: Iterable[Cell], *, is_triangle: bool = False) -> None:
    """The entries off the diagonal are the weights, with their sign changed in a Laplacian."""
    diagonal: dict[int, Fraction | None] = {}
    for row, column, value, place in cells:
        if row == column:
            diagonal[row] = value
        else:
            listing.join(row, column, value, place)
    if diagonal and _is_laplacian(listing, diagonal, is_triangle):
        listing.weights = [weight and -weight for weight in listing.weights]
    elif diagonal:
        listing.note("has self-loops, as entries on its diagonal; ignored.")
    listing.drop_unit_weights()


def _is_laplacian(listing: Listing, diagonal: dict[int, Fraction | None], is_triangle: bool) -> bool:
    if not any(weight and weight < 0 for weight in listing.weights):
        return False
    sums = {row: value or Fraction(0) for row, value in diagonal.items()}
    for rows in listing.ends()[: 1 + is_triangle]:
        for row, weight in zip(rows.tolist(), listing.weights, strict=True):
            sums[row] = sums.get(row, 0) + (weight or Fraction(0))
    return all(abs(total) <= _ROUNDING * (diagonal.get(row) or 0) for row, total in sums.items())


def add_symmetric(listing: Listing, cells: Iterable[Cell], remedy: str) -> None:
    add_cells(listing, cells)
    if (lone := listing.unmirrored(by_weight=True)) is not None:
        u, v = map(excerpt, listing.nodes_of(lone))
        raise NetworkError(
            f"{listing.title} is an unsymmetric matrix: its entries ({u}, {v}) and ({v}, {u}) differ. "
            f"Such a graph is directed, and the method needs symmetric weights. {remedy}"
        )
    listing.is_mirrored = True


def is_small_matrix(rows: Sequence[Sequence[Fraction | None]]) -> bool | None:
    """Whether up to three rows are a matrix rather than edges. None if they make sense as both."""
    table = [[value for value in row if value is not None] for row in rows]
    if list(map(len, table)) != [3, 3, 3]:
        return False
    is_symmetric = all(table[i][j] == table[j][i] for i in range(3) for j in range(i))
    values, ends = {value for row in table for value in row}, [end for row in table for end in row[:2]]
    has_fractions = any(end.denominator > 1 for end in ends)
    # The rows would hold a loop or a repeated edge, or they sum to 0 as in a Laplacian.
    is_odd = len({frozenset(row[:2]) for row in table if row[0] != row[1]}) < 3 or not any(map(sum, table))
    if values <= {0, 1} or (is_symmetric and is_odd) or (has_fractions and (is_symmetric or 0 in values)):
        return True
    return None if is_symmetric or has_fractions or not any(table[i][i] for i in range(3)) else False


def read_matrix_market(file: TextFile, listing: Listing) -> None:
    """Published files may have a single % in their banner, or no banner."""
    banner = file.head.lstrip().partition("\n")[0].lower().split()
    banner = banner if banner and "matrixmarket" in "".join(banner[:3]) else ["symmetric"]
    is_triangle = not {"symmetric", "skew-symmetric", "hermitian"}.isdisjoint(banner)
    records, is_array = file.records("%"), "array" in banner
    top, words = next(records, (1, []))
    expected = "the numbers of rows and columns" if is_array else "the numbers of rows, columns and entries"
    size, width, *stored = counts_in(words, 3 - is_array, top, expected)
    if size != width:
        raise Malformed(top, f"a graph's matrix is square, and this one is {size:,} by {width:,}")
    # How far below the diagonal each column of an array starts, if it does.
    below = int("skew-symmetric" in banner)
    count = stored[0] if stored else (size * (size + 1) // 2 - size * below if is_triangle else size**2)
    listing.require_room(entries=0 if is_array else count - size)
    listing.number_nodes(size)
    places = ((i, j) for j in range(size) for i in range(j + below if is_triangle else 0, size))
    zeros = 0

    def cells() -> Iterator[Cell]:
        nonlocal zeros
        listed = 0
        for listed, (line, words) in enumerate(records, 1):
            if listed > count:
                raise Malformed(line, f"it declares {count:,} entries, but lists more")
            if is_array:
                row, column = next(places)
            elif len(words) > 1:
                row, column = position_in(words[0], size, line), position_in(words[1], size, line)
            else:
                raise Malformed(line, "an entry needs a row and a column")
            # A complex number has two parts, and is no weight.
            values = [weight_in(part, line) for part in (words if is_array else words[2:])]
            if any(values) or not values:
                yield row, column, values[0] if len(values) == 1 else None, line
            else:
                zeros += row != column and not is_array
        if listed < count:
            raise Malformed(top, f"it declares {count:,} entries, but lists {listed:,}. See that it is whole")

    add_cells(listing, cells(), is_triangle=is_triangle)
    listing.is_directed = not is_triangle
    if zeros:
        listing.note(
            f"stores {counted(zeros, 'zero')} off the diagonal, read as no edge. "
            "If they are edges of weight 0, give them another value."
        )
