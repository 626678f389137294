"""Sines and cosines. An angle is taken apart into multiples of a few base angles, by the addition formulas.

Each base angle has two atoms, with sin^2 = 1 - cos^2. Treating the bases as unrelated can lose a proof,
but cannot make a false one.
"""

from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import partial
from math import gcd, lcm

from ...exact.elementary import arccosine, cosine
from ...exact.polynomials import ONE, ZERO, Poly
from ...exact.work_limit import briefly
from .atoms import Algebraic, Atom, Bound, Once
from .cases import Restart, Undefined
from .constants import applied
from .powers import alternating, root
from .ratios import Ratio
from .scope import UNIT, Scope, atom_value
from .signs import ANY, NEGATIVE, NONNEGATIVE, NONPOSITIVE, NONZERO, POSITIVE, Signs

# A cosine and a sine.
Pair = tuple[Ratio, Ratio]

MAX_MULTIPLE = 100
# Rational multiples of pi are numbers of their own up to this denominator, and base angles beyond it.
_MAX_DENOMINATOR = 120
_STEPS_FOR_SIGN, _STEPS_FOR_SQUARE = 40_000, 100_000
# The squares of the cosines of these multiples of pi.
_SQUARES = {Fraction(0): 4, Fraction(1, 6): 3, Fraction(1, 4): 2, Fraction(1, 3): 1, Fraction(1, 2): 0}


