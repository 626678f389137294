"""Guesses a closed form from proven bounds. A guess proves nothing."""

from fractions import Fraction
from math import gcd, isqrt

from .precision import precise_context

# The chance that bounds hold so simple a number by accident.
_ACCIDENT = 1e-4
_MAX_COEFFICIENT = 10**4
# The search takes closer bounds as this far apart.
_LEAST_WIDTH = Fraction(1, 10**100)


def guess_closed_form(lower: Fraction, upper: Fraction, *, irrational: bool = True) -> str | None:
    """A fraction or a quadratic irrational between the bounds, if one is too simple to be chance."""
    middle, width = (lower + upper) / 2, max(upper - lower, _LEAST_WIDTH)
    room = _ACCIDENT / float(width)
    fraction = middle.limit_denominator(max(1, int(room ** (1 / 2))))
    if lower <= fraction <= upper:
        return str(fraction)
    if not irrational:
        return None
    largest = min(int(room ** (1 / 3)), _MAX_COEFFICIENT)
    context = precise_context(130)
    tolerance = context.convert(width) * largest
    found = context.findpoly(context.convert(middle), 2, maxcoeff=largest, tol=tolerance, maxsteps=1000)
    if not found or len(found) < 3 or not found[0]:
        return None
    a, b, c = (int(value) * (1 if found[0] > 0 else -1) for value in found)
    if (a * lower**2 + b * lower + c) * (a * upper**2 + b * upper + c) > 0:
        return None
    return _root_text(a, b, c, "+" if 2 * a * middle + b > 0 else "-")


def _root_text(a: int, b: int, c: int, sign: str) -> str | None:
    discriminant = b * b - 4 * a * c
    factor = next(k for k in range(isqrt(discriminant), 0, -1) if discriminant % (k * k) == 0)
    if discriminant == factor**2:
        return None
    common = gcd(b, factor, 2 * a)
    root = f"{factor // common}*" * (factor != common) + f"sqrt({discriminant // factor**2})"
    top = f"{-b // common} {sign} {root}" if b else root
    if 2 * a == common:
        return top
    return f"({top})/{2 * a // common}" if b else f"{top}/{2 * a // common}"
