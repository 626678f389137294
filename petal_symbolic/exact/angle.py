"""theta = arccos(1 - gap), from square roots and exact partial sums of the arctangent's series.

The angle is taken apart into arctangents of ever smaller and longer binary fractions (the bit-burst
method), so that the cost is that of a few hundred multiplications, however many digits there are.
"""

from collections.abc import Callable

from .ball import Ball
from .enclosure import Enclosure
from .integers import for_precision, shifted

# Halving the angle costs a square root, and pays while the series would converge slowly.
_SMALL = -16


def enclose_angle(gap: Enclosure, tick: Callable[[], None]) -> Enclosure:
    bits = gap.lower.bit_length() + 32
    x = Ball(gap.lower + gap.upper, gap.upper - gap.lower, gap.exponent - 1, bits)
    tangent, halvings = (x / (-x + 2)).sqrt(), 1
    while tangent.magnitude > _SMALL:
        tangent, halvings = tangent / ((tangent * tangent + 1).sqrt() + 1), halvings + 1
        tick()
    angle = _arctangent(tangent, tick)
    return Enclosure(
        angle.middle - angle.radius - 1, angle.middle + angle.radius + 1, angle.exponent + halvings
    )


def _arctangent(tangent: Ball, tick: Callable[[], None]) -> Ball:
    bits = tangent.bits
    negligible = tangent.magnitude - bits
    # What is left is the angle of the point (run, rise). Turning it only lengthens run, from 1.
    angle, run, rise = Ball.of(0, bits), Ball.of(1, bits), tangent
    while 3 * rise.magnitude > negligible and rise.sign:
        places = -2 * rise.magnitude
        rough = rise.rounded(8 - rise.magnitude) / run.rounded(8 - rise.magnitude)
        slope = shifted(rough.middle, rough.exponent + places)
        angle += _series(slope, places, negligible, bits)
        turn = Ball(slope, 0, -places, bits)
        run, rise = run + rise * turn, rise - run * turn
        tick()
    # |arctan(z) - z| <= |z|^3
    return angle + rise / run + Ball(0, 1, 3 * rise.magnitude, bits)


def _series(slope: int, places: int, negligible: int, bits: int) -> Ball:
    """arctan(slope / 2^places). The series alternates, so the first term left out bounds the error."""
    smallness = places - slope.bit_length()
    terms = -negligible // (2 * smallness) + 1
    ratio = -(for_precision(slope, bits) ** 2)

    def part(first: int, end: int) -> tuple[int, int, int]:
        """Binary splitting: ratio^count, and these terms' sum as a denominator and a scaled numerator."""
        if end - first == 1:
            return ratio, for_precision(2 * first + 1, bits), 1
        middle = (first + end) // 2
        (left_p, left_q, left_t), (right_p, right_q, right_t) = part(first, middle), part(middle, end)
        total = (left_t * right_q << 2 * places * (end - middle)) + left_p * left_q * right_t
        return left_p * right_p if end < terms else 0, left_q * right_q, total

    _, denominator, numerator = part(0, terms)
    partial_sum = Ball(numerator * slope, 0, -places * (2 * terms - 1), bits) / Ball.of(denominator, bits)
    return partial_sum + Ball(0, 1, -smallness * (2 * terms + 1), bits)
