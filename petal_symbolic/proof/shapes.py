"""Reads the values of a proof file or a certificate without trusting their shape."""

import re
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from fractions import Fraction
from typing import TypeVar

from ..errors import FormatError, excerpt

_NUMBER = re.compile(r"-?[0-9]{1,2100}(\.[0-9]{1,2100}|/[1-9][0-9]{0,2100})?")

Item = TypeVar("Item")


class Damaged(FormatError):
    """The message is a demand that the file does not meet."""


@contextmanager
def reading(what: str, remedy: str) -> Iterator[None]:
    try:
        yield
    except Damaged as demand:
        raise FormatError(f"damaged {what}: {demand}. {remedy}") from None


def version_of(data: Mapping[str, object], name: str, newest: int) -> int:
    # A list may nest too deep to be quoted.
    is_named = all(isinstance(data.get(key), str | int | float) for key in ("format", "version"))
    require(is_named, "it must name its format and its version")
    version = data["version"]
    if data["format"] != name or type(version) is not int or not 1 <= version <= newest:
        found = f"{excerpt(data['format'])}, version {excerpt(version)}"
        raise FormatError(f"this release reads {name} up to version {newest}, not {found}. Try a newer one.")
    return version


def require(holds: object, demand: str) -> None:
    if not holds:
        raise Damaged(demand)


def require_keys(held: Collection[str], keys: str, holder: str = "it") -> None:
    for key in keys.split():
        require(key in held, f"{holder} lacks the key {key}")
    for key in held:
        require(key in keys.split(), f"{holder} has the unknown key {excerpt(key)}")


def value_of(value: object, kind: type[Item], demand: str) -> Item:
    return list_of([value], kind, demand)[0]


def table_of(value: object, kind: type[Item], demand: str) -> dict[str, Item]:
    """A JSON object whose values are all of one kind."""
    table = value_of(value, dict, demand)
    return dict(zip(list_of([*table], str, demand), list_of([*table.values()], kind, demand), strict=True))


def list_of(value: object, kind: type[Item], demand: str, length: int | None = None) -> list[Item]:
    if not isinstance(value, list) or length not in (None, len(value)):
        raise Damaged(demand)
    # To Python, true and false are integers.
    kinds = set(map(type, value))
    require(all(issubclass(each, kind) and (each is bool) == (kind is bool) for each in kinds), demand)
    return value


def numbers(value: object, demand: str, length: int | None = None) -> list[Fraction]:
    """A list of decimals and fractions, each written as text."""
    texts, values = list_of(value, str, demand, length), {}
    for text in set(texts):
        if not _NUMBER.fullmatch(text):
            raise Damaged(f"{excerpt(text)} is not a decimal or a fraction")
        number = values[text] = Fraction(text)
        if abs(number.numerator) >= 10**18 * number.denominator:
            raise Damaged(f"{excerpt(text)} is too large")
    return [values[text] for text in texts]
