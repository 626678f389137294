"""A network at the values of its parameters: its quantities, and whether it exists there."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from functools import cached_property
from typing import Generic, NamedTuple, Protocol, TypeVar

from ...errors import LimitError, NetworkError
from ...exact.polynomials import Poly, Rational
from ...exact.work_limit import TooHard, spend
from ...networks.leaf import ANY_FAN_IN, ANY_FAN_OUT
from ...networks.parameters import MAX_PARAMETER, Count, Parameter
from ...networks.structure import Structure
from ..algebra.cases import Undefined
from ..algebra.ratios import Ratio
from ..algebra.scope import Scope
from ..algebra.signs import NONNEGATIVE, NOUGHT, POSITIVE
from ..language.tree import Node
from .definitions import definitions_of
from .quantities import OF_LEAF, domains_of

NO_NETWORK = "no such network exists"

Family = TypeVar("Family", bound=Structure, covariant=True)


class Formulas(Protocol):
    """Works out formulas at the same values of the parameters."""

    scope: Scope

    def variable(self, text: str, /) -> Ratio: ...

    def value(self, node: Node, names: Mapping[str, Ratio], /) -> Ratio: ...

    def call(self, function: str, /, *given: Ratio | Poly | Rational) -> Ratio:
        """An elementary function, or a quantity of the network."""

    def unknown(self, function: str, index: Poly, /) -> Ratio:
        """A degree of a general leaf, or a free weight."""


class LinkRun(NamedTuple):
    """Links `first` to `last`. A degree is None where each link has its own."""

    first: Poly
    last: Poly
    a: Poly | None
    b: Poly | None

    @property
    def length(self) -> Poly:
        return self.last - self.first + 1


class Instance(ABC, Generic[Family]):
    # Whether some f_i came up at a symbolic index, on a leaf where it may have a closed form.
    has_opaque_f = False

    def __init__(self, network: Family, formulas: Formulas) -> None:
        self.network, self.formulas, self.scope, self.call = network, formulas, formulas.scope, formulas.call
        self._domains, self._definition = domains_of(network), definitions_of(network)
        self._runs: dict[int, list[LinkRun]] = {}

    def quantity(self, name: str, arguments: list[Ratio]) -> Ratio:
        arguments = self.in_domain(name, arguments)
        if definition := self._definition(name):
            names = dict(zip(definition.arguments, arguments, strict=True))
            return self.scope.tidy(self.formulas.value(definition.body, names))
        if name == "links":
            return Ratio(self.lengths[self.kind_in(arguments)])
        if name in ("fan_out", "fan_in"):
            runs, link = self.runs_of(self.kind_in(arguments)), arguments[-1].above
            run = next(run for run in runs if self.scope.holds(run.last - link, NONNEGATIVE))
            degree = run.a if name == "fan_out" else run.b
            return self.formulas.unknown(name, link) if degree is None else Ratio(degree)
        return self._of_weights(name, arguments)

    @abstractmethod
    def _of_weights(self, name: str, arguments: list[Ratio]) -> Ratio:
        """A quantity that no formula defines, and that the graph alone does not give."""

    def in_domain(self, name: str, arguments: list[Ratio]) -> list[Ratio]:
        """The arguments of a quantity, once its indices are shown to be in range."""
        checked, kinds = [*arguments], int(name in OF_LEAF and len(self.network.kinds) > 1)
        try:
            for place, (first, excess) in enumerate(self._domains.get(name, ()), kinds):
                last = self.lengths[self.kind_in(arguments)] + excess
                checked[place] = Ratio(self.index(arguments[place], first, last))
        except Undefined:
            raise Undefined(f"an index of {name} is out of range") from None
        return checked

    def index(self, value: Ratio, first: Poly | int, last: Poly) -> Poly:
        index = self.scope.whole(value, "an index")
        if not (self.scope.holds(index - first, NONNEGATIVE) and self.scope.holds(last - index, NONNEGATIVE)):
            raise Undefined("an index is out of range")
        return index

    def kind_in(self, arguments: list[Ratio]) -> int:
        """The kind of leaf that a quantity with these arguments is about."""
        return self.kind(arguments[0]) if len(self.network.kinds) > 1 else 1

    def kind(self, value: Ratio) -> int:
        for kind in range(1, len(self.network.kinds) + 1):
            if self.scope.holds(value - kind, NOUGHT):
                return kind
        raise Undefined("an index is out of range")

    def count(self, value: Count | Parameter) -> Poly:
        if isinstance(value, int):
            return Poly.of(value)
        if isinstance(value, str):
            return self.scope.whole(self.formulas.variable(value), value)
        return sum((self.count(name) * times for name, times in value.terms.items()), Poly.of(value.constant))

    @cached_property
    def lengths(self) -> dict[int, Poly]:
        """The number of links of each kind of leaf."""
        kinds = enumerate(self.network.kinds, 1)
        return {kind: self.count(leaf.length if leaf else 0) for kind, (_, leaf) in kinds}

    def runs_of(self, kind: int) -> list[LinkRun]:
        """Link 1 stands alone."""

        def degree(value: Parameter) -> Poly | None:
            return None if value in (ANY_FAN_OUT, ANY_FAN_IN) else self.count(value)

        if kind not in self._runs:
            leaf, first_b = self.shape.kinds[kind - 1].leaf, 1 if self.shape.start == 1 else None
            self._runs[kind] = [
                LinkRun(self.count(first), self.count(last), degree(a), degree(b))
                for first, last, a, b in (leaf.numbered_runs(first_b) if leaf else ())
            ]
        return self._runs[kind]

    @property
    def _layered(self) -> list[Parameter]:
        """The parameters on which the layers depend."""
        in_leaves = (name for _, leaf in self.network.kinds if leaf for name in leaf.ranges)
        return [self.network.start, *in_leaves]

    def _with_numbers(self, numbers: Mapping[str, Rational]) -> Family:
        return self.network.subs(numbers)

    @cached_property
    def made(self) -> Family | None:
        """What the constructor makes of the parameters that are numbers. It alone refuses a network.

        None if it cannot tell: with symbols left, its refusal may not hold for all their values.
        """
        values = {name: self.count(name).number for name in self.network.ranges}
        numbers = {name: n for name, n in values.items() if n is not None and n <= MAX_PARAMETER}
        spend(100 + sum(20 * len(leaf.runs) for _, leaf in self.network.kinds if leaf))
        try:
            return self._with_numbers(numbers)
        except LimitError:
            return None
        except NetworkError:
            if all(isinstance(name, int) or name in numbers for name in self._layered):
                raise Undefined(NO_NETWORK) from None
            return None

    @cached_property
    def shape(self) -> Family:
        """The network with the right runs. paths(1,1) exists, but has fewer runs than paths(m,k)."""
        short = set()
        for name, least in self.network.ranges.items():
            self.scope.require(Ratio(self.count(name)), POSITIVE, f"{name} falls below 1")
            if not self.scope.holds(self.count(name) - least, NONNEGATIVE):
                short.add(name)
        if not short:
            return self.network
        if self.made is None or short & self.made.ranges.keys():
            raise TooHard(f"the network may not exist with so small a value of {min(short)}")
        return self.made

    @property
    def exists(self) -> bool:
        """Whether it is shown to exist throughout the case. Raises Undefined if it exists nowhere."""
        return self.shape.always_exists or (self.made is not None and self.made.always_exists)

    def require_existence(self, own: "Instance[Structure]") -> None:
        """`own` is the claim's own network, whose existence is part of the range."""
        is_same = all(self.count(name) == own.count(name) for name in self._layered)
        general = [leaf for _, leaf in self.shape.kinds if leaf and leaf.is_general and not is_same]
        for leaf in general:
            # The first links of a leaf are a leaf, but nothing is known of links past its end.
            spare = own.count(leaf.length) - self.count(leaf.length)
            if len(leaf.pieces) > 1 or not self.scope.holds(spare, NONNEGATIVE):
                raise TooHard("a general leaf has no links past its end")
        if not (general or self.exists or is_same):
            raise TooHard("the layers may not be whole at the changed parameters")
