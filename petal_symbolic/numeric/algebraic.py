"""Real algebraic numbers, kept as the arithmetic that made them and enclosed on demand.

Each knows a bound on its degree and on its (logarithmic Weil) height. A number that is not zero is at least
2^-(degree * height) in size, so a narrow enough enclosure of zero proves it zero. That settles every tie.
"""

import operator
from collections.abc import Callable, Hashable
from contextlib import suppress
from fractions import Fraction
from functools import partial
from math import prod
from typing import TypeVar

from ..errors import LimitError
from ..exact.doubling import power
from ..exact.integers import power_of_ten
from ..exact.interval import Enclosure, Imprecise
from ..exact.near import Near
from .decimals import MAX_DIGITS, PATIENCE_BITS, Enclosed, bits_for

# The roots that were adjoined to the rationals, each with a name and a bound on its degree. A root of a
# polynomial of degree d whose coefficients add up to 2^h may count as of degree d and height h / d: if its
# degree is lower and its height greater, their product is no greater.
Tower = frozenset[tuple[Hashable, int]]
Found = TypeVar("Found")


class Algebraic(Enclosed):
    """`work` takes the values of the operands, or a precision in bits if there are none.

    Equal names mean equal numbers.
    """

    def __init__(
        self,
        work: Callable[..., Near],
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
        return Algebraic(partial(Near.of, number), (), height)

    def near(self, bits: int) -> Near:
        """Raises Imprecise. It does not recurse, as a sum can have any number of terms."""
        known: dict[Algebraic, Near] = {}
        pending = [self]
        while pending:
            number = pending[-1]
            if missing := [operand for operand in number._operands if operand not in known]:
                pending += missing
            elif pending.pop() not in known:
                values = [known[operand] for operand in number._operands]
                known[number] = number._work(*values) if values else number._work(bits)
        return known[self]

    def refined(self, bits: int, read: Callable[[Near], Found | None]) -> Found:
        """The first answer that `read` finds in enclosures of ever more than `bits` bits."""
        guard = 32
        while guard <= 2 * PATIENCE_BITS:
            with suppress(Imprecise):
                if (found := read(self.near(bits + guard))) is not None:
                    return found
            guard *= 2
        raise LimitError(
            f"the terms of this number cancel to over {PATIENCE_BITS // 2:,} digits, "
            "and it is too intricate to prove that they cancel exactly."
        )

    def _sign_from(self, value: Near) -> int | None:
        """The sign of this number, if an enclosure of it tells."""
        interval, degree = value.value, prod(degree for _, degree in self.tower)
        return 0 if interval.sign is None and -interval.magnitude >= self.height * degree else interval.sign

    def sign(self) -> int:
        return self.refined(32, self._sign_from)

    def _enclose(self, bits: int) -> Enclosure:
        def read(near: Near) -> Enclosure | None:
            value = near.value
            return value.bounds() if value.is_narrow(bits + 1) else None

        return self.refined(bits, read)

    def side(self, numerator: int, places: int, bits: int) -> int | None:
        if abs(places) > 4 * bits + PATIENCE_BITS:
            return None
        scale = Fraction(int(power_of_ten(abs(places))))
        difference = self - Algebraic.of(int(numerator) * (1 / scale if places > 0 else scale))
        try:
            return difference._sign_from(difference.near(bits))
        except Imprecise:
            return None

    def bounds(self, bits: int) -> tuple[Fraction, Fraction]:
        """Fractions strictly below and above the number, at most 2^-bits apart."""

        def read(near: Near) -> tuple[Fraction, Fraction] | None:
            if near.rest.sign:
                _require_modest(near.rest.magnitude)
            if near.rest.doubt >= -bits:
                return None
            lower, upper = near.rest.in_units(-2 * bits - 8)
            unit = Fraction(1, 1 << 2 * bits + 8)
            return near.anchor + int(lower - 1) * unit, near.anchor + int(upper + 1) * unit

        return self.refined(bits, read)

    def significant(self, digits: int, rounding: str = "nearest") -> str:
        """Of any sign. The directions "down" and "up" are toward zero and away from it."""
        if (sign := self.sign()) < 0:
            return "-" + (-self).significant(digits, rounding)
        return super().significant(digits, rounding) if sign else "0"

    def rounded(self, places: int, rounding: str = "nearest") -> int:
        """The number times 10^places, as a whole number."""
        if not self.sign():
            return 0
        lower, _, exponent = self.enclose(8)
        magnitude = _require_modest(lower.bit_length() + exponent)
        return int(self.units(places, max(bits_for(places) + magnitude, 32), rounding))

    def __neg__(self) -> "Algebraic":
        return Algebraic(operator.neg, (self,), self.height)

    def __add__(self, other: "Algebraic") -> "Algebraic":
        return Algebraic(operator.add, (self, other), self.height + other.height + 1)

    def __sub__(self, other: "Algebraic") -> "Algebraic":
        is_same = self is other or (self._name is not None and self._name == other._name)
        return Algebraic.of(0) if is_same else self + -other

    def __mul__(self, other: "Algebraic") -> "Algebraic":
        return Algebraic(operator.mul, (self, other), self.height + other.height)

    def __truediv__(self, other: "Algebraic") -> "Algebraic":
        if not other.sign():
            raise ZeroDivisionError("division by zero")
        return Algebraic(operator.truediv, (self, other), self.height + other.height)

    def __pow__(self, count: int) -> "Algebraic":
        if count < 0 and not self.sign():
            raise ZeroDivisionError("zero has no negative power")
        return Algebraic(partial(_power, count), (self,), self.height * abs(count))


def _power(count: int, x: Near) -> Near:
    """A power that stays near 1 keeps its distance from 1. Any other keeps its own size."""
    if x.anchor == 1 and x.rest.magnitude + count.bit_length() < 0:
        return power(x, count, Near.of(1, x.rest.bits))
    return Near(0, x.value**count)


def _require_modest(magnitude: int) -> int:
    if magnitude > bits_for(MAX_DIGITS):
        raise LimitError(f"this number has over {MAX_DIGITS:,} digits before its point. Use an exponent.")
    return magnitude
