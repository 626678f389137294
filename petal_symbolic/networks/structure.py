"""What every network is made of: a core, and leaves of one or more kinds."""

import re
from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping
from itertools import combinations
from typing import Any, NamedTuple, Self

from ..display import displayed
from ..errors import LimitError, NetworkError, excerpt
from .explicit import Edge, PetalGraph, join_leaves, require_small
from .layers import count_leaf
from .leaf import Leaf
from .parameters import Parameter

MAX_SYMBOLIC_LENGTHS = 100


class Kind(NamedTuple):
    """`copies` equal leaves. A leaf of None is a bare root."""

    copies: Parameter
    leaf: Leaf | None


class Structure(ABC):
    """The roots of the leaves are merged into a hub, or else joined by the edges of the core."""

    core: str
    kinds: tuple[Kind, ...]

    @property
    @abstractmethod
    def has_hub(self) -> bool: ...

    @property
    @abstractmethod
    def ranges(self) -> Mapping[str, int]:
        """Each symbol with its least value."""

    @abstractmethod
    def _key(self) -> tuple[object, ...]: ...

    @abstractmethod
    def _with(self, values: Mapping[str, object]) -> Self: ...

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Structure) and self._key() == other._key()

    def __hash__(self) -> int:
        return hash(self._key())

    @property
    def _leaves(self) -> list[Leaf]:
        return [leaf for _, leaf in self.kinds if leaf is not None]

    @property
    def is_concrete(self) -> bool:
        return not self.ranges and not any(leaf.is_general for leaf in self._leaves)

    @property
    def always_exists(self) -> bool:
        """False when the layers may be whole for only some values of the symbols."""
        return all(leaf.is_concrete or leaf.is_self_contained for leaf in self._leaves)

    def subs(self, values: Mapping[Any, object] | None = None, /, **named: object) -> Self:
        """The network with symbols replaced: ``symmetric_petal().subs(n=3, m=4)``."""
        given = {str(name): value for name, value in (values or {}).items()} | named
        for name in given:
            if name not in self.ranges:
                known = f"Its symbols are: {', '.join(self.ranges)}." if self.ranges else "It has none."
                raise NetworkError(f"{self} has no symbol {excerpt(name)}. {known}")
        return self._with(given)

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
        return self._counts()[0]

    @property
    def edge_count(self) -> int:
        self.require_numbers("the number of edges")
        return self._counts()[1]

    def graph(self) -> PetalGraph:
        """The explicit graph, with the link of every edge."""
        self.require_numbers("an explicit graph")
        require_small(self.edge_count)
        return self._graph()

    def _counts(self) -> tuple[int, int]:
        nodes, edges = self._roots(), self._core_edge_count()
        for copies, leaf in self._copies():
            leaf_nodes, leaf_edges = (0, 0) if leaf is None else count_leaf(leaf)
            nodes, edges = nodes + copies * leaf_nodes, edges + copies * leaf_edges
        return nodes, edges

    def _graph(self) -> PetalGraph:
        return join_leaves(self._roots(), self._core_edges(), self._copies())

    def _copies(self) -> list[tuple[int, Leaf | None]]:
        return [(int(copies), leaf) for copies, leaf in self.kinds]

    def _roots(self) -> int:
        return 1 if self.has_hub else sum(copies for copies, _ in self._copies())

    def _core_edge_count(self) -> int:
        return self._roots() * (self._roots() - 1) // 2

    def _core_edges(self) -> Iterable[Edge]:
        return combinations(range(self._roots()), 2)

    def _require_printable_symbols(self) -> None:
        # Every later link's number is a sum of the lengths, so the work grows with their square.
        for leaf in self._leaves:
            lengths = (run.length for piece in leaf.pieces for run in piece.runs)
            names = {name for length in lengths if not isinstance(length, int) for name in length.terms}
            if len(names) > MAX_SYMBOLIC_LENGTHS:
                raise LimitError(
                    f"a leaf has at most {MAX_SYMBOLIC_LENGTHS} different symbols as lengths. "
                    "Give some numbers."
                )
        printed: dict[str, str] = {}
        for name in self.ranges:
            if (other := printed.setdefault(re.sub(r"_(?=[0-9]+$)", "", name), name)) != name:
                raise NetworkError(f"{other} and {name} are two symbols that print alike. Use one spelling.")

    def _repr_html_(self) -> str:
        return displayed("network.network_html", self)


def require_structure(value: object) -> Structure:
    if not isinstance(value, Structure):
        raise NetworkError(
            f"expected a network, not {excerpt(value)}. "
            "Use symmetric_petal, ccs_petal, hub, clique, chain or cored."
        )
    return value
