"""The quantities of a petal network that no formula defines."""

from collections.abc import Callable

from ...networks.leaf import Leaf
from ..algebra.atoms import NONNEGATIVE
from ..algebra.polynomials import Poly
from ..algebra.ratios import Ratio
from .branch import branch_bound
from .eigenvalues import Eigenvalues
from .recurrence import Recurrence
from .slem import Slem

# A degree of a general leaf, or a free weight, by its name and index.
Unknown = Callable[[str, Poly], Ratio]


class PetalValues:
    """`peers` has the SLEMs of all the networks that one attempt mentions."""

    NAMES = ("fan_out", "fan_in", "weight", "f", "slem", "eigenvalue", "branch_slem", "branch_optimum")

    def __init__(
        self,
        recurrence: Recurrence,
        peers: list[Slem],
        unknown: Unknown,
        *,
        free_weights: bool,
        branch: Leaf | None,
    ) -> None:
        self.recurrence, self.links, self._unknown = recurrence, recurrence.links, unknown
        self._free_weights, self._branch = free_weights, branch
        self._slem = Slem(recurrence, peers)
        self._eigenvalues = Eigenvalues(self.links, is_optimal=not free_weights)

    def quantity(self, name: str, arguments: list[Ratio]) -> Ratio:
        links = self.links
        index = arguments[0].above if arguments else links.length
        match name:
            case "slem":
                return self._slem.value
            case "f":
                return self.recurrence.f(index, arguments[1] if arguments[1:] else self._slem.value)
            case "weight" if self._free_weights:
                return self._unknown(name, index)
            case "weight":
                return links.call("OPTIMAL", index)
            case "eigenvalue":
                return self._eigenvalues.of_layers(*arguments)
            case "branch_slem" | "branch_optimum" if self._branch:
                return branch_bound(links, self._branch, name)
        run = next(run for run in links.runs if links.scope.holds(run.last - index, NONNEGATIVE))
        degree = run.a if name == "fan_out" else run.b
        return self._unknown(name, index) if degree is None else Ratio(degree)

    def of_block(self, block: str | None, place: list[Ratio]) -> Ratio:
        """The size of a block, or an eigenvalue of it or of the whole weight matrix."""
        return self._eigenvalues.of_block(block, *place) if block else self._eigenvalues.of_whole(*place)
