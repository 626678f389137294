"""The residual of a chain at a point below the gap, in whole numbers, with a proven error.

Write x = y / 2^e, with e from `scales`, so that the gap is at a y of at least 1. The flow is kept to w
binary places, and a drop with Z below 2^z in units of 2^(z - e - w), which is at most 4 x Z / 2^w.

Say that the error is r when F is off by at most r and D by at most r x Z. An exact link turns r into
at most r (1 + x Z_i), so all links together multiply it by less than exp(y). The roundings of one stage
add at most 16 / 2^w to r, and a level run at most (4 + y) 6^(2 d) / 2^w if its length has d binary
digits. The guard bits cover the sum.
"""

from ...exact.doubling import power_applied
from ...exact.integers import for_precision
from ...exact.interval import Interval
from .chain import Chain
from .scales import stages_of

# Each binary digit of a level run's length multiplies the error by at most 36.
_LEVEL_BITS_PER_DIGIT = 6
# Shifting right by this leaves nothing of any number here, and gmpy2 refuses far longer shifts.
# The loop below caps its shifts without `min`, as calls dominate at low precision.
_FAR = 2**30


class Residual:
    def __init__(self, chain: Chain) -> None:
        stages, self.trace, self.exponent = stages_of(chain)
        (a, b, _, _, new), *self._stages = stages
        self._first = a + b, b << new, min(self.exponent - new, _FAR)
        digits = [length.bit_length() for _, _, length in chain]
        self._guard = _LEVEL_BITS_PER_DIGIT * max(digits) + len(stages).bit_length() + 4
        # One evaluation takes a few products for each of these.
        self.doublings = sum(digits)

    def at(self, y: int, point: int, bits: int) -> int:
        """Within 2 of the residual times 2^bits, at y / 2^point: at least 1/2, and not past the gap."""
        guard = self._guard + 3 * int((y >> point) + 1)
        w, e = bits + guard, self.exponent
        y, far = for_precision(y, w), e if e < _FAR else _FAR
        degree, divisor, down = self._first
        drop = (degree * y << w - point) // divisor
        flow = (1 << w) - (drop >> down)
        for a, b, length, old, new in self._stages:
            if length == 1:
                if old < new:
                    push = (a + b) * y * flow >> point + (old if old < _FAR else _FAR)
                    drop = (a * drop + push) // (b << new - old)
                else:
                    push = (a + b) * y * flow >> point + (new if new < _FAR else _FAR)
                    drop = ((a << old - new) * drop + push) // b
                flow -= drop >> (e - new if e - new < _FAR else _FAR)
            elif a == b:
                t, u = _across_level(length, y, point + far, w)
                gain = y * u >> point
                xu = gain >> far
                lost = u * drop >> (e - old if e - old < _FAR else _FAR)
                gained = gain * flow >> (new - 1 if new < _FAR else _FAR)
                flow, drop = ((t - xu) * flow - lost) >> w, (gained + ((t + xu) * drop >> new - old)) >> w
            else:
                x, unit = Interval.of(y, w, -point - e), -e - w
                flow, drop = _across_slope((a, b, length), x, flow, drop, (old + unit, new + unit))
        return flow >> guard


def _across_level(length: int, x: int, point: int, bits: int) -> tuple[int, int]:
    """T_m(s) and U_(m-1)(s), with `bits` binary places, for s = 1 - x / 2^point and m = length >= 2.

    A run with a = b takes (F, D) to ((T - x U) F - U D, 2 x U F + (T + x U) D). Below the gap x m^2 < 2.
    At length j, |T| <= 1 and |U| <= j. If their errors are at most E and j E, with E^2 below a unit,
    then doubling j, or adding 1 to it, leaves the same true of 6 E.
    """
    one = 1 << bits
    s = one - (x << bits >> point)
    t, u, half = s, 0, bits - 1
    for digit in bin(length)[3:]:
        # U starts at 1, which needs no product.
        t, u = (t * t >> half) - one, t * u >> half if u else 2 * t
        if digit == "1":
            t -= x * u >> point
            u += t
            t -= x * u >> point
    return t, u


def _across_slope(
    run: tuple[int, int, int], x: Interval, flow: int, drop: int, drop_units: tuple[int, int]
) -> tuple[int, int]:
    """The flow and the drop after a run with a != b, within 3 units each. x has the flow's precision.

    The entries of this run's matrix can differ in size by a factor of (a/b)^m, so it takes intervals.
    """
    a, b, length = run
    spare = 3 * length.bit_length() + 32
    while True:
        bits = x.bits + spare
        push, ratio = x.rounded(bits) * (a + b) / b, Interval.of(a, bits) / b
        before = Interval.of(flow, bits, -x.bits), Interval.of(drop, bits, drop_units[0])
        after = power_applied((-push + 1, -ratio, push, ratio), length, before)
        flows, drops = after[0].in_units(-x.bits), after[1].in_units(drop_units[1])
        if all(upper - lower <= 3 for lower, upper in (flows, drops)):
            return flows[0], drops[0]
        spare *= 2
