"""How large each drop of a chain can be, so that each gets a binary point of its own.

Below the gap 0 < F_i <= 1, and so D_i <= x Z_i, where Z_i = (a_i Z_(i-1) + a_i + b_i) / b_i and Z_0 = 0.
The sum of the Z_i is minus the residual's slope at 0, and so the sum of 1 / root over its roots.
Everything here is rounded up, and the proofs need only that.
"""

from ...exact.integers import shifted
from ...exact.interval import Interval
from .chain import Chain

PLACES = 64

# Up to these lengths, crossing a run link by link is quicker than doubling.
_SHORT_LEVEL = 3
_SHORT_SLOPED = 48

# (a, b, length, old, new): Z is below 2^old before the links, and in [2^(new - 1), 2^new) after them.
Stage = tuple[int, int, int, int, int]


def stages_of(chain: Chain) -> tuple[list[Stage], int, int]:
    """The stages, and (trace, e): the sum of the Z_i is at most trace * 2^(e - PLACES), below 2^e."""
    stages: list[Stage] = []
    # Z is size * 2^(old - PLACES), and the sum so far is total * 2^(top - PLACES).
    size = old = total = top = 0
    for a, b, length in chain:
        short = length <= (_SHORT_LEVEL if a == b else _SHORT_SLOPED)
        for count in (1,) * length if short else (length,):
            one = 1 << PLACES - old if old < PLACES else 1
            if short:
                size = added = ((a * size + (a + b) * one) << PLACES) // b + 1
                unit = added_unit = old - PLACES
            elif a == b:
                size, added = size + 2 * count * one, count * (size + (count + 1) * one)
                unit = added_unit = old
            else:
                (size, unit), (added, added_unit) = _sloped(a, b, count, size, old)
            if added_unit > top:
                total, top = shifted(total, top - added_unit) + 1, added_unit
            total += shifted(added, added_unit - top) + 1
            size, new = _normal(size, unit)
            stages.append((a, b, count, old, new))
            old = new
    trace, exponent = _normal(total, top)
    return stages, trace, exponent


def _normal(size: int, exponent: int) -> tuple[int, int]:
    """At least size * 2^exponent, with exactly PLACES bits in the size."""
    excess = size.bit_length() - PLACES
    size = (size >> excess) + 1 if excess > 0 else size << -excess
    return (size >> 1, exponent + excess + 1) if size >> PLACES else (size, exponent + excess)


def _sloped(a: int, b: int, length: int, size: int, old: int) -> list[tuple[int, int]]:
    """The last Z of a run with a != b, and the sum of its Z, from the closed forms."""
    bits = 6 * PLACES + a.bit_length()
    start, offset = Interval.of(size, bits, old - PLACES), Interval.of(a + b, bits) / (a - b)
    end = (start + offset) * (Interval.of(a, bits) / b) ** length - offset
    total = (end - start) * a / (a - b) - offset * length
    return [_normal(int(upper), exponent + PLACES) for _, upper, exponent in (end.bounds(), total.bounds())]
