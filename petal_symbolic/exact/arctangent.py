"""arctan and artanh of a small number, from exact partial sums of their series.

The angle is taken apart into those of ever smaller and longer binary fractions (the bit-burst method), so
that the cost is that of a few hundred multiplications, however many digits there are.
"""

from .integers import for_precision
from .interval import Imprecise, Interval

# Halving an angle costs a square root, and pays until its tangent is about 2^SMALL.
SMALL = -16


def arctangent(run: Interval, rise: Interval, *, hyperbolic: bool = False) -> Interval:
    """Of rise / run. Raises Imprecise unless that is known to be below 1/16 in size."""
    bits, bend = rise.bits, -1 if hyperbolic else 1
    if (size := _quotient(rise, run, 16).magnitude) > -4:
        raise Imprecise
    # What is left is the angle of the point (run, rise).
    angle, negligible = Interval.of(0, bits), size - bits
    while 3 * size > negligible and rise.is_narrow(2):
        places = -2 * size
        slope = sum(_quotient(rise, run, 8 - size).in_units(-places)) // 2
        angle += _series(slope, places, bend, negligible, bits)
        turn = Interval.of(slope, bits, -places)
        run, rise = run + rise * turn * bend, rise - run * turn
        size = _quotient(rise, run, 16).magnitude
    # For a small z, both functions are within |z|^3 of z.
    z = _quotient(rise, run, max(size - negligible, 16))
    return angle + z + z.rounded(16) ** 3 * Interval.between(-1, 1, 16)


def _quotient(rise: Interval, run: Interval, bits: int) -> Interval:
    return rise.rounded(bits) / run.rounded(bits)


def _series(slope: int, places: int, bend: int, negligible: int, bits: int) -> Interval:
    """The sum of z (-bend z^2)^j / (2j + 1) for z = slope / 2^places, which is below 1/2 in size."""
    smallness = places - slope.bit_length()
    assert smallness > 0
    terms = -negligible // (2 * smallness) + 1
    ratio = -bend * for_precision(slope, bits) ** 2

    def part(first: int, end: int) -> tuple[int, int, int]:
        """Binary splitting: ratio^count, and these terms' sum as a denominator and a scaled numerator."""
        if end - first == 1:
            return ratio, for_precision(2 * first + 1, bits), 1
        middle = (first + end) // 2
        (left_p, left_q, left_t), (right_p, right_q, right_t) = part(first, middle), part(middle, end)
        total = (left_t * right_q << 2 * places * (end - middle)) + left_p * left_q * right_t
        return left_p * right_p if end < terms else 0, left_q * right_q, total

    _, denominator, numerator = part(0, terms)
    partial_sum = Interval.of(numerator * slope, bits, -places * (2 * terms - 1)) / denominator
    # The terms left out add up to less than the first power of z among them.
    return partial_sum + Interval.between(-1, 1, bits, -smallness * (2 * terms + 1))
