"""A network at the values of its parameters: its runs of links, and whether it exists."""

from collections.abc import Callable
from functools import cached_property
from typing import NamedTuple, Protocol

from ...errors import LimitError, NetworkError
from ...networks.families import link
from ...networks.leaf import ANY_FAN_IN, ANY_FAN_OUT, Leaf, Piece
from ...networks.network import Network
from ...networks.parameters import MAX_PARAMETER, Count, Parameter
from ..algebra.atoms import NONNEGATIVE, Undefined
from ..algebra.polynomials import Poly, Rational
from ..algebra.ratios import Ratio
from ..algebra.scope import Scope
from ..algebra.work_limit import TooHard, spend

_MAX_GENERAL_LINKS = 100
NO_NETWORK = "no such network exists"


class Call(Protocol):
    """Works out a quantity of the network by its name."""

    def __call__(self, function: str, /, *given: Ratio | Poly | Rational) -> Ratio: ...


class LinkRun(NamedTuple):
    """Links `first` to `last`. A degree is None where each link has its own."""

    first: Poly
    last: Poly
    a: Poly | None
    b: Poly | None

    @property
    def length(self) -> Poly:
        return self.last - self.first + 1


class Links:
    def __init__(self, network: Network, scope: Scope, variable: Callable[[str], Ratio], call: Call) -> None:
        self.network, self.scope, self._variable, self.call = network, scope, variable, call
        # The link of a complete core is number 0.
        self.first = int(network.has_hub)

    def count(self, value: Count | Parameter) -> Poly:
        if isinstance(value, int):
            return Poly.of(value)
        if isinstance(value, str):
            return self.scope.whole(self._variable(value), value)
        return sum((self.count(name) * times for name, times in value.terms.items()), Poly.of(value.constant))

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
            for first, last, a, b in self.shape.stretches
        ]

    @cached_property
    def inputs(self) -> frozenset[int]:
        """The atoms on which the links depend. With a complete core that leaves out n."""
        parts = [part for run in self.runs for part in run] + [self.leaves] * self.first
        return frozenset(atom for part in parts if part is not None for atom in part.atoms)

    def index(self, value: Ratio, first: Poly | int, last: Poly) -> Poly:
        index = self.scope.whole(value, "an index")
        if not (self.scope.holds(index - first, NONNEGATIVE) and self.scope.holds(last - index, NONNEGATIVE)):
            raise Undefined("an index is out of range")
        return index

    @cached_property
    def shape(self) -> Network:
        """The network whose runs these are. paths(1,1) exists, but has fewer runs than paths(m,k)."""
        short = set()
        for name, least in self.network.ranges.items():
            floor = 2 if name == self.network.n else 1
            self.scope.require(Ratio(self.count(name) - floor), NONNEGATIVE, f"{name} falls below {floor}")
            if not self.scope.holds(self.count(name) - least, NONNEGATIVE):
                short.add(name)
        if not short:
            return self.network
        if self.made is None or short & self.made.ranges.keys():
            raise TooHard("a network with so short a leaf may not exist")
        return self.made

    @cached_property
    def made(self) -> Network | None:
        """What the constructor makes of the parameters that are numbers. It alone refuses a network.

        None if it cannot tell: with symbols left, its refusal may not hold for all their values.
        """
        values = {name: self.count(name).number for name in self.network.ranges}
        numbers = {name: n for name, n in values.items() if n is not None and n <= MAX_PARAMETER}
        has_numbers = self.network.leaf.ranges.keys() <= numbers.keys()
        spend(100 + 20 * len(self.network.leaf.runs))
        try:
            network = self.network.subs(numbers)
            if has_numbers and network.leaf.is_general:
                return Network(network.core, network.n, self._with_degrees(network.leaf))
            return network
        except LimitError:
            return None
        except NetworkError:
            if has_numbers:
                raise Undefined(NO_NETWORK) from None
            return None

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

    @property
    def exists(self) -> bool:
        """Whether it is shown to exist throughout the case. Raises Undefined if it exists nowhere."""
        return self.shape.always_exists or (self.made is not None and self.made.always_exists)

    def require_existence(self, own: "Links") -> None:
        """`own` is the claim's own network, whose existence is part of the range."""
        leaf = self.network.leaf
        is_same = all(self.count(name) == own.count(name) for name in leaf.ranges)
        # The first links of a leaf are a leaf, but nothing is known of links past its end.
        if leaf.is_general and self.shape and not is_same:
            if len(leaf.pieces) > 1 or not self.scope.holds(own.length - self.length, NONNEGATIVE):
                raise TooHard("a general leaf has no links past its end")
        elif not (self.exists or is_same):
            raise TooHard("the layers may not be whole at the changed parameters")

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
