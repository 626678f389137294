"""The links of a petal network, at the values of its parameters."""

from collections.abc import Mapping
from functools import cached_property

from ...exact.polynomials import Poly, Rational
from ...exact.work_limit import TooHard
from ...networks.families import link
from ...networks.leaf import Leaf, Piece
from ...networks.network import Network
from .instance import Instance, LinkRun

_MAX_GENERAL_LINKS = 100


class Links(Instance[Network]):
    @property
    def first(self) -> int:
        """The link of a complete core is number 0."""
        return int(self.network.has_hub)

    @cached_property
    def leaves(self) -> Poly:
        return self.count(self.network.n)

    @property
    def length(self) -> Poly:
        return self.lengths[1]

    @property
    def runs(self) -> list[LinkRun]:
        return self.runs_of(1)

    @cached_property
    def inputs(self) -> frozenset[int]:
        """The atoms on which the links depend. With a complete core that leaves out n."""
        parts = [part for run in self.runs for part in run] + [self.leaves] * self.first
        return frozenset(atom for part in parts if part is not None for atom in part.atoms)

    def _with_numbers(self, numbers: Mapping[str, Rational]) -> Network:
        network = self.network.subs(numbers)
        if network.leaf.is_general and not network.leaf.ranges:
            return Network(network.core, network.n, self._with_degrees(network.leaf))
        return network

    def _with_degrees(self, leaf: Leaf) -> Leaf:
        """The leaf with its general pieces written link by link, if their degrees are numbers."""
        pieces: list[Piece] = []
        for piece in leaf.pieces:
            if piece.family != "general":
                pieces.append(piece)
                continue
            before, count = (int(str(part.length)) for part in (Leaf(*pieces), Leaf(piece)))
            if count > _MAX_GENERAL_LINKS:
                return leaf
            for place in range(before + 1, before + count + 1):
                degrees = [self.call(name, place).number for name in ("fan_out", "fan_in")]
                if None in degrees:
                    return leaf
                pieces += link(*degrees).pieces
        return Leaf(*pieces)

    def concrete(self, *, needs_n: bool = True) -> Network | None:
        """The network in numbers, if it has them."""
        if self.made is None or not self.made.leaf.is_concrete:
            return None
        network = self.made if needs_n else Network(self.made.core, 2, self.made.leaf)
        return network if network.is_concrete else None

    def wired(self) -> Network:
        network = None if self.network.leaf.is_general else self.concrete()
        if network is None:
            raise TooHard("this needs the explicit graph, and so a number for every parameter")
        return network
