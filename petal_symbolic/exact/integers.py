"""Exact operations on long integers, where Python's own take quadratic time or refuse.

Long numbers are gmpy2's when mpmath uses gmpy2. Every operation is exact, so results never depend on it.
"""

from functools import cache
from importlib import import_module
from types import ModuleType

# Python's integers are as quick up to here, and spare a short run the import.
_LONG_BITS = 700
_SCHOOLBOOK_BITS = 8000
# Python can be set to refuse more than 640 digits.
_PLAIN_TEXT_BITS = 2000


@cache
def libmp() -> ModuleType:
    """mpmath's functions without global state. Importing them takes longer than a short `petal slem`."""
    return import_module("mpmath.libmp")


def for_precision(number: int, bits: int) -> int:
    """The number, in the type that is quickest for arithmetic of this many bits."""
    return number if bits < _LONG_BITS else libmp().MPZ(number)


def uses_gmpy2() -> bool:
    return libmp().MPZ is not int


def power_of_ten(exponent: int) -> int:
    return for_precision(5, 3 * exponent) ** exponent << exponent  # type: ignore[no-any-return]


def shifted(number: int, places: int) -> int:
    """floor(number * 2^places), however negative `places` is."""
    return number << places if places >= 0 else number >> min(-places, number.bit_length())


def divide(dividend: int, divisor: int) -> tuple[int, int]:
    """`divmod` for a positive divisor, in the time of a few multiplications."""
    size = divisor.bit_length()
    length = dividend.bit_length() - size
    if size < _SCHOOLBOOK_BITS or length < _SCHOOLBOOK_BITS or type(dividend) is not int:
        return divmod(dividend, divisor)
    if (spare := size - length - 64) > 0:
        guess = divide(dividend >> spare, divisor >> spare)[0]
        correction, remainder = divmod(dividend - guess * divisor, divisor)
        return guess + correction, remainder
    half = length // 2
    high, remainder = divide(dividend >> half, divisor)
    low, remainder = divide(remainder << half | dividend & ((1 << half) - 1), divisor)
    return (high << half) + low, remainder


def decimal_digits(number: int) -> str:
    """The digits of a natural number of any length, without lifting Python's limit on them."""
    if type(number) is not int or number.bit_length() < _PLAIN_TEXT_BITS:
        return str(number)
    half = number.bit_length() * 3 // 20
    high, low = divide(number, power_of_ten(half))
    return decimal_digits(high) + decimal_digits(low).zfill(half)
