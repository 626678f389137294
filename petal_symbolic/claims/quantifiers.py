"""Settles what ``condition for i = 1..m`` means: a rule about every i, or a range of the claim's own i.

In an assumption it is a rule, unless i is a letter of the claim that has no other range. After a
statement it is a range of the claim, which asks for more. There the only rules are those like
``a(i) = 1 for i = 1..m``, which describe the network.
"""

from collections.abc import Iterable, Sequence

from .binding import following
from .language.tree import Node, conjuncts, joined
from .theory import Theory


class Quantifiers:
    """For one statement. `texts` has the conditions of each text that it assumes."""

    def __init__(
        self, theory: Theory, sides: Sequence[Node], own: Sequence[Node], texts: Iterable[Sequence[Node]]
    ) -> None:
        self._theory = theory
        self._letters = self._names(sides) - {*theory.parameters}
        self._own, self._assumed = (
            self._grouped(own),
            [item for text in texts for item in self._grouped(text)],
        )
        self._plain = [item for item in (*self._own, *self._assumed) if item.head != "for"]

    def settled(self) -> tuple[list[Node], list[Node]]:
        """The statement's own conditions, and what the assumptions come to."""
        own = [node for item in self._own for node in self._settled(item, None)]
        self._plain += own
        return own, [node for item in self._assumed for node in self._settled(item, self._names(own))]

    def _names(self, nodes: Iterable[Node]) -> set[str]:
        return {name for node in nodes for name in self._theory.names_in(node)}

    def _describes_network(self, condition: Node, letter: str) -> bool:
        needs = self._theory.needs(condition)
        return letter in needs.indices and self._letters.isdisjoint({*needs.names} - {letter})

    def _grouped(self, items: Sequence[Node]) -> list[Node]:
        """In ``a(i) = 1, b(i) = 1 for i = 1..m`` the range is that of both."""
        found: list[Node] = []
        for item in items:
            while item.head == "for" and found and found[-1].head not in ("for", "range", "integer"):
                last, (condition, *ranges) = found[-1], item.parts
                shared = self._names([last]) & self._names([condition]) & {limits.text for limits in ranges}
                if all(
                    self._describes_network(last, i) != self._describes_network(condition, i) for i in shared
                ):
                    break
                item = Node("for", (Node("and", (found.pop(), condition)), *ranges))
            found.append(item)
        return found

    def _settled(self, item: Node, narrowed: set[str] | None) -> list[Node]:
        """For an assumption, `narrowed` has the letters in the statement's own conditions."""
        if item.head != "for":
            return conjuncts(item)
        condition, *pending = item.parts
        kept: list[Node] = []
        while pending:
            # A range goes inside those that its limits depend on.
            needed = self._names(limit for limits in pending for limit in limits.parts)
            limits = next((each for each in pending if each.text not in needed), pending[0])
            pending.remove(limits)
            if limits.text in self._names([condition]) - self._names(kept) and self._is_rule(
                condition, limits.text, narrowed
            ):
                rule = joined("and", conjuncts(following(self._theory, condition, limits.text)))
                condition = Node("every", (limits, rule))
            else:
                kept.insert(0, limits)
        return [*kept, *conjuncts(condition)]

    def _is_rule(self, condition: Node, letter: str, narrowed: set[str] | None) -> bool:
        describes = self._describes_network(condition, letter)
        if letter in self._theory.parameters or (narrowed is None and not describes):
            return False
        is_mentioned = letter in self._names(self._plain)
        if not (is_mentioned or letter in self._letters):
            return True
        parts = (part for item in self._plain for part in conjuncts(item))
        has_range = any(part.head == "range" and part.text == letter for part in parts)
        return has_range or (narrowed is not None and (letter in narrowed or (describes and is_mentioned)))
