"""All eigenvalues of the optimal weight matrix, block by block."""

from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from itertools import chain
from math import prod
from typing import NamedTuple, cast

from ..errors import LimitError
from ..exact.rationals import fixed_text
from ..networks.layers import numbers_of
from ..networks.network import Network
from ..networks.petal_weights import optimal_weights
from ..networks.strata import LayerRanges, further_blocks
from ..progress import Progress
from .decimals import require_digits
from .remainder import remaining_eigenvalues
from .tridiagonal import Tridiagonal, rounded_eigenvalues

DEFAULT_PLACES = 12
MAX_PLACES = 10_000
# The sum of the squares of the blocks' sizes, at up to DEFAULT_PLACES.
MAX_WORK = 2 * 10**7
MAX_NODES = 10**4000


class Eigenvalue(NamedTuple):
    """`value` is correctly rounded. `layers` has the first and last of its block, or is None."""

    value: str
    block: str
    layers: tuple[int, int] | None
    multiplicity: int


def eigenvalues_of(network: Network, digits: int) -> tuple[list[Eigenvalue], bool, str | None]:
    """The eigenvalues from the greatest to the least, whether they are all there, and a notice."""
    network.require_numbers("the spectrum")
    places, n, length = require_digits(digits, MAX_PLACES), int(network.n), cast(int, network.leaf.length)
    _require_modest(2 * length**2, places)
    further = further_blocks(network.leaf)
    start = 1 if network.has_hub else 0
    ranges, work = [], 0
    for first, last, multiplicity in chain(
        [(0, length, 1), (start, length, n - 1)], _ranges(further or [], n)
    ):
        ranges.append((first, last, multiplicity))
        work += (last - first + 1) ** 2
        _require_modest(work, places)

    weights = [w for first, last, w in optimal_weights(network) if first for _ in range(first, last + 1)]
    together, apart = _layer_matrices(network, weights)
    found: list[tuple[int, Eigenvalue]] = []
    with Progress("eigenvalues", total=work) as progress:
        for number, (first, last, multiplicity) in enumerate(ranges, 1):
            diagonal, couplings = together if number == 1 else apart
            block = Tridiagonal(diagonal[first : last + 1], couplings[first:last])
            for units in rounded_eigenvalues(block, places):
                value = fixed_text(units, places)
                found.append((units, Eigenvalue(value, f"W{number}", (first, last), multiplicity)))
                progress.advance(last - first + 1)

    complete, notice = True, None
    if further is None:
        notice = "the further blocks of this leaf are not ranges of layers. "
        try:
            found += _rest(*remaining_eigenvalues(network.leaf, weights), places, n)
            notice += "Their eigenvalues are listed as 'rest', each to as many places as could be proved."
        except LimitError as error:
            complete, notice = False, f"{notice}Their eigenvalues are left out: {error}."
    found.sort(key=lambda entry: -entry[0])
    return [eigenvalue for _, eigenvalue in found], complete, notice


def _require_modest(work: int, places: int) -> None:
    if work * (1 if places <= DEFAULT_PLACES else 5 * (1 + places // 100) ** 2) > MAX_WORK:
        raise LimitError(
            f"this spectrum is past the limit: at {DEFAULT_PLACES} digits, about 2,500 layers of parallel "
            "paths, or glued trees of height 240. Use a shorter leaf or fewer digits, or slem."
        )


def _ranges(further: list[LayerRanges], n: int) -> Iterator[tuple[int, int, int]]:
    """The first layer, the last layer and the multiplicity of each further block."""
    for first, last, count, closed, siblings, groups in cast(list[tuple[int, ...]], further):
        copies = n * prod(base**power for base, power in cast(list[tuple[int, int]], groups))
        for step in range(count):
            if copies * siblings > MAX_NODES:
                raise LimitError("a multiplicity is past the limit of 10^4000. Use a smaller leaf.")
            yield first + step, last - step * closed, copies * (siblings - 1)
            copies *= siblings


def _layer_matrices(network: Network, weights: list[Fraction]) -> tuple[Tridiagonal, Tridiagonal]:
    """W on layers 0, 1, ... for vectors that agree on all leaves, and for those that add up to zero."""
    links = [(a, b) for a, b, length in map(numbers_of, network.leaf.runs) for _ in range(length)]
    diagonal = [Fraction(1)]
    couplings: list[Fraction] = []
    for (a, b), weight in zip(links, weights, strict=True):
        outward = a * int(network.n) if network.has_hub and not couplings else a
        diagonal[-1] -= outward * weight
        diagonal.append(1 - b * weight)
        couplings.append(outward * b * weight**2)
    # A complete core takes n w_0 = 1 from the roots. A hub is zero in these vectors, and its row unused.
    return Tridiagonal(diagonal, couplings), Tridiagonal([diagonal[0] - 1, *diagonal[1:]], couplings)


def _rest(values: list[Fraction], error: Fraction, places: int, n: int) -> list[tuple[int, Eigenvalue]]:
    """Each value to the places asked for, or else to the nearest number of places that its error allows."""
    choices = sorted(range(16), key=lambda choice: (abs(choice - min(places, 15)), -choice))
    counts: Counter[tuple[int, int]] = Counter()
    for value in values:
        roundings = ((round((value - error) * 10**p), round((value + error) * 10**p), p) for p in choices)
        counts[next((low, p) for low, high, p in roundings if low == high)] += n
    return [
        (units * 10**places // 10**shown, Eigenvalue(fixed_text(units, shown), "rest", None, multiplicity))
        for (units, shown), multiplicity in counts.items()
    ]
