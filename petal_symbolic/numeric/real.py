"""A number that is known exactly, and prints to so many correctly rounded digits."""

import operator
import re
from collections.abc import Callable
from decimal import Context, Decimal, InvalidOperation
from fractions import Fraction
from numbers import Rational
from numbers import Real as AnyReal
from typing import TYPE_CHECKING

from ..errors import LimitError, PetalError, excerpt
from ..exact.rationals import fixed_text
from .algebraic import Algebraic
from .decimals import MAX_DIGITS, bits_for, require_digits

if TYPE_CHECKING:
    import mpmath
    import sympy

_FLOAT_DIGITS = 30
_SHORT_EXPONENT = 1000


def _arithmetic(
    operation: Callable[[Algebraic, Algebraic], Algebraic],
) -> tuple[Callable[["Real", object], "Real"], ...]:
    """The method for an operator, and its reflection."""

    def method(self: "Real", other: object, order: int = 1) -> "Real":
        if (value := _exact(other)) is None:
            return NotImplemented  # type: ignore[no-any-return]
        digits = max(self.digits, other.digits) if isinstance(other, Real) else self.digits
        return Real(operation(*(self._value, value)[::order]), digits)

    return method, lambda self, other: method(self, other, -1)


def _comparison(holds: Callable[[float, float], bool]) -> Callable[["Real", object], bool]:
    def method(self: "Real", other: object) -> bool:
        if (value := _exact(other)) is not None:
            return holds((self._value - value).sign(), 0)
        # What is left of these is infinite, or not a number.
        return holds(0, float(other)) if isinstance(other, AnyReal | Decimal) else NotImplemented

    return method


class Real:
    """Comparisons are exact, and + - * / and whole powers give another such number, so nothing is rounded
    before it is printed. The other number may be of any real type. A float stands for the decimal that it
    prints as. ``str()`` gives `digits` significant digits; ``format()`` and ``round()`` give any number.
    """

    def __init__(self, value: Algebraic, digits: int, text: str | None = None) -> None:
        self._value, self.digits, self._text = value, digits, text

    @staticmethod
    def of(number: Fraction | int, digits: int) -> "Real":
        return Real(Algebraic.of(number), digits)

    def bounds(self, bits: int) -> tuple[Fraction, Fraction]:
        """Fractions strictly below and above the number, at most 2^-bits apart."""
        return self._value.bounds(bits)

    __add__, __radd__ = _arithmetic(operator.add)
    __sub__, __rsub__ = _arithmetic(operator.sub)
    __mul__, __rmul__ = _arithmetic(operator.mul)
    __truediv__, __rtruediv__ = _arithmetic(operator.truediv)
    __lt__ = _comparison(operator.lt)
    __le__ = _comparison(operator.le)
    __gt__ = _comparison(operator.gt)
    __ge__ = _comparison(operator.ge)
    __eq__ = _comparison(operator.eq)

    def __pow__(self, count: int) -> "Real":
        if not hasattr(count, "__index__"):
            raise PetalError(f"only a whole power is exact, not {excerpt(count)}. Use float() or mpmath.")
        return Real(self._value ** operator.index(count), self.digits)

    def __neg__(self) -> "Real":
        return Real(-self._value, self.digits)

    def __pos__(self) -> "Real":
        return self

    def __abs__(self) -> "Real":
        return -self if self < 0 else self

    def __bool__(self) -> bool:
        return self != 0

    def __hash__(self) -> int:
        return hash(float(self))

    def __float__(self) -> float:
        return float(self._value.significant(_FLOAT_DIGITS))

    def __trunc__(self) -> int:
        return self._value.rounded(0, "up" if self < 0 else "down")

    __int__ = __trunc__

    def __floor__(self) -> int:
        return self._value.rounded(0, "down")

    def __ceil__(self) -> int:
        return self._value.rounded(0, "up")

    def __round__(self, places: int | None = None) -> "Real | int":
        if places is None:
            return self._value.rounded(0)
        places = operator.index(places)
        require_digits(abs(places) or 1)
        units = self._value.rounded(places)
        text = fixed_text(units * 10 ** max(-places, 0), max(places, 0))
        return Real(Algebraic.of(units / Fraction(10) ** places), self.digits, text)

    def __str__(self) -> str:
        return self._text or self._value.significant(self.digits)

    def __repr__(self) -> str:
        return str(self)

    def __format__(self, spec: str) -> str:
        """Rounded here, once. The decimal module only lays the digits out."""
        if not spec:
            return str(self)
        found = re.search(r"(?:\.([0-9]{1,9}))?([eEfFgG%]?)$", spec)
        assert found
        precision, kind = int(found[1]) if found[1] else None, found[2]
        is_fixed = kind in ("f", "F", "%")
        if precision is None:
            text = str(self)
        elif is_fixed:
            text = str(round(self, precision + 2 * (kind == "%")))
        else:
            text = self._value.significant(require_digits(precision + (kind in ("e", "E")) or 1))
        try:
            number = Decimal(text, Context(traps=[InvalidOperation]))
        except InvalidOperation:
            raise LimitError("this number's exponent is past what format() takes. Use str().") from None
        if is_fixed and abs(number.adjusted()) > MAX_DIGITS:
            raise LimitError(f"this number has over {MAX_DIGITS:,} zeros. Use the format e.")
        return format(number if number or is_fixed else 0.0, spec)

    def _mpmath_(self, precision: int = 0, rounding: str = "n") -> "mpmath.mpf":
        """A little more exact than `digits`, whatever mpmath's precision."""
        import mpmath

        return self._value.mpf(max(bits_for(self.digits) - 4, precision)) if self else mpmath.mpf(0)

    def _sympy_(self) -> "sympy.Float":
        import sympy

        return sympy.Float(self._mpmath_(), self.digits)


def _exact(number: object) -> Algebraic | None:
    """Any finite real number."""
    if isinstance(number, Real):
        return number._value
    if isinstance(number, Rational):
        return Algebraic.of(Fraction(int(number.numerator), int(number.denominator)))
    if hasattr(number, "_mpf_"):
        negative, mantissa, exponent, _ = number._mpf_
        return (
            _scaled((-1) ** negative * int(mantissa), 2, int(exponent)) if mantissa or not exponent else None
        )
    if isinstance(number, AnyReal | Decimal) and (decimal := Decimal(str(number))).is_finite():
        negative, digits, exponent = decimal.as_tuple()
        return _scaled(int(Decimal((negative, digits, 0))), 10, int(exponent))
    return None


def _scaled(mantissa: int, base: int, exponent: int) -> Algebraic:
    if abs(exponent) <= _SHORT_EXPONENT + mantissa.bit_length():
        return Algebraic.of(mantissa * Fraction(base) ** exponent)
    return Algebraic.of(base) ** exponent * Algebraic.of(mantissa)
