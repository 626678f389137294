"""The SLEM, and how it compares with other numbers.

By the checked theorem and Sylvester's criterion, x is above the SLEM exactly when f_i(x) > 0 up to
i = L + 1, and is the SLEM exactly when the last of these is 0 instead.
"""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from fractions import Fraction
from functools import cached_property, partial

from ...exact.interval import Interval
from ...exact.polynomials import Poly, product
from ...exact.work_limit import Exhausted, TooHard, allowance, cost_of_bits, spend
from ...networks.network import Network
from ...numeric.slem import slem_bounds
from ..algebra.angles import Pair
from ..algebra.atoms import Atom, Once
from ..algebra.factoring import factorised
from ..algebra.powers import root
from ..algebra.ratios import Ratio
from ..algebra.scope import UNIT, atom_value
from ..algebra.signs import ANY, NEGATIVE, NONNEGATIVE, NONPOSITIVE, NONZERO, NOUGHT, POSITIVE, Signs
from .gap import Gap
from .recurrence import FEW_STEPS, MAX_STEPS, Recurrence

_STEPS_BY_ANGLE = 1_000_000


class Slem:
    def __init__(self, recurrence: Recurrence, peers: list["Slem"]) -> None:
        self.recurrence, self.links, self._peers = recurrence, recurrence.links, peers
        self.scope, self.angles = recurrence.scope, recurrence.angles
        self._gap = Gap(self.links, self.angles)

    @cached_property
    def value(self) -> Ratio:
        links, scope = self.links, self.scope
        concrete = links.concrete(needs_n=links.network.has_hub)
        atom = Atom(
            ("slem", self.recurrence.key),
            links.inputs,
            signs=POSITIVE,
            equation=Once(self._equation),
            versus=self._versus,
            estimates=None if concrete else self._gap.estimates,
            equivalent=self._gap.equivalent,
            enclose=partial(_enclose, concrete) if concrete else None,
        )
        # What follows may ask for this value again.
        slem = self.__dict__["value"] = scope.value_of(atom)
        self._peers.append(self)
        scope.learn(slem - 1, NEGATIVE)
        self._offer_pair(self.angles.arccosine(slem))
        return slem

    def solve(self, difference: Ratio) -> None:
        """A difference that is 0, and linear in the SLEM or in theta, gives its closed form."""
        scope, (own,) = self.scope, self.value.atoms
        poly, (angle,) = scope.reduce(difference.above), self.angles.arccosine(self.value).atoms
        for atom in (own, angle):
            if poly.degree(atom) == 1 and own not in scope.closure(poly.atoms - {atom}):
                rest, lead = poly.coefficients(atom)
                if scope.proves(lead, NONZERO):
                    form = scope.atoms[atom].definition = Ratio(-rest) / lead
                    scope.atoms[own].definition = form if atom == own else self.angles.remembered(form)[0]

    def _equation(self) -> Poly | None:
        length = self.links.length.number
        if length is None or length >= MAX_STEPS:
            return None
        (atom,) = self.value.atoms
        factors = factorised(self.recurrence.walked(int(length) + 1, self.value).above)[1]
        factors = [pair for pair in factors if atom in pair[0].atoms]
        if len(factors) > 1:
            factors = [pair for pair in factors if not self.scope.signs(pair[0]).is_strict]
        return product(factor for factor, _ in factors)

    def _offer_pair(self, theta: Ratio) -> None:
        """f_(L+1) = A cos(m theta) + B sin(m theta) = 0 and f_L > 0 fix both the cosine and the sine."""
        lengths = [run.last - run.first for run in self.recurrence.runs]
        for variable in sorted(self.links.length.atoms & self.scope.variables, reverse=True):
            holders = [length for length in lengths if variable in length.atoms]
            multiple = holders[0].terms.get(((variable, 1),), 0) if holders else 0
            if len(holders) == 1 and holders[0].is_linear and multiple > 0:
                find = Once(partial(self._pair, theta, Poly.atom(variable) * multiple))
                self.angles.given.setdefault(theta * Poly.atom(variable), (Fraction(multiple), find))
                return

    def _pair(self, theta: Ratio, part: Poly) -> Pair | None:
        def last_f(trial: Pair) -> Ratio:
            def turn(length: Poly) -> Pair:
                if not part.atoms <= length.atoms:
                    return angles.pair(theta * length)
                return angles.added(trial, angles.pair(theta * (length - part)))

            return self.recurrence.closed(self.links.length + 1, self.value, turn)

        angles, nothing = self.angles, Ratio.of(0)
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
        scale = scope.number_of(Atom(key, cos.atoms | sin.atoms, signs=POSITIVE, equation=Once(equation)))
        short_cos = scope.number_of(Atom((key, "cos"), [scale], definition=Ratio(cos * Poly.atom(scale))))
        relation = (2, Poly.of(1) - Poly.atom(short_cos, 2))
        short_sin = scope.number_of(
            Atom((key, "sin"), [short_cos], definition=Ratio(sin * Poly.atom(scale)), root=relation)
        )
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
        for method in (self._against_other, self._by_traces, self._by_minors, self._by_angle):
            found &= method(x) if len(found) > 1 else found
        return found

    def _by_traces(self, x: Ratio) -> Signs:
        """Where the length is a small number, the minors are exact and cost less."""
        length = self.links.length.number
        is_short = length is not None and (length <= FEW_STEPS or not (x.atoms or self.links.inputs))
        kinds = {self.scope.kind(atom) for atom in self.scope.closure(x.atoms) if atom >= 0}
        is_aside = self.scope.depth > 2 and (not kinds or x.atoms & self.angles.pi.atoms)
        if is_short or is_aside or kinds & {"cos", "slem"}:
            return ANY
        # The long traces are kept for a bound that the claim itself makes in the parameters.
        is_stated = self.scope.depth <= 2 and kinds and kinds <= {None, "power", "root"}
        return -self._gap.versus(-x + 1, 3 if is_stated else 1)

    def _by_angle(self, x: Ratio) -> Signs:
        """Along a run of unknown length only a cosine can be compared, and cos t > 1 - t^2/2."""
        scope, angles, length = self.scope, self.angles, self.links.length.atoms
        # A bound that only came up on the way is not worth the work.
        is_plain = scope.depth == 1 and x.atoms & length and x.atoms <= scope.variables | angles.pi.atoms
        if not (is_plain and self.recurrence.has_waves and scope.proves(x - 1, NEGATIVE)):
            return ANY
        with suppress(Exhausted), allowance(_STEPS_BY_ANGLE):
            cos = angles.remembered(root(scope, (-x + 1) * 2))[0]
            return POSITIVE if self._by_minors(cos) <= NONNEGATIVE else ANY
        return ANY

    def _by_minors(self, x: Ratio) -> Signs:
        scope, all_positive = self.scope, True
        checkpoints: Iterable[tuple[Ratio, bool, bool]] = self._checkpoints(x)
        if self.links.length.number is None:
            if any(scope.kind(atom) == "power" for atom in x.atoms):
                return ANY
            # At a symbolic length the earlier signs cost the most, and the last may settle it alone.
            checkpoints = list(checkpoints)
            if checkpoints[-1][1] and scope.proves(checkpoints[-1][0], NEGATIVE):
                return POSITIVE
        for value, is_last, no_gap in checkpoints:
            signs, all_positive = scope.signs(value), all_positive and no_gap
            if is_last:
                return -signs if all_positive else -signs | POSITIVE
            if signs <= NONPOSITIVE:
                return POSITIVE
            all_positive = all_positive and signs == POSITIVE
        return ANY

    def _checkpoints(self, x: Ratio) -> Iterator[tuple[Ratio, bool, bool]]:
        """Values of f_i(x): whether each is f_(L+1), and whether those left out before it lie between two."""
        scope, angles = self.scope, self.angles
        angle = angles.angle_of(x, below_pi=True) if self.recurrence.has_waves else None
        turn = (lambda length: angles.pair(angle * length)) if angle else None
        state = (self.recurrence.walked(1, x), self.recurrence.walked(2, x))
        yield state[0], False, True
        for run in self.recurrence.runs:
            if not scope.holds(run.last - run.first, NONNEGATIVE):
                continue
            yield state[1], False, True
            span = (run.last - run.first).number
            if angle and self.recurrence.is_wave(run):
                state = self.recurrence.across(run, x, state, turn)
                # A sine wave that is positive at two places at most half a period apart is so between.
                yield state[0], False, scope.proves(angles.pi - angle * (run.last - run.first), NONNEGATIVE)
                continue
            for step in range(int(span) if span is not None and span < MAX_STEPS else FEW_STEPS):
                if not scope.proves(run.last - run.first - step, POSITIVE):
                    return
                state = self.recurrence.step(run.first + step, x, state)
                yield state[1], False, True
            if span is None or span >= MAX_STEPS:
                return
            state = self.recurrence.step(run.last, x, state)
        yield state[1], True, True

    def _against_other(self, x: Ratio) -> Signs:
        """The SLEM grows with each a_i/b_i, with n at a hub, and with a further link if a >= b or it is last.

        Row i makes s f_i a mean of f_(i-1) and f_(i+1), with weights a_i and b_i. As f_i falls, a larger
        a_i/b_i raises that mean, and with it the Perron root (Collatz-Wielandt). A link with a = b
        can repeat the value of f_i before it. That adds only to the denominator of the Rayleigh quotient of
        the gap. A last link adds a row to the matrix.

        At its own SLEM s, a complete core acts on the leaf as a hub with n = 2 + 2/s does. As
        1/sqrt(2) <= s < 1, that lies between 4 and 5.
        """
        mine, found = self.links, NOUGHT
        other = next((peer.links for peer in self._peers if x == peer.value), None)
        if not other or other.shape.leaf != mine.shape.leaf:
            return ANY
        if mine.first != other.first:
            hub_excess = self.scope.signs((mine if mine.first else other).leaves * 2 - 9)
            found = hub_excess if mine.first else -hub_excess
        for run, rival in zip(mine.runs, other.runs, strict=True):
            scale, rival_scale = (
                (mine.leaves, other.leaves) if mine.first and other.first and run is mine.runs[0] else (1, 1)
            )
            a, b, rival_a, rival_b = (Poly.of(1) if part is None else part for part in (*run[2:], *rival[2:]))
            change = self.scope.signs(a * rival_b * scale - rival_a * b * rival_scale)
            found += change * (self.scope.signs(run.length) & NONNEGATIVE)
            added, is_unknown = run.last - run.first - (rival.last - rival.first), None in run
            if is_unknown and run.first != rival.first:
                return ANY
            widens = not is_unknown and all(
                self.scope.proves(gap, NONNEGATIVE) for gap in (a - b, rival_a - rival_b)
            )
            if added and not (widens or run is mine.runs[-1]):
                return ANY
            found += self.scope.signs(added)
        return found


def _enclose(network: Network, bits: int) -> Interval:
    sizes = [(int(run.a) + int(run.b), run.length) for run in network.leaf.runs]
    work = sum(length.bit_length() for _, length in sizes if isinstance(length, int))
    spend(300 + 100 * work * cost_of_bits(bits))
    return Interval.between(*slem_bounds(network, bits), bits)
