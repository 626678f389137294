"""Exact comparisons with the root of an `Equation` that has no constants.

Enclosures separate roots that differ. Algebraic numbers of bounded degree and height cannot be very close
without being equal, so a narrow enough enclosure of both proves a tie.
"""

from fractions import Fraction

from ..errors import LimitError
from ..exact.ball import Ball
from ..exact.elementary import Imprecise
from .roots_equation import Equation as Equation
from .roots_equation import Steps as Steps
from .roots_equation import Sweep as Sweep
from .roots_equation import root_size, tree_of
from .roots_search import Search
from .roots_signs import Signs

# Enough for a tie between two equations of about 300 steps each, with small coefficients.
MAX_TIE_BITS = 2**19
# How far roots are told apart when a tie would be past that limit.
PATIENCE_BITS = 2**16


def is_above(equation: Equation, t: Fraction) -> bool:
    """Whether t is greater than the root."""
    x = 1 - t
    try:
        return x <= 0 or Signs(equation).read(Ball.of(x.numerator, 320) / x.denominator).is_above
    except Imprecise:
        return not at_most(Equation({}, (("+", "s", tree_of(-t)),)), equation)


def at_most(first: Equation, second: Equation) -> bool:
    """Whether root(first) <= root(second). Raises LimitError for a tie or near tie of long equations."""
    if first == second:
        return True
    one, other = _search(first), _search(second)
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


def _search(equation: Equation) -> Search[Ball]:
    signs = Signs(equation)
    return Search(lambda point, bits, exponent: signs.read(Ball.of(point, bits, exponent)))
