"""Real algebraic numbers, kept as the arithmetic that made them and enclosed on demand.

Each knows a bound on its degree and on its (logarithmic Weil) height. A number that is not zero is at least
2^-(degree * height) in size, so a narrow enough enclosure of zero proves it zero. That settles every tie.
"""

import operator
from collections.abc import Callable, Hashable
from fractions import Fraction
from functools import partial
from math import prod

from ..errors import LimitError
from ..exact.ball import Ball
from ..exact.elementary import Imprecise
from ..exact.enclosure import Enclosure
from ..exact.integers import power_of_ten
from ..proof.roots_equation import power
from ..proof.roots_signs import Near
from .decimals import MAX_DIGITS, PATIENCE_BITS, Enclosed, as_fraction, bits_for

Value = Near[Ball]
# The roots that were adjoined to the rationals, each with a name and a bound on its degree. A root of a
# polynomial of degree d whose coefficients add up to 2^h may count as of degree d and height h / d: if its
# degree is lower and its height greater, their product is no greater.
Tower = frozenset[tuple[Hashable, int]]


class Algebraic:
    """`work` takes a precision in bits and the values of the operands. Equal names mean equal numbers."""

    def __init__(
        self,
        work: Callable[..., Value],
        operands: tuple["Algebraic", ...],
        height: Fraction | int,
        tower: Tower = frozenset(),
        name: Hashable = None,
    ) -> None:
        self._work, self._operands, self.height, self._name = work, operands, height, name
        self.tower: Tower = tower.union(*(operand.tower for operand in operands))

    @staticmethod
    def of(number: Fraction | int) -> "Algebraic":
        height = max(abs(number.numerator), number.denominator).bit_length()
        return Algebraic(partial(_exactly, number), (), height)

    def near(self, bits: int) -> Value:
        """Raises Imprecise. It does not recurse, as a sum can have any number of terms."""
        known: dict[Algebraic, Value] = {}
        pending = [self]
        while pending:
            number = pending[-1]
            if missing := [operand for operand in number._operands if operand not in known]:
                pending += missing
            elif pending.pop() not in known:
                known[number] = number._work(bits, *(known[operand] for operand in number._operands))
        return known[self]

    def refined(self, bits: int, is_enough: Callable[[Value], bool]) -> Value:
        """The first enclosure that is good enough, from ever more than `bits` bits."""
        guard = 32
        while guard <= 2 * PATIENCE_BITS:
            try:
                if is_enough(value := self.near(bits + guard)):
                    return value
            except Imprecise:
                pass
            guard *= 2
        raise LimitError(
            f"the terms of this number cancel to over {PATIENCE_BITS // 2:,} digits, "
            "and it is too intricate to prove that they cancel exactly."
        )

    def sign_of(self, value: Value) -> int | None:
        """The sign of this number, if an enclosure of it tells."""
        ball = value.value
        if ball.sign is None and -ball.magnitude >= self.height * prod(degree for _, degree in self.tower):
            return 0
        return ball.sign

    def sign(self) -> int:
        return self.sign_of(self.refined(32, lambda value: self.sign_of(value) is not None)) or 0

    def narrow(self, bits: int) -> Ball:
        """A ball of relative width below 2^-bits, if the number is not zero."""
        return self.refined(bits, lambda value: (b := value.value).radius << bits + 2 < abs(b.middle)).value

    def bounds(self, bits: int) -> tuple[Fraction, Fraction]:
        """Fractions strictly below and above the number, at most 2^-bits apart."""
        unit = -2 * bits - 8
        value = self.refined(bits, lambda value: _of_modest_size(value.rest).in_units(unit)[1] >> bits == 0)
        middle, radius = value.rest.in_units(unit)
        lower, upper = (value.anchor + as_fraction(middle + side * (radius + 1), unit) for side in (-1, 1))
        return lower, upper

    def significant(self, digits: int, rounding: str = "nearest") -> str:
        """Correctly rounded. The directions "down" and "up" are toward zero and away from it."""
        sign = self.sign()
        return "-" * (sign < 0) + _Positive(self * sign).significant(digits, rounding) if sign else "0"

    def units(self, places: int, rounding: str = "nearest") -> int:
        """The number times 10^places, rounded to a whole number in the same ways."""
        if not (sign := self.sign()):
            return 0
        bits = max(bits_for(places) + _of_modest_size(self.narrow(8)).magnitude, 32)
        return sign * int(_Positive(self * sign).units(places, bits, rounding))

    def __neg__(self) -> "Algebraic":
        return Algebraic(partial(_applied, operator.neg), (self,), self.height)

    def __add__(self, other: "Algebraic") -> "Algebraic":
        return Algebraic(partial(_applied, operator.add), (self, other), self.height + other.height + 1)

    def __sub__(self, other: "Algebraic") -> "Algebraic":
        is_same = self is other or (self._name is not None and self._name == other._name)
        return Algebraic.of(0) if is_same else self + -other

    def __mul__(self, other: "Algebraic | int") -> "Algebraic":
        other = Algebraic.of(other) if isinstance(other, int) else other
        return Algebraic(partial(_applied, operator.mul), (self, other), self.height + other.height)

    def __truediv__(self, other: "Algebraic") -> "Algebraic":
        if not other.sign():
            raise ZeroDivisionError("division by zero")
        return Algebraic(partial(_applied, operator.truediv), (self, other), self.height + other.height)

    def __pow__(self, count: int) -> "Algebraic":
        if count < 0 and not self.sign():
            raise ZeroDivisionError("zero has no negative power")
        return Algebraic(partial(_power, count), (self,), self.height * abs(count))


# These three are no closures, so that a number can be pickled.
def _exactly(number: Fraction | int, bits: int) -> Value:
    return Near(number, Ball.of(0, bits))


def _applied(operation: Callable[..., Value], bits: int, *operands: Value) -> Value:
    return operation(*operands)


def _power(count: int, bits: int, x: Value) -> Value:
    """A power that stays near 1 keeps its distance from 1. Any other keeps its own size."""
    if x.anchor != 1 or x.rest.magnitude + count.bit_length() >= 0:
        x = Near(0, x.value)
    return power(x, count, _exactly(1, bits) if x.anchor else Near(0, Ball.of(1, bits)))


def _of_modest_size(ball: Ball) -> Ball:
    if ball.sign and ball.magnitude > bits_for(MAX_DIGITS):
        raise LimitError(f"this number has over {MAX_DIGITS:,} digits before its point. Use an exponent.")
    return ball


def decimal_side(number: Algebraic, numerator: int, places: int, bits: int) -> int | None:
    """The sign of number - numerator / 10^places, if that many bits tell."""
    if abs(places) > 4 * bits + PATIENCE_BITS:
        return None
    scale = Fraction(int(power_of_ten(abs(places))))
    difference = number - Algebraic.of(int(numerator) * (1 / scale if places > 0 else scale))
    try:
        return difference.sign_of(difference.near(bits))
    except Imprecise:
        return None


class _Positive(Enclosed):
    def __init__(self, number: Algebraic) -> None:
        self._number = number

    def _enclose(self, bits: int) -> Enclosure:
        ball = self._number.narrow(bits)
        exponent = min(ball.exponent, ball.magnitude - bits - 8)
        middle, radius = ball.in_units(exponent)
        return Enclosure(middle - radius - 1, middle + radius + 1, exponent)

    def side(self, numerator: int, places: int, bits: int) -> int | None:
        return decimal_side(self._number, numerator, places, bits)
