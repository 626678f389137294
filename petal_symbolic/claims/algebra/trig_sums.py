"""Sums of products of sines and cosines whose angles are multiples of the index."""

from collections import defaultdict
from fractions import Fraction

from ...exact.polynomials import Poly
from .angles import Angles, Pair
from .ratios import Ratio
from .scope import UNIT
from .signs import NONNEGATIVE, NOUGHT

_MAX_WAVES = 8


def trig_sum(angles: Angles, factors: list[tuple[Poly, int]], index: int, count: Poly) -> Ratio | None:
    """The sum of the product of the factors for index = 0..count - 1. None if it is no such product."""
    scope, waves = angles.scope, list[tuple[bool, Ratio]]()
    for factor, power in factors:
        match scope.as_atom(factor).key:
            case "cos" | "sin" as name, Ratio() as angle if 0 < power <= _MAX_WAVES - len(waves):
                waves += [(name == "sin", angle / Poly.atom(index))] * power
            case _:
                return None
    if not waves or any(scope.depends(rate, index) for _, rate in waves):
        return None
    # The product is i^-sines times the sum of weight * e^(i rate index), and it is real.
    weights, sines = {Ratio.of(0): Fraction(1)}, sum(is_sine for is_sine, _ in waves)
    for is_sine, step in waves:
        earlier, weights = weights, defaultdict(Fraction)
        for rate, weight in earlier.items():
            weights[rate + step] += weight / 2
            weights[rate - step] += -weight / 2 if is_sine else weight / 2
    total = Ratio.of(0)
    for rate, weight in weights.items():
        total += _geometric(angles, rate, count)[sines % 2] * weight if weight else 0
    total = scope.tidy(total * (-1) ** (sines // 2))
    if not any(power % 2 for _, power in factors):
        # The closed form hides that this is a sum of squares.
        scope.learn(total, NONNEGATIVE)
    return total


def _geometric(angles: Angles, rate: Ratio, count: Poly) -> Pair:
    """(1 - z^count)/(1 - z) for z = e^(i rate), with the denominator made real."""
    cos, sin = angles.pair(rate)
    if angles.scope.holds(cos - 1, NOUGHT):
        return Ratio(count), Ratio.of(0)
    last_cos, last_sin = angles.pair(rate * count)
    real, imaginary = angles.added((UNIT - last_cos, -last_sin), (UNIT - cos, sin))
    size = angles.scope.tidy((UNIT - cos) * 2)
    return real / size, imaginary / size
