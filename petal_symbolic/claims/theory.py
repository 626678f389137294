"""The names that a claim may use, its own definitions, and what a formula takes from outside."""

import re
from collections.abc import Collection, Iterable
from typing import NamedTuple

from ..errors import FormatError
from ..networks.leaf import Leaf
from ..networks.network import Network
from ..networks.structure import Structure
from .language.cursor import Vocabulary
from .language.spellings import OPERATORS, RESERVED
from .language.tree import Definition, Node
from .network.quantities import OF_BRANCH, OF_LEAF, OF_PETAL, arities_of, domains_of

ELEMENTARY = {**dict.fromkeys((*OPERATORS, "abs"), (1,)), "min": (2,), "max": (2,), "pi": (0,)}
# A definition may take these names over, as it may those of one letter.
FURTHER = {"chebyshev": (2,), "limit": (), "inf": (0,), "ccs": (1,), "symmetric": (1,)}
_NEEDS_NETWORK = [name for name in OF_PETAL if len(name) > 3 and name not in ("theta", "alpha", "beta")]
_BY_KIND = {"layer": "kind, layer", "links": "kind"}


class Needs(NamedTuple):
    """What a formula takes from outside."""

    # Its variables, in order of appearance.
    names: tuple[str, ...] = ()
    # Those that stand in an index, or in a limit of a sum.
    indices: frozenset[str] = frozenset()
    # The variables that reach it through definitions, and the parameters through the network's quantities.
    taken: frozenset[str] = frozenset()
    implied: frozenset[str] = frozenset()

    @staticmethod
    def of_all(parts: Iterable["Needs"]) -> "Needs":
        names, *sets = zip(Needs(), *parts, strict=True)
        ordered = dict.fromkeys(name for some in names for name in some)
        return Needs(tuple(ordered), *(frozenset().union(*some) for some in sets))

    def without(self, bound: Collection[str]) -> "Needs":
        names = tuple(name for name in self.names if name not in bound)
        return Needs(names, self.indices - {*bound}, self.taken - {*bound}, self.implied)

    def as_index(self) -> "Needs":
        return self._replace(indices=frozenset(self.names))


class Theory:
    def __init__(self, network: Structure | None, *, free_weights: bool, branch: Leaf | None) -> None:
        self.network, self.free_weights, self.branch = network, free_weights, branch
        self.parameters = list(network.ranges) if network else []
        self.own: dict[str, Definition] = {}
        # Kept for each definition, as a chain of them can unfold exponentially.
        self._needs: dict[str, Needs] = {}
        self._cores = {network.core: self} if network else {}
        arities = arities_of(network, branch) if network else {}
        self.quantities = {name: n for name, n in arities.items() if name not in self.parameters}
        self.domains = domains_of(network) if network else {}
        reserved = {*arities, *OF_BRANCH, *ELEMENTARY, *RESERVED}
        if taken := [name for name in self.parameters if len(name) > 1 and name in reserved]:
            raise FormatError(f"{taken[0]} has its own meaning in claims. Rename that parameter of the leaf.")

    def on_core(self, core: str) -> "Theory":
        """The same leaves and definitions on another core."""
        assert isinstance(self.network, Network)
        if core not in self._cores:
            network = Network(core, self.network.n, self.network.leaf)
            other = self._cores[core] = Theory(network, free_weights=self.free_weights, branch=self.branch)
            other.own, other._needs, other._cores = self.own, self._needs, self._cores
        return self._cores[core]

    def vocabulary(self, text: str = "") -> Vocabulary:
        """In a text about the vectors alpha_i or beta_i, e_j is a unit vector."""
        units = {"e": (1,)} if "alpha" in self.quantities and re.search(r"(alpha|beta|α|β)_", text) else {}
        further = {name: n for name, n in (FURTHER | units).items() if name not in self.parameters}
        own = {name: (len(definition.arguments),) for name, definition in self.own.items()}
        # The quantities that it lacks are still read as names, for the sake of a clear message.
        lacking = {
            name: n
            for name, n in OF_PETAL.items()
            if name in _NEEDS_NETWORK or (self.network and name != "w")
        }
        named = {name: n for name, n in (lacking | self.quantities).items() if name not in self.parameters}
        forms = {
            name: f" With several kinds of leaves, write {name}({_BY_KIND.get(name, 'kind, link')})."
            for name in OF_LEAF
            if self.network and len(self.network.kinds) > 1 and name not in own
        }
        return Vocabulary(self.parameters, {**ELEMENTARY, **further, **named, **own}, forms)

    def add(self, definition: Definition) -> None:
        self._needs[definition.name] = self.needs(definition.body)
        self.own[definition.name] = definition

    def needs(self, node: Node) -> Needs:
        parts, head, text = [self.needs(part) for part in node.parts], node.head, node.text
        whole: Iterable[int] = ()
        if head in ("name", "range", "integer"):
            return Needs.of_all([Needs((text,)), *parts])
        if head == "every":
            (limits, _), text = node.parts, node.parts[0].text
            parts = [*map(self.needs, limits.parts), parts[1]]
        if head in ("sum", "prod", "every"):
            parts[2], whole = parts[2].without([text]), (0, 1)
        elif head in ("at", "limit"):
            moved, integers = text.split(), {*self.parameters, *parts[0].indices}
            whole = [place for place, name in enumerate(moved, 1) if name in integers and head == "at"]
            parts[0] = parts[0].without(moved)._replace(implied=parts[0].implied - {*moved})
        elif head == "own":
            arguments, body = self.own[text].arguments, self._needs[text]
            whole = [place for place, argument in enumerate(arguments) if argument in body.indices]
            outside = body.without(arguments)
            parts.append(outside._replace(taken=frozenset(outside.names)))
        elif head == "call" and text in self.quantities:
            whole = range(min(len(parts), 1 if text == "f" else 3))
            parts.append(Needs(implied=frozenset(self.parameters)))
        elif head == "call" and text == "chebyshev":
            whole = (0,)
        return Needs.of_all(part.as_index() if place in whole else part for place, part in enumerate(parts))

    def ordered_names(self, node: Node) -> list[str]:
        """The variables of a formula, with those of the definitions that it uses."""
        return list(self.needs(node).names)

    def names_in(self, node: Node) -> set[str]:
        return set(self.needs(node).names)

    def integers_in(self, node: Node) -> set[str]:
        """The variables that are declared to be integers, or that stand in an index or a limit."""
        return _declared(node) | self.needs(node).indices


def _declared(node: Node) -> set[str]:
    """In `cases`, or in only some alternatives, "x integer" or "x = 1..3" is a test and narrows nothing."""
    if node.head in ("and", "or"):
        return (set.union if node.head == "and" else set.intersection)(*map(_declared, node.parts))
    return {node.text} if node.head in ("integer", "range") else set()
