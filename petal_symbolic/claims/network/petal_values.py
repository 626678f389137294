"""The quantities of a petal network that no formula defines."""

from ...networks.leaf import Leaf
from ...networks.network import Network
from ..algebra.angles import Angles
from ..algebra.chebyshev import Chebyshev
from ..algebra.ratios import Ratio
from .branch import branch_bound
from .eigenvalues import Eigenvalues
from .instance import Formulas
from .links import Links
from .quantities import BLOCKS
from .recurrence import Recurrence
from .slem import Slem


class PetalValues(Links):
    """`peers` has the SLEMs of all the networks that one attempt mentions."""

    def __init__(
        self,
        network: Network,
        formulas: Formulas,
        angles: Angles,
        chebyshev: Chebyshev | None,
        peers: list[Slem],
        *,
        free_weights: bool,
        branch: Leaf | None,
    ) -> None:
        super().__init__(network, formulas)
        self._free_weights, self._branch = free_weights, branch
        self._recurrence = Recurrence(self, angles, chebyshev)
        self._slem = Slem(self._recurrence, peers)
        self._eigenvalues = Eigenvalues(self, is_optimal=not free_weights)

    def quantity(self, name: str, arguments: list[Ratio]) -> Ratio:
        """A whole block is left only in size(W1) and eigenvalue(W1, i), where it stands for its number."""
        if name in BLOCKS and not arguments:
            return Ratio.of(BLOCKS.index(name) + 1)
        return super().quantity(name, arguments)

    def _of_weights(self, name: str, arguments: list[Ratio]) -> Ratio:
        eigenvalues = self._eigenvalues
        match name, arguments:
            case "slem", []:
                return self._slem.value
            case "f", [index, *point]:
                return self._recurrence.f(index.above, point[0] if point else self._slem.value)
            case "weight", [link] if self._free_weights:
                return self.formulas.unknown(name, link.above)
            case "weight", [link]:
                return self.call("OPTIMAL", link)
            case "size", [block]:
                return Ratio(eigenvalues.block(block.number).size)
            case "eigenvalue", [place]:
                return eigenvalues.of_whole(place)
            case "eigenvalue", [block, place]:
                return eigenvalues.of_block(eigenvalues.block(block.number), place)
            case "eigenvalue", [first, last, place]:
                return eigenvalues.of_block(eigenvalues.layers(first, last), place)
        assert self._branch
        return branch_bound(self, self._branch, name)
