"""Eigenvalues, numbered from the largest down.

At numbers they are roots of the characteristic polynomial. At symbols they are unknowns, ordered by the
interlacing theorems of Cauchy and of Weyl, and pinned at the ends by the checked theorem.
"""

from fractions import Fraction
from functools import lru_cache, partial
from math import ceil, floor
from typing import NamedTuple

from sympy import QQ, ZZ
from sympy.polys.matrices import DomainMatrix
from sympy.polys.rootisolation import dup_isolate_real_roots_list

from ...exact.interval import Interval
from ...exact.polynomials import Poly, Rational
from ...exact.work_limit import TooHard, spend
from ..algebra.atoms import Atom
from ..algebra.ratios import Ratio
from ..algebra.roots import scaled, sign_at, value_at
from ..algebra.scope import UNIT, atom_value
from ..algebra.signs import ANY, NEGATIVE, NONNEGATIVE, NOUGHT, POSITIVE, Signs
from .links import Links

MAX_ROWS = 60

Entries = dict[tuple[int, int], Rational]


class Block(NamedTuple):
    """The rows of W1 for some layers, with the complete core's term taken off the root's if `lowered`."""

    first: Poly
    last: Poly
    lowered: bool = False

    @property
    def size(self) -> Poly:
        return self.last - self.first + 1


class Root(NamedTuple):
    """The only root between the limits of an irreducible polynomial, given from its constant term up."""

    coefficients: tuple[int, ...]
    low: Fraction
    high: Fraction


class Eigenvalues:
    def __init__(self, links: Links, *, is_optimal: bool) -> None:
        self.links, self.scope, self._is_optimal = links, links.scope, is_optimal
        self._whole: list[Root] = []
        self._ordered: list[tuple[Block, Poly, Ratio]] = []

    def block(self, number: Rational | None) -> Block:
        """W1, W2 or W3."""
        links = self.links
        if number == 3:
            return Block(Poly.of(1), links.length - 1)
        if number == 2:
            return Block(Poly.of(links.first), links.length, lowered=not links.first)
        return Block(Poly.of(0), links.length)

    def layers(self, first: Ratio, last: Ratio) -> Block:
        start = self.links.index(first, 0, self.links.length)
        return Block(start, self.links.index(last, start, self.links.length))

    def _ends(self) -> list[tuple[Block, Poly, Ratio]]:
        if not self._is_optimal:
            return []
        slem, w1, w2 = self.links.call("slem"), self.block(1), self.block(2)
        lowest = w1 if self.links.first else w2
        return [(w1, Poly.of(1), UNIT), (w2, Poly.of(1), slem), (lowest, lowest.size, -slem)]

    def of_block(self, block: Block, given: Ratio) -> Ratio:
        links, scope = self.links, self.scope
        place = links.index(given, 1, block.size)
        known = self._ends() + self._ordered
        for other, other_place, value in known:
            if (other, other_place) == (block, place):
                return value
        rank = int(place.number or 0)
        rows = self._rows(block) if rank else []
        if len(rows) == 1:
            return rows[0][0]
        if entries := _in_numbers(rows):
            return self._value(_roots(entries, len(rows))[rank - 1])
        inputs = links.inputs.union(*(part.atoms for part in (place, block.first, block.last, links.leaves)))
        versus = partial(self._versus, rows, rank) if rows and self._is_optimal else None
        key = ("eigenvalue", block, place, links.first, links.leaves, *links.runs)
        value = scope.value_of(Atom(key, inputs, versus=versus))
        for other, other_place, other_value in known:
            above = self._order(block, place, other, other_place)
            below = self._order(other, other_place, block, place)
            scope.learn(value - other_value, above & -below)
        self._ordered.append((block, place, value))
        return value

    def _order(self, upper: Block, place: Poly, lower: Block, lower_place: Poly) -> Signs:
        """The signs of the first eigenvalue minus the second, if interlacing shows that it is not below."""

        def all_hold(*gaps: Poly) -> bool:
            return all(self.scope.proves(gap, NONNEGATIVE) for gap in gaps)

        def is_inside(inner: Block, outer: Block) -> bool:
            same_root = inner.lowered == outer.lowered or all_hold(inner.first - 1)
            return same_root and all_hold(inner.first - outer.first, outer.last - inner.last)

        gap, dropped = lower_place - place, upper.size - lower.size
        if is_inside(upper, lower):
            gap, dropped = gap + dropped, -dropped
        elif not is_inside(lower, upper):
            # W1 and W2 of a complete core differ by a matrix of rank one, whose sign is that of w_0.
            if upper[:2] != lower[:2] or not self.scope.proves(self.links.call("weight", 0), NONNEGATIVE):
                return ANY
            gap, dropped = gap - int(upper.lowered), Poly.of(0)
        if not all_hold(gap):
            return ANY
        # With no zero beside the diagonal, eigenvalues are simple and move when an end row is dropped.
        return POSITIVE if self._is_optimal and all_hold(gap + dropped - 1) else NONNEGATIVE

    def _rows(self, block: Block) -> list[tuple[Ratio, Ratio]]:
        """Each diagonal entry, and the square of the one before it, if the block is small."""
        size, call = block.size.number, self.links.call
        if size is None or size > MAX_ROWS:
            return []
        top = call("W2", 1, 1) if block.lowered else call("DIAGONAL", block.first)
        layers = [block.first + row for row in range(1, int(size))]
        return [
            (top, UNIT),
            *((call("DIAGONAL", i), self.scope.tidy(call("COUPLING", i) ** 2)) for i in layers),
        ]

    def _versus(self, rows: list[tuple[Ratio, Ratio]], rank: int, x: Ratio, power: int) -> Signs:
        """As many eigenvalues lie above x as the leading minors of x - block change sign (Sturm)."""
        if power > 1:
            return ANY
        previous, minor, sign, above, vanishes = Ratio.of(0), UNIT, POSITIVE, 0, False
        for diagonal, square in rows:
            previous, minor = minor, self.scope.tidy((x - diagonal) * minor - square * previous)
            vanishes = self.scope.holds(minor, NOUGHT)
            if not vanishes and not self.scope.holds(minor, sign):
                sign, above = -sign, above + 1
        return POSITIVE if rank <= above else NOUGHT if vanishes and rank == above + 1 else NEGATIVE

    def of_whole(self, given: Ratio) -> Ratio:
        links, call = self.links, self.links.call
        nodes = call("nodes")
        for place, (_, _, value) in zip((UNIT, UNIT * 2, nodes), self._ends(), strict=False):
            if self.scope.proves(given - place, NOUGHT):
                return value
        # The SLEM belongs to W2, which occurs n - 1 times.
        if self._is_optimal and all(
            self.scope.proves(gap, NONNEGATIVE) for gap in (given - 2, -given + links.leaves)
        ):
            self.scope.whole(given, "an index")
            return links.call("slem")
        index = links.index(given, 1, self.scope.whole(nodes, "the number of nodes")).number
        if index is None:
            raise TooHard("an inner eigenvalue of the whole matrix needs a number for its index")
        self._whole = self._whole or self._roots_of_whole()
        return self._value(self._whole[int(index) - 1])

    def _roots_of_whole(self) -> list[Root]:
        network = self.links.wired()
        if network.node_count > MAX_ROWS:
            raise TooHard(f"inner eigenvalues of the whole matrix are found only up to {MAX_ROWS} nodes")
        graph, call = network.graph(), self.links.call
        entries: Entries = {(node, node): 1 for node in range(graph.node_count)}
        for (u, v), link in zip(graph.edges, graph.links, strict=True):
            weight = 0 if link is None else call("weight", link).number
            if weight is None:
                raise TooHard("this needs a number for every weight")
            entries[u, v] = entries[v, u] = weight
            entries[u, u] -= weight
            entries[v, v] -= weight
        return _roots(entries, graph.node_count)

    def _value(self, root: Root) -> Ratio:
        if len(root.coefficients) == 2:
            return Ratio.of(Fraction(-root.coefficients[0], root.coefficients[1]))

        def equation() -> Poly:
            return Poly({((atom, power),) if power else (): c for power, c in enumerate(root.coefficients)})

        atom: int = self.scope.number_of(
            Atom(("root of", root), equation=equation, enclose=partial(_bisected, root))
        )
        return atom_value(atom)


