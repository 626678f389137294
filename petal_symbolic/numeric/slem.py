"""The SLEM of a concrete network, to any number of proven digits."""

from fractions import Fraction
from typing import Any

from ..errors import LimitError
from ..networks.network import Network, require_network
from .chain import chain_of
from .columns import html_table
from .decimals import Enclosed, as_fraction, bits_for, require_digits
from .gap import Angle, Gap

MAX_FRACTION_BITS = 2**24
_NOTICE_DIGITS = 6


class Slem:
    """Made by `slem`. ``str()`` gives the SLEM, and ``float()`` the nearest float.

    `slem`, `gap` and `theta` are decimal strings of `digits` significant digits, correctly rounded with
    ties to even. `lower` and `upper` are the SLEM rounded down and up. All but `slem` are worked out
    when first read.
    """

    def __init__(self, network: Network, digits: int) -> None:
        self.network, self.digits = network, digits
        self._gap = Gap(chain_of(network))
        self._angle = Angle(self._gap)
        self.slem = self._gap.slem_text(digits)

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
        return self.slem[0] == "1"

    @property
    def notice(self) -> str | None:
        """What to tell a reader who sees a SLEM of 1."""
        if not self.rounds_to_one:
            return None
        gap = self._gap.significant(_NOTICE_DIGITS)
        return f"the SLEM rounds to 1 at this precision, but is below 1: the gap 1 - SLEM is {gap}."

    @property
    def slem_mpf(self) -> Any:
        """The SLEM as an mpmath number, a little more exact than `digits`, whatever mpmath's precision."""
        return _complement(self._gap, bits_for(self.digits))

    @property
    def gap_mpf(self) -> Any:
        return _mpf(self._gap, bits_for(self.digits))

    @property
    def theta_mpf(self) -> Any:
        return _mpf(self._angle, bits_for(self.digits))

    def _mpmath_(self, precision: int, rounding: str) -> Any:
        return self.slem_mpf

    def __float__(self) -> float:
        return float(self.slem if self.digits >= 30 else self._gap.slem_text(30))

    def __str__(self) -> str:
        return self.slem

    def __repr__(self) -> str:
        return f"<SLEM {self.slem}{f', gap {self.gap}' if self.rounds_to_one else ''}>"

    def _repr_html_(self) -> str:
        return html_table([("", str(self.network)), ("SLEM", self.slem), ("gap", self.gap)])


def slem(network: Network, digits: int = 30) -> Slem:
    """The second largest eigenvalue modulus under the optimal weights, with every digit proven.

    >>> from petal_symbolic import symmetric_petal
    >>> print(slem(symmetric_petal(n=3, m=4, k=3), digits=7))
    0.9570655
    """
    return Slem(require_network(network), require_digits(digits))


def gap_bounds(network: Network, bits: int) -> tuple[Fraction, Fraction]:
    """Fractions strictly below and above the gap, of relative distance below 2^-bits."""
    gap = Gap(chain_of(network))
    if gap.leading_zeros > MAX_FRACTION_BITS:
        raise LimitError("the gap is below 2^-(2^24), too small to write as a fraction. Use slem(...).gap.")
    lower, upper, exponent = gap.enclose(bits)
    return as_fraction(lower, exponent), as_fraction(upper, exponent)


def slem_bounds(network: Network, bits: int) -> tuple[Fraction, Fraction]:
    """Fractions strictly below and above the SLEM, at most 2^-bits apart."""
    return _slem_bounds(Gap(chain_of(network)), bits)


def compare_slem(network: Network, value: Fraction) -> int:
    """The sign of SLEM - value, exactly."""
    gap, bits = Gap(chain_of(network)), 64
    while True:
        lower, upper = _slem_bounds(gap, bits)
        if not lower < value < upper:
            return 1 if value <= lower else -1
        if (side := gap.exact_side(1 - value, bits)) is not None:
            return -side
        bits *= 2


def _slem_bounds(gap: Gap, bits: int) -> tuple[Fraction, Fraction]:
    lower, upper, exponent = gap.enclose(bits)
    if upper.bit_length() + exponent < -2 * bits:
        return 1 - as_fraction(1, -2 * bits), Fraction(1)
    return 1 - as_fraction(upper, exponent), 1 - as_fraction(lower, exponent)


def _mpf(number: Enclosed, bits: int) -> Any:
    import mpmath

    lower, upper, exponent = number.enclose(bits)
    return mpmath.mp.make_mpf(mpmath.libmp.from_man_exp(lower + upper, exponent - 1, bits - 4, "n"))


def _complement(gap: Gap, bits: int) -> Any:
    import mpmath

    return mpmath.fsub(1, _mpf(gap, bits), prec=bits - 4, rounding="n")
