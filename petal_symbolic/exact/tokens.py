"""Tokens, and a reader's place among them."""

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple, NoReturn, TypeVar

from ..errors import FormatError, PetalError, excerpt

MAX_NESTING = 40

Item = TypeVar("Item")


class Token(NamedTuple):
    """`kind` is "number", "name", "end", or else the sign or keyword itself."""

    kind: str
    text: str
    start: int
    end: int


class Misread(FormatError):
    def __init__(self, text: str, place: int, problem: str) -> None:
        where = f"character {place + 1}" if place < len(text) else "the end"
        shown = excerpt(text if place < 40 else "..." + text[place - 30 :], 80)
        super().__init__(f"at {where} of {shown}: {problem}")


def tokens_by(pattern: re.Pattern[str], text: str) -> list[Token]:
    """The name of a group of the pattern is the kind of what it matches."""
    return [Token(found.lastgroup or found[0], found[0], *found.span()) for found in pattern.finditer(text)]


class Cursor:
    def __init__(self, text: str, tokens: Sequence[Token]) -> None:
        self.text, self._tokens = text, [*tokens, Token("end", "", len(text), len(text))]
        self._place = self._depth = 0

    def peek(self, ahead: int = 0) -> Token:
        return self._tokens[min(max(self._place + ahead, 0), len(self._tokens) - 1)]

    def accept(self, *kinds: str) -> Token | None:
        token = self._tokens[self._place]
        if token.kind not in kinds:
            return None
        self._place += token.kind != "end"
        return token

    def expect(self, kind: str, wanted: str = "") -> Token:
        return self.accept(kind) or self.fail(wanted or f"'{kind}'")

    def separated(self, read: Callable[[], Item], *separators: str) -> list[Item]:
        items = [read()]
        while self.accept(*separators):
            items.append(read())
        return items

    def fail(self, wanted: str) -> NoReturn:
        found = self.peek().text
        raise self.misread(f"expected {wanted}" + (f", not {excerpt(found)}." if found else "."))

    def misread(self, problem: str, token: Token | None = None) -> FormatError:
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
            raise self._too_deep()

    def _too_deep(self) -> PetalError:
        return self.misread(f"a formula nests at most {MAX_NESTING} deep.")
