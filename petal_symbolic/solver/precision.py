"""How many digits are worked with, and how many are written."""

from decimal import Decimal
from fractions import Fraction
from math import ceil, log2
from typing import Any

DEFAULT_DIGITS = 7
# The decimal places of an eigenvalue that floats get right with room to spare.
FLOAT_PLACES = 12
# The bounds run to so many places past the first digit of the gap.
_GAP_PLACES = 9


def places_for(digits: int) -> int:
    """Bounds are written with two more places than asked for, and never with fewer than eleven."""
    return max(digits, 9) + 2


def places_at(gap: Decimal, digits: int) -> int:
    """The decimal places of bounds that give the digits asked for, and fix a gap of this size too."""
    return max(places_for(digits), _GAP_PLACES - gap.adjusted())


def bits_for(size: int, slem: Fraction, places: int) -> int:
    """Enough bits for the checker to confirm an upper bound with a unit of its last place to spare."""
    return ceil(log2(16 * size * 10**places) + log2(2 * slem + 1) / 2)


def precise_context(digits: int) -> Any:
    """An mpmath context of our own, as the global one belongs to the caller."""
    from mpmath.ctx_mp import MPContext

    context = MPContext()
    context.dps = digits
    return context
