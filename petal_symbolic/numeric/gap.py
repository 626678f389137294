"""The gap 1 - SLEM and the angle theta, as numbers known to any precision, whichever way they are found."""

from abc import abstractmethod
from collections.abc import Hashable
from fractions import Fraction

from ..exact.elementary import angle_of_gap
from ..exact.integers import power_of_ten
from ..exact.interval import Enclosure, Interval
from ..exact.near import Near
from ..exact.rationals import fixed_text
from ..progress import Progress
from ..proof.roots.equation import Size
from .algebraic import Algebraic, Tower
from .decimals import Enclosed, bits_for
from .split import Split

# A boundary this far down is compared by its leading terms.
_TINY_PLACES = 1000
_OPPOSITE = {"nearest": "nearest", "down": "up", "up": "down"}


class Gap(Enclosed):
    # Gaps of equal names are equal.
    name: Hashable
    # About how many binary places of the gap are zero. Less than 2 if the SLEM could be below 1/2.
    leading_zeros: int
    # What the coefficients of the equation are made of.
    tower: Tower = frozenset()

    @abstractmethod
    def size(self) -> Size:
        """Of a polynomial that has the SLEM as a root."""

    def slem(self) -> Algebraic:
        size = self.size()
        tower = self.tower | {(self.name, size.degree)}
        return Algebraic(self._near, (), Fraction(size.bits, size.degree), tower, self.name)

    def interval(self, bits: int) -> Interval:
        lower, upper, exponent = self.enclose(bits)
        return Interval.between(lower, upper, bits + 8, exponent)

    def _near(self, bits: int) -> Near:
        return Near(1, -self.interval(bits))

    def side(self, numerator: int, places: int, bits: int) -> int | None:
        side = self.tiny_side(_split(numerator, places, bits), bits) if places > bits + _TINY_PLACES else None
        return side or (Algebraic.of(1) - self.slem()).side(numerator, places, bits)

    def tiny_side(self, x: Split, bits: int) -> int | None:
        """The sign of gap - x, if their leading terms tell."""
        return None

    def slem_text(self, digits: int, rounding: str = "nearest") -> str:
        """1 - gap, rounded to "nearest", "down" or "up". From 1/2 on, significant digits are places."""
        if self.leading_zeros < 2:
            return self.slem().significant(digits, rounding)
        # Leading zeros spare bits, but a few are kept so that the gap's own digits need no second run.
        bits = max(bits_for(digits) - max(self.leading_zeros - 256, 0), 1)
        if not (units := self.units(digits, bits, _OPPOSITE[rounding])):
            return "1." + "0" * (digits - 1) if digits > 1 else "1"
        return fixed_text(power_of_ten(digits) - units, digits)


class Angle(Enclosed):
    """arccos(SLEM). It is transcendental, as the SLEM is algebraic, so it never is a tie."""

    def __init__(self, gap: Gap) -> None:
        self._gap = gap

    def _enclose(self, bits: int) -> Enclosure:
        gap = self._gap.interval(bits)
        with Progress("theta"):
            return angle_of_gap(gap).bounds()

    def side(self, numerator: int, places: int, bits: int) -> int | None:
        if places <= bits + _TINY_PLACES:
            return None
        angle = _split(numerator, places, bits)
        square = angle * angle
        # 1 - cos t is within t^6 of t^2/2 - t^4/24.
        doubt = Split(Near(0, Interval.between(-1, 1, square.bits, 3 * square.value().magnitude)))
        gap = square / square.exact(2) - square * square / square.exact(24)
        return self._gap.tiny_side(gap + doubt, bits)


def _split(numerator: int, places: int, bits: int) -> Split:
    return Split(Near.of(int(numerator), bits + 400), -places)
