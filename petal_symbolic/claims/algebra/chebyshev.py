"""Chebyshev's polynomials of the second kind, U_(j+1)(x) = 2x U_j(x) - U_(j-1)(x), for every integer j."""

from ...exact.polynomials import Poly
from .angles import Angles
from .atoms import Atom
from .ratios import Ratio
from .scope import UNIT
from .signs import NOUGHT

_MAX_STEPS = 320


class Chebyshev:
    """At a symbolic index two neighbouring values are unknowns, and the recurrence gives those near them."""

    def __init__(self, angles: Angles) -> None:
        self.angles, self.scope = angles, angles.scope
        self._anchors: list[tuple[Ratio, Poly, dict[int, Ratio]]] = []

    def value(self, index: Poly, x: Ratio) -> Ratio:
        scope, x = self.scope, self.scope.tidy(x)
        is_small = index.number is not None and abs(int(index.number)) <= _MAX_STEPS
        if not is_small and (angle := self.angles.angle_of(x)):
            sin = self.angles.pair(angle)[1]
            if scope.holds(sin, NOUGHT):
                return self.angles.pair(angle * index)[0] * (index + 1)
            return self.angles.pair(angle * (index + 1))[1] / sin
        for point, place, values in self._anchors:
            shift = (index - place).number
            if shift is not None and abs(int(shift)) <= _MAX_STEPS and not scope.tidy(point - x).above:
                return self._walked(values, int(shift), point)
        if is_small:
            self._anchors.append((x, Poly.of(0), {-1: Ratio.of(0), 0: UNIT}))
        else:
            keys = {step: ("chebyshev", index + step, x) for step in (-1, 0)}
            unknowns = {step: scope.value_of(Atom(key, index.atoms | x.atoms)) for step, key in keys.items()}
            self._anchors.append((x, index, unknowns))
        return self.value(index, x)

    def _walked(self, values: dict[int, Ratio], shift: int, x: Ratio) -> Ratio:
        step = 1 if shift > 0 else -1
        for j in range(0, shift + step, step):
            if j not in values:
                values[j] = self.scope.tidy(x * values[j - step] * 2 - values[j - 2 * step])
        return values[shift]
