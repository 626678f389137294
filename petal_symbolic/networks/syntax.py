"""The leaf syntax: ``glued([k1,k2],[k2,k1]) + path(p)``."""

import re

from ..errors import FormatError, LimitError, excerpt, suggestion
from ..exact.formulas import PlainReader, Tree, tree_text
from ..exact.tokens import Token, tokens_by
from .families import FAMILIES
from .leaf import Leaf

MAX_LEAF_TEXT = 1_000_000

# Whatever stands between two signs is one name, so that a family can say what is wrong with its argument.
_TOKEN = re.compile(r"(?P<name>\+[0-9]+|[^\s()\[\],+*]+(?:\s+[^\s()\[\],+*]+)*)|\S")


def plain_name(name: str) -> str:
    """A family or core name without the letter case and separators that do not matter."""
    return re.sub(r"[\s_-]", "", name).lower()


_BY_PLAIN_NAME = {plain_name(name): name for name in FAMILIES}


class _LeafReader(PlainReader):
    def __init__(self, text: str) -> None:
        if len(text) > MAX_LEAF_TEXT:
            raise LimitError(f"a leaf has at most {MAX_LEAF_TEXT:,} characters. Build it in Python instead.")
        super().__init__(text, tokens_by(_TOKEN, text))

    def misread(self, problem: str, token: Token | None = None) -> FormatError:
        return FormatError(f"malformed leaf: {super().misread(problem, token)}")

    def _primary(self) -> Tree:
        if not self.accept("["):
            return super()._primary()
        items = [] if self.peek().kind == "]" else self.separated(self.formula, ",")
        self.expect("]", "',' or ']'")
        return ("[", *items)

    def leaf(self, start: Token, tree: Tree) -> Leaf:
        match tree:
            case ("+", *parts):
                return Leaf(*(piece for part in parts for piece in self.leaf(start, part).pieces))
            case (str(name), *arguments) if name not in ("*", "["):
                return _call(name, arguments)
            case ("*", *_):
                raise self.misread("a count starts a kind of leaf, as in 3*path(2), 4*path(3).", start)
        raise self.misread("expected families with their arguments, such as paths(4,3) + path(2).", start)

    def item(self) -> tuple[str, str]:
        count = "1"
        if self.peek(1).kind == "*":
            count = self.expect("name", "a count").text
            self.expect("*")
        start, tree = self.peek().start, self.formula()
        return count, tree if isinstance(tree, str) else self.text[start : self.peek(-1).end]


def parse_leaf(text: str) -> Leaf:
    reader = _LeafReader(text)
    leaf = reader.leaf(reader.peek(), reader.formula())
    reader.expect("end", "'+' or the end")
    return leaf


def parse_leaves(text: str) -> list[tuple[str, str]]:
    """The count and the leaf of each item in ``3*path(2), n*(paths(m,2) + path(1)), none``."""
    reader = _LeafReader(text)
    items = reader.separated(reader.item, ",")
    reader.expect("end", "'+', ',' or the end")
    return items


def _call(name: str, arguments: list[Tree]) -> Leaf:
    family = _BY_PLAIN_NAME.get(plain_name(name))
    if family is None and name[0].isdigit():
        raise FormatError(f"unknown leaf {excerpt(name)}. A count takes a star, as in 3*path(2).")
    if family is None:
        raise FormatError(f"unknown leaf {excerpt(name)}. {suggestion(plain_name(name), FAMILIES)}")
    build, usage = FAMILIES[family]
    if not usage.endswith("...") and len(arguments) != usage.count(",") + 1:
        raise FormatError(f"wrong number of arguments for {family}: {len(arguments)}. Use {family}({usage}).")
    return build(*map(_argument, arguments))


def _argument(tree: Tree) -> str | list[str]:
    return list(map(tree_text, tree[1:])) if isinstance(tree, tuple) and tree[0] == "[" else tree_text(tree)
