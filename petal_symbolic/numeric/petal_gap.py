"""The fast path: the gap of a petal network from the theorem for a general leaf, in whole numbers."""

from ..exact.ball import Ball
from ..exact.enclosure import Enclosure
from ..networks.network import Network
from ..progress import Progress
from ..proof.roots_equation import Size
from .chain import chain_of
from .enclosure import enclose_gap, work_of
from .gap import Gap
from .near_ties import Split, split_residual
from .residual import Residual

# Less work than this is over before a progress line would show.
_BRIEF_WORK = 100_000


class PetalGap(Gap):
    def __init__(self, network: Network) -> None:
        self.name = self._chain = chain_of(network)
        self._residual = Residual(self._chain)
        # The SLEM of a petal network is at least 1/2.
        self.leading_zeros = max(self._residual.exponent, 2)

    def size(self) -> Size:
        bits = sum(length * (2 * a + b).bit_length() for a, b, length in self._chain)
        return Size(sum(length for _, _, length in self._chain), bits)

    def _enclose(self, bits: int) -> Enclosure:
        work = work_of(self._residual, bits)
        if work < _BRIEF_WORK:
            return enclose_gap(self._residual, bits)
        with Progress("SLEM", total=work) as progress:
            return enclose_gap(self._residual, bits, progress)

    def tiny_side(self, x: Split, bits: int) -> int | None:
        """Up to the upper bound the gap is the only root, so the residual tells."""
        _, upper, exponent = self.enclose(bits)
        is_below = (x.ball() - Ball(upper, 0, exponent, upper.bit_length())).sign == -1
        return split_residual(self._chain, x).sign if is_below else None
