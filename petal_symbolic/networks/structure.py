"""The one model of a network: a core, and leaves of one or more kinds."""

import re
from collections.abc import Iterable, Mapping
from shlex import join
from typing import NamedTuple, Self, TypeVar

from ..display import displayed
from ..errors import LimitError, NetworkError, excerpt
from ..exact.formulas import Tree
from .cores import Core
from .explicit import PetalGraph, join_leaves, leaf_graph, require_small
from .families import substitute
from .layers import count_leaf, require_whole_layers
from .leaf import Leaf
from .parameters import Parameter, filled, least_values, parameter

MAX_KINDS = 100
MAX_SYMBOLIC_LENGTHS = 100

# A symbol's name, or a sympy symbol.
Name = TypeVar("Name")


class Kind(NamedTuple):
    """`copies` equal leaves. A leaf of None is a bare root."""

    copies: Parameter
    leaf: Leaf | None


class Structure:
    """The roots of the leaves are merged into a hub, or else joined by the edges of the core.

    The kinds of leaves are numbered from 1. A chain has `start` nodes in its first layer. A cored network
    has one leaf on each node of `base`. `ranges` has each symbol with its least value.
    """

    def __init__(
        self, core: str, kinds: Iterable[Kind], start: Parameter = 1, base: Core | None = None
    ) -> None:
        self.core, self.kinds, self.start, self.base = core, tuple(kinds), start, base
        self.has_hub = core in ("symmetric", "hub")
        self._leaves = [leaf for _, leaf in self.kinds if leaf]
        self._require_sound_shape()
        self.ranges = self._least_values()
        if self.ranges:
            self._require_printable_symbols()
        for leaf in self._leaves:
            require_whole_layers(leaf, start)

    def _require_sound_shape(self) -> None:
        if not 1 <= len(self.kinds) <= MAX_KINDS:
            raise LimitError(f"a network has from 1 to {MAX_KINDS} kinds of leaves. For more, use solve.")
        if self.core in ("hub", "chain") and len(self._leaves) < len(self.kinds):
            raise NetworkError(f"'none' is a bare root, which adds nothing to a {self.core}. Give a leaf.")
        if self.core == "clique" and self.kinds == (Kind(1, None),):
            raise NetworkError("a clique of one bare root is a single node. Give at least two roots.")
        if self.start != 1 and self._leaves[0].is_self_contained:
            raise NetworkError(
                f"nothing joins the {self.start} nodes of the first layer, so the chain is not connected. "
                f"Begin the leaf with link(1,{self.start}), or leave the start out."
            )
        if sum(leaf.is_general for leaf in self._leaves) > 1:
            raise NetworkError(
                "two general leaves would share their names a_i and b_i. Use link(a,b)s in one."
            )

    def _require_printable_symbols(self) -> None:
        # Every later link's number is a sum of the lengths, so the work grows with their square.
        if any(len(leaf.length_symbols) > MAX_SYMBOLIC_LENGTHS for leaf in self._leaves):
            raise LimitError(
                f"a leaf has at most {MAX_SYMBOLIC_LENGTHS} different symbols as lengths. Give some numbers."
            )
        printed: dict[str, str] = {}
        for name in self.ranges:
            if (other := printed.setdefault(re.sub(r"_(?=[0-9]+$)", "", name), name)) != name:
                raise NetworkError(f"{other} and {name} are two symbols that print alike. Use one spelling.")

    def _key(self) -> tuple[str, tuple[Kind, ...], Parameter, Core | None]:
        return self.core, self.kinds, self.start, self.base

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Structure) and self._key() == other._key()

    def __hash__(self) -> int:
        return hash(self._key())

    def _least_values(self) -> Mapping[str, int]:
        # With one kind of leaf, one copy of it would be a chain.
        least_copies = 2 if len(self.kinds) == 1 else 1
        bounds: list[tuple[Parameter, int]] = [(self.start, 1), *(self.base.ranges if self.base else [])]
        for copies, leaf in self.kinds:
            bounds += [(copies, least_copies), *(leaf.ranges.items() if leaf else ())]
        return least_values(bounds)

    @property
    def is_concrete(self) -> bool:
        return not self.ranges and not any(leaf.is_general for leaf in self._leaves)

    @property
    def always_exists(self) -> bool:
        """False when the layers may be whole for only some values of the symbols."""
        is_whole = all(leaf.is_concrete or leaf.is_self_contained for leaf in self._leaves)
        return is_whole and isinstance(self.start, int)

    @property
    def implied_equations(self) -> list[Tree]:
        """What the symbols must obey for the network to exist, as far as an equation can say it."""
        found: list[Tree] = []
        for leaf in self._leaves:
            if leaf.runs[0].b in self.ranges and self.start == 1:
                found.append(("=", leaf.runs[0].b, 1))
            for piece in leaf.pieces:
                if piece.family == "glued" and not piece.self_contained:
                    products = (("*", *side) for side in piece.arguments if isinstance(side, tuple))
                    found.append(("=", *products))
        return found

    def subs(self, values: Mapping[Name, object] | None = None, /, **named: object) -> Self:
        """The network with symbols replaced: ``symmetric_petal().subs(n=3, m=4)``."""
        given = {str(name): value for name, value in (values or {}).items()} | named
        for name in given:
            if name not in self.ranges:
                known = f"Its symbols are: {', '.join(self.ranges)}." if self.ranges else "It has none."
                raise NetworkError(f"{self} has no symbol {excerpt(name)}. {known}")
        return self._with(given)

    def _with(self, given: Mapping[str, object]) -> Self:
        values = {name: parameter(value, name) for name, value in given.items()}
        kinds = [Kind(filled(n, values), leaf and substitute(leaf, values)) for n, leaf in self.kinds]
        base = self.base and self.base.with_values(values)
        return type(self)(self.core, kinds, filled(self.start, values), base)

    def require_numbers(self, purpose: str, *, needs_n: bool = True) -> None:
        """Raise unless the parameters are numbers. `purpose` names the result that needs them."""
        if any(leaf.is_general for leaf in self._leaves):
            raise NetworkError(f"{purpose} needs numbers for every link. Write general(...) as link(a,b)s.")
        missing = list(self.ranges if needs_n else {n: 0 for leaf in self._leaves for n in leaf.ranges})
        if missing:
            options = [f"-{name}" if name in ("n", "m", "k") else f"--set {name}=..." for name in missing]
            raise NetworkError(
                f"{purpose} needs a number for {', '.join(missing)}. "
                f"Give {' and '.join(options)} (in Python, network.subs({missing[0]}=...))."
            )

    @property
    def node_count(self) -> int:
        self.require_numbers("the number of nodes")
        roots = int(self.start) * self._joining().counts()[0]
        return roots + sum(n * count_leaf(leaf, int(self.start))[0] for n, leaf in self._copies() if leaf)

    @property
    def edge_count(self) -> int:
        self.require_numbers("the number of edges")
        in_core = self._joining().counts()[1]
        return in_core + sum(n * count_leaf(leaf, int(self.start))[1] for n, leaf in self._copies() if leaf)

    def graph(self) -> PetalGraph:
        """The explicit graph, with the link of every edge."""
        self.require_numbers("an explicit graph")
        require_small(self.edge_count)
        if self.core == "chain":
            return leaf_graph(self._leaves[0], int(self.start))
        core = self._joining()
        return join_leaves(core.counts()[0], core.edges(), self._copies())

    def kinds_of_leaves(self) -> list[int]:
        """The kind of each leaf of the explicit graph."""
        self.require_numbers("an explicit graph")
        return [kind for kind, (copies, _) in enumerate(self._copies(), 1) for _ in range(copies)]

    def _copies(self) -> list[tuple[int, Leaf | None]]:
        return [(self.base.counts()[0] if self.base else int(copies), leaf) for copies, leaf in self.kinds]

    def _joining(self) -> Core:
        """The graph on the roots. A hub is the complete graph on one node."""
        return self.base or Core("complete", (1 if self.has_hub else sum(n for n, _ in self._copies()),))

    @property
    def options(self) -> dict[str, str]:
        """The options of the command line that name this network."""
        texts = [f"{copies}*" * (copies != 1) + str(leaf or "none") for copies, leaf in self.kinds]
        if self.core == "chain":
            return {"leaf": texts[0], "start": str(self.start)}
        return {"core": str(self.base), "leaf": texts[0]} if self.base else {"leaves": ", ".join(texts)}

    def command(self, name: str) -> str:
        """The command line that applies a command to this network."""
        words = ["petal", name, self.core]
        for key, text in self.options.items():
            if (key, text) != ("start", "1"):
                words += ["-n" if key == "n" else f"--{key}", text]
        return join(words)

    def __repr__(self) -> str:
        shown = [f"start={text}" if key == "start" else text for key, text in self.options.items()]
        return f"{self.core}({', '.join(text for text in shown if text != 'start=1')})"

    def _repr_html_(self) -> str:
        return displayed("notebook.network_html", self)


def require_structure(value: object) -> Structure:
    if not isinstance(value, Structure):
        raise NetworkError(
            f"expected a network, not {excerpt(value)}. "
            "Use symmetric_petal, ccs_petal, hub, clique, chain or cored."
        )
    return value
