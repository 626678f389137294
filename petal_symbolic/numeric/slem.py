"""The SLEM of a concrete network, to any number of proven digits."""

from fractions import Fraction
from typing import TYPE_CHECKING

from ..display import displayed
from ..networks.network import Network, require_network
from ..networks.structure import Structure
from .decimals import bits_for
from .fast_path.petal_gap import PetalGap
from .gap import Angle, Gap
from .real import Real

if TYPE_CHECKING:
    import mpmath

_NOTICE_DIGITS = 6


class Slem(Real):
    """Made by `slem`. It behaves as the exact number, and ``str()`` gives its digits.

    `slem`, `gap` and `theta` are decimal strings of `digits` significant digits, correctly rounded with
    ties to even. `lower` and `upper` are the SLEM rounded down and up. All but `slem` are worked out
    when first read.
    """

    def __init__(self, network: Structure, digits: int, gap: Gap | None = None) -> None:
        """Without a `gap`, the network is a petal and takes the fast path."""
        self.network, self._gap = network, gap or PetalGap(require_network(network))
        self._angle, self.slem = Angle(self._gap), self._gap.slem_text(digits)
        super().__init__(self._gap.slem(), digits, self.slem)

    @property
    def gap(self) -> str:
        """1 - SLEM, with all its digits significant however small it is."""
        return self._gap.significant(self.digits)

    @property
    def theta(self) -> str:
        """arccos(SLEM)."""
        return self._angle.significant(self.digits)

    @property
    def lower(self) -> str:
        return self._gap.slem_text(self.digits, "down")

    @property
    def upper(self) -> str:
        return self._gap.slem_text(self.digits, "up")

    @property
    def rounds_to_one(self) -> bool:
        return self.slem[0] == "1" and "E" not in self.slem

    @property
    def notice(self) -> str | None:
        """What to tell a reader who sees a SLEM of 1."""
        if not self.rounds_to_one:
            return None
        gap = self._gap.significant(_NOTICE_DIGITS)
        return f"the SLEM rounds to 1 at this precision, but is below 1: the gap 1 - SLEM is {gap}."

    @property
    def slem_mpf(self) -> "mpmath.mpf":
        """The SLEM as an mpmath number, a little more exact than `digits`, whatever mpmath's precision."""
        return self._mpmath_()

    @property
    def gap_mpf(self) -> "mpmath.mpf":
        return self._gap.mpf(bits_for(self.digits) - 4)

    @property
    def theta_mpf(self) -> "mpmath.mpf":
        return self._angle.mpf(bits_for(self.digits) - 4)

    def __repr__(self) -> str:
        return f"<SLEM {self.slem}{f', gap {self.gap}' if self.rounds_to_one else ''}>"

    def _repr_html_(self) -> str:
        return displayed(
            "columns.html_table", [("", str(self.network)), ("SLEM", self.slem), ("gap", self.gap)]
        )

    def _more_data(self) -> dict[str, object]:
        """What JSON has beside the attributes above."""
        return {}


def slem_bounds(network: Network, bits: int) -> tuple[Fraction, Fraction]:
    """Fractions strictly below and above the SLEM, at most 2^-bits apart."""
    lower, upper = PetalGap(network).slem().bounds(bits)
    return lower, min(upper, Fraction(1))
