"""Exact comparisons with the root of an `Equation` that has no constants.

Enclosures separate roots that differ. Algebraic numbers of bounded degree and height cannot be very close
without being equal, so a narrow enough enclosure of both proves a tie.
"""

from ...errors import LimitError
from .equation import Equation, root_size
from .refinement import Search
from .signs import Signs

# Enough for a tie between two equations of about 300 steps each, with small coefficients.
MAX_TIE_BITS = 2**19
# How far roots are told apart when a tie would be past that limit.
PATIENCE_BITS = 2**16


def at_most(first: Equation, second: Equation) -> bool:
    """Whether root(first) <= root(second). Raises LimitError for a tie or near tie of long equations."""
    if first == second:
        return True
    one, other = Search(Signs(first).read), Search(Signs(second).read)
    tie_bits = root_size(first).separation(root_size(second))
    most = tie_bits + 8 if tie_bits <= MAX_TIE_BITS else PATIENCE_BITS
    rough, bits = other.locate(), 1
    while bits < most:
        bits = min(8 * bits, most)
        lower, upper, exponent = other.narrow(rough, bits)
        # The gap of the second lies between these points, and any step aside is outward.
        upper, reading = one.read(upper, exponent, upper.bit_length())
        if reading.is_above:
            return True
        lower, reading = one.read(lower, exponent, upper.bit_length(), aside=-1)
        if not reading.is_above:
            return False
        if (upper - lower).bit_length() + exponent <= -tie_bits:
            return True
    raise LimitError(
        f"two roots agree to over {PATIENCE_BITS * 3 // 10:,} digits. Whether they are equal is decided "
        "only for leaves of up to about 200 links."
    )
