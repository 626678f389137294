"""Converts a sympy relation into a statement, node by node. No text is read or evaluated."""

import re
from fractions import Fraction

import sympy
from sympy.core.assumptions import assumptions

from ...errors import FormatError, LimitError, excerpt
from ...exact.tokens import MAX_NESTING
from .cursor import Vocabulary
from .numerals import numeral, raised
from .printing import written
from .spellings import OPERATORS
from .tree import RELATIONS, Node, Statement, call, conjuncts, joined, name, number

_HEADS = {"Add": "+", "Mul": "*", "And": "and", "Or": "or"}
_FUNCTIONS = {"Abs": "abs", "chebyshevu": "chebyshev", **{function: function for function in OPERATORS}}
_CONSTANTS = {"Pi": call("pi"), "Exp1": call("exp", number(1)), "Infinity": call("inf")}
_SIGNS = {"positive": ">", "negative": "<", "nonnegative": ">=", "nonpositive": "<=", "nonzero": "!="}


def statements_of(relation: sympy.Basic, vocabulary: Vocabulary) -> list[Statement]:
    """What its symbols assume of themselves, such as being positive, becomes its conditions."""
    if relation in (sympy.true, sympy.false):
        raise FormatError(f"sympy has already replaced it by {relation}. Build it with evaluate=False.")
    links = conjuncts(_Converter(vocabulary).node(relation))
    if any(link.head not in RELATIONS for link in links):
        raise FormatError(f"expected a relation such as sympy.Eq(a, b) or a < b, not {excerpt(relation)}.")
    symbols = sorted(relation.free_symbols, key=str)
    if len({symbol.name for symbol in relation.atoms(sympy.Symbol)}) < len(relation.atoms(sympy.Symbol)):
        raise FormatError("two different symbols have the same name. Make them with the same assumptions.")
    variables = (
        each for each in symbols if each.is_Symbol and 0 not in vocabulary.functions.get(each.name, ())
    )
    conditions = [condition for symbol in variables for condition in _assumed(symbol)]
    return [
        Statement(link.parts, (link.head,), tuple(map(written, link.parts)), tuple(conditions))
        for link in links
    ]


def _assumed(symbol: sympy.Symbol) -> list[Node]:
    words = [word for word in _SIGNS if getattr(symbol, f"is_{word}")][:1] + ["integer"] * bool(
        symbol.is_integer
    )
    kept = sympy.Symbol(symbol.name, real=True, **dict.fromkeys(words, True))
    if not assumptions(symbol).items() <= assumptions(kept).items():
        raise FormatError(
            f"{excerpt(symbol.name)} may only assume a sign, and that it is real or an integer."
        )
    signs = [Node(_SIGNS[word], (name(symbol.name), number(0))) for word in words if word in _SIGNS]
    return [Node("integer", text=symbol.name)] * ("integer" in words) + signs


class _Converter:
    def __init__(self, vocabulary: Vocabulary) -> None:
        self._functions = vocabulary.functions
        self._known = {*vocabulary.values, *vocabulary.functions}

    def node(self, value: sympy.Basic, depth: int = 0) -> Node:
        if depth > 2 * MAX_NESTING:
            raise LimitError(f"a sympy relation nests at most {2 * MAX_NESTING} deep.")

        def each(*items: sympy.Basic) -> tuple[Node, ...]:
            return tuple(self.node(item, depth + 1) for item in items)

        kind = type(value).__name__
        if value.is_Symbol and not isinstance(value, sympy.Indexed):
            stem = re.fullmatch(r"([wf])_?\{?([0-9]+|(?<=[_{])[a-z])\}?", value.name)
            if stem and 1 in self._functions.get(stem[1], ()) and value.name not in self._known:
                raise FormatError(
                    f"{value.name} would be a free variable. Write Function('{stem[1]}')({stem[2]})."
                )
            return call(value.name) if 0 in self._functions.get(value.name, ()) else name(value.name)
        if value.is_Rational:
            return number(Fraction(int(value.p), int(value.q)))
        if value.is_Float:
            # The decimal that sympy prints.
            size = numeral(sympy.sstr(abs(value), full_prec=False))
            return Node("neg", (size,)) if value < 0 else size
        if kind in _CONSTANTS:
            return _CONSTANTS[kind]
        if value.is_Relational:
            return Node(value.rel_op.replace("==", "="), each(*value.args))
        if value.is_Mul and value.args[0].is_Number and value.args[0] < 0:
            return Node(
                "neg", (joined("*", each(*[-value.args[0]] * (value.args[0] != -1), *value.args[1:])),)
            )
        if value.is_Pow:
            return (
                call("sqrt", *each(value.base)) if value.exp is sympy.S.Half else raised(*each(*value.args))
            )
        if isinstance(value, sympy.core.function.AppliedUndef | sympy.Indexed):
            label, arguments = (value.base.name, value.indices) if kind == "Indexed" else (kind, value.args)
            if len(arguments) not in self._functions.get(label, ()):
                raise FormatError(f"{excerpt(value)} is no quantity of the network. Define it with let.")
            return call(label, *each(*arguments))
        if kind in _HEADS:
            return Node(_HEADS[kind], each(*value.args))
        if kind in _FUNCTIONS and len(value.args) == 1 + (kind == "chebyshevu"):
            return call(_FUNCTIONS[kind], *each(*value.args))
        if kind in ("Min", "Max"):
            return call(kind.lower(), *each(value.args[0], value.func(*value.args[1:], evaluate=False)))
        if kind in ("Sum", "Product"):
            (body,) = each(value.function)
            head = "sum" if kind == "Sum" else "prod"
            for index, first, last in value.limits:
                forward = Node(head, (*each(first, last), body), index.name)
                # Where the limits are reversed, sympy takes the inverse of the terms between them.
                between = Node(head, (*each(last + 1, first - 1), body), index.name)
                backward = (
                    Node("neg", (between,)) if kind == "Sum" else raised(between, *each(sympy.S.NegativeOne))
                )
                is_forward = Node("<=", each(first - 1, last))
                body = (
                    forward
                    if (last - first + 1).is_nonnegative
                    else Node("cases", (is_forward, forward, backward))
                )
            return body
        if kind == "Piecewise":
            items = (item for pair in value.args for item in pair[::-1] if item is not sympy.true)
            return Node("cases", each(*items))
        if kind == "Limit" and value.args[2] is sympy.oo:
            return Node("limit", each(value.args[0]), value.args[1].name)
        raise FormatError(f"a claim cannot hold sympy's {kind}, as in {excerpt(value)}.")
