"""The one parser of sums, products, quotients and powers.

Proof files, leaves and claims are its dialects. Each gives its tokens, its operands and its kind of tree.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import Generic, TypeVar

from .tokens import Cursor

Formula = TypeVar("Formula")


class Grammar(Cursor, ABC, Generic[Formula]):
    _UNARY_SIGNS: tuple[str, ...] = ("-",)

    @abstractmethod
    def _primary(self) -> Formula:
        """An operand, such as a number, a call or a formula in brackets."""

    @abstractmethod
    def _node(self, head: str, *parts: Formula) -> Formula:
        """`head` is one of + * / ^, or - for a negation."""

    @abstractmethod
    def _end_quotient(self) -> None:
        """Refuses what might be read as more of the divisor."""

    def _unsigned_factor(self) -> Formula | None:
        """A factor with no * before it, if one follows and the dialect allows that."""
        return None

    def formula(self) -> Formula:
        with self._nested():
            terms = [self._term()]
            while sign := self.accept("+", "-"):
                terms.append(self._term() if sign.kind == "+" else self._node("-", self._term()))
        return self._joined("+", terms)

    def _term(self) -> Formula:
        return self._signed(self._product)

    def _signed(self, read: Callable[[], Formula]) -> Formula:
        if not (sign := self.accept(*self._UNARY_SIGNS)):
            return read()
        with self._nested():
            return self._signed(read) if sign.kind == "+" else self._node("-", self._signed(read))

    def _product(self) -> Formula:
        depth, factors = self._depth, [self._power()]
        while True:
            if self.accept("/"):
                self._deepen()
                factors = [self._node("/", self._joined("*", factors), self._signed(self._power))]
                self._end_quotient()
            elif self.accept("*"):
                factors.append(self._signed(self._power))
            elif (factor := self._unsigned_factor()) is not None:
                factors.append(factor)
            else:
                self._depth = depth
                return self._joined("*", factors)

    def _power(self) -> Formula:
        base = self._primary()
        return self._node("^", base, self._exponent(base)) if self.accept("^") else base

    def _exponent(self, base: Formula) -> Formula:
        with self._nested():
            return self._signed(self._power)

    def _joined(self, head: str, parts: list[Formula]) -> Formula:
        return parts[0] if len(parts) == 1 else self._node(head, *parts)
