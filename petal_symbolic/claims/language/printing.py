"""Writes a tree in the plain spelling of the language, so that a report can show what was read."""

from decimal import Decimal

from .tree import RADICAL, RELATIONS, Node

_SUM, _QUOTIENT, _PRODUCT, _POWER, _ATOM = range(5)
_STRENGTH = {"+": _SUM, "neg": _SUM, "/": _QUOTIENT, "*": _PRODUCT, "^": _POWER}


def written(node: Node, *, is_test: bool = False) -> str:
    """In a test, such as an alternative or a case, nothing else says that the letter of a range is whole."""
    parts, is_test = node.parts, is_test or node.head in ("or", "cases")
    match node.head:
        case "number":
            return node.text.rstrip(".") or _fraction(node)
        case "+":
            terms = (f"({written(part)})" if part.head == "+" else written(part) for part in parts[1:])
            signed = (f" - {term[1:]}" if term[0] == "-" else f" + {term}" for term in terms)
            return written(parts[0]) + "".join(signed)
        case "neg":
            return "-" + _operand(parts[0], _QUOTIENT)
        case "*":
            return _product(parts)
        case "/":
            return f"{_operand(parts[0], _PRODUCT)}/{_operand(parts[1], _POWER)}"
        case "^" if node.text == RADICAL:
            return f"sqrt[{written(parts[1].parts[1])}]{{{written(parts[0])}}}"
        case "^":
            return f"{_operand(parts[0], _ATOM)}^{_operand(parts[1], _ATOM)}"
        case "every":
            limits = f"{written(parts[0].parts[0])}..{written(parts[0].parts[1])}"
            return f"({written(parts[1])} for every {parts[0].text} = {limits})"
    texts = [written(part, is_test=is_test) for part in parts]
    match node.head:
        case "sum" | "prod":
            return f"{node.head}({node.text} = {texts[0]}..{texts[1]}, {texts[2]})"
        case "at":
            changes = (f"{name} = {text}" for name, text in zip(node.text.split(), texts[1:], strict=True))
            return f"at({texts[0]}, {', '.join(changes)})"
        case "matrix" | "row" | "dots":
            return f"[{', '.join(texts) or '...'}]"
        case "limit":
            return f"limit({node.text} -> inf, {texts[0]})"
        case "cases":
            return f"cases({', '.join(': '.join(texts[at : at + 2]) for at in range(0, len(texts), 2))})"
        case "range":
            return f"{texts[0]} <= {node.text} <= {texts[1]}" + f" and {node.text} integer" * is_test
        case "integer":
            return f"{node.text} integer"
        case head if head in (*RELATIONS, "and", "or"):
            return f" {head} ".join(texts)
    return f"{node.text}({', '.join(texts)})" if texts else node.text


def _fraction(node: Node) -> str:
    # Decimal writes any number of digits.
    above, below = (format(Decimal(part), "f") for part in (node.value or 0).as_integer_ratio())
    return above if below == "1" else f"{above}/{below}"


def _operand(node: Node, least: int) -> str:
    text, strength = written(node), _STRENGTH.get(node.head, _ATOM)
    if node.head == "number" and "/" in text:
        strength = _QUOTIENT
    return f"({text})" if strength < least or text[0] == "-" else text


def _product(factors: tuple[Node, ...]) -> str:
    if (value := factors[0].value) is not None and not factors[0].text and factors[1:]:
        # A multiple that the search has found, as in 3 pi/4.
        above = [str(abs(value.numerator))] * (abs(value.numerator) != 1) + [_product(factors[1:])]
        below = f"/{value.denominator}" * (value.denominator > 1)
        return "-" * (value < 0) + (" " if above[-1][0].isalpha() else "*").join(above) + below
    text = ""
    for factor in (_operand(factor, _POWER) for factor in factors):
        text += ("" if not text else " " if factor[0].isalpha() else "*") + factor
    return text
