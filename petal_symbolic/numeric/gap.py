"""The gap 1 - SLEM and the angle theta of a network, as numbers known to any precision."""

from fractions import Fraction

from ..exact.angle import enclose_angle
from ..exact.ball import Ball
from ..exact.integers import power_of_ten
from ..progress import Progress
from .chain import Chain, exact_sign
from .decimals import Enclosed, bits_for, fixed_text
from .enclosure import Enclosure, enclose_gap, work_of
from .near_ties import Split, split_residual
from .residual import Residual

# Less work than this is over before a progress line would show.
_BRIEF_WORK = 100_000
# Exact arithmetic is tried once its numbers are no longer than this many times the precision.
_EXACT_ALLOWANCE = 512
# A boundary this far down is compared by its leading terms.
_TINY_PLACES = 1000


class Gap(Enclosed):
    def __init__(self, chain: Chain) -> None:
        self.chain, self._residual = chain, Residual(chain)
        self._best: tuple[int, Enclosure] | None = None

    @property
    def leading_zeros(self) -> int:
        """About how many binary places of the gap are zero."""
        return self._residual.exponent

    def enclose(self, bits: int) -> Enclosure:
        # Read once and replaced whole, so threads may share it.
        best = self._best
        if best is None or best[0] < bits:
            work = work_of(self._residual, bits)
            if work < _BRIEF_WORK:
                best = bits, enclose_gap(self._residual, bits)
            else:
                with Progress("SLEM", total=work) as progress:
                    best = bits, enclose_gap(self._residual, bits, progress)
            self._best = best
        return best[1]

    def side(self, numerator: int, places: int, bits: int) -> int | None:
        if places > bits + _TINY_PLACES:
            return self.tiny_side(_split(numerator, places, bits), bits)
        return self.exact_side(Fraction(int(numerator), int(power_of_ten(places))), bits)

    def tiny_side(self, x: Split, bits: int) -> int | None:
        """The sign of gap - x. Up to the upper bound the gap is the only root, so the residual tells."""
        _, upper, exponent = self.enclose(bits)
        is_below = (x.ball() - Ball(upper, 0, exponent, upper.bit_length())).sign == -1
        return split_residual(self.chain, x).sign if is_below else None

    def exact_side(self, x: Fraction, bits: int) -> int | None:
        """The sign of gap - x, unless exact arithmetic would cost far more than `bits` of precision."""
        height = x.denominator.bit_length()
        links = sum(length for _, _, length in self.chain)
        size = sum(length * (a + b).bit_length() for a, b, length in self.chain)
        # A rational root's denominator divides the product of all a + b. Other points yield to more bits.
        if height > size or size + links * height > _EXACT_ALLOWANCE * bits:
            return None
        return exact_sign(self.chain, x)

    def slem_text(self, digits: int, rounding: str = "nearest") -> str:
        """1 - gap, rounded to "nearest", "down" or "up". It is at least 1/2, so digits are places."""
        # Leading zeros spare bits, but a few are kept so that the gap's own digits need no second run.
        bits = max(bits_for(digits) - max(self.leading_zeros - 256, 0), 1)
        if rounding == "nearest":
            units = self.nearest(digits, bits)
        else:
            units, exact = self.floor(digits, bits)
            units += rounding == "down" and not exact
        if not units:
            return "1." + "0" * (digits - 1) if digits > 1 else "1"
        return fixed_text(power_of_ten(digits) - units, digits)


class Angle(Enclosed):
    """arccos(SLEM). It is transcendental, as the SLEM is algebraic, so it never is a tie."""

    def __init__(self, gap: Gap) -> None:
        self._gap = gap
        self._best: tuple[int, Enclosure] | None = None

    def enclose(self, bits: int) -> Enclosure:
        best = self._best
        if best is None or best[0] < bits:
            gap = self._gap.enclose(bits)
            with Progress("theta") as progress:
                best = self._best = bits, enclose_angle(gap, progress.advance)
        return best[1]

    def side(self, numerator: int, places: int, bits: int) -> int | None:
        if places <= bits + _TINY_PLACES:
            return None
        angle = _split(numerator, places, bits)
        square = angle * angle
        # 1 - cos t is within t^6 of t^2/2 - t^4/24.
        doubt = Split(Fraction(0), 0, Ball(0, 1, 3 * square.ball().magnitude, square.tail.bits))
        return self._gap.tiny_side(square / 2 - square * square / 24 + doubt, bits)


def _split(numerator: int, places: int, bits: int) -> Split:
    return Split(Fraction(int(numerator)), -places, Ball.of(0, bits + 400))
