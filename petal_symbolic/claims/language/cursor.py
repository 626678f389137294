"""A place in the tokens of a claim, where the layout between two tokens can matter."""

from collections.abc import Collection, Mapping
from typing import NamedTuple, NoReturn

from ...errors import LimitError
from ...exact.grammar import Grammar
from ...exact.tokens import MAX_NESTING, Token
from .lexer import Lexer
from .spellings import BREAK
from .tree import Node

MAX_LENGTH = 50_000
OPENERS = ("number", "name", "(", "{", "|", "frac", "sum", "prod", "cases", "at", "matrix")


class Vocabulary(NamedTuple):
    """The names with a meaning. Each function comes with the numbers of arguments that it takes."""

    values: Collection[str]
    functions: Mapping[str, Collection[int]]
    # What to add when a function is given another number of arguments.
    forms: Mapping[str, str] = {}


class ClaimCursor(Grammar[Node]):
    def __init__(self, text: str, vocabulary: Vocabulary) -> None:
        if len(text) > MAX_LENGTH:
            raise LimitError(f"a formula has at most {MAX_LENGTH:,} characters. Split the claim.")
        super().__init__(text, Lexer(text, vocabulary.values, vocabulary.functions).tokens())
        self.vocabulary = vocabulary

    @property
    def gap(self) -> str:
        """The text between the last token and the next."""
        return self.text[self.peek(-1).end : self.peek().start]

    @property
    def at_break(self) -> bool:
        return BREAK.search(self.gap) is not None

    def source(self, token: Token) -> str:
        return self.text[token.start : token.end]

    def fail(self, wanted: str) -> NoReturn:
        if self.at_break and self.peek().kind in OPENERS and self._place:
            raise self.misread("this may start another formula. Put a comma before it, or * for a product.")
        super().fail(wanted)

    def _too_deep(self) -> LimitError:
        return LimitError(f"a formula nests at most {MAX_NESTING} deep. Name its parts with let.")