def _in_numbers(rows: list[tuple[Ratio, Ratio]]) -> Entries | None:
    """With the squares on one side and 1 on the other, the matrix is similar and has no square root."""
    entries: Entries = {}
    for i, (diagonal, square) in enumerate(rows):
        if diagonal.number is None or square.number is None:
            return None
        entries[i, i] = diagonal.number
        entries |= {(i - 1, i): square.number, (i, i - 1): 1} if i else {}
    return entries


def _roots(entries: Entries, size: int) -> list[Root]:
    bits = max(max(abs(entry.numerator), entry.denominator) for entry in entries.values()).bit_length()
    if size * bits > 1000:
        raise TooHard("the characteristic polynomial of a block is too large")
    spend(200 + size**2 * (4 + bits))
    return _spectrum(frozenset(entries.items()), size)


@lru_cache(maxsize=64)
def _spectrum(entries: frozenset[tuple[tuple[int, int], Rational]], size: int) -> list[Root]:
    numbers = {place: QQ(entry.numerator, entry.denominator) for place, entry in entries if entry}
    factors = DomainMatrix.from_dok(numbers, (size, size), QQ).charpoly_factor_list()
    whole = [[ZZ(c.numerator) for c in factor] for factor, _ in factors]
    roots = []
    for limits, holders in dup_isolate_real_roots_list(whole, ZZ):
        (holder,) = holders
        low, high = (Fraction(int(limit.numerator), int(limit.denominator)) for limit in limits)
        roots += [Root(tuple(map(int, reversed(whole[holder]))), low, high)] * factors[holder][1]
    return sorted(roots, key=lambda root: root[1:], reverse=True)


def _bisected(root: Root, bits: int) -> Interval:
    """In units of 2^-bits. Each middle lies strictly between the root's own limits."""
    rising, unit = sign_at(list(root.coefficients), root.high) == POSITIVE, 2**bits
    coefficients = scaled(list(root.coefficients), unit)
    low, high = floor(root.low * unit), ceil(root.high * unit)
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (low, middle) if (value_at(coefficients, middle) > 0) == rising else (middle, high)
    return Interval.between(low, high, bits, -bits)
