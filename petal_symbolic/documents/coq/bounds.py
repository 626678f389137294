"""Decimal bounds on the SLEM of a concrete network, in the form that theory/bounds.v checks."""

from fractions import Fraction
from math import ceil, floor
from typing import NamedTuple

from ...errors import LimitError
from ...exact.rationals import decimal_text
from ...networks.network import Network
from ...numeric.slem import slem_bounds

LEAST_DIGITS = 30
MOST_DIGITS = 500
# Coq crosses the leaf link by link, with a long division for each.
MAX_LINKS = 2000
# A bound lies at least a unit of this much further place from s, so that no rounding can hide the side.
_GUARD_DIGITS = 2


class Bounds(NamedTuple):
    lower: str
    upper: str

    @property
    def tactic(self) -> str:
        """Proves lower < s < upper from the hypothesis `leading`."""
        padding = "0" * (_GUARD_DIGITS + 1)
        below, above = (text.replace(".", "").lstrip("0") + padding for text in self)
        unit = f"(10 ^ {len(self.lower) - 2 + len(padding)})"
        return f"check_bounds leading {unit}%Z {below}%Z {above}%Z"


def decimal_bounds(network: Network, digits: int) -> Bounds | None:
    """None for a network with symbols, or with more than `MAX_LINKS` links in a leaf."""
    length, digits = network.leaf.length, max(digits, LEAST_DIGITS)
    if not network.is_concrete or not isinstance(length, int):
        return None
    if digits > MOST_DIGITS or (digits > LEAST_DIGITS and length * digits**2 > MAX_LINKS * LEAST_DIGITS**2):
        raise LimitError(
            f"Coq would take too long to check {digits} digits for a leaf of {length:,} links. The limits "
            f"are {MOST_DIGITS} digits, and {MAX_LINKS * LEAST_DIGITS**2:,} for links × digits². "
            "Ask for fewer digits."
        )
    if length > MAX_LINKS:
        return None
    margin = Fraction(1, 10 ** (digits + _GUARD_DIGITS))
    lower, upper = slem_bounds(network, margin.denominator.bit_length())
    # At 1 itself every ratio is exactly 1, so that bound needs no margin.
    unit = Fraction(1, 10**digits)
    ends = floor((lower - margin) / unit), ceil(min(upper + margin, Fraction(1)) / unit)
    return Bounds(*(decimal_text(end * unit, digits) for end in ends))
