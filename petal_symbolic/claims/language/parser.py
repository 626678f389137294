"""Reads formulas. Whatever two mathematicians could read in two ways is refused."""

import re
from collections.abc import Callable

from .cursor import Cursor
from .numerals import numeral, raised, rational
from .tokens import GREEK, Token
from .tree import RELATIONS, Node, descendants, name

# These may go without brackets, as in sin 2x.
_CIRCULAR = ("sin", "cos", "tan", "cot", "sec", "csc")
OPERATORS = (*_CIRCULAR, "asin", "acos", "atan", "sqrt")
_ANGLES = (*GREEK, "t", "x", "y")
# What sets two formulas apart on a page.
_BREAK = re.compile(r"[\n\r$&]|\\[\\()\[\]]|quad")
_OPENERS = ("number", "name", "(", "{", "frac", "sum", "prod", "cases", "at")


class Parser(Cursor):
    # Inside |...| a bar closes, and elsewhere it opens.
    _in_bars = False

    @property
    def _opens(self) -> bool:
        return self.peek().kind in _OPENERS or (self.peek().kind == "|" and not self._in_bars)

    def _touches(self, *kinds: str) -> bool:
        """Whether such a token follows with no space, and is not sin or its like."""
        return self.peek().kind in kinds and not self.gap and self.peek().text not in OPERATORS

    def condition(self) -> Node:
        return self._joined("or", lambda: self._joined("and", self._simple_condition))

    def _joined(self, word: str, read: Callable[[], Node]) -> Node:
        parts = [read()]
        while self.accept(word):
            parts.append(read())
        return parts[0] if len(parts) == 1 else Node(word, tuple(parts))

    def _simple_condition(self, first: Node | None = None) -> Node:
        sides = [first or self.formula()]
        is_name = sides[0].head == "name"
        if is_name and self.peek(self.peek().kind == "is").kind in ("integer", "integers"):
            self.accept("is")
            self._place += 1
            return Node("integer", text=sides[0].text)
        links: list[Node] = []
        while relation := self.accept(*RELATIONS, "in"):
            sides.append(self.formula())
            if is_name and not links and relation.kind in ("=", "in") and self._dots():
                return Node("range", (sides[1], self.formula()), sides[0].text)
            if relation.kind == "in":
                self.fail("a range, as in 'i in 1..m'")
            links.append(Node(relation.kind, tuple(sides[-2:])))
        if not links:
            self.fail("a comparison such as = or <=")
        return links[0] if len(links) == 1 else Node("and", tuple(links))

    def _dots(self) -> bool:
        """Both ``1..m`` and ``1, ..., m``."""
        if self.peek().kind == "," and self.peek(1).kind == "..":
            self._place += 1
        found = self.accept("..") is not None
        if found:
            self.accept(",")
        return found

    def range(self) -> Node:
        start = self.peek()
        found = self._simple_condition()
        if found.head != "range":
            raise self.misread("expected a range, as in 'i = 1..m'.", start)
        return found

    def formula(self) -> Node:
        with self._nested():
            terms = [self._term()]
            while sign := self.accept("+", "-"):
                terms.append(self._term() if sign.kind == "+" else Node("neg", (self._term(),)))
        return terms[0] if len(terms) == 1 else Node("+", tuple(terms))

    def _term(self) -> Node:
        if sign := self.accept("+", "-"):
            with self._nested():
                return self._term() if sign.kind == "+" else Node("neg", (self._term(),))
        depth, factors = self._depth, [self._power()]
        while True:
            if self.accept("/"):
                self._deepen()
                factors = [Node("/", (_product(factors), self._signed_power()))]
                if self._opens:
                    raise self.misread("a/bc can mean a/(bc) or (a/b)c. Add brackets, or a *.")
            elif self.accept("*"):
                factors.append(self._signed_power())
            elif self.peek().kind == "number" and self.peek(-1).kind not in (")", "}"):
                raise self.misread("a number follows another factor. Put * or ^ between them.")
            elif self._opens:
                factors.append(self._next_factor())
            else:
                self._depth = depth
                return _product(factors)

    def _next_factor(self) -> Node:
        """A factor with no sign before it, unless it may as well be something else."""
        before, start, gap = self.peek(-1), self.peek(), self.gap
        # An exponent or a subscript is no part of what follows it.
        kind = before.kind if self.peek(-2).kind not in ("^", "_", "frac") else None
        if _BREAK.search(gap):
            raise self.misread("this may start another formula. Put a comma before it, or * for a product.")
        factor = self._power()
        if kind == "number" and start.kind == "frac" and all(part.value for part in factor.parts):
            raise self.misread("this may be a mixed number. Put + or * before the fraction.", start)
        if kind == "name" and start.kind == "(" and before.text not in (*self.vocabulary.values, "pi"):
            text, functions = before.text, self.vocabulary.functions
            inside = factor.parts[0] if factor.head == "^" else factor
            # Nobody brackets a single letter in a product.
            is_applied = inside.head in ("name", "number", "call")
            if is_applied or (not gap and len(text) > 2 and text in functions and text not in GREEK):
                remedy = f"write {text}(k = k + 1)" if text in functions else "define it with let"
                raise self.misread(f"{text} takes no argument. Put * for a product, or {remedy}.", before)
        return factor

    def _signed_power(self) -> Node:
        with self._nested():
            if sign := self.accept("+", "-"):
                return self._signed_power() if sign.kind == "+" else Node("neg", (self._signed_power(),))
            return self._power()

    def _power(self) -> Node:
        base = self._primary()
        if not self.accept("^"):
            return base
        exponent, last = self._signed_power(), self.peek(-1)
        # Only x^2y and x^ny^m are commonly read in one way.
        is_open = last.kind == "name" or (last.kind == "number" and rational(base) is not None)
        if is_open and self._touches("name") and self.peek(1).kind != "^":
            raise self.misread("a^bc can mean a^(bc) or (a^b)c. Add brackets, or a *.")
        return raised(base, exponent)

    def _primary(self) -> Node:
        token = self.accept(*_OPENERS, "|") or self.fail("a number, a name or '('")
        outside = self._in_bars
        if token.kind in ("(", "{", "|"):
            self._in_bars = token.kind == "|"
        found = self._opened(token)
        self._in_bars = outside
        return found

    def _opened(self, token: Token) -> Node:
        match token.kind:
            case "number":
                return numeral(token.text)
            case "(" | "{" | "|":
                inside = self.formula()
                self.expect({"(": ")", "{": "}", "|": "|"}[token.kind])
                return Node("call", (inside,), "abs") if token.kind == "|" else inside
            case "frac":
                return Node("/", (self._latex_argument(), self._latex_argument()))
            case "sum" | "prod":
                return self._fold(token.kind)
            case "cases":
                return self._cases()
            case "at":
                self.expect("(")
                formula = self.formula()
                self.expect(",")
                return self._substitutions(formula)
        with self._nested():
            return self._named(token)

    def _latex_argument(self) -> Node:
        token = self.peek()
        if token.kind == "number" and token.text.isdigit() and len(token.text) > 1:
            # As in \frac12, where each digit is an argument.
            self._tokens[self._place] = token._replace(text=token.text[1:], start=token.start + 1)
            return numeral(token.text[0])
        is_variable = token.kind == "name" and token.text not in self.vocabulary.functions
        if is_variable and re.fullmatch("[^_]+[0-9]", self.text[token.start : token.end]):
            raise self.misread(f"{token.text} may be one name, or a name and a number. Add braces.")
        with self._nested():
            return self._primary()

    def _superscript(self) -> Node:
        if self.peek().kind == "number" and len(self.peek().text) > 1:
            raise self.misread("in LaTeX only the first digit is raised. Add braces, as in ^{10}.")
        return self._latex_argument()

    def _named(self, token: Token) -> Node:
        if token.text in OPERATORS:
            return self._root(token) if token.text == "sqrt" else self._operator(token)
        counts = self.vocabulary.functions.get(token.text)
        if [self.peek(ahead).kind for ahead in range(3)] == ["(", "name", "="]:
            self.expect("(")
            return self._substitutions(
                Node("call", text=token.text) if 0 in (counts or ()) else name(token.text)
            )
        if counts is None or self.peek().kind not in ("(", "_"):
            if self.peek().kind == "_":
                raise self.misread(f"{token.text} takes no index. Define {token.text}(i) with let.")
            if counts and 0 not in counts and len(token.text) > 1 and token.text not in ("alpha", "beta"):
                self.fail(f"'(' and the arguments of {token.text}")
            if counts and 0 not in counts and self.peek().kind == "^" and self._is_applied_power():
                raise self.misread(f"write this power after the arguments of {token.text}.")
            return Node("call", text=token.text) if counts and 0 in counts else name(token.text)
        arguments = self._subscripts() if self.accept("_") else []
        if len(arguments) < max(counts) and self.accept("("):
            arguments += self._list(")")
        if len(arguments) not in counts:
            wanted = " or ".join(map(str, sorted(counts)))
            raise self.misread(f"{token.text} takes {wanted} argument(s), not {len(arguments)}.", token)
        return Node("call", tuple(arguments), token.text)

    def _is_applied_power(self) -> bool:
        """As in f^2(i) and w^{2}_1."""
        return self.peek(4 if self.peek(1).kind == "{" else 2).kind in ("(", "_")

    def _subscripts(self) -> list[Node]:
        if self.accept("{"):
            return self._list("}")
        token = self.accept("number", "name") or self.fail("an index, as in w_1 or w_{m-1}")
        return [numeral(token.text) if token.kind == "number" else name(token.text)]

    def _list(self, closer: str) -> list[Node]:
        items = [self.formula()]
        while self.accept(","):
            items.append(self.formula())
        self.expect(closer)
        return items

    def _operator(self, token: Token) -> Node:
        exponent = self._superscript() if self.accept("^") else None
        if exponent and not (exponent.value and exponent.value.denominator == 1):
            raise self.misread(f"write this power after the argument, or use a{token.text}.", token)
        argument, is_clear = self._argument(token.text)
        if not is_clear:
            raise self.misread(f"it is unclear where the argument of {token.text} ends. Add brackets.")
        call = Node("call", (argument,), token.text)
        return raised(call, exponent) if exponent else call

    def _argument(self, function: str) -> tuple[Node, bool]:
        """The argument of sin or its like, and whether every reader would end it there."""
        if self.peek().kind in ("(", "{", "|"):
            argument = self._primary()
            # Books write sin(m + 1)θ for the sine of (m + 1)θ.
            goes_on = self.peek().text in _ANGLES or self.peek().kind == "frac"
            has_angle = any(part.text in _ANGLES for part in descendants(argument))
            return argument, function not in _CIRCULAR or has_angle or not goes_on
        factors = [self._power()]
        while self.peek().kind in ("name", "frac") and self.peek().text not in OPERATORS:
            # As in cos θ f(i).
            if any(self.vocabulary.functions.get(self.peek().text, ())) and self.peek(1).kind in ("(", "_"):
                break
            if factors[-1].text == "theta":
                return _product(factors), False
            factors.append(self._next_factor())
        after = self.peek(self.peek().kind == "*")
        at_angle = factors[-1].text in _ANGLES and factors[-1].text != "pi"
        ends = at_angle or after.text in _CIRCULAR or not (self._opens or self.peek().kind == "*")
        return _product(factors), ends and self.peek().kind not in ("/", "(")

    def _root(self, token: Token) -> Node:
        """In LaTeX a root covers one sign or group, and [3] before it is its degree."""
        is_latex, opener = self.text[token.start] == "\\", self.peek()
        argument = self._primary()
        if opener.text == "[" and (is_latex or self.peek().kind == "{"):
            return raised(self._primary(), Node("/", (numeral("1"), argument)))
        goes_on = self._touches("name", "number") or (self.peek().kind == "^" and opener.kind == "name")
        if goes_on and not is_latex and (opener.text == "[" or opener.kind in ("name", "number")):
            raise self.misread("it is unclear where the argument of sqrt ends. Add brackets.")
        return Node("call", (argument,), "sqrt")

    def _fold(self, head: str) -> Node:
        if self.accept("_"):
            self.expect("{")
            index = self.expect("name", "an index").text
            self.expect("=")
            first = self.formula()
            self.expect("}")
            self.expect("^")
            with self._nested():
                return Node(head, (first, self._superscript(), self._term()), index)
        self.expect("(")
        with self._nested():
            limits = self.range()
        self.expect(",")
        body = self.formula()
        self.expect(")")
        return Node(head, (*limits.parts, body), limits.text)

    def _cases(self) -> Node:
        self.expect("(")
        parts: list[Node] = []
        while not parts or self.accept(","):
            first = self.formula()
            if self.peek().kind == ")":
                parts.append(first)
                break
            condition = self._simple_condition(first)
            while word := self.accept("and", "or"):
                rest = self.condition() if word.kind == "or" else self._simple_condition()
                condition = Node(word.kind, (condition, rest))
            self.expect(":")
            parts += [condition, self.formula()]
        self.expect(")")
        return Node("cases", tuple(parts))

    def _substitutions(self, formula: Node) -> Node:
        """All at once, so that n = k, k = n is an exchange."""
        names: list[str] = []
        values = []
        while not names or self.accept(","):
            token = self.expect("name", "a parameter, as in k = k + 1")
            self.expect("=")
            names.append(token.text)
            values.append(self.formula())
        self.expect(")")
        return Node("at", (formula, *values), " ".join(names))


def _product(factors: list[Node]) -> Node:
    return factors[0] if len(factors) == 1 else Node("*", tuple(factors))
