"""The polynomials f_i and the SLEM.

By the checked theorem and Sylvester's criterion, x is above the SLEM exactly when f_i(x) > 0 up to
i = L + 1, and is the SLEM exactly when the last of these is 0 instead.
"""

from collections.abc import Callable, Hashable, Iterable, Iterator
from contextlib import suppress
from fractions import Fraction
from functools import cached_property, partial
from typing import TYPE_CHECKING

from ...exact.ball import Ball
from ...exact.elementary import spanning
from ...networks.network import Network
from ...numeric.slem import slem_bounds
from ..algebra.angles import Pair
from ..algebra.atoms import (
    ANY,
    NEGATIVE,
    NONNEGATIVE,
    NONPOSITIVE,
    NOUGHT,
    POSITIVE,
    Algebraic,
    Once,
    Signs,
    is_strict,
    plus,
    times,
)
from ..algebra.polynomials import Poly, product
from ..algebra.powers import power, root
from ..algebra.ratios import Ratio
from ..algebra.scope import UNIT, atom_value
from ..algebra.work_limit import Exhausted, TooHard, allowance, cost_of_bits, spend

if TYPE_CHECKING:
    from .links import Links, Stretch

# f_(i-1) and f_i.
State = tuple[Ratio, Ratio]

_MAX_STEPS = 300
_FEW_STEPS = 12
_STEPS_BY_ANGLE = 1_000_000


