"""Numbers and powers as they are read, with the limits on their size."""

import re
from decimal import Decimal
from fractions import Fraction

from ...errors import LimitError
from .tree import Node

MAX_EXPONENT = 10_000
MAX_NUMBER_BITS = 200_000


def numeral(text: str) -> Node:
    exponent = re.search(r"[eE][+-]?0*([0-9]+)", text)
    if exponent and (len(exponent[1]) > 9 or int(exponent[1]) > MAX_EXPONENT):
        raise _too_large()
    # Decimal reads any number of digits.
    return Node("number", text=text, value=Fraction(Decimal(text)))


def raised(base: Node, exponent: Node) -> Node:
    power = Node("^", (base, exponent))
    rational(power)
    return power


def rational(node: Node) -> Fraction | None:
    """The value of plain arithmetic on numbers, worked out only to refuse what is too large."""
    if node.head not in ("+", "*", "/", "^", "neg"):
        return node.value
    values = [rational(part) for part in node.parts]
    if node.head == "^" and values[1] is not None and abs(values[1]) > MAX_EXPONENT:
        raise _too_large()
    known = [value for value in values if value is not None]
    if len(known) < len(values):
        return None
    sizes = [max(value.numerator.bit_length(), value.denominator.bit_length()) for value in known]
    if (sizes[0] * abs(known[1]) if node.head == "^" else sum(sizes) / 2) > MAX_NUMBER_BITS:
        raise LimitError("a number has at most about 50,000 digits. Use a smaller one, or a symbol.")
    result = -known[0] if node.head == "neg" else known[0]
    for value in known[1:]:
        if node.head in ("+", "*"):
            result = result + value if node.head == "+" else result * value
        elif node.head == "/" and value:
            result /= value
        elif node.head == "^" and result and value.denominator == 1:
            result **= int(value)
        else:
            return None
    return result


def _too_large() -> LimitError:
    return LimitError(f"an exponent is at most {MAX_EXPONENT:,}. Use a smaller one, or a symbol.")
