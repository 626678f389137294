"""Networks beyond petals: unequal leaves on a hub or a clique, chains, and equal leaves on other cores."""

from collections.abc import Iterable, Mapping
from functools import cached_property
from shlex import join

from ..errors import LimitError, NetworkError, excerpt
from .cores import Core
from .explicit import Edge, PetalGraph, leaf_graph
from .families import link, substitute
from .layers import count_leaf, require_whole_layers
from .leaf import Leaf
from .parameters import Parameter, parameter
from .structure import Kind, Structure
from .syntax import parse_leaf, parse_leaves, plain_name

COMPOSITES = ("hub", "clique", "chain", "cored")
MAX_KINDS = 100


class Composite(Structure):
    """Made by `hub`, `clique`, `chain` and `cored`. Its kinds of leaves are numbered from 1.

    A chain has `start` nodes in its first layer. A cored network has one leaf on each node of `base`.
    """

    def __init__(
        self, core: str, kinds: Iterable[Kind], start: Parameter = 1, base: Core | None = None
    ) -> None:
        self.core, self.kinds, self.start, self.base = core, tuple(kinds), start, base
        if not 1 <= len(self.kinds) <= MAX_KINDS:
            raise LimitError(f"a network has from 1 to {MAX_KINDS} kinds of leaves. For more, use solve.")
        if core in ("hub", "chain") and len(self._leaves) < len(self.kinds):
            raise NetworkError(f"'none' is a bare root, which adds nothing to a {core}. Give a leaf.")
        if core == "clique" and self.kinds == (Kind(1, None),):
            raise NetworkError("a clique of one bare root is a single node. Give at least two roots.")
        if start != 1 and self._leaves[0].is_self_contained:
            raise NetworkError(
                f"nothing joins the {start} nodes of the first layer, so the chain is not connected. "
                f"Begin the leaf with link(1,{start}), or leave the start out."
            )
        if sum(leaf.is_general for leaf in self._leaves) > 1:
            raise NetworkError(
                "two general leaves would share their names a_i and b_i. Use link(a,b)s in one."
            )
        self._require_printable_symbols()
        for leaf in self._leaves:
            require_whole_layers(self._rooted(leaf), int(start == 1))

    def _rooted(self, leaf: Leaf) -> Leaf:
        """The first layer of a chain is what one node would fan out to."""
        return leaf if self.start == 1 else link(self.start, 1) + leaf

    def _key(self) -> tuple[object, ...]:
        return self.core, self.kinds, self.start, self.base

    @property
    def has_hub(self) -> bool:
        return self.core == "hub"

    @property
    def always_exists(self) -> bool:
        return super().always_exists and isinstance(self.start, int)

    @cached_property
    def ranges(self) -> Mapping[str, int]:
        # With one kind of leaf, one copy of it would be a chain.
        least_copies = 2 if len(self.kinds) == 1 else 1
        bounds: list[tuple[Parameter, int]] = [(self.start, 1), *(self.base.ranges if self.base else [])]
        for copies, leaf in self.kinds:
            bounds += [(copies, least_copies), *(leaf.ranges.items() if leaf else ())]
        least: dict[str, int] = {}
        for name, bound in bounds:
            if isinstance(name, str):
                least[name] = max(bound, least.get(name, 1))
        return least

    def _with(self, values: Mapping[str, object]) -> "Composite":
        checked = {name: parameter(value, name) for name, value in values.items()}

        def filled(value: Parameter) -> Parameter:
            return checked.get(value, value) if isinstance(value, str) else value

        kinds = [Kind(filled(copies), leaf and substitute(leaf, checked)) for copies, leaf in self.kinds]
        return Composite(self.core, kinds, filled(self.start), self.base and self.base.with_values(checked))

    @property
    def options(self) -> dict[str, str]:
        """The options of the command line that name this network."""
        texts = [f"{copies}*" * (copies != 1) + str(leaf or "none") for copies, leaf in self.kinds]
        if self.core == "chain":
            return {"leaf": texts[0], "start": str(self.start)}
        return {"core": str(self.base), "leaf": texts[0]} if self.base else {"leaves": ", ".join(texts)}

    def command(self, name: str) -> str:
        """The command line that applies a command to this network."""
        options = [(f"--{key}", text) for key, text in self.options.items() if (key, text) != ("start", "1")]
        return join(["petal", name, self.core, *(word for option in options for word in option)])

    def __repr__(self) -> str:
        shown = [f"start={text}" if key == "start" else text for key, text in self.options.items()]
        return f"{self.core}({', '.join(text for text in shown if text != 'start=1')})"

    def kinds_of_leaves(self) -> list[int]:
        """The kind of each leaf of the explicit graph."""
        return [kind for kind, (copies, _) in enumerate(self._copies(), 1) for _ in range(copies)]

    def _copies(self) -> list[tuple[int, Leaf | None]]:
        return [(self.base.counts()[0], self.kinds[0].leaf)] if self.base else super()._copies()

    def _core_edge_count(self) -> int:
        return self.base.counts()[1] if self.base else super()._core_edge_count()

    def _core_edges(self) -> Iterable[Edge]:
        return self.base.edges() if self.base else super()._core_edges()

    def _counts(self) -> tuple[int, int]:
        if self.start == 1:
            return super()._counts()
        nodes, edges = count_leaf(self._rooted(self._leaves[0]))
        return nodes, edges - int(self.start)

    def _graph(self) -> PetalGraph:
        if self.start == 1:
            return super()._graph()
        whole, skipped = leaf_graph(self._rooted(self._leaves[0])), int(self.start)
        return PetalGraph(
            whole.node_count - 1,
            [(u - 1, v - 1) for u, v in whole.edges[skipped:]],
            [number and number - 1 for number in whole.links[skipped:]],
            [layer - 1 for layer in whole.layers[1:]],
            whole.leaves[1:],
        )


def hub(leaves: str | Iterable[object]) -> Composite:
    """Leaves of several kinds whose roots are merged into one node.

    ``hub("3*path(2), 4*path(3)")`` is also ``hub([(3, path(2)), (4, path(3))])``. A count may be a symbol.
    """
    return Composite("hub", _kinds(leaves))


def clique(leaves: str | Iterable[object]) -> Composite:
    """Leaves of several kinds whose roots form a complete graph: ``clique("2*path(3), path(1), none")``."""
    return Composite("clique", _kinds(leaves))


def chain(leaf: Leaf | str, start: object = 1) -> Composite:
    """Layers and no core, the first of `start` nodes: ``chain("link(1,4) + path(1) + link(4,1)", 4)``."""
    return Composite("chain", [Kind(1, leaf_or_none(leaf))], parameter(start, "the start of a chain"))


def leaf_or_none(leaf: object) -> Leaf | None:
    if isinstance(leaf, str):
        return None if plain_name(leaf) == "none" else parse_leaf(leaf)
    if leaf is None or isinstance(leaf, Leaf):
        return leaf
    raise NetworkError(f"expected a leaf such as paths(4, 3), or its text, not {excerpt(leaf)}.")


def _kinds(leaves: object) -> list[Kind]:
    items = parse_leaves(leaves) if isinstance(leaves, str) else leaves
    if isinstance(items, Mapping) or not isinstance(items, Iterable):
        raise NetworkError(f"expected a list of leaves or of pairs (count, leaf), not {excerpt(leaves)}.")
    pairs = (item if isinstance(item, tuple | list) and len(item) == 2 else (1, item) for item in items)
    return [Kind(parameter(count, "the count of a leaf"), leaf_or_none(leaf)) for count, leaf in pairs]
