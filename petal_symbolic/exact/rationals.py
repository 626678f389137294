"""Exact numbers to and from text."""

import re
import unicodedata
from collections.abc import Callable
from fractions import Fraction
from math import ceil, floor
from numbers import Rational

from .integers import decimal_digits

# Lengths and exponents are bounded, so that no text can ask for a huge integer.
_DECIMAL = r"(?:\d{1,300}(?:[.,]\d{0,300})?|[.,]\d{1,300})(?:[eE][+-]?0?(?:[0-3]?\d)?\d)?"
_NUMBER = re.compile(rf"([+-]?) ?({_DECIMAL})(?: ?/ ?({_DECIMAL}))? ?(%?)")
_LONGEST = 150
_SIGNS = str.maketrans("−–⁄٫", "--/.")


def read_number(text: str) -> Fraction | None:
    """A decimal with a point or a comma, a fraction or a percentage. None for any other text."""
    # A digit before a sign such as ½ or ² must not run into the digits that the sign stands for.
    if re.search(r"\d[¼-¾⅐-⅞²³¹⁰-⁹]", text):
        return None
    found = _NUMBER.fullmatch(unicodedata.normalize("NFKC", text).translate(_SIGNS).strip())
    if not found:
        return None
    sign, top, bottom, percent = found.groups("1")
    divisor = Fraction(bottom.replace(",", ".")) * (100 if percent else 1)
    return Fraction(sign + top.replace(",", ".")) / divisor if divisor else None


def exact_number(value: object) -> Fraction | None:
    """Any finite real number. A float stands for the decimal that it prints as."""
    if isinstance(value, Rational):
        number = Fraction(int(value.numerator), int(value.denominator))
        return number if max(abs(number.numerator), number.denominator) < 10**700 else None
    return read_number(str(value))


def with_point(digits: str, places: int) -> str:
    return f"{digits[:-places] or 0}.{digits[-places:].zfill(places)}" if places else digits


def fixed_text(units: int, places: int) -> str:
    """units / 10^places, with that many places."""
    return "-" * (units < 0) + with_point(decimal_digits(abs(units)), places)


def decimal_text(value: Fraction, places: int, rounding: Callable[[Fraction], int] = round) -> str:
    """The value rounded to so many decimal places."""
    return fixed_text(rounding(value * 10**places), places)


def exact_text(value: Fraction) -> str:
    """A short fraction as such; a long one as a decimal, if that is exact."""
    if value.denominator > 1000 and 10**_LONGEST % value.denominator == 0:
        return decimal_text(value, _LONGEST).rstrip("0")
    return str(value)


def outward(lower: Fraction, upper: Fraction, places: int) -> tuple[str, str]:
    """Decimals on either side of a range of sizes, with at least a unit of their last place to spare."""
    below, above = max(floor(lower * 10**places) - 1, 0), ceil(upper * 10**places) + 1
    return fixed_text(below, places), fixed_text(above, places)
