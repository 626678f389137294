"""Correctly rounded decimals of a number that can be enclosed as tightly as one likes."""

import operator
from abc import ABC, abstractmethod
from contextlib import suppress
from typing import TYPE_CHECKING

from ..errors import LimitError, PetalError, excerpt
from ..exact.integers import decimal_digits, for_precision, power_of_ten, shifted
from ..exact.interval import Enclosure, Interval
from ..exact.rationals import with_point

if TYPE_CHECKING:
    import mpmath

MAX_DIGITS = 10**7

# floor(log10(2) * 10^40). It only suggests where the first digit is.
_LOG_OF_TWO = 3010299956639811952137388947244930267681
# How far past the digits asked for a rounding is pursued.
PATIENCE_BITS = 2**17


def require_digits(digits: object, most: int = MAX_DIGITS) -> int:
    count = None
    with suppress(TypeError):
        count = operator.index(digits)  # type: ignore[arg-type]
    if count is None or isinstance(digits, bool):
        raise PetalError(f"digits must be a whole number, not {excerpt(digits)}.")
    if count < 1:
        raise PetalError(f"digits must be at least 1, not {excerpt(count)}.")
    if count > most:
        raise LimitError(f"digits is past the limit of {most:,}. Ask for fewer.")
    return count


def bits_for(digits: int) -> int:
    """Enough that about one rounding in ten thousand needs a second look."""
    return digits * 3322 // 1000 + 14


class Enclosed(ABC):
    """A number other than zero. It rounds "down", "up" or to the "nearest" with ties to even."""

    _best: tuple[int, Enclosure] | None = None

    @abstractmethod
    def _enclose(self, bits: int) -> Enclosure: ...

    def enclose(self, bits: int) -> Enclosure:
        """Bounds of relative width about 2^-bits, or tighter."""
        # Read once and replaced whole, so threads may share it.
        best = self._best
        if best is None or best[0] < bits:
            best = self._best = bits, self._enclose(bits)
        return best[1]

    @abstractmethod
    def side(self, numerator: int, places: int, bits: int) -> int | None:
        """The sign of the number minus numerator / 10^places, which is within its bounds, or None."""

    def units(self, places: int, bits: int, rounding: str = "nearest") -> int:
        """number * 10^places as a whole number. The first look is at so many bits."""
        # Off a boundary, "nearest" is the floor after adding a half, and "up" is the floor plus 1.
        nearest, up, most = rounding == "nearest", rounding == "up", 2 * bits + PATIENCE_BITS
        while bits <= most:
            least, greatest = _halves(self.enclose(bits), places)
            low, high = (least + nearest) >> 1, (greatest + nearest) >> 1
            if low == high:
                return low + up
            side = self.side(10 * high - 5 * nearest, places + 1, bits) if low + 1 == high else None
            if side == 0:
                return low if nearest and high % 2 else high
            if side is not None:
                return (low if side < 0 else high) + up
            bits *= 2
        raise LimitError(
            f"the value agrees with a rounding boundary to over {PATIENCE_BITS // 7:,} more digits, "
            "and its side could not be proved. Ask for one digit more or fewer."
        )

    def significant(self, digits: int, rounding: str = "nearest") -> str:
        """Of a positive number."""
        bits = bits_for(digits)
        bounds = self.enclose(bits)
        places = digits - 1 - (bounds.exponent + bounds.lower.bit_length()) * _LOG_OF_TWO // 10**40
        least = power_of_ten(digits - 1)
        while _halves(bounds, places)[0] >> 1 < least:
            places += 1
        rounded = self.units(places, bits, rounding)
        if rounded < 10 * least:
            return _decimal_text(rounded, places)
        # The lower bound was just short of a power of ten, and the number may be past it.
        return _decimal_text(self.units(places - 1, bits, rounding), places - 1)

    def mpf(self, bits: int) -> "mpmath.mpf":
        """As an mpmath number of so many bits, whatever mpmath's precision."""
        import mpmath

        lower, upper, exponent = self.enclose(bits + 4)
        return mpmath.mp.make_mpf(mpmath.libmp.from_man_exp(lower + upper, exponent - 1, bits, "n"))


def _halves(bounds: Enclosure, places: int) -> tuple[int, int]:
    """The least and the greatest value of floor(2 * number * 10^places) inside the bounds."""
    lower, upper, exponent = bounds
    size = lower.bit_length()
    if 0 <= places <= size:
        scale, exponent = for_precision(5, size) ** places, exponent + places + 1
        low = lower * scale
        high = low + (upper - lower) * scale
        return shifted(low, exponent), -shifted(-high, exponent) - 1
    # The power of ten is a fraction, or too long to write out.
    bits = size + 2 * places.bit_length() + 8
    scaled = Interval.between(lower, upper, bits, exponent) * Interval.of(10, bits) ** places
    low, high = scaled.in_units(-1)
    return low, high - 1


def _decimal_text(units: int, places: int) -> str:
    """A positive units / 10^places, as the decimal module would print it: 0.0123, but 1.23E-7."""
    digits = decimal_digits(units)
    if 0 <= places < len(digits) + 6:
        return with_point(digits, places)
    return f"{with_point(digits, len(digits) - 1)}E{len(digits) - 1 - places:+}"
