"""A place in a formula's tokens, with the limits on length and nesting."""

from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from typing import NamedTuple

from ...errors import LimitError, excerpt
from .spellings import BREAK
from .tokens import Lexer, Misread, Token

MAX_LENGTH = 50_000
MAX_NESTING = 40
OPENERS = ("number", "name", "(", "{", "|", "frac", "sum", "prod", "cases", "at", "matrix")


class Vocabulary(NamedTuple):
    """The names with a meaning. Each function comes with the numbers of arguments that it takes."""

    values: Collection[str]
    functions: Mapping[str, Collection[int]]


class Cursor:
    def __init__(self, text: str, vocabulary: Vocabulary) -> None:
        if len(text) > MAX_LENGTH:
            raise LimitError(f"a formula has at most {MAX_LENGTH:,} characters. Split the claim.")
        self.text, self.vocabulary = text, vocabulary
        self._tokens = Lexer(text, *vocabulary).tokens()
        self._place = self._depth = 0

    def peek(self, ahead: int = 0) -> Token:
        return self._tokens[min(max(self._place + ahead, 0), len(self._tokens) - 1)]

    def accept(self, *kinds: str) -> Token | None:
        token = self.peek()
        self._place += token.kind in kinds
        return token if token.kind in kinds else None

    def expect(self, kind: str, wanted: str = "") -> Token:
        return self.accept(kind) or self.fail(wanted or f"'{kind}'")

    @property
    def gap(self) -> str:
        """The text between the last token and the next."""
        return self.text[self.peek(-1).end : self.peek().start]

    @property
    def at_break(self) -> bool:
        return BREAK.search(self.gap) is not None

    def source(self, token: Token) -> str:
        return self.text[token.start : token.end]

    def fail(self, wanted: str) -> Token:
        if self.at_break and self.peek().kind in OPENERS and self._place:
            raise self.misread("this may start another formula. Put a comma before it, or * for a product.")
        found = self.peek().text
        raise self.misread(f"expected {wanted}" + (f", not {excerpt(found)}." if found else "."))

    def misread(self, problem: str, token: Token | None = None) -> Misread:
        return Misread(self.text, (token or self.peek()).start, problem)

    @contextmanager
    def _nested(self) -> Iterator[None]:
        depth = self._depth
        self._deepen()
        yield
        self._depth = depth

    def _deepen(self) -> None:
        self._depth += 1
        if self._depth > MAX_NESTING:
            raise LimitError(f"a formula nests at most {MAX_NESTING} deep. Name its parts with let.")
