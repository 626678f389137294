"""Reads the values of a certificate file without trusting their shape."""

import re
from collections.abc import Collection
from fractions import Fraction
from typing import TypeVar, cast

from ...errors import FormatError, excerpt

_NUMBER = re.compile(r"-?[0-9]{1,2100}(\.[0-9]{1,2100}|/[1-9][0-9]{0,2100})?")

Item = TypeVar("Item")


def damaged(demand: str) -> FormatError:
    return FormatError(f"damaged certificate: {demand}. Write it again with petal solve.")


def require(holds: object, demand: str) -> None:
    if not holds:
        raise damaged(demand)


def require_keys(held: Collection[str], keys: str) -> None:
    for key in keys.split():
        require(key in held, f"it lacks the key {key}")
    for key in held:
        require(key in keys.split(), f"it has the unknown key {excerpt(key)}")


def list_of(value: object, kind: type[Item], demand: str, length: int | None = None) -> list[Item]:
    if type(value) is not list or length not in (None, len(value)) or not set(map(type, value)) <= {kind}:
        raise damaged(demand)
    return cast(list[Item], value)


def numbers(value: object, demand: str, length: int | None = None) -> list[Fraction]:
    """A list of decimals and fractions, each written as text."""
    texts, values = list_of(value, str, demand, length), {}
    for text in set(texts):
        if not _NUMBER.fullmatch(text):
            raise damaged(f"{excerpt(text)} is not a decimal or a fraction")
        number = values[text] = Fraction(text)
        if abs(number.numerator) >= 10**18 * number.denominator:
            raise damaged(f"{excerpt(text)} is too large")
    return [values[text] for text in texts]
