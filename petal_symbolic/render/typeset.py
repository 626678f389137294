"""Turns a formula into tokens that know their width and where a line may break."""

import re
from collections.abc import Iterable, Sequence
from decimal import Decimal
from typing import NamedTuple, cast

from ..errors import OutputError, excerpt
from .formula import BLANK, RELATIONS, Formula

NO_BREAK = 1000
# The penalty for a break before each kind of token, and what each bracket round it adds.
_AT_ITEM, _AT_RELATION, _AT_SIGN, _AT_FACTOR, _IN_NUMBER, _PER_BRACKET = 0, 1, 5, 25, 40, 10
_LONG_NUMBER = 30
_SUBSCRIPTED = ("w", "x", "y", "f", "a", "b", "r", "mu")
_OPERATORS = ("sin", "cos", "tan", "cot", "arccos", "arctan", "log", "exp", "min", "max", "Tr")
# They reach to the end of a product.
_BIG = ("sum", "prod")
_RELATION_TEXT = {"<<=": "<=", "~~": "~"}
_FENCES = {"tuple": ("(", ")"), "abs": ("|", "|"), "norm": ("||", "||"), "floor": ("floor(", ")")}
_MARKS = {
    "thin": " ",
    "operand": " ",
    "times": " * ",
    "cross": " * ",
    "dots": "...",
    "ddots": "..",
    "gap": ",   ",
}


class Token(NamedTuple):
    """`width` is in ems or in characters. A line may break before it; the lower `penalty`, the better."""

    source: str
    width: float
    penalty: int = NO_BREAK
    is_relation: bool = False
    is_tall: bool = False
    # It starts a factor with no sign before it, so a line that starts here needs one.
    is_factor: bool = False

    def breaking(self, penalty: int, depth: int = 0) -> "Token":
        return self._replace(penalty=penalty + _PER_BRACKET * depth)


def width_of(tokens: Iterable[Token]) -> float:
    return sum(token.width for token in tokens)


def joined(tokens: Iterable[Token]) -> str:
    # A control word needs a space only before a letter.
    return re.sub(r"(\\[A-Za-z]+) (?=[)(,^_}])", r"\1", "".join(token.source for token in tokens)).strip()


def head_of(formula: Formula) -> str:
    if isinstance(formula, tuple):
        return str(formula[0]) if formula else ""
    return "-" if isinstance(formula, int) and formula < 0 else ""


