"""The runs of links of a petal network, at the values of its parameters."""

from collections.abc import Collection, Mapping
from functools import cached_property
from typing import NamedTuple

from ...networks.families import link
from ...networks.leaf import ANY_FAN_IN, ANY_FAN_OUT, Leaf, Piece
from ...networks.network import Network
from ...networks.parameters import Parameter
from ..algebra.polynomials import Poly, Rational
from ..algebra.work_limit import TooHard
from .instance import Instance

_MAX_GENERAL_LINKS = 100


class LinkRun(NamedTuple):
    """Links `first` to `last`. A degree is None where each link has its own."""

    first: Poly
    last: Poly
    a: Poly | None
    b: Poly | None

    @property
    def length(self) -> Poly:
        return self.last - self.first + 1


class Links(Instance[Network]):
    @property
    def first(self) -> int:
        """The link of a complete core is number 0."""
        return int(self.network.has_hub)

    @cached_property
    def leaves(self) -> Poly:
        return self.count(self.network.n)

    @cached_property
    def length(self) -> Poly:
        return self.count(self.network.leaf.length)

    @cached_property
    def runs(self) -> list[LinkRun]:
        """Link 1 stands alone."""

        def degree(value: Parameter) -> Poly | None:
            return None if value in (ANY_FAN_OUT, ANY_FAN_IN) else self.count(value)

        return [
            LinkRun(self.count(first), self.count(last), degree(a), degree(b))
            for first, last, a, b in self.shape.leaf.numbered_runs()
        ]

    @cached_property
    def inputs(self) -> frozenset[int]:
        """The atoms on which the links depend. With a complete core that leaves out n."""
        parts = [part for run in self.runs for part in run] + [self.leaves] * self.first
        return frozenset(atom for part in parts if part is not None for atom in part.atoms)

    @property
    def _layered(self) -> Collection[str]:
        return self.network.leaf.ranges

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
