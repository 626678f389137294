"""Powers of numbers and of 2 by 2 matrices in about log n products, in any arithmetic."""

from collections.abc import Callable
from typing import Protocol, Self, TypeVar


class Field(Protocol):
    def __neg__(self) -> Self: ...
    def __add__(self, other: Self, /) -> Self: ...
    def __mul__(self, other: Self, /) -> Self: ...
    def __truediv__(self, other: Self, /) -> Self: ...


Number = TypeVar("Number", bound=Field)


def power(base: Number, exponent: int, one: Number) -> Number:
    result = one
    for digit in f"{abs(exponent):b}":
        result = result * result * base if digit == "1" else result * result
    return result if exponent >= 0 else one / result


def power_applied(
    matrix: tuple[Number, Number, Number, Number],
    exponent: int,
    vector: tuple[Number, Number],
    watch: Callable[[Number], object] = lambda _: None,
) -> tuple[Number, Number]:
    """The matrix, given row by row, applied so many times to the vector.

    Its powers 1, 2, 4, ... are applied in turn. `watch` sees the vector's first entry after each, and the
    trace of each power that is squared.
    """
    (a, b, c, d), (z, w) = matrix, vector
    while exponent:
        if exponent & 1:
            z, w = a * z + b * w, c * z + d * w
            watch(z)
        if exponent := exponent >> 1:
            trace, both = a + d, b * c
            watch(trace)
            a, b, c, d = a * a + both, b * trace, c * trace, d * d + both
    return z, w
