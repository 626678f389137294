"""Parameters (an integer or a name) and counts (an integer or a sum such as m - 2)."""

import operator
import re
from collections.abc import Iterable, Mapping

from ..errors import LimitError, NetworkError, excerpt

MAX_PARAMETER = 10**18
MAX_NAME_LENGTH = 20

Parameter = int | str

# Derivations and claims give these names a meaning of their own.
_RESERVED = r"[sijwf]|[wfxy]_?\d+|[wfxyab]_[ij]|theta|pi|slem|gap|nodes|edges|weight|sqrt|sin|cos|tan"


class UserSymbol(str):
    """The name of a sympy symbol that the caller gave, so that results can use that very symbol."""

    symbol: object


def parameter(value: object, role: str, least: int = 1) -> Parameter:
    """An integer of at least `least`, or a name. `role` says in messages which argument it is."""
    if isinstance(value, UserSymbol) or (type(value) is int and least <= value <= MAX_PARAMETER):
        return value
    if getattr(value, "is_Symbol", False):
        name = UserSymbol(_name(str(value), role))
        name.symbol = value
        return name
    if isinstance(value, str):
        text = value.strip()
        if not re.fullmatch(r"[+-]?[0-9]+", text):
            return _name(text, role)
        # Text past the limit is cut, as Python refuses to convert very long numbers.
        value = int(text.lstrip("+-0")[:40] or "0") * (-1 if text[0] == "-" else 1)
    if isinstance(value, bool) or not hasattr(value, "__index__"):
        raise NetworkError(f"{role} must be a whole number or a symbol, not {excerpt(value)}.")
    try:
        number = operator.index(value)
    except TypeError:
        raise NetworkError(f"{role} must be one whole number, not {excerpt(value)}.") from None
    if number < least:
        raise NetworkError(f"{role} must be at least {least}, not {excerpt(number)}.")
    if number > MAX_PARAMETER:
        raise LimitError(f"{role} is past the limit of 10^18. Use a smaller number, or a symbol.")
    return number


def _name(text: str, role: str) -> str:
    if not re.fullmatch(r"[A-Za-z][A-Za-z0-9]*(_[A-Za-z0-9]+)*", text):
        raise NetworkError(
            f"{role} must be a whole number in plain digits or a symbol such as k or q_1, "
            f"not {excerpt(text)}."
        )
    if len(text) > MAX_NAME_LENGTH:
        raise LimitError(f"{role}: a symbol has at most {MAX_NAME_LENGTH} characters. Shorten it.")
    if re.fullmatch(_RESERVED, text):
        raise NetworkError(f"{role}: '{text}' has its own meaning in derivations. Choose another name.")
    return text


def filled(value: Parameter, values: Mapping[str, Parameter]) -> Parameter:
    return values.get(value, value) if isinstance(value, str) else value


def least_values(bounds: Iterable[tuple[Parameter, int]]) -> dict[str, int]:
    """Each name, in order of appearance, with the greatest of its lower bounds."""
    least: dict[str, int] = {}
    for name, bound in bounds:
        if isinstance(name, str):
            least[name] = max(bound, least.get(name, 1))
    return least


class Affine:
    """A sum of whole multiples of names, plus an integer. Arithmetic gives an int when no name is left."""

    __slots__ = ("constant", "terms")

    def __init__(self, terms: Mapping[str, int], constant: int = 0) -> None:
        self.terms, self.constant = dict(terms), constant

    def __add__(self, other: "Count") -> "Count":
        if isinstance(other, int):
            return Affine(self.terms, self.constant + other)
        names = {**self.terms, **other.terms}
        sums = {name: self.terms.get(name, 0) + other.terms.get(name, 0) for name in names}
        terms = {name: multiple for name, multiple in sums.items() if multiple}
        constant = self.constant + other.constant
        return Affine(terms, constant) if terms else constant

    __radd__ = __add__

    def __neg__(self) -> "Affine":
        return Affine({name: -multiple for name, multiple in self.terms.items()}, -self.constant)

    def __sub__(self, other: "Count") -> "Count":
        return self + -other

    def __rsub__(self, other: int) -> "Count":
        return -self + other

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Affine) and (self.terms, self.constant) == (other.terms, other.constant)

    def __hash__(self) -> int:
        return hash((frozenset(self.terms.items()), self.constant))

    def __repr__(self) -> str:
        parts = [
            (multiple, name if abs(multiple) == 1 else f"{abs(multiple)}*{name}")
            for name, multiple in self.terms.items()
        ]
        if self.constant:
            parts.append((self.constant, str(abs(self.constant))))
        text = "".join((" + " if sign > 0 else " - ") + part for sign, part in parts)
        return text[3:] if parts[0][0] > 0 else "-" + text[3:]


Count = int | Affine


def count_of(value: Parameter) -> Count:
    return value if isinstance(value, int) else Affine({value: 1})


def evaluate(count: Count, values: Mapping[str, int]) -> int:
    if isinstance(count, int):
        return count
    return count.constant + sum(multiple * values[name] for name, multiple in count.terms.items())