class Typesetter:
    """Prints in plain text. Anything wider than `room` is set in a form that can break."""

    # Fractions take a slash.
    inline = True

    def __init__(self, room: float) -> None:
        self.room = room

    def tokens(self, formula: Formula, depth: int = 0) -> list[Token]:
        if isinstance(formula, int) and not isinstance(formula, bool):
            # Decimal has no limit on the number of digits.
            digits = self._digits(format(Decimal(abs(formula)), "f"), depth)
            return [self.mark("-"), *digits] if formula < 0 else digits
        if isinstance(formula, str):
            return self._name(formula)
        head = head_of(formula)
        if not head or not isinstance(formula, tuple):
            raise OutputError(f"cannot print {excerpt(formula)} as a formula.")
        parts = formula[1:]
        if head in RELATIONS:
            relation = self.relation(head).breaking(_AT_RELATION, depth)._replace(is_relation=True)
            return [*self.tokens(parts[0], depth), relation, *self.tokens(parts[1], depth)]
        if head in _FENCES:
            return self._bracketed((",", *parts), depth, head)
        if head in _OPERATORS:
            return self._operator(head, parts, depth)
        if head in _SUBSCRIPTED and len(parts) == 1:
            return self.tokens(("sub", head, *parts), depth)
        return self._compound(head, parts, depth)

    def _compound(self, head: str, parts: Sequence[Formula], depth: int) -> list[Token]:
        match head, *parts:
            case "+", first, *rest:
                tokens = self._operand(first, depth, ())
                for term in rest:
                    negative = head_of(term) == "-"
                    if negative:
                        term = term[1] if isinstance(term, tuple) else -int(term)
                    tokens.append(self.sign("-" if negative else "+", depth).breaking(_AT_SIGN, depth))
                    tokens += self._operand(term, depth, ("+", "-"))
                return tokens
            case "-", value:
                return [self.mark("-"), *self._operand(value, depth, ("+", "-"))]
            case "*", *factors:
                return self._product(factors, depth)
            case "/", above, below:
                return self.fraction(above, below, depth)
            case "^", (("sin" | "cos" | "tan") as name, argument), int(power) if power > 0:
                return self._operator(name, [argument], depth, power)
            case "^", base, exponent:
                tight = ("+", "-", "*", "/", "^", "T", "prime", "sqrt", *_BIG, *_OPERATORS)
                return [*self._operand(base, depth, tight), self.script("^", exponent)]
            case "T", base:
                return self.tokens(("^", base, "T"), depth)
            case "prime", base:
                return [*self._operand(base, depth, ("+", "-", "*", "/", "^")), self.mark("'")]
            case "sub", base, *indices:
                nested = ("+", "-", "*", "/", "^", "sub", *_SUBSCRIPTED)
                tokens = self._operand(base, depth, nested)
                if isinstance(base, str) and len(tokens) > 1:
                    tokens = self.fenced(tokens)
                return [*tokens, self.script("_", (",", *indices))]
            case "U", index, argument:
                return self.tokens(("apply", ("sub", "U", index), argument), depth)
            case "apply", function, *arguments:
                return self.tokens(function, depth) + self.tokens(("tuple", *arguments), depth)
            case ",", first, *rest:
                tokens = self.tokens(first, depth)
                for item in rest:
                    tokens += [self.comma(depth), *breakable(self.tokens(item, depth), depth)]
                return tokens
            case ":", first, last:
                return [*self.tokens(first, depth), self.mark(":"), *self.tokens(last, depth)]
            case "phrase", *items:
                return [token for item in items for token in self.tokens(item, depth)]
            case "sqrt", value:
                return self.root(value, depth)
            case "hat", value:
                return [self.hat(self.tokens(value, depth))]
            case (("sum" | "prod"), variable, first, last, body):
                start = variable if first == BLANK else ("=", variable, first)
                return [*self.big_operator(head, start, last), *self._operand(body, depth, ("+", "-"))]
            case "decimal", str(text):
                return self._decimal(text, depth)
            case "text", str(text):
                return [self.words(part).breaking(_AT_SIGN) for part in re.findall(r"\s*\S{1,20}\s?", text)]
            case ("dots" | "ddots" | "infinity",):
                return [self.mark(head)]
            case ("blank",):
                return []
            case "matrix", *rows:
                return [self.matrix(cast(list[tuple[Formula, ...]], rows))]
        raise OutputError(f"cannot print {excerpt((head, *parts))} as a formula.")

    def _operand(self, formula: Formula, depth: int, bracket: Sequence[str]) -> list[Token]:
        if head_of(formula) in bracket:
            return self._bracketed(formula, depth)
        return self.tokens(formula, depth)

    def _bracketed(self, formula: Formula, depth: int, kind: str = "tuple") -> list[Token]:
        inside = self.tokens(formula, depth + 1)
        if width_of(inside) <= self.room / 3:
            # A short bracket breaks only as a last resort.
            inside = [token.breaking(min(token.penalty + 100, NO_BREAK)) for token in inside]
        return self.fenced(inside, kind)

    def _product(self, factors: Sequence[Formula], depth: int) -> list[Token]:
        tokens: list[Token] = []
        for place, factor in enumerate(factors):
            last = place == len(factors) - 1
            bracket = ("+", "-", *(("/",) if self.inline else ()), *(() if last else _BIG))
            following = self._operand(factor, depth, bracket)
            if head_of(factor) == "/" and "/" not in bracket and len(following) > 1:
                # Too wide to stack, it has a slash, which must not reach the other factors.
                following = self._operand(factor, depth, ("/",))
            if tokens and head_of(factors[place - 1]) in _OPERATORS and head_of(factor) not in _OPERATORS:
                # sin t k would read as the sine of tk.
                tokens.append(self.mark("times"))
            elif tokens:
                tokens.append(self.juxtaposition(tokens[-1], following[0]))
            if place:
                is_bare = tokens[-1] != self.mark("times")
                following[0] = following[0].breaking(_AT_FACTOR, depth)._replace(is_factor=is_bare)
            tokens += following
        return tokens

    def _operator(self, name: str, arguments: Sequence[Formula], depth: int, power: int = 1) -> list[Token]:
        tokens = [self.operator(name), *([self.script("^", power)] if power != 1 else [])]
        if len(arguments) == 1 and isinstance(arguments[0], str):
            return [*tokens, self.mark("operand"), *self.tokens(arguments[0])]
        return tokens + self.tokens(("tuple", *arguments), depth)

    def _name(self, name: str) -> list[Token]:
        found = re.fullmatch(r"([A-Za-z]+)(?:_?([0-9]+)|_([A-Za-z0-9]+))?", name)
        if not found:
            return [self.letters(name)]
        subscript = found[2] or found[3]
        if subscript is None:
            return [self.letters(found[1])]
        is_number = subscript.isdigit()
        return [self.letters(found[1]), self.script("_", ("decimal", subscript) if is_number else subscript)]

    def _decimal(self, text: str, depth: int) -> list[Token]:
        found = re.fullmatch(r"(-?)([0-9]+(?:\.[0-9]+)?)(?:[eE]([+-]?[0-9]+))?", text)
        if not found:
            raise OutputError(f"cannot print {excerpt(text)} as a decimal.")
        tokens = [self.mark("-")] * len(found[1]) + self._digits(found[2], depth)
        if found[3]:
            tokens += [self.mark("cross"), *self.tokens(("^", 10, int(found[3])))]
        return tokens

    def _digits(self, text: str, depth: int) -> list[Token]:
        if len(text) <= _LONG_NUMBER + 2:
            return [self.number(text)]
        start = (text.find(".") + 1 or len(text)) % 10 or 10
        start += 10 if text[start - 1] == "." else 0
        tokens = [self.number(text[:start])]
        for place in range(start, len(text), 10):
            tokens += [self.mark("thin"), self.number(text[place : place + 10]).breaking(_IN_NUMBER, depth)]
        return tokens

    # The rest is what LaTeX does differently.

    def fraction(self, above: Formula, below: Formula, depth: int) -> list[Token]:
        divisor = self._operand(below, depth, ("+", "-", "*", "/"))
        dividend = self._operand(above, depth, ("+", "/", *_BIG))
        return [*dividend, self.mark("/").breaking(_AT_FACTOR, depth), *divisor]

    def mark(self, name: str) -> Token:
        return _plain(_MARKS.get(name, name))

    def number(self, digits: str) -> Token:
        return _plain(digits)

    def letters(self, name: str) -> Token:
        return _plain(name)

    def words(self, text: str) -> Token:
        return _plain(text)

    def operator(self, name: str) -> Token:
        return _plain(name)

    def sign(self, sign: str, depth: int) -> Token:
        return _plain(f" {sign} ")

    def comma(self, depth: int) -> Token:
        return _plain(", " if depth else ",   ")

    def relation(self, name: str) -> Token:
        return _plain(f" {_RELATION_TEXT.get(name, name)} ")

    def juxtaposition(self, left: Token, right: Token) -> Token:
        if right.source[:1].isdigit():
            return self.mark("times")
        return _plain("" if right.source == "(" and (left.source == ")" or left.source.isdigit()) else " ")

    def fenced(self, inside: list[Token], kind: str = "tuple") -> list[Token]:
        return [_plain(_FENCES[kind][0]), *inside, _plain(_FENCES[kind][1])]

    def script(self, level: str, formula: Formula) -> Token:
        text = joined(self.tokens(formula)).replace(" ", "")
        return _plain(level + (text if text.isalpha() or text.isdigit() else f"{{{text}}}"))

    def root(self, value: Formula, depth: int) -> list[Token]:
        return [_plain("sqrt"), *self.fenced(self.tokens(value, depth + 1))]

    def hat(self, tokens: list[Token]) -> Token:
        return _plain(f"hat({joined(tokens)})")

    def big_operator(self, name: str, start: Formula, end: Formula) -> list[Token]:
        upper = [] if end == BLANK else [self.script("^", end)]
        return [_plain(name), self.script("_", start), *upper, _plain(" ")]

    def matrix(self, rows: Sequence[Sequence[Formula]]) -> Token:
        cells = [[_compact(self.tokens(cell)) for cell in row] for row in rows]
        widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
        lines = [f"[ {'  '.join(map(str.center, row, widths))} ]" for row in cells]
        return Token("\n" + "\n".join(lines), len(lines[0]))


def breakable(tokens: list[Token], depth: int = 0) -> list[Token]:
    return [first.breaking(_AT_ITEM, depth) for first in tokens[:1]] + tokens[1:]


def _compact(tokens: list[Token]) -> str:
    return re.sub(r" ([+-]) ", r"\1", joined(tokens))


def _plain(text: str) -> Token:
    return Token(text, len(text))