class Characteristic:
    def __init__(self, links: "Links") -> None:
        self.links, self.scope, self.world = links, links.scope, links.evaluator.world
        self._walks: dict[Hashable, list[Ratio]] = {}
        self._anchors: dict[Hashable, list[tuple[Poly, State]]] = {}

    @cached_property
    def _key(self) -> Hashable:
        """What the SLEM depends on. With a complete core that leaves out n."""
        return self.links.leaves if self.links.network.has_hub else None, *self.links.stretches

    @cached_property
    def _runs(self) -> list["Stretch"]:
        """The stretches after link 1. Neighbours with a = b are joined, as their recurrence is the same."""
        runs: list[Stretch] = []
        for run in self.links.stretches[1:]:
            if runs and all(each.a is not None and each.a == each.b for each in (runs[-1], run)):
                runs[-1] = runs[-1]._replace(last=run.last)
            else:
                runs.append(run)
        return runs

    @cached_property
    def slem(self) -> Ratio:
        links, scope = self.links, self.scope
        concrete = links.concrete(needs_n=links.network.has_hub)
        atom = scope.atom(
            ("slem", self._key),
            links.inputs,
            signs=POSITIVE,
            equation=Once(self._equation, None),
            versus=self._versus,
            enclose=partial(_enclose, concrete) if concrete else None,
            algebraic=Once(self._algebraic, None),
        )
        slem = self.__dict__["slem"] = atom_value(atom)
        scope.learn(slem - 1, NEGATIVE)
        self._offer_pair(self.world.angles.arccosine(slem))
        return slem

    def _equation(self) -> Poly | None:
        length = self.links.length.number
        if length is None or length >= _MAX_STEPS:
            return None
        (atom,) = self.slem.atoms
        factors = self._walked(int(length) + 1, self.slem).above.factors()[1]
        factors = [pair for pair in factors if atom in pair[0].atoms]
        if len(factors) > 1:
            factors = [pair for pair in factors if not is_strict(self.scope.signs(pair[0]))]
        return product(factor for factor, _ in factors)

    def _algebraic(self) -> Algebraic | None:
        (atom,) = self.slem.atoms
        equation = self.scope.atoms[atom].equation()
        return None if equation is None else algebraic_root(equation, atom)

    def _step(self, row: Poly, x: Ratio, state: State) -> State:
        return state[1], self.links.evaluator.call("NEXT", row, x, *state)

    def _walked(self, index: int, x: Ratio) -> Ratio:
        values = self._walks.setdefault(x.key, [Ratio.of(0), UNIT])
        while (row := len(values) - 2 + self.links.first) < index:
            following = self._step(Poly.of(row), x, (values[-2], values[-1]))[1]
            # A sign asked for on the way may have walked further.
            values += [following] * (row == len(values) - 2 + self.links.first)
        return values[index + 1 - self.links.first]

    def f(self, index: Poly, x: Ratio) -> Ratio:
        x, left = self.scope.tidy(x), self.links.length + 1 - index
        at_root = any(
            self.scope.atoms[a].key == ("slem", self._key) and x.key == atom_value(a).key for a in x.atoms
        )
        if at_root and not left:
            return Ratio.of(0)
        place = index.number
        if place is not None and place <= _MAX_STEPS:
            value = self._walked(int(place), x)
        elif not self.links.network.has_hub and x.above.primitive()[0] < 0:
            # With a complete core each step multiplies by x, so f_i is even or odd as i is.
            return self.f(index, -x) * power(self.scope, -UNIT, Ratio(index))
        elif (self.scope.case.closed or place is not None) and (angle := self.world.angles.angle_of(x)):
            value = self._closed(index, x, lambda length: self.world.angles.pair(angle * length))
        else:
            value = self._local(index, x, at_root)
        if at_root:
            self.scope.learn(value, self.scope.signs(left) & NONNEGATIVE)
        return value

    def _local(self, index: Poly, x: Ratio, at_root: bool) -> Ratio:
        """Two neighbouring values are unknowns, and the recurrence gives those near them."""
        scope, links = self.scope, self.links
        self.world.has_opaque_f |= any(map(self._is_wave, self._runs))

        def unknown(place: Poly) -> Ratio:
            key = ("f", self._key, place, x.key)
            signs = scope.signs(links.length + 1 - place) & NONNEGATIVE if at_root else ANY
            return atom_value(scope.atom(key, place.atoms | x.atoms | links.inputs, signs=signs))

        anchors = self._anchors.setdefault(x.key, [])
        if not anchors and at_root:
            anchors.append((links.length + 1, (unknown(links.length), Ratio.of(0))))
        near = (
            a
            for a in anchors
            if (shift := (index - a[0]).number) is not None and abs(int(shift)) <= _FEW_STEPS
        )
        if not (anchor := next(near, None)):
            row = index if scope.holds(index - links.first, POSITIVE) else index + 1
            anchors.append(anchor := (row, (unknown(row - 1), unknown(row))))
        row, state = anchor
        if at_root:
            # Summing the rows from the first shows that f_i falls.
            scope.learn(state[0] - state[1], POSITIVE)
        while ((index - row).number or 0) > 0:
            row, state = row + 1, self._step(row, x, state)
        while ((index - row).number or 0) < -1:
            row, nothing = row - 1, Ratio.of(0)
            by_previous = self._step(row, x, (UNIT, nothing))[1]
            state = ((state[1] - self._step(row, x, (nothing, state[0]))[1]) / by_previous, state[0])
        return state[index == row]

    def _closed(self, index: Poly, x: Ratio, turn: Callable[[Poly], Pair]) -> Ratio:
        """`turn` gives the cosine and sine of a multiple of arccos(x)."""
        state = (self._walked(1, x), self._walked(2, x))
        if self.scope.holds(index - 1, NONPOSITIVE):
            return state[0] if self.scope.holds(index - 1, NOUGHT) else UNIT
        for run in self._runs:
            if not self.scope.holds(index - run.last, POSITIVE):
                return self._across(run._replace(last=index - 1), x, state, turn)[1]
            state = self._across(run, x, state, turn)
        return state[1]

    def _across(self, run: "Stretch", x: Ratio, state: State, turn: Callable[[Poly], Pair] | None) -> State:
        length = run.last - run.first + 1
        if turn and self._is_wave(run):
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
        if length.number is None or length.number > _MAX_STEPS:
            raise TooHard("f_i has no closed form along this run")
        for offset in range(int(length.number)):
            state = self._step(run.first + offset, x, state)
        return state

    def _is_wave(self, run: "Stretch") -> bool:
        span = (run.last - run.first).number
        return run.a is not None and run.a == run.b and (span is None or span >= _FEW_STEPS)

    def _offer_pair(self, theta: Ratio) -> None:
        """f_(L+1) = A cos(m theta) + B sin(m theta) = 0 and f_L > 0 fix both the cosine and the sine."""
        lengths = [run.last - run.first for run in self._runs]
        for variable in sorted(self.links.length.atoms & self.scope.variables, reverse=True):
            holders = [length for length in lengths if variable in length.atoms]
            multiple = holders[0].terms.get(((variable, 1),), 0) if holders else 0
            if len(holders) == 1 and holders[0].is_linear and multiple > 0:
                find = Once(partial(self._pair, theta, Poly.atom(variable) * multiple), None)
                self.world.angles.given.setdefault(
                    (theta * Poly.atom(variable)).key, (Fraction(multiple), find)
                )
                return

    def _pair(self, theta: Ratio, part: Poly) -> Pair | None:
        def last_f(trial: Pair) -> Ratio:
            def turn(length: Poly) -> Pair:
                if not part.atoms <= length.atoms:
                    return angles.pair(theta * length)
                return angles.added(trial, angles.pair(theta * (length - part)))

            return self._closed(self.links.length + 1, self.slem, turn)

        angles, nothing = self.world.angles, Ratio.of(0)
        try:
            a, b = last_f((UNIT, nothing)), last_f((nothing, UNIT))
        except TooHard:
            return None
        # (cos, sin) -> (f_L, f_(L+1)) has a negative determinant. So A and B are not both 0, and f_L > 0
        # takes (-B, A) rather than (B, -A).
        scope, below = self.scope, {**a.below} | {f: max(n, a.below.get(f, 0)) for f, n in b.below.items()}
        cos, sin = (scope.reduce(part.above_for(below)) for part in (-b, a))
        if not scope.proves(Ratio(Poly.of(1), below), POSITIVE):
            return None

        def equation() -> Poly:
            square = scope.reduce(cos * cos + sin * sin)
            scope.learn(square, POSITIVE)
            return square * Poly.atom(scale, 2) - 1

        key = ("scale", cos, sin)
        scale = scope.atom(key, cos.atoms | sin.atoms, signs=POSITIVE, equation=Once(equation, None))
        short_cos = scope.atom((key, "cos"), [scale], definition=cos * Poly.atom(scale))
        relation = (2, Poly.of(1) - Poly.atom(short_cos, 2))
        short_sin = scope.atom((key, "sin"), [short_cos], definition=sin * Poly.atom(scale), root=relation)
        return atom_value(short_cos), atom_value(short_sin)

    def _versus(self, x: Ratio, exponent: int) -> Signs:
        """The signs of slem^exponent - x."""
        scope = self.scope
        if scope.proves(x, NONPOSITIVE) or scope.proves(x - 1, NONNEGATIVE):
            return POSITIVE if scope.proves(x, NONPOSITIVE) else NEGATIVE
        if exponent > 1 and not scope.proves(x, NONNEGATIVE):
            return ANY
        x = root(scope, x, exponent)
        found = ANY
        for method in (self._against_other, self._by_minors, self._by_angle):
            found &= method(x) if len(found) > 1 else found
        return found

    def _by_angle(self, x: Ratio) -> Signs:
        """Along a run of unknown length only a cosine can be compared, and cos t > 1 - t^2/2."""
        scope, angles, length = self.scope, self.world.angles, self.links.length.atoms
        # A bound that only came up on the way is not worth the work.
        is_plain = scope.depth == 1 and x.atoms & length and x.atoms <= scope.variables | angles.pi.atoms
        if not (is_plain and any(map(self._is_wave, self._runs)) and scope.proves(x - 1, NEGATIVE)):
            return ANY
        with suppress(Exhausted), allowance(_STEPS_BY_ANGLE):
            cos = angles.remembered(root(scope, (-x + 1) * 2))[0]
            return POSITIVE if self._by_minors(cos) <= NONNEGATIVE else ANY
        return ANY

    def _by_minors(self, x: Ratio) -> Signs:
        scope, all_positive = self.scope, True
        checkpoints: Iterable[tuple[Ratio, bool, bool]] = self._checkpoints(x)
        if self.links.length.number is None:
            # At a symbolic length the earlier signs cost the most, and the last may settle it alone.
            checkpoints = list(checkpoints)
            if checkpoints[-1][1] and scope.proves(checkpoints[-1][0], NEGATIVE):
                return POSITIVE
        for value, is_last, no_gap in checkpoints:
            signs, all_positive = scope.signs(value), all_positive and no_gap
            if is_last:
                return times(signs, NEGATIVE) if all_positive else times(signs, NEGATIVE) | POSITIVE
            if signs <= NONPOSITIVE:
                return POSITIVE
            all_positive = all_positive and signs == POSITIVE
        return ANY

    def _checkpoints(self, x: Ratio) -> Iterator[tuple[Ratio, bool, bool]]:
        """Values of f_i(x): whether each is f_(L+1), and whether those left out before it lie between two."""
        scope, angles = self.scope, self.world.angles
        angle = angles.angle_of(x, below_pi=True) if any(map(self._is_wave, self._runs)) else None
        turn = (lambda length: angles.pair(angle * length)) if angle else None
        state = (self._walked(1, x), self._walked(2, x))
        yield state[0], False, True
        for run in self._runs:
            if not scope.holds(run.last - run.first, NONNEGATIVE):
                continue
            yield state[1], False, True
            span = (run.last - run.first).number
            if angle and self._is_wave(run):
                state = self._across(run, x, state, turn)
                # A sine wave that is positive at two places at most half a period apart is so between.
                yield state[0], False, scope.proves(angles.pi - angle * (run.last - run.first), NONNEGATIVE)
                continue
            for step in range(int(span) if span is not None and span < _MAX_STEPS else _FEW_STEPS):
                if not scope.proves(run.last - run.first - step, POSITIVE):
                    return
                state = self._step(run.first + step, x, state)
                yield state[1], False, True
            if span is None or span >= _MAX_STEPS:
                return
            state = self._step(run.last, x, state)
        yield state[1], True, True

    def _against_other(self, x: Ratio) -> Signs:
        """The SLEM grows with each a_i/b_i, with n at a hub, and with a further link if a >= b or it is last.

        Row i makes s f_i a mean of f_(i-1) and f_(i+1), with weights a_i and b_i. As f_i falls, a larger
        a_i/b_i raises that mean, and with it the Perron root (Collatz-Wielandt). A link with a = b
        can repeat the value of f_i before it. That adds only to the denominator of the Rayleigh quotient of
        the gap. A last link adds a row to the matrix.
        """
        mine, found = self.links, NOUGHT
        others = (evaluator.links for evaluator in list(self.world.evaluators.values()))
        other = next(
            (o for o in others if o and x.key == o.characteristic.__dict__.get("slem", UNIT).key), None
        )
        if not other:
            return ANY
        for run, rival in zip(mine.stretches, other.stretches, strict=True):
            scale, rival_scale = (
                (mine.leaves, other.leaves) if mine.first and run is mine.stretches[0] else (1, 1)
            )
            a, b, rival_a, rival_b = (Poly.of(1) if part is None else part for part in (*run[2:], *rival[2:]))
            change = self.scope.signs(a * rival_b * scale - rival_a * b * rival_scale)
            found = plus(found, times(change, self.scope.signs(run.last - run.first + 1) & NONNEGATIVE))
            added, is_unknown = run.last - run.first - (rival.last - rival.first), None in run
            if is_unknown and run.first != rival.first:
                return ANY
            widens = not is_unknown and all(
                self.scope.proves(gap, NONNEGATIVE) for gap in (a - b, rival_a - rival_b)
            )
            if added and not (widens or run is mine.stretches[-1]):
                return ANY
            found = plus(found, self.scope.signs(added))
        return found


def _enclose(network: Network, bits: int) -> Ball:
    sizes = [(int(run.a) + int(run.b), run.length) for run in network.leaf.runs]
    work = sum(length.bit_length() for _, length in sizes if isinstance(length, int))
    spend(300 + 100 * work * cost_of_bits(bits))
    return spanning(*slem_bounds(network, bits), bits)


def algebraic_root(equation: Poly, atom: int) -> Algebraic | None:
    """A root times the leading coefficient is an algebraic integer, within Cauchy's bound."""
    if equation.atoms != {atom}:
        return None
    numbers = [int(number) for number in equation.primitive()[1].terms.values()]
    lead = int(equation.primitive()[1].coefficients(atom)[-1].number or 0)
    return Algebraic(equation.degree(atom), lead.bit_length(), max(map(abs, numbers)).bit_length() + 1)
