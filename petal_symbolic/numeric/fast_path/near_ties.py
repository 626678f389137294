"""Which side of a decimal the gap is on, when no affordable precision can tell them apart.

The gap of paths(2,11) + path(18) + glued(m,10) on a complete core is 2.025 / 10^(m+2), up to a relative
error near 10^-m. Here numbers carry their leading terms exactly, so those cancel and the rest decides.
"""

from fractions import Fraction

from ...exact.doubling import power_applied
from ...exact.interval import Interval
from ...exact.near import Near
from ..split import Split
from .chain import Chain


def split_residual(chain: Chain, x: Split) -> Interval:
    """The residual at a tiny x."""
    one = x.exact(1)
    flow, drop = one, x.exact(0)
    for a, b, length in chain:
        push, ratio = x * x.exact(Fraction(a + b, b)), x.exact(Fraction(a, b))
        if a == b or length == 1:
            flow, drop = power_applied((one - push, -ratio, push, ratio), length, (flow, drop))
        else:
            flow, drop = _across_slope(push, ratio, length, flow, drop)
    return flow.value()


def _across_slope(push: Split, ratio: Split, length: int, flow: Split, drop: Split) -> tuple[Split, Split]:
    """By the two eigenvalues of one link, as doubling would spell out 11...1.

    They are 1 + shift and ratio - push - shift, where the tiny shift solves shift (apart - shift) = push.
    """
    one = push.exact(1)
    apart = ratio - one - push
    # The leading term of push / apart stays exact, as the root only adds a tiny factor to it.
    tiny = (push / (apart * apart)).value() * 4
    root = (-tiny + 1).sqrt()
    shift = push / apart * Split(Near(1, tiny / ((root + 1) * (root + 1))))
    near, far = one + shift, ratio - push - shift
    # Their eigenvectors are (1, -shift / near) and (1, (1 - far) / far).
    near_slope, far_slope = -shift / near, (one - far) / far
    far_part = (drop - flow * near_slope) / (far_slope - near_slope)
    near_flow, far_flow = (flow - far_part) * near**length, far_part * far**length
    return near_flow + far_flow, near_flow * near_slope + far_flow * far_slope
