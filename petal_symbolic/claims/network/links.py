"""A network at the values of its parameters: its links, and the quantities that no formula defines."""

from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from ...errors import LimitError, NetworkError
from ...networks.leaf import ANY_FAN_IN, ANY_FAN_OUT, Leaf, Piece, Run
from ...networks.network import Network
from ...networks.parameters import Count, Parameter
from ..algebra.atoms import NONNEGATIVE, Undefined
from ..algebra.polynomials import Poly
from ..algebra.ratios import Ratio
from ..algebra.work_limit import TooHard, spend
from .branch import branch_bound
from .eigenvalues import Eigenvalues
from .slem import Characteristic

if TYPE_CHECKING:
    from ..evaluator import Evaluator

_MAX_GENERAL_LINKS = 100


class Stretch(NamedTuple):
    """A degree is None where each link has its own."""

    first: Poly
    last: Poly
    a: Poly | None
    b: Poly | None


class Links:
    QUANTITIES = ("fan_out", "fan_in", "weight", "f", "slem", "eigenvalue", "branch_slem", "branch_optimum")

    def __init__(self, evaluator: "Evaluator", network: Network) -> None:
        self.evaluator, self.network, self.scope = evaluator, network, evaluator.scope
        self.characteristic, self._eigenvalues = Characteristic(self), Eigenvalues(self)
        # The link of a complete core is number 0.
        self.first = int(network.has_hub)

    def _count(self, value: Count | Parameter) -> Poly:
        if isinstance(value, int):
            return Poly.of(value)
        if isinstance(value, str):
            return self.scope.whole(self.evaluator.variable(value), value)
        return sum(
            (self._count(name) * times for name, times in value.terms.items()), Poly.of(value.constant)
        )

    @cached_property
    def leaves(self) -> Poly:
        return self._count(self.network.n)

    @cached_property
    def length(self) -> Poly:
        return self._count(self.network.leaf.length)

    @cached_property
    def stretches(self) -> list[Stretch]:
        def degree(value: Parameter) -> Poly | None:
            return None if value in (ANY_FAN_OUT, ANY_FAN_IN) else self._count(value)

        runs = self.network.stretches
        return [
            Stretch(self._count(first), self._count(last), degree(a), degree(b)) for first, last, a, b in runs
        ]

    @cached_property
    def inputs(self) -> frozenset[int]:
        """The atoms on which the links depend. With a complete core that leaves out n."""
        parts = [part for run in self.stretches for part in run] + [self.leaves] * self.first
        return frozenset(atom for part in parts if part is not None for atom in part.atoms)

    def index(self, value: Ratio, first: Poly | int, last: Poly) -> Poly:
        index = self.scope.whole(value, "an index")
        if not (self.scope.holds(index - first, NONNEGATIVE) and self.scope.holds(last - index, NONNEGATIVE)):
            raise Undefined("an index is out of range")
        return index

    def in_domain(self, name: str, arguments: list[Ratio]) -> list[Ratio]:
        """The arguments of a quantity, once its indices are shown to be in range."""
        domain = zip(arguments, self.evaluator.world.theory.domains.get(name, ()), strict=False)
        indices = [Ratio(self.index(value, least, self.length + excess)) for value, (least, excess) in domain]
        return indices + arguments[len(indices) :]

    def quantity(self, name: str, arguments: list[Ratio]) -> Ratio:
        evaluator, index = self.evaluator, arguments[0].above if arguments else self.length
        match name:
            case "slem":
                return self.characteristic.slem
            case "f":
                return self.characteristic.f(
                    index, arguments[1] if arguments[1:] else self.characteristic.slem
                )
            case "weight" if evaluator.world.theory.free_weights:
                return evaluator.unknown(name, index)
            case "weight":
                return evaluator.call("OPTIMAL", index)
            case "eigenvalue":
                return self._eigenvalues.of_layers(*arguments)
            case "branch_slem" | "branch_optimum":
                return branch_bound(self, name)
        stretch = next(run for run in self.stretches if self.scope.holds(run.last - index, NONNEGATIVE))
        degree = stretch.a if name == "fan_out" else stretch.b
        return evaluator.unknown(name, index) if degree is None else Ratio(degree)

    def of_block(self, block: str | None, place: list[Ratio]) -> Ratio:
        """The size of a block, or an eigenvalue of it or of the whole weight matrix."""
        return self._eigenvalues.of_block(block, *place) if block else self._eigenvalues.of_whole(*place)

    def concrete(self, *, needs_n: bool = True) -> Network | None:
        """A network with the same links, if they are all numbers. Undefined if its layers do not divide."""
        runs = []
        for first, last, a, b in self.stretches:
            length = (last - first + 1).number
            if length is None:
                return None
            if a is not None and b is not None:
                runs.append((a.number, b.number, length))
            elif length > _MAX_GENERAL_LINKS:
                return None
            else:
                call = self.evaluator.call
                places = (first + step for step in range(int(length)))
                runs += [(call("fan_out", i).number, call("fan_in", i).number, 1) for i in places]
        n = self.leaves.number if needs_n else 2
        if n is None or any(None in run for run in runs):
            return None
        spend(100 + 20 * len(runs))
        if any(not isinstance(number, int) or number < 1 for run in runs for number in run[:2]):
            raise Undefined("a degree is not a positive whole number")
        try:
            leaf = Leaf(Piece("link", (), tuple(Run(*run) for run in runs)))  # type: ignore[arg-type]
            return Network(self.network.core, int(n), leaf)
        except LimitError:
            raise TooHard("a parameter is past the limit of 10^18") from None
        except NetworkError:
            raise Undefined("no such network exists") from None

    def wired(self) -> Network:
        """The network itself, with its families, at parameters that are all numbers."""
        values = {name: self._count(name).number for name in self.network.ranges}
        if None in values.values() or self.network.leaf.is_general:
            raise TooHard("this needs the explicit graph, and so a number for every parameter")
        try:
            return self.network.subs(values)
        except LimitError:
            raise TooHard("a parameter is past the limit of 10^18") from None
        except NetworkError:
            raise Undefined("no such network exists") from None

    def check_layers(self) -> bool:
        """Whether the layers are known to be whole. Raises Undefined if they are known not to be."""
        if self.network.always_exists:
            return True
        if self.concrete(needs_n=False) is None:
            return False
        if not self.network.leaf.is_general and self.leaves.number is not None:
            self.wired()
        return True

    def require_existence(self) -> None:
        for name, least in self.network.ranges.items():
            self.scope.require(Ratio(self._count(name) - least), NONNEGATIVE, f"{name} falls below {least}")
        base = self.evaluator.world.evaluators[None].links
        same_leaf = base and all(self._count(name) == base._count(name) for name in self.network.leaf.ranges)
        if base and self.network.leaf.is_general and not same_leaf:
            # The first links of a leaf are a leaf, but nothing is known of links past its end.
            shorter = self.scope.holds(base.length - self.length, NONNEGATIVE)
            if not shorter or len(self.network.leaf.pieces) > 1:
                raise TooHard("a general leaf has no links past its end")
        elif not (same_leaf or self.check_layers()):
            raise TooHard("the layers may not be whole at the changed parameters")