class Angles:
    def __init__(self, scope: Scope) -> None:
        self.scope = scope
        enclose = applied(scope, lambda x: arccosine(x) * 2, ZERO)
        self.pi = scope.value_of(Atom("pi", signs=POSITIVE, enclose=enclose))
        # Base angles whose pair is known otherwise: the multiple that it belongs to, and how to get it.
        self.given: dict[Ratio, tuple[Fraction, Callable[[], Pair | None]]] = {}
        # Angles that the claim names, with their cosines.
        self._named: list[tuple[Ratio, Ratio]] = []

    def pair(self, angle: Ratio) -> Pair:
        result = (UNIT, Ratio.of(0))
        for base, multiple in self.parts(angle):
            result = self.added(result, self._multiple(base, multiple))
        return result

    def remembered(self, angle: Ratio) -> Pair:
        """The pair of an angle that the claim itself names, so that `angle_of` can find it again."""
        cos, sin = self.pair(angle)
        self._named += [(angle, cos), (self.pi / 2 - angle, sin)]
        return cos, sin

    def angle_of(self, x: Ratio, *, below_pi: bool = False) -> Ratio | None:
        """An angle with this cosine, if the claim names one; if asked, strictly between 0 and pi."""
        for angle, cos in [*self._named, (Ratio.of(0), UNIT), (self.pi, -UNIT)]:
            for found, value in ((angle, cos), (angle * 2, cos * cos * 2 - 1)):
                if not self.scope.tidy(value - x).above and (
                    not below_pi or self._within(found, 1) == POSITIVE
                ):
                    return found
            is_half = not self.scope.tidy(x * x * 2 - 1 - cos).above
            if is_half and self.scope.proves(x, NONNEGATIVE) and self._within(angle, 1) == POSITIVE:
                return angle / 2
        return None

    def parts(self, angle: Ratio) -> Iterator[tuple[Ratio, Fraction]]:
        """Dividing first turns m pi/(2m + 2) into pi/2 - pi/(2m + 2)."""
        angle = self.scope.tidy(angle)
        if self.scope.case.whole_angles and not angle.atoms & self.pi.atoms:
            content, form = angle.above.primitive()
            yield from [(Ratio(form, angle.below), Fraction(content))] if form else []
            return
        whole, rest = angle.above.divide(angle.denominator) if angle.below else (angle.above, Poly.of(0))
        for poly, below in ((whole, None), (rest, angle.below)):
            for monomial, number in sorted(poly.terms.items()):
                yield Ratio(Poly({monomial: 1}), below), Fraction(number)

    def added(self, left: Pair, right: Pair) -> Pair:
        (a, b), (c, d) = left, right
        return self.scope.tidy(a * c - b * d), self.scope.tidy(a * d + b * c)

    def _times(self, pair: Pair, count: int) -> Pair:
        result = (UNIT, Ratio.of(0))
        for digit in f"{abs(count):b}":
            result = self.added(result, result)
            result = self.added(result, pair) if digit == "1" else result
        return result[0], result[1] * (-1 if count < 0 else 1)

    def _multiple(self, base: Ratio, multiple: Fraction) -> Pair:
        scope = self.scope
        if base == self.pi:
            if multiple.denominator <= _MAX_DENOMINATOR:
                return self._cosine_of_turn(multiple), self._cosine_of_turn(Fraction(1, 2) - multiple)
            quarters = Fraction(round(2 * multiple), 2)
            return self.added(self._multiple(base, quarters), self._in_units(base, multiple - quarters))
        for variable in base.atoms & scope.region.integers if multiple.denominator == 1 else ():
            if base == self.pi * Poly.atom(variable):
                return alternating(scope, variable) if multiple % 2 else UNIT, Ratio.of(0)
        match scope.as_atom(base.polynomial or ZERO).key:
            case "acos", Ratio() as cos if _fits(multiple, Fraction(1)):
                return self._times((cos, root(scope, UNIT - cos * cos)), int(multiple))
            case "acos", Ratio() as cos if multiple.denominator == 2 and abs(multiple) <= MAX_MULTIPLE:
                half = root(scope, (UNIT + cos) / 2), root(scope, (UNIT - cos) / 2)
                return self._times(half, int(2 * multiple))
        if base in self.given:
            unit, find = self.given[base]
            if _fits(multiple, unit) and (pair := find()):
                return self._times(pair, int(multiple / unit))
        return self._in_units(base, multiple)

    def _in_units(self, base: Ratio, multiple: Fraction) -> Pair:
        """If cos(x) comes after cos(2x), the attempt starts again with x as the unit."""
        case = self.scope.case
        units = case.units.get(base, ())
        for unit in units:
            if _fits(multiple, unit):
                return self._times(self._atoms_of(base * unit), int(multiple / unit))
        for unit in units:
            finer = Fraction(
                gcd(unit.numerator, multiple.numerator), lcm(unit.denominator, multiple.denominator)
            )
            if _fits(unit, finer) and _fits(multiple, finer):
                raise Restart(case._replace(units={**case.units, base: (finer, *units)}))
        self.scope.case = case._replace(units={**case.units, base: (*units, abs(multiple))})
        return self._times(self._atoms_of(base * abs(multiple)), -1 if multiple < 0 else 1)

    def _cosine_of_turn(self, multiple: Fraction) -> Ratio:
        """cos(multiple * pi)."""
        multiple = abs((multiple + 1) % 2 - 1)
        if multiple > Fraction(1, 2):
            return -self._cosine_of_turn(1 - multiple)
        if multiple in _SQUARES:
            return root(self.scope, Ratio.of(Fraction(_SQUARES[multiple], 4)))
        return atom_value(self._cosine_atom(self.pi * multiple))

    def _cosine_atom(self, angle: Ratio) -> int:
        turn = (angle / self.pi).number
        atom = Atom(
            ("cos", angle),
            angle.atoms if turn is None else (),
            bounds=Once(partial(self._cosine_bounds, angle)),
            enclose=applied(self.scope, cosine, angle),
            algebraic=None if turn is None else Algebraic(1, 2, 2, 2 * turn.denominator),
        )
        return self.scope.number_of(atom)

    def _atoms_of(self, angle: Ratio) -> Pair:
        scope, cos = self.scope, self._cosine_atom(angle)
        turn, signs = (angle / self.pi).number, ANY
        # Most claims do not need the sign, so it must not use up their steps.
        with briefly(_STEPS_FOR_SIGN):
            signs = self._within(angle, 1) & -self._within(-angle, 1)
        sin = Atom(
            ("sin", angle),
            [cos],
            signs=signs,
            root=(2, ONE - Poly.atom(cos, 2)),
            bounds=Once(partial(self._sine_bounds, angle)),
            enclose=applied(scope, cosine, self.pi / 2 - angle),
            algebraic=None if turn is None else Algebraic(1, 2, 2, 4 * turn.denominator),
        )
        return atom_value(cos), scope.value_of(sin)

    def _within(self, angle: Ratio, parts: int) -> Signs:
        """POSITIVE if 0 < angle < pi/parts, NONNEGATIVE if it may also be at an end, and else ANY."""
        found = self.scope.signs(angle)
        if found <= NONNEGATIVE:
            found |= self.scope.signs(self.pi / parts - angle)
        return found | POSITIVE if found <= NONNEGATIVE else ANY

    def _cosine_bounds(self, angle: Ratio) -> list[Bound]:
        square = angle * angle
        inside = self._within(angle, 1) == POSITIVE
        bounds = [
            Bound(UNIT, NEGATIVE if inside else NONPOSITIVE),
            Bound(-UNIT, POSITIVE if inside else NONNEGATIVE),
        ]
        for parts in (2, 3, 4, 6, 8, 10, 16):
            if (found := self._within(angle, parts)) == ANY:
                break
            bounds[1] = Bound(self._cosine_of_turn(Fraction(1, parts)), found)
        bounds += self._by_quadrant(angle + self.pi / 2)
        apart = self.scope.proves(square, POSITIVE)
        bounds.append(Bound(-square / 2 + 1, POSITIVE if apart else NONNEGATIVE))
        bounds.append(Bound(square * square / 24 - square / 2 + 1, NEGATIVE if apart else NONPOSITIVE))
        for atom, other in self.scope.arguments("cos").items() if self._within(angle, 1) != ANY else ():
            if other != angle and self._within(other, 1) != ANY:
                bounds.append(Bound(atom_value(atom), self.scope.signs(other - angle)))
        return bounds

    def _sine_bounds(self, angle: Ratio) -> list[Bound]:
        sign = self.scope.signs(angle)
        taylor = [Bound(angle, -sign), Bound(angle - angle**3 / 6, sign)]
        return [Bound(UNIT, NONPOSITIVE), Bound(-UNIT, NONNEGATIVE), *taylor, *self._by_quadrant(angle)]

    def _by_quadrant(self, angle: Ratio) -> list[Bound]:
        """The sign of the sine of an angle that stays within one half turn, where that is cheap to find."""
        for turns in (0, 1, -1, 2, -2) if angle.atoms <= self.scope.variables | self.pi.atoms else ():
            if (found := self._within(angle - self.pi * turns, 1)) != ANY:
                return [Bound(Ratio.of(0), -found if turns % 2 else found)]
        return []

    def arccosine(self, x: Ratio) -> Ratio:
        scope, x = self.scope, self.scope.tidy(x)
        if not (scope.holds(x + 1, NONNEGATIVE) and scope.holds(x - 1, NONPOSITIVE)):
            raise Undefined("it takes an inverse sine or cosine of a number beyond 1")
        for multiple, square in _SQUARES.items() if x.number is not None else ():
            if (x * x * 4).number == square:
                return self.pi * (multiple if scope.holds(x, POSITIVE) else 1 - multiple)
        above, below = scope.signs(UNIT - x) & NONNEGATIVE, scope.signs(-x - 1) & NONPOSITIVE
        atom = Atom(
            ("acos", x),
            x.atoms,
            signs=above,
            bounds=lambda: [Bound(self.pi, below), Bound(self.pi / 2, scope.signs(-x))],
            versus=partial(self._versus, x),
            enclose=applied(scope, arccosine, x),
        )
        angle = scope.value_of(atom)
        if (angle, x) not in self._named:
            self._named.append((angle, x))
        return angle

    def _versus(self, cos: Ratio, other: Ratio, power: int) -> Signs:
        """The cosine falls from 0 to pi."""
        if power > 1 and not self.scope.proves(other, NONNEGATIVE):
            return ANY
        is_stated = self.scope.depth <= 2 and other.atoms and other.atoms.isdisjoint(self.pi.atoms)
        if is_stated and self.scope.proves(other, NONNEGATIVE) and self.scope.proves(cos, POSITIVE):
            # Below pi/2, the square of an angle lies between 2 and 5/2 times 1 - cos.
            square = self.scope.tidy(other ** (2 // power))
            for factor, side in ((Fraction(2), NONNEGATIVE), (Fraction(5, 2), NONPOSITIVE)):
                with briefly(_STEPS_FOR_SQUARE):
                    if self.scope.proves((UNIT - cos) * factor - square, side):
                        return side & NONZERO if self.scope.proves(cos - 1, NEGATIVE) else side
        other = root(self.scope, other, power)
        if self._within(other, 1) == ANY:
            return ANY
        return self.scope.signs(self.remembered(other)[0] - cos)


def _fits(multiple: Fraction, unit: Fraction) -> bool:
    return multiple % unit == 0 and abs(multiple / unit) <= MAX_MULTIPLE
