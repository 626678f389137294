"""The hypothesis on the core of a cored network, and the extreme eigenvalues of its Laplacian.

The theorem needs projectors onto two eigenspaces that are constant on the diagonal and on the edges. Every
projector is a polynomial in the Laplacian L, so it is enough that every power of L is. That holds for all
graphs that are distance-regular, or both vertex- and edge-transitive.
"""

from fractions import Fraction
from functools import lru_cache
from itertools import pairwise

from ...errors import NetworkError
from ...exact.formula_values import tree_of
from ...exact.formulas import Tree, parse
from ...networks.cores import Core

# Coefficients from the constant term up.
_Polynomial = list[Fraction]


@lru_cache(maxsize=8)
def extreme_roots(core: Core) -> tuple[Tree, ...]:
    """mu(1) and mu(2), the square roots of the least non-zero and the greatest eigenvalue."""
    if not core.given_edges:
        return tuple(map(parse, core.extreme_roots))
    neighbours: list[list[int]] = [[] for _ in range(core.counts()[0])]
    for u, v in core.given_edges:
        neighbours[u].append(v)
        neighbours[v].append(u)
    _require_regular_walks(core, neighbours, 2)
    sequence = _sturm_sequence(neighbours)
    _require_regular_walks(core, neighbours, 2 * len(sequence))
    return tuple(("sqrt", _root(sequence, place, len(neighbours))) for place in (2, len(sequence) - 1))


def _require_regular_walks(core: Core, neighbours: list[list[int]], longest: int) -> None:
    """Past twice the number of eigenvalues that one node sees, longer walks tell nothing new."""
    nodes = range(len(neighbours))
    walks = [[int(u == v) for v in nodes] for u in nodes]
    for length in range(1, longest + 1):
        walks = [[*map(sum, zip(*(walks[v] for v in near), strict=True))] or walks[0] for near in neighbours]
        closed, across = {walks[u][u] for u in nodes}, {walks[u][v] for u, v in core.given_edges}
        if len(closed) > 1 or not all(neighbours):
            fault = "numbers of neighbours" if length <= 2 else f"numbers of closed walks of length {length}"
            fault = f"its nodes have different {fault}"
        elif len(across) > 1:
            fault = f"its edges have different numbers of walks of length {length} between their ends"
        else:
            continue
        raise NetworkError(
            f"this graph is no core for the theorem: {fault}. All its nodes and all its edges must look "
            "alike, as in a distance-regular graph."
        )


def _sturm_sequence(neighbours: list[list[int]]) -> list[_Polynomial]:
    """Lanczos' orthogonal polynomials from node 0. The roots of the last are the eigenvalues that it sees."""
    here = [Fraction(node == 0) for node in range(len(neighbours))]
    before, norm_before, reached = [Fraction(0)] * len(here), Fraction(1), set[int]()
    zero = Fraction(0)
    sequence: list[_Polynomial] = [[], [Fraction(1)]]
    while norm := sum(value * value for value in here):
        reached |= {node for node, value in enumerate(here) if value}
        image = [sum(here[u] - here[v] for v in near) for u, near in enumerate(neighbours)]
        centre, back = (
            Fraction(sum(x * y for x, y in zip(here, image, strict=True))) / norm,
            norm / norm_before,
        )
        before, here = here, [z - centre * y - back * x for x, y, z in zip(before, here, image, strict=True)]
        terms = zip([*sequence[-2], zero, zero], [*sequence[-1], zero], [zero, *sequence[-1]], strict=True)
        sequence.append([Fraction(z - centre * y - back * x) for x, y, z in terms])
        norm_before = Fraction(norm)
    if len(reached) < len(neighbours):
        raise NetworkError("this graph is no core: it is not connected.")
    return sequence[1:]


def _root(sequence: list[_Polynomial], place: int, size: int) -> Tree:
    """The eigenvalue with this place from the least. The ends of the interval are never whole numbers."""

    def values(point: Fraction) -> list[Fraction]:
        return [Fraction(sum(c * point**power for power, c in enumerate(each))) for each in sequence]

    def below(point: Fraction) -> int:
        signs = [value > 0 for value in values(point) if value]
        return len(sequence) - 1 - sum(left != right for left, right in pairwise(signs))

    low, high = Fraction(-1, 3), size + Fraction(2, 3)
    while high - low > 1 or below(high) - below(low) > 1:
        middle = (low + high) / 2
        low, high = (middle, high) if below(middle) < place else (low, middle)
    if low < (whole := int(high)) and not values(Fraction(whole))[-1]:
        return whole
    terms = (("*", int(c), ("^", "z", power)) for power, c in enumerate(sequence[-1]))
    return ("root", ("+", *terms), tree_of(low), tree_of(high))
