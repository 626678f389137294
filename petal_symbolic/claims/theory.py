"""The names that a claim may use, and what defines them."""

import re
from collections.abc import Callable, Iterable
from functools import lru_cache
from typing import NamedTuple

from ..errors import FormatError, suggestion
from ..networks.leaf import Leaf
from ..networks.network import Network
from .language.cursor import Vocabulary
from .language.parser import OPERATORS
from .language.statements import parse_definition
from .language.tokens import RESERVED
from .language.tree import Definition, Node, descendants, free_names
from .network import quantities
from .network.quantities import ARITIES, BLOCKS, OF_BRANCH, OF_GENERAL_LEAF, OF_OPTIMUM

ELEMENTARY = {**dict.fromkeys((*OPERATORS, "abs"), (1,)), "min": (2,), "max": (2,), "pi": (0,)}
_NEEDS_NETWORK = [name for name in ARITIES if len(name) > 3 and name not in ("theta", "alpha", "beta")]


class Needs(NamedTuple):
    """What a definition takes from outside. Kept, as a chain of definitions can unfold exponentially."""

    names: list[str]
    integers: set[str]
    # The parameters that reach it through the network's quantities.
    parameters: set[str]


class Theory:
    def __init__(self, network: Network | None, *, free_weights: bool, branch: Leaf | None) -> None:
        self.network, self.free_weights, self.branch = network, free_weights, branch
        self.parameters = list(network.ranges) if network else []
        self.own: dict[str, Definition] = {}
        self._needs: dict[str, Needs] = {}
        self.quantities: dict[str, tuple[int, ...]] = {}
        self._texts: dict[str, str] = {}
        self._parsed: dict[str, Definition | None] = {}
        self.domains = quantities.domains_of(network) if network else {}
        if network:
            extra = {**(OF_GENERAL_LEAF if network.leaf.is_general else {}), **(OF_BRANCH if branch else {})}
            self.quantities = {
                name: n for name, n in {**ARITIES, **extra}.items() if name not in self.parameters
            }
            self._texts = {re.split(r"[( ]", text)[0]: text for text in quantities.definitions_of(network)}
        reserved = {*self._texts, *ARITIES, *OF_BRANCH, *ELEMENTARY, *RESERVED}
        if taken := [name for name in self.parameters if len(name) > 1 and name in reserved]:
            raise FormatError(f"{taken[0]} has its own meaning in claims. Rename that parameter of the leaf.")

    @property
    def vocabulary(self) -> Vocabulary:
        own = {name: (len(definition.arguments),) for name, definition in self.own.items()}
        # Without a network these are still read as names, for the sake of a clear message.
        named = self.quantities if self.network else {name: ARITIES[name] for name in _NEEDS_NETWORK}
        return Vocabulary(self.parameters, {**ELEMENTARY, **named, **own})

    def define(self, text: str) -> None:
        """Add a user's definition, which may use those before it."""
        definition = parse_definition(text, self.vocabulary)
        name = definition.name
        if name in (*self.parameters, *ELEMENTARY, *self.own) or (len(name) > 1 and name in self.quantities):
            raise FormatError(f"{name} already has a meaning. Give the definition another name.")
        if name in self.names_in(definition.body) - set(definition.arguments):
            raise FormatError(f"{name} is defined in terms of itself. Use sum or prod, or another name.")
        self.validate(definition.body)
        self._refuse_hidden(definition.arguments, definition.body)
        indices, implied = self.integers_in(definition.body), _from_outside(definition.body, self._implied)
        for hidden in (argument for argument in definition.arguments if argument in implied):
            raise FormatError(
                f"the network's quantities would not follow the argument {hidden} of {name}. "
                f"Rename it, or write at(..., {hidden} = {hidden}) around them."
            )
        places = frozenset(
            place for place, argument in enumerate(definition.arguments) if argument in indices
        )
        names = [found for found in self.ordered_names(definition.body) if found not in definition.arguments]
        self.own[name] = definition._replace(body=self.resolved(definition.body), indices=places)
        self._needs[name] = Needs(names, indices - {*definition.arguments}, implied)

    def _implied(self, node: Node) -> Iterable[str]:
        """The parameters whose values a call takes through the network's quantities."""
        if self._is_own(node):
            return self._needs[node.text].parameters
        return self.parameters if node.head == "call" and node.text in self.quantities else ()

    def _taken(self, node: Node) -> Iterable[str]:
        """The variables that a call of a definition takes."""
        return self._needs[node.text].names if self._is_own(node) else ()

    def _refuse_hidden(self, bound: Iterable[str], body: Node) -> None:
        """After t = i^2, one reader has t follow a sum over i, and another does not."""
        for name in sorted(_from_outside(body, self._taken) & {*bound}):
            raise FormatError(
                f"a definition uses the variable {name}, and would not follow this other {name}. "
                f"Give the definition the argument {name}, or rename one of the two."
            )

    def resolved(self, node: Node) -> Node:
        """Calls of the user's definitions get a head of their own, so that they may hide v(i) or a(i)."""
        head = "own" if node.head == "call" and node.text in self.own else node.head
        return node._replace(head=head, parts=tuple(map(self.resolved, node.parts)))

    def built_in(self, name: str) -> Definition | None:
        if name not in self._parsed:
            if not self.network or name not in (*self._texts, *quantities.FROM_THEOREM):
                self._parsed[name] = None
            else:
                text = self._texts.get(name) or quantities.theorem(self.network.core)[name]
                self._parsed[name] = _parsed(text, frozenset(re.findall(r"\w+", text)) & {*self.parameters})
        return self._parsed[name]

    def ordered_names(self, node: Node) -> list[str]:
        """The variables of a formula, with those of the definitions that it uses."""
        found = free_names(node)
        for used in dict.fromkeys(part.text for part in descendants(node) if self._is_own(part)):
            found += self._needs[used].names
        return list(dict.fromkeys(found))

    def names_in(self, node: Node) -> set[str]:
        return set(self.ordered_names(node))

    def _is_own(self, node: Node) -> bool:
        return node.head in ("call", "own") and node.text in self.own

    def integers_in(self, node: Node) -> set[str]:
        """The variables that are declared to be integers, or that stand in an index or a limit."""
        return _declared(node) | self._indices_in(node)

    def _indices_in(self, node: Node) -> set[str]:
        found = {name for part in node.parts for name in self._indices_in(part)}
        places: Iterable[int] = ()
        if node.head in ("sum", "prod"):
            found, places = found - {node.text}, (0, 1)
        elif node.head == "every":
            found = found - {node.parts[0].text} | set(free_names(Node("and", node.parts[0].parts)))
        elif node.head == "at":
            places = (place + 1 for place, name in enumerate(node.text.split()) if name in self.parameters)
        elif self._is_own(node):
            found, places = found | self._needs[node.text].integers, self.own[node.text].indices
        elif node.head == "call" and node.text in self.quantities:
            places = range(min(len(node.parts), 1 if node.text == "f" else 3))
        return found.union(*(free_names(node.parts[place]) for place in places))

    def validate(self, node: Node) -> None:
        parts = node.parts
        if node.head == "call" and node.text not in (*ELEMENTARY, *self.own):
            if not self.network:
                raise FormatError(f'{node.text} needs a network. Add network = "symmetric" or "ccs".')
            if self.free_weights and node.text in OF_OPTIMUM:
                raise FormatError(f'{node.text} belongs to the optimal weights. Remove weights = "free".')
            if node.text in BLOCKS and not parts:
                raise FormatError(f"{node.text} needs a row and a column, as in {node.text}(1, 2).")
            if (node.text, len(parts)) in (("size", 1), ("eigenvalue", 2)):
                if parts[0].text not in BLOCKS or parts[0].parts:
                    raise FormatError(f"{node.text} needs a block first. {suggestion(parts[0].text, BLOCKS)}")
                parts = parts[1:]
        if node.head in ("sum", "prod", "every"):
            self._refuse_hidden([node.text or parts[0].text], parts[-1])
        if node.head == "at":
            known = {*self.parameters, *self.names_in(parts[0])}
            for name in set(node.text.split()) - known:
                raise FormatError(f"{name} cannot be given a value here: the formula does not depend on it.")
        for part in parts:
            self.validate(part)


def _from_outside(node: Node, needs: Callable[[Node], Iterable[str]]) -> set[str]:
    """The names that the calls in a formula need, and that no `at` inside it gives a value."""
    found = [_from_outside(part, needs) for part in node.parts]
    if node.head == "at":
        found[0] -= {*node.text.split()}
    return set(needs(node)).union(*found)


def _declared(node: Node) -> set[str]:
    """In `cases`, or in only some alternatives, "x integer" or "x = 1..3" is a test and narrows nothing."""
    if node.head in ("and", "or"):
        return (set.union if node.head == "and" else set.intersection)(*map(_declared, node.parts))
    return {node.text} if node.head in ("integer", "range") else set()


@lru_cache(maxsize=1024)
def _parsed(text: str, parameters: frozenset[str]) -> Definition:
    hidden = dict.fromkeys(re.findall(r"\b[A-Z_]{3,}\b", text), range(5))
    functions = {**ELEMENTARY, **ARITIES, **OF_GENERAL_LEAF, **hidden}
    arguments = re.findall(r"\w+", text.partition("=")[0])[1:]
    taken = {*parameters, *arguments}
    return parse_definition(text, Vocabulary(taken, {f: n for f, n in functions.items() if f not in taken}))
