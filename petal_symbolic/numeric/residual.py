"""The residual of a chain at a point below the gap, in whole numbers, with a proven error.

Write x = y / 2^e, with e from `scales`, so that the gap is at a y of at least 1. The flow is kept to w
binary places, and a drop with Z below 2^z in units of 2^(z - e - w), which is at most 4 x Z / 2^w.

Say that the error is r when F is off by at most r and D by at most r x Z. An exact link turns r into
at most r (1 + x Z_i), so all links together multiply it by less than exp(y). The roundings of one stage
add at most 16 / 2^w to r, and a level run at most (4 + y) 6^(2 d) / 2^w if its length has d binary
digits. The guard bits cover the sum.
"""

from ..exact.ball import Ball
from ..exact.integers import for_precision
from .chain import Chain
from .crossing import LEVEL_BITS_PER_DIGIT, Tick, cross_any, cross_level
from .scales import stages_of

# Shifting right by this leaves nothing of any number here, and gmpy2 refuses far longer shifts.
# The loop below caps its shifts without `min`, as calls dominate at low precision.
_FAR = 2**30


class Residual:
    def __init__(self, chain: Chain) -> None:
        stages, self.trace, self.exponent = stages_of(chain)
        (a, b, _, _, new), *self._stages = stages
        self._first = a + b, b << new, min(self.exponent - new, _FAR)
        digits = [length.bit_length() for _, _, length in chain]
        self._guard = LEVEL_BITS_PER_DIGIT * max(digits) + len(stages).bit_length() + 4
        # Roughly how often one evaluation ticks.
        self.ticks = sum(digits)

    def at(self, y: int, point: int, bits: int, tick: Tick) -> int:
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
                tick()
            elif a == b:
                t, u = cross_level(length, y, point + far, w, tick)
                gain = y * u >> point
                xu = gain >> far
                lost = u * drop >> (e - old if e - old < _FAR else _FAR)
                gained = gain * flow >> (new - 1 if new < _FAR else _FAR)
                flow, drop = ((t - xu) * flow - lost) >> w, (gained + ((t + xu) * drop >> new - old)) >> w
            else:
                x, unit = Ball(y, 0, -point - e, w), -e - w
                flow, drop = _across_slope((a, b, length), x, flow, drop, (old + unit, new + unit), tick)
        return flow >> guard


def _across_slope(
    run: tuple[int, int, int], x: Ball, flow: int, drop: int, drop_units: tuple[int, int], tick: Tick
) -> tuple[int, int]:
    """The flow and the drop after a run with a != b, within 3 units each. x has the flow's precision."""
    spare = 3 * run[2].bit_length() + 32
    while True:
        bits = x.bits + spare
        flow_ball, drop_ball = Ball(flow, 0, -x.bits, bits), Ball(drop, 0, drop_units[0], bits)
        keep, loss, gain, carry = cross_any(*run, x.rounded(bits), tick)
        next_flow, flow_radius = (keep * flow_ball - loss * drop_ball).in_units(-x.bits)
        next_drop, drop_radius = (gain * flow_ball + carry * drop_ball).in_units(drop_units[1])
        if max(flow_radius, drop_radius) <= 3:
            return next_flow, next_drop
        spare *= 2
