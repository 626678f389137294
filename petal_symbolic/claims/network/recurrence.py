"""The polynomials f_i, by the recurrence of the checked theorem or in closed form along a run."""

from collections.abc import Callable, Hashable
from functools import cached_property

from ...exact.polynomials import Poly
from ...exact.work_limit import TooHard
from ..algebra.angles import Angles, Pair
from ..algebra.atoms import Atom
from ..algebra.chebyshev import Chebyshev
from ..algebra.powers import power, root
from ..algebra.ratios import Ratio
from ..algebra.scope import UNIT
from ..algebra.signs import ANY, NONNEGATIVE, NONPOSITIVE, NOUGHT, POSITIVE
from .instance import LinkRun
from .links import Links

# f_(i-1) and f_i.
State = tuple[Ratio, Ratio]
# Consecutive values of f, by their distance from some index.
Values = dict[int, Ratio]

MAX_STEPS = 300
FEW_STEPS = 12


class Recurrence:
    def __init__(self, links: Links, angles: Angles, chebyshev: Chebyshev | None) -> None:
        """With `chebyshev`, closed forms are written in those polynomials, as the claim's own are."""
        self._chebyshev = chebyshev if not links.network.leaf.is_general else None
        self.links, self.scope, self.angles = links, links.scope, angles
        self._walks: dict[Hashable, Values] = {}
        self._anchors: dict[Hashable, dict[Poly, Values]] = {}

    @cached_property
    def key(self) -> Hashable:
        """What the SLEM depends on. With a complete core that leaves out n."""
        return self.links.leaves if self.links.network.has_hub else None, *self.links.runs

    @property
    def has_waves(self) -> bool:
        return any(map(self.is_wave, self.runs))

    @cached_property
    def runs(self) -> list[LinkRun]:
        """The runs after link 1. Neighbours with a = b are joined, as their recurrence is the same."""
        runs: list[LinkRun] = []
        for run in self.links.runs[1:]:
            if runs and all(each.a is not None and each.a == each.b for each in (runs[-1], run)):
                runs[-1] = runs[-1]._replace(last=run.last)
            else:
                runs.append(run)
        return runs

    def step(self, row: Poly, x: Ratio, state: State) -> State:
        return state[1], self.links.call("NEXT", row, x, *state)

    def _coefficients(self, row: Poly, x: Ratio) -> tuple[Ratio, Ratio]:
        """Those in f_(i+1) = forward f_i - back f_(i-1)."""
        return self.links.call("NEXT", row, x, 0, 1), self.links.call("NEXT", row, x, -1, 0)

    def walked(self, index: int, x: Ratio) -> Ratio:
        first = self.links.first
        values = self._walks.setdefault(x, {first - 1: Ratio.of(0), first: UNIT})
        return self._extended(values, Poly.of(0), index, x)

    def _extended(self, values: Values, origin: Poly, shift: int, x: Ratio) -> Ratio:
        """The value at origin + shift."""
        while (top := max(values)) < shift:
            values[top + 1] = self.step(origin + top, x, (values[top - 1], values[top]))[1]
        while (bottom := min(values)) > shift:
            forward, back = self._coefficients(origin + bottom, x)
            values[bottom - 1] = self.scope.tidy((forward * values[bottom] - values[bottom + 1]) / back)
        return values[shift]

    def f(self, index: Poly, x: Ratio) -> Ratio:
        x, left = self.scope.tidy(x), self.links.length + 1 - index
        at_root = not x.below and self.scope.as_atom(x.above).key == ("slem", self.key)
        if at_root and not left:
            return Ratio.of(0)
        place = index.number
        if place is not None and place <= MAX_STEPS:
            value = self.walked(int(place), x)
        elif self._chebyshev:
            value = self.closed(index, x, None)
        elif not self.links.network.has_hub and x.above.primitive()[0] < 0:
            # With a complete core each step multiplies by x, so f_i is even or odd as i is.
            return self.f(index, -x) * power(self.scope, -UNIT, Ratio(index))
        elif (self.scope.case.closed or place is not None) and (angle := self.angles.angle_of(x)):
            value = self.closed(index, x, lambda length: self.angles.pair(angle * length))
        else:
            value = self._local(index, x, at_root)
        if at_root:
            self.scope.learn(value, self.scope.signs(left) & NONNEGATIVE)
        return value

    def _local(self, index: Poly, x: Ratio, at_root: bool) -> Ratio:
        """Two neighbouring values are unknowns, and the recurrence gives those near them."""
        scope, links = self.scope, self.links
        links.has_opaque_f |= self.has_waves

        def unknown(place: Poly) -> Ratio:
            key = ("f", self.key, place, x)
            signs = scope.signs(links.length + 1 - place) & NONNEGATIVE if at_root else ANY
            return scope.value_of(Atom(key, place.atoms | x.atoms | links.inputs, signs=signs))

        def shift_from(row: Poly) -> int | None:
            shift = (index - row).number
            return int(shift) if shift is not None and abs(int(shift)) <= FEW_STEPS else None

        anchors = self._anchors.setdefault(x, {})
        if not anchors and at_root:
            anchors[links.length + 1] = {-1: unknown(links.length), 0: Ratio.of(0)}
        row = next((row for row in anchors if shift_from(row) is not None), None)
        if row is None:
            row = index if scope.holds(index - links.first, POSITIVE) else index + 1
            anchors[row] = {-1: unknown(row - 1), 0: unknown(row)}
        if at_root:
            # Summing the rows from the first shows that f_i falls.
            scope.learn(anchors[row][-1] - anchors[row][0], POSITIVE)
        return self._extended(anchors[row], row, shift_from(row) or 0, x)

    def closed(self, index: Poly, x: Ratio, turn: Callable[[Poly], Pair] | None) -> Ratio:
        """`turn` gives the cosine and sine of a multiple of arccos(x)."""
        state = (self.walked(1, x), self.walked(2, x))
        if self.scope.holds(index - 1, NONPOSITIVE):
            return state[0] if self.scope.holds(index - 1, NOUGHT) else UNIT
        for run in self.runs:
            if not self.scope.holds(index - run.last, POSITIVE):
                return self.across(run._replace(last=index - 1), x, state, turn)[1]
            state = self.across(run, x, state, turn)
        return state[1]

    def across(self, run: LinkRun, x: Ratio, state: State, turn: Callable[[Poly], Pair] | None) -> State:
        length = run.length
        if turn and self.is_wave(run):
            # Along a run with a = b, f_i is a sine wave in i.
            (previous, current), (cos, sin) = state, turn(length)
            step = turn(Poly.of(1))[1]
            # sin(rt)/sin(t), or its limit.
            sin = cos * x * length if self.scope.holds(step, NOUGHT) else sin / step
            waves = (
                previous * cos + (current - previous * x) * sin,
                current * cos + (current * x - previous) * sin,
            )
            return self.scope.tidy(waves[0]), self.scope.tidy(waves[1])
        if self._chebyshev and (length.number is None or length.number > 1):
            return self._in_chebyshev(self._chebyshev, run, x, state)
        if length.number is None or length.number > MAX_STEPS:
            raise TooHard("f_i has no closed form along this run")
        for offset in range(int(length.number)):
            state = self.step(run.first + offset, x, state)
        return state

    def _in_chebyshev(self, chebyshev: Chebyshev, run: LinkRun, x: Ratio, state: State) -> State:
        """If f_(i+1) = 2 r y f_i - r^2 f_(i-1) along the run, f_i / r^i obeys the recurrence of U_i(y)."""
        scope = self.scope
        if scope.proves(run.length, NOUGHT):
            return state
        forward, back = self._coefficients(run.first, x)
        r = root(scope, back)
        y = forward / (r * 2)

        def after(steps: Poly) -> Ratio:
            wave = state[1] * chebyshev.value(steps, y) - r * state[0] * chebyshev.value(steps - 1, y)
            return scope.tidy(power(scope, r, Ratio(steps)) * wave)

        return after(run.length - 1), after(run.length)

    def is_wave(self, run: LinkRun) -> bool:
        span = (run.last - run.first).number
        return run.a is not None and run.a == run.b and (span is None or span >= FEW_STEPS)
