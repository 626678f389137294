"""Rational bounds on the gap from the traces T_p of (I - W2)^-p, and its leading term in a limit."""

from collections.abc import Iterator
from functools import cached_property, partial

from ...derivation.gap_bounds import Line, traces_of
from ...exact.work_limit import TooHard, briefly
from ..algebra.angles import Angles
from ..algebra.atoms import Bound, Equivalent, Limit
from ..algebra.powers import power
from ..algebra.ratios import Ratio
from ..algebra.scope import UNIT
from ..algebra.signs import ANY, NEGATIVE, NONNEGATIVE, NONPOSITIVE, NONZERO, NOUGHT, POSITIVE, Signs
from .links import Links

# The steps for one comparison with T_1, T_2 and T_3.
_STEPS = (40_000, 150_000, 300_000)


class Gap:
    def __init__(self, links: Links, angles: Angles) -> None:
        self.links, self.scope, self.angles = links, links.scope, angles
        self._traces: list[Ratio] = []

    @cached_property
    def _lines(self) -> list[Line[Ratio]]:
        links, scope = self.links, self.scope
        lines = [] if links.first else [Line(UNIT, links.call("weight", 0) * links.leaves, UNIT)]
        for run in links.runs:
            if run.a is None or run.b is None:
                raise TooHard("a general leaf has no closed form for its gap")
            q, length = Ratio(run.a) / run.b, Ratio(run.length)
            is_level = length.number == 1 or scope.holds(run.a - run.b, NOUGHT)
            # A later run may be empty, so its weight is not asked for by the number of a link.
            weight = links.call("weight", 1) if run is links.runs[0] else links.call("ONWARD", run.a, run.b)
            conductance = scope.tidy(weight * run.a)
            lines.append(Line(q, conductance, length, None if is_level else power(scope, q, length)))
        return lines

    def trace(self, order: int) -> Ratio:
        if len(self._traces) < order:
            self._traces = [self.scope.tidy(trace) for trace in traces_of(self._lines, order, UNIT)]
            for trace in self._traces:
                self.scope.learn(trace, POSITIVE)
        return self._traces[order - 1]

    def _floor(self) -> Ratio:
        """At most 1/gap, by the Rayleigh quotient of a vector that is constant on a leaf."""
        links = self.links
        nodes = (links.call("nodes") - links.first) / links.leaves
        if links.network.leaf.is_general:
            # No layer of a leaf that exists is empty.
            self.scope.learn(nodes - links.length - (1 - links.first), NONNEGATIVE)
        held = links.call("fan_out", 1) if links.first else links.leaves
        floor = self.scope.tidy(nodes / (links.call("weight", links.first) * held))
        self.scope.learn(floor, POSITIVE)
        return floor

    @property
    def _reach(self) -> tuple[Signs, Signs]:
        """The signs of the gap minus a lower bound, and minus an upper one. With one row, W2 reaches both."""
        has_more_rows = self.scope.proves(self.links.length - self.links.first, POSITIVE)
        return (POSITIVE, NEGATIVE) if has_more_rows else (NONNEGATIVE, NONPOSITIVE)

    def versus(self, y: Ratio, most: int) -> Signs:
        """The signs of gap - y, from T_p^(-1/p) <= gap <= T_(p-1) / T_p up to p = `most`."""
        (above, below), found = self._reach, ANY

        def beyond(excess: Ratio, signs: Signs) -> Signs:
            known = self.scope.signs(excess)
            return signs & NONZERO if known == POSITIVE else signs if known <= NONNEGATIVE else ANY

        for order, steps in enumerate(_STEPS[:most], 1):
            with briefly(steps):
                excess = (
                    y * self._floor() - 1 if order == 1 else y * self.trace(order) - self.trace(order - 1)
                )
                found &= beyond(excess, below)
            with briefly(steps):
                found &= beyond(UNIT - y**order * self.trace(order), above) if len(found) > 1 else ANY
            if len(found) < 3:
                break
        return found

    def estimates(self) -> Iterator[Bound]:
        """Bounds on the SLEM, the shortest first. The mean of T_1 and T_2/T_1 is at least sqrt(T_2)."""
        above, below = self._reach
        yield Bound(UNIT - UNIT / self._floor(), above)
        first = self.trace(1)
        yield Bound(UNIT - UNIT / first, below)
        second = self.trace(2)
        yield Bound(UNIT - first / second, above)
        self.scope.learn(mean := first * first + second, POSITIVE)
        yield Bound(UNIT - first * 2 / mean, below)

    def equivalent(self, variable: int, limit: Limit) -> Equivalent:
        """The leading term of slem - 1."""
        scope, parts = self.scope, (part for run in self.links.runs for part in run if part is not None)
        if not any(scope.depends(part, variable) for part in parts):
            # Only n changes, and T_1 exceeds the floor by a sum that is free of it.
            return Equivalent(UNIT, -UNIT / self._floor(), scope.holds(limit(UNIT / self._floor()), NOUGHT))
        if term := self._as_a_string(variable, limit):
            return Equivalent(UNIT, -term)
        first = self.trace(1)
        # The gap lies between 1/T_1 and either upper bound.
        if self.scope.holds(limit(self._floor() / first) - 1, NOUGHT):
            return Equivalent(UNIT, -UNIT / first)
        share = limit(self.trace(2) / first / first)
        if not self.scope.holds(share, NONZERO):
            raise TooHard("the bounds on the gap grow apart")
        return Equivalent(UNIT, -UNIT / first, self.scope.holds(share - 1, NOUGHT))

    def _as_a_string(self, variable: int, limit: Limit) -> Ratio | None:
        """Where only runs with a = b grow, the line of masses tends to a string that is held at one end.

        (I - W2)^-1 / L^2 then converges in the Hilbert-Schmidt norm, as the other links are boundedly many.
        The string vibrates as sin(x sqrt(2 gap)). If its two halves have the densities N and N', their
        fluxes agree where cos(L sqrt(2 gap)) = (N' - N)/(N' + N), which for N = N' gives pi^2/(8 L^2).
        """
        scope, size, pieces = self.scope, UNIT, []

        grows = partial(scope.depends, atom=variable)
        for line in self._lines:
            if grows(line.q) or grows(line.conductance) or (line.growth and grows(line.length)):
                return None
            size = scope.tidy(size * (line.growth or line.q))
            pieces += [(size, line.length)] if grows(line.length) else []
        length = Ratio(self.links.length)
        if not pieces or not scope.holds(limit(UNIT / length), NOUGHT):
            return None
        (inner, inner_length), outer = pieces[0], pieces[-1][0]
        has_halves = len(pieces) == 2 and limit(inner_length * 2 / length).number == 1
        if not (has_halves or all(scope.holds(other - inner, NOUGHT) for other, _ in pieces)):
            return None
        return (self.angles.arccosine((outer - inner) / (outer + inner)) / length) ** 2 / 2
