"""A network at the values of its parameters, and whether it exists there."""

from collections.abc import Callable, Collection, Mapping
from functools import cached_property
from typing import Generic, Protocol, TypeVar

from ...errors import LimitError, NetworkError
from ...networks.parameters import MAX_PARAMETER, Count, Parameter
from ...networks.structure import Structure
from ..algebra.atoms import NONNEGATIVE, POSITIVE, Undefined
from ..algebra.polynomials import Poly, Rational
from ..algebra.ratios import Ratio
from ..algebra.scope import Scope
from ..algebra.work_limit import TooHard, spend

NO_NETWORK = "no such network exists"

Family = TypeVar("Family", bound=Structure, covariant=True)


class Call(Protocol):
    """Works out an elementary function or a quantity of the network by its name."""

    def __call__(self, function: str, /, *given: Ratio | Poly | Rational) -> Ratio: ...


class Instance(Generic[Family]):
    def __init__(self, network: Family, scope: Scope, variable: Callable[[str], Ratio], call: Call) -> None:
        self.network, self.scope, self._variable, self.call = network, scope, variable, call

    def count(self, value: Count | Parameter) -> Poly:
        if isinstance(value, int):
            return Poly.of(value)
        if isinstance(value, str):
            return self.scope.whole(self._variable(value), value)
        return sum((self.count(name) * times for name, times in value.terms.items()), Poly.of(value.constant))

    def index(self, value: Ratio, first: Poly | int, last: Poly) -> Poly:
        index = self.scope.whole(value, "an index")
        if not (self.scope.holds(index - first, NONNEGATIVE) and self.scope.holds(last - index, NONNEGATIVE)):
            raise Undefined("an index is out of range")
        return index

    @property
    def _layered(self) -> Collection[str]:
        """The parameters on which the layers depend."""
        return self.network.ranges

    def _with_numbers(self, numbers: Mapping[str, Rational]) -> Family:
        return self.network.subs(numbers)

    @cached_property
    def made(self) -> Family | None:
        """What the constructor makes of the parameters that are numbers. It alone refuses a network.

        None if it cannot tell: with symbols left, its refusal may not hold for all their values.
        """
        values = {name: self.count(name).number for name in self.network.ranges}
        numbers = {name: n for name, n in values.items() if n is not None and n <= MAX_PARAMETER}
        has_numbers = all(name in numbers for name in self._layered)
        spend(100 + sum(20 * len(leaf.runs) for _, leaf in self.network.kinds if leaf))
        try:
            return self._with_numbers(numbers)
        except LimitError:
            return None
        except NetworkError:
            if has_numbers:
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
