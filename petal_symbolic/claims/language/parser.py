"""Reads formulas. Whatever two mathematicians could read in two ways is refused."""

from itertools import pairwise

from ...exact.tokens import Token
from .cursor import OPENERS
from .latex_reader import LatexReader
from .numerals import numeral, raised, rational
from .spellings import CIRCULAR, GREEK, OPERATORS, is_latex
from .tree import RADICAL, RELATIONS, Node, call, descendants, joined, name

_ANGLES = (*GREEK, "t", "x", "y")
_USUAL_FUNCTIONS = ("f", "g", "h", "O", "o")


class Parser(LatexReader):
    _UNARY_SIGNS = ("+", "-")
    # Inside |...| a bar closes, and elsewhere it opens.
    _in_bars = False
    _last_operand: Node | None = None

    @property
    def _opens(self) -> bool:
        """Whether another factor follows."""
        kind = self.peek().kind
        return kind in OPENERS and not (kind == "|" and self._in_bars) and not self.at_break

    def condition(self) -> Node:
        return joined("or", self.separated(self._conjunction, "or"))

    def _conjunction(self) -> Node:
        return joined("and", self.separated(self._simple_condition, "and"))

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
            if is_name and not links and relation.kind in ("=", "in") and self.dots():
                return self.range_from(sides[0].text, sides[1])
            if relation.kind == "in":
                self.fail("a range, as in 'i in 1..m'")
            links.append(Node(relation.kind, tuple(sides[-2:])))
        if not links:
            self.fail("a comparison such as = or <=")
        return links[0] if len(links) == 1 else Node("and", tuple(links))

    def dots(self) -> bool:
        """Both ``1..m`` and ``1, ..., m``."""
        if self.peek().kind == "," and self.peek(1).kind == "..":
            self._place += 1
        found = self.accept("..") is not None
        if found:
            self.accept(",")
        return found

    def range_from(self, letter: str, first: Node) -> Node:
        """The rest of a range, after its dots. Whoever writes x = 0..pi means an interval."""
        start, limits = self.peek(), (first, self.formula())
        for limit in limits:
            is_real = any(part.text == "pi" or "." in part.text.rstrip(".") for part in descendants(limit))
            if is_real or (rational(limit) or 0) % 1:
                raise self.misread(f"a range has only integers. For reals write a <= {letter} <= b.", start)
        return Node("range", limits, letter)

    def range(self) -> Node:
        start = self.peek()
        found = self._simple_condition()
        if found.head != "range":
            raise self.misread("expected a range, as in 'i = 1..m'.", start)
        return found

    def _node(self, head: str, *parts: Node) -> Node:
        return raised(*parts) if head == "^" else Node("neg" if head == "-" else head, parts)

    def _end_quotient(self) -> None:
        if self._opens:
            raise self.misread("a/bc can mean a/(bc) or (a/b)c. Add brackets, or a *.")

    def _unsigned_factor(self) -> Node | None:
        if self._opens and self.peek().kind == "number" and self.peek(-1).kind not in (")", "}"):
            raise self.misread("a number follows another factor. Put * or ^ between them.")
        return self._next_factor() if self._opens else None

    def _next_factor(self) -> Node:
        """A factor with no sign before it, unless it may as well be something else."""
        before, start, gap = self.peek(-1), self.peek(), self.gap
        # An exponent or a subscript is no part of what follows it.
        kind = before.kind if self.peek(-2).kind not in ("^", "_", "frac") else None
        factor = self._power()
        if kind == "number" and start.kind == "frac" and all(part.value for part in factor.parts):
            raise self.misread("this may be a mixed number. Put + or * before the fraction.", start)
        if kind == "name" and start.kind == "(" and before.text not in (*self.vocabulary.values, "pi"):
            text, functions = before.text, self.vocabulary.functions
            inside = factor.parts[0] if factor.head == "^" else factor
            # Nobody brackets a single letter in a product.
            is_applied = inside.head in ("name", "number", "call") or self._is_only_applied(text)
            if is_applied or (not gap and len(text) > 2 and text in functions and text not in GREEK):
                remedy = f"write {text}(k = k + 1)" if text in functions else "define it with let"
                raise self.misread(f"{text} takes no argument. Put * for a product, or {remedy}.", before)
        return factor

    def _is_only_applied(self, text: str) -> bool:
        """Whether it is a letter such as g or O that has no value, and never comes without a bracket."""
        if text.rstrip("'") not in _USUAL_FUNCTIONS or 0 in self.vocabulary.functions.get(text, ()):
            return False
        return all(after.kind == "(" for token, after in pairwise(self._tokens) if token.text == text)

    def _exponent(self, base: Node) -> Node:
        if self.peek(-1).text == "^" and is_latex(self.text, "^"):
            self._require_one_sign("^")
        exponent, last = super()._exponent(base), self.peek(-1)
        # Only x^2y, x^ny^m and a transpose are commonly read in one way.
        is_open = last.kind == "name" or (last.kind == "number" and rational(base) is not None)
        is_open &= exponent != name("T") or not is_latex(self.text)
        if is_open and self._touches("name") and self.peek(1).kind != "^":
            raise self.misread("a^bc can mean a^(bc) or (a^b)c. Add brackets, or a *.")
        return exponent

    def _primary(self) -> Node:
        token = self.accept(*OPENERS) or self.fail("a number, a name or '('")
        outside = self._in_bars
        if token.kind in ("(", "{", "|"):
            self._in_bars = token.kind == "|"
        found = self._opened(token)
        self._in_bars, self._last_operand = outside, found
        return found

    def _opened(self, token: Token) -> Node:
        match token.kind:
            case "number":
                return numeral(token.text)
            case "(" | "|":
                inside = self.formula()
                self.expect(")" if token.kind == "(" else "|")
                if inside.head == "call" and not inside.parts and self.peek().kind == "_":
                    # As in (W_1)_{i,j}.
                    return self._named(token._replace(text=inside.text))
                return call("abs", inside) if token.kind == "|" else inside
            case "{":
                return self._group()
            case "frac":
                return self._fraction()
            case "matrix":
                return self._matrix()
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

    def _named(self, token: Token) -> Node:
        if token.text in OPERATORS:
            return self._root(token) if token.text == "sqrt" else self._operator(token)
        counts = self.vocabulary.functions.get(token.text)
        ahead = [self.peek(place).kind for place in (0, 1, 2)]
        if token.text == "limit" and counts == ():
            return self._limit()
        if ahead == ["(", "name", "="] or ahead[:2] == ["(", "core"]:
            self.expect("(")
            return self._substitutions(self.bare(token.text))
        if counts is None or self.peek().kind not in ("(", "_"):
            if self.peek().kind == "_":
                raise self.misread(f"{token.text} takes no index. Define {token.text}(i) with let.")
            if (
                counts
                and 0 not in counts
                and token.text not in ("alpha", "beta")
                and token.text[1:].strip("'")
            ):
                self.fail(f"'(' and the arguments of {token.text}")
            if counts and 0 not in counts and self.peek().kind == "^" and self._is_applied_power():
                raise self.misread(f"write this power after the arguments of {token.text}.")
            return self.bare(token.text)
        if token.text in ("min", "max") and self.peek().kind == "_":
            raise self.misread(f"{token.text} takes no range. Write {token.text}(a, b), or use 'for'.")
        arguments = self._subscripts() if self.accept("_") else []
        if len(arguments) < max(counts) and self.accept("("):
            arguments += self._list(")")
        if len(arguments) not in counts:
            wanted = " or ".join(map(str, sorted(counts)))
            remedy = self.vocabulary.forms.get(token.text, "")
            raise self.misread(
                f"{token.text} takes {wanted} argument(s), not {len(arguments)}.{remedy}", token
            )
        return Node("call", tuple(arguments), token.text)

    def bare(self, text: str) -> Node:
        """A name with no arguments: a variable, unless it has a meaning as pi does."""
        return call(text) if 0 in self.vocabulary.functions.get(text, ()) else name(text)

    def _is_applied_power(self) -> bool:
        """As in f^2(i) and w^{2}_1."""
        return self.peek(4 if self.peek(1).kind == "{" else 2).kind in ("(", "_")

    def _subscripts(self) -> list[Node]:
        if self.accept("{"):
            return self._list("}")
        if is_latex(self.text, "_"):
            self._require_one_sign("_")
        token = self.accept("number", "name") or self.fail("an index, as in w_1 or w_{m-1}")
        may_be_index = self.peek().text in ("i", "j", *self.vocabulary.values)
        if self._touches("name") and may_be_index and len(self.source(self.peek())) == 1:
            raise self.misread("it is unclear where the subscript ends. Add braces.")
        return [numeral(token.text) if token.kind == "number" else self.bare(token.text)]

    def _list(self, closer: str) -> list[Node]:
        items = self.separated(self.formula, *(",:" if closer == "}" else ","))
        self.expect(closer)
        return items

    def _operator(self, token: Token) -> Node:
        base = self._subscripts() if token.text == "log" and self.accept("_") else []
        if base[1:]:
            raise self.misread("a logarithm has one base.", token)
        if token.text == "log" and not base and self._touches("number") and self.peek(1).kind in OPENERS:
            raise self.misread("this number may be a base. Write log_2(x), or log(2x).")
        exponent = self._argument_of("^") if self.accept("^") else None
        if exponent and not (exponent.value and exponent.value.denominator == 1):
            inverse = f", or use a{token.text}" * (token.text in CIRCULAR)
            raise self.misread(f"write this power after the argument{inverse}.", token)
        argument, is_clear = self._argument(token.text)
        # Books write \log(1 + x)^2 for the logarithm of a square.
        is_raised = self.source(token) in ("\\log", "\\ln") and self.peek().kind == "^" and argument.parts
        if is_raised or not is_clear:
            raise self.misread(f"it is unclear where the argument of {token.text} ends. Add brackets.")
        value = call(token.text, argument)
        value = Node("/", (value, call("log", base[0]))) if base else value
        return raised(value, exponent) if exponent else value

    def _argument(self, function: str) -> tuple[Node, bool]:
        """The argument of sin or its like, and whether every reader would end it there."""
        if self.peek().kind in ("(", "{", "|"):
            argument = self._primary()
            # Books write sin(m + 1)θ for the sine of (m + 1)θ.
            goes_on = self.peek().text in _ANGLES or self.peek().kind == "frac"
            has_angle = any(part.text in _ANGLES for part in descendants(argument))
            return argument, function not in CIRCULAR or has_angle or not goes_on
        factors = [self._power()]
        while self._opens and self.peek().kind in ("name", "frac") and self.peek().text not in OPERATORS:
            # As in cos θ f(i).
            if any(self.vocabulary.functions.get(self.peek().text, ())) and self.peek(1).kind in ("(", "_"):
                break
            if factors[-1].text == "theta":
                return joined("*", factors), False
            factors.append(self._next_factor())
        after = self.peek(self.peek().kind == "*")
        at_angle = factors[-1].text in _ANGLES and factors[-1].text != "pi"
        ends = at_angle or after.text in CIRCULAR or not (self._opens or self.peek().kind == "*")
        return joined("*", factors), ends and self.peek().kind != "/" and not (
            self._opens and self.peek().kind == "("
        )

    def _root(self, token: Token) -> Node:
        """In LaTeX [3] before the argument is the degree. Without brackets the argument is one sign."""
        is_command, degree = self.text[token.start] == "\\", None
        if is_command and self.peek().text == "[":
            degree = self._primary()
        opener = self.peek()
        if is_command:
            self._require_one_sign("\\sqrt")
        argument = self._braced() if opener.kind == "{" else self._primary()
        if opener.text == "[" and self.peek().kind == "{" and not degree:
            degree, argument = argument, self._braced()
        elif opener.text == "[" or opener.kind in ("name", "number"):
            goes_on = self._touches("name", "number") and self.text[self.peek().start] != "\\"
            if goes_on or (self.peek().kind == "^" and opener.kind == "name"):
                raise self.misread("it is unclear where the argument of sqrt ends. Add brackets.")
        if not degree:
            return call("sqrt", argument)
        return raised(argument, Node("/", (numeral("1"), degree)))._replace(text=RADICAL)

    def _limit(self) -> Node:
        """Both ``limit(m -> inf, ...)`` and ``\\lim_{m \\to \\infty} ...``."""
        form = "a limit such as limit(m -> inf, m^2 gap)"
        is_below = self.accept("_")
        self.expect("{" if is_below else "(", form)
        letter = self.expect("name", form).text
        self.expect("->", form)
        self.accept("+")
        if self.peek().text != "inf":
            self.fail("inf, as a limit is taken only at infinity")
        self.accept("name")
        if is_below:
            self.expect("}")
            body = self._term()
            if self.peek().kind in ("+", "-") and self.peek(1).text != "limit":
                raise self.misread("it is unclear whether the limit covers this term. Add brackets.")
            return Node("limit", (body,), letter)
        self.expect(",")
        body = self.formula()
        self.expect(")")
        return Node("limit", (body,), letter)

    def _fold(self, head: str) -> Node:
        if self.accept("_"):
            self.expect("{")
            index = self.expect("name", "an index").text
            self.expect("=")
            first = self.formula()
            self.expect("}")
            self.expect("^")
            is_bare, last = self.peek().kind != "{", self._argument_of("^")
            if is_bare and self._touches("+", "-", "name") and self.text[self.peek().start] != "\\":
                raise self.misread("it is unclear where the upper limit ends. Add braces.")
            with self._nested():
                return Node(head, (first, last, self._unbracketed_body(head, index)), index)
        self.expect("(")
        with self._nested():
            limits = self.range()
        self.expect(",")
        body = self.formula()
        self.expect(")")
        return Node(head, (*limits.parts, body), limits.text)

    def _unbracketed_body(self, head: str, index: str) -> Node:
        """One term, unless a reader may take in the next term, or leave out the last factor."""
        body = self._term()
        is_split = head == "prod" and body.head in ("*", "/") and body is not self._last_operand
        ends_early = is_split and _uses(body, index) and not _uses(body.parts[-1], index)
        if ends_early or (self.peek().kind in ("+", "-") and self._comes_again(index)):
            raise self.misread(f"it is unclear how far the {head} over {index} reaches. Add brackets.")
        return body

    def _comes_again(self, index: str) -> bool:
        """In the rest of this formula, before anything binds it anew."""
        depth = 0
        for token in self._tokens[self._place :]:
            depth += (token.kind in ("(", "{")) - (token.kind in (")", "}"))
            is_over = not depth and token.kind in (*RELATIONS, ",", "for")
            if is_over or depth < 0 or token.kind in ("sum", "prod", "&", "\\\\", "]"):
                break
            if token.text == index:
                return True
        return False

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
        while self.peek(-1).kind in ("(", ",") or self.accept(","):
            if core := self.accept("core"):
                formula = Node("core", (formula,), core.text.split("=")[1].strip())
                continue
            token = self.expect("name", "a parameter, as in k = k + 1")
            self.expect("=")
            names.append(token.text)
            values.append(self.formula())
        self.expect(")")
        return Node("at", (formula, *values), " ".join(names)) if names else formula


def _uses(node: Node, index: str) -> bool:
    inside = node.parts[:2] if node.head in ("sum", "prod") and node.text == index else node.parts
    return (node.text == index and not node.parts) or any(_uses(part, index) for part in inside)
