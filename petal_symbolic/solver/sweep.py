"""The sweep from the tips of a block graph, and the walk to its centre. Nothing here is trusted.

At a trial SLEM s and gap g = 1 - s, a node's load is the sum of its children's pulls. Its own pull is

    (g + s load)/(s - (1 + s) load)  =  (1 + s)^-2/(limit - load) - limit,   where limit = s/(1 + s).

From the limit on, the pull is infinite. With a stationary law, the lists hold both times the node's mass.
"""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Callable, Sequence
from decimal import Decimal
from typing import NamedTuple

from ..proof.certificates.block_graph import RootedGraph

_ZERO, _INFINITE = Decimal(0), Decimal("Infinity")


class Centre(NamedTuple):
    """A node, the pull of its strongest block, and that of all its other blocks, for a unit of mass."""

    place: int
    strongest: Decimal
    others: Decimal
    # The rest of that block. It belongs to the centre if it pulls with more than 1.
    block: list[int]


class Sweep:
    """The loads and pulls at one gap, in the current decimal context. The order must be breadth-first."""

    def __init__(self, graph: RootedGraph, masses: Sequence[Decimal], gap: Decimal) -> None:
        self.graph, self.masses, self.gap = graph, masses, gap
        self.slem, self.wide = 1 - gap, 2 - gap
        self.loads, self.pulls = loads, pulls = [_ZERO] * len(masses), [_ZERO] * len(masses)
        parents, mass = graph.parents, None
        for node in range(len(masses) - 1, 0, -1):
            # Nearly all the time goes here, so the formula is written out, and equal masses share its terms.
            if masses[node] is not mass:
                mass = masses[node]
                limit, square, tip = (
                    mass * self.slem / self.wide,
                    (mass / self.wide) ** 2,
                    self._pull(_ZERO, mass),
                )
            load = loads[node]
            pulls[node] = pull = (
                tip if not load else square / (limit - load) - limit if load < limit else _INFINITE
            )
            loads[parents[node]] += pull

    def _pull(self, load: Decimal, mass: Decimal) -> Decimal:
        room = self.slem - self.wide * load
        return mass * (self.gap + self.slem * load) / room if room > 0 else _INFINITE

    def at(self, node: int, above: Decimal = _ZERO, behind: Sequence[int] = ()) -> Centre:
        """A node as the centre. Its parent's block, whose other nodes are `behind`, pulls with `above`."""
        parents, firsts, mass = self.graph.parents, self.graph.firsts, self.masses[node]
        children = range(bisect_left(parents, node, 1), bisect_right(parents, node, 1))
        totals = defaultdict(Decimal, {node: above})
        for child in children:
            totals[firsts[child]] += self.pulls[child]
        first = max(totals, key=totals.__getitem__)
        block = list(behind) if first == node else [child for child in children if firsts[child] == first]
        return Centre(node, totals.pop(first) / mass, sum(totals.values(), _ZERO) / mass, block)

    def walk(self) -> Centre:
        """Move into the strongest block for as long as one of its nodes has a greater load."""
        loads, masses, centre = self.loads, self.masses, self.at(0)
        while True:
            node, _, others, block = centre
            ahead = max(block, key=lambda member: loads[member] / masses[member])
            if block[0] < node or loads[ahead] / masses[ahead] <= others or others == _INFINITE:
                return centre
            beside = [member for member in block if member != ahead]
            above = sum(map(self.pulls.__getitem__, beside), self._pull(others, masses[node]))
            centre = self.at(ahead, above, [node, *beside])

    def slack(self) -> Decimal | None:
        """Positive below the optimal gap and negative above it, or None when far above.

        The two pulls b and c at a centre obey b + c = 2 if it is a node, and (1 + s)bc - s(b + c) = g if it
        is a clique. The factor that would scale them to fit, less 1, is nearly linear in 1/g.
        """
        _, strongest, others, _ = self.walk()
        if others == _INFINITE:
            return None
        if not others:
            # A complete graph reaches every gap.
            return 1 - self.gap if strongest < _INFINITE else None
        if strongest <= others:
            return self.gap * (2 / (strongest + others) - 1)
        half = self.slem * (1 / strongest + 1 / others) / 2
        factor = (half + (half * half + self.wide * self.gap / (strongest * others)).sqrt()) / self.wide
        return self.gap * (factor - 1)


def optimal_gap(slack: Callable[[Decimal], Decimal | None], least: Decimal, tolerance: Decimal) -> Decimal:
    """A gap that is reached, within a relative `tolerance` of the greatest. `least` must be reached.

    It takes secant steps, and halves the bracket when they leave it or stop shrinking.
    """
    low, high, high_has_value, misses = least, Decimal(1), False, -1
    points = [(gap, slack(gap) or _ZERO) for gap in (least / 2, least)]
    moves = [_INFINITE, _INFINITE]
    while high - low > tolerance * low:
        (before, earlier), (last, latest) = points[-2:]
        trial = last - latest * (last - before) / (latest - earlier) if latest != earlier else high
        if not high_has_value:
            # The slack is concave, so a secant overshoots, and maybe to where there is no value.
            trial -= (trial - low) * min(Decimal(1), abs(last - before) / low) / 3
        if abs(trial - last) < tolerance * low / 2:
            trial = last + (tolerance if last == low else -tolerance) * low / 2
        if not low < trial < high or abs(trial - last) > moves[-2] / 2:
            # Trials with no value, one after another, call for ever longer strides.
            trial = max((low * high).sqrt(), (low + high) / 2**2 ** max(misses, 0))
        moves.append(abs(trial - last))
        value = slack(trial)
        misses = min(misses + 1, 10) if value is None else -1
        if value is not None:
            points.append((trial, value))
        if value is not None and value > 0:
            low = trial
        else:
            high, high_has_value = trial, value is not None
    return low
