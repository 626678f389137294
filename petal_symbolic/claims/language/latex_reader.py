"""The parts of a formula that only LaTeX has. Where TeX and a plain reading differ, the text is refused."""

from .cursor import OPENERS, ClaimCursor
from .numerals import numeral
from .spellings import OPERATORS
from .tree import Node

DOTS = Node("dots")


class LatexReader(ClaimCursor):
    def _touches(self, *kinds: str) -> bool:
        """Whether such a token follows with no space, and is not sin or its like."""
        return self.peek().kind in kinds and not self.gap and self.peek().text not in OPERATORS

    def _require_one_sign(self, command: str) -> None:
        """Without braces TeX takes one character or command, where a reader takes a whole number or name."""
        token = self.peek()
        source = self.source(token).rstrip(".'")
        if token.kind in ("number", "name") and len(source) > 1 and source[0] != "\\":
            raise self.misread(
                f"LaTeX gives only {source[0]} to {command}. Add braces, as in {command}{{{source[:20]}}}."
            )

    def _braced(self) -> Node:
        self.expect("{")
        inside = self.formula()
        self.expect("}")
        return inside

    def _group(self) -> Node:
        """TeX does not print braces, so ``2{x + 1}`` reads as 2x + 1 on the page."""
        opener, before = self.peek(-1), self.peek(-2) if self._place > 1 else self.peek(-1)
        first, inside = self.peek(), self.formula()
        self.expect("}")
        after, last = self.peek().kind, self.peek(-2)
        is_argument, is_followed = before.text in OPERATORS, after in OPENERS and after != "|"
        if inside.head in ("+", "neg"):
            is_bound = before is not opener and before.kind in ("-", "*", "/", ")", "}", "name", "number")
            differs = is_bound or is_followed or after in ("*", "/", "^")
        elif inside.head == "*" or (inside.head == "/" and first.kind != "frac"):
            differs = before.kind == "/" or after == "^" or (is_followed and inside.head == "/")
        else:
            differs = before.kind == first.kind == "number"
        differs |= last.kind == "number" and "number" in (after, after == "{" and self.peek(1).kind)
        if before.kind != "^" and (differs or (is_argument and after in ("^", "/"))):
            raise self.misread("LaTeX does not show these braces. Use round brackets.", opener)
        return inside

    def _argument_of(self, command: str) -> Node:
        self._require_one_sign(command)
        with self._nested():
            return self._braced() if self.peek().kind == "{" else self._primary()

    def _fraction(self) -> Node:
        token = self.peek()
        if is_pair := token.kind == "number" and len(token.text) == 2 and token.text.isdigit():
            # As in \frac12, which has no plain reading.
            self.accept("number")
            parts = (numeral(token.text[0]), numeral(token.text[1]))
        else:
            parts = (self._argument_of("\\frac"), self._argument_of("\\frac"))
        is_bare = self.peek(-1).kind in ("name", "number")
        goes_on = not is_pair and self._touches("name") and self.text[self.peek().start] != "\\"
        if is_bare and (goes_on or self.peek().kind in ("number", "{")):
            raise self.misread("it is unclear where the fraction ends. Add braces.")
        if all(map(_is_differential, parts)) and parts[1].head == "*" and _is_letter(parts[1].parts[-1]):
            raise self.misread("a claim cannot take a derivative. If d is a number, rename it.", token)
        return Node("/", parts)

    def _matrix(self) -> Node:
        """A blank entry is 0."""
        rows: list[list[Node]] = [[]]
        while True:
            is_blank = self.peek().kind in ("&", "\\\\", "]")
            rows[-1].append(numeral("0") if is_blank else DOTS if self.accept("..") else self.formula())
            mark = self.accept("&", "\\\\", "]") or self.fail("& or the end of the matrix")
            if mark.kind == "]" or (mark.kind == "\\\\" and self.accept("]")):
                return Node("matrix", tuple(Node("row", tuple(row)) for row in rows))
            rows += [[]] * (mark.kind == "\\\\")


def _is_differential(node: Node) -> bool:
    """As d, dx and d^2 y are."""
    return _is_differential(node.parts[0]) if node.head in ("*", "^") else node == Node("name", text="d")


def _is_letter(node: Node) -> bool:
    """Or a power of one."""
    return not (node.parts[0] if node.head == "^" else node).parts
