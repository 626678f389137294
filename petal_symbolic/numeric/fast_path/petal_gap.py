"""The gap of a petal network, from the residual of its chain."""

from ...exact.interval import Enclosure, Interval
from ...networks.network import Network
from ...progress import Progress
from ...proof.roots.equation import Size
from ..gap import Gap
from ..split import Split
from .chain import chain_of
from .near_ties import split_residual
from .residual import Residual
from .secant import enclose_gap, work_of

# Less work than this is over before a progress line would show.
_BRIEF_WORK = 5000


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
        if bits * self._residual.doublings < _BRIEF_WORK:
            return enclose_gap(self._residual, bits)
        with Progress("SLEM", total=work_of(bits)) as progress:
            return enclose_gap(self._residual, bits, progress)

    def tiny_side(self, x: Split, bits: int) -> int | None:
        """Up to the upper bound the gap is the only root, so the residual tells."""
        _, upper, exponent = self.enclose(bits)
        is_below = (x.value() - Interval.of(upper, upper.bit_length(), exponent)).sign == -1
        return split_residual(self._chain, x).sign if is_below else None
