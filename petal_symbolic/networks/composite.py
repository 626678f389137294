"""Networks beyond petals: unequal leaves on a hub or a clique, chains, and equal leaves on other cores."""

from collections.abc import Iterable, Mapping

from ..errors import NetworkError, excerpt
from .cores import Core, parse_core
from .leaf import Leaf
from .parameters import parameter
from .structure import Kind, Structure
from .syntax import parse_leaf, parse_leaves, plain_name

COMPOSITES = ("hub", "clique", "chain", "cored")


def hub(leaves: str | Iterable[object]) -> Structure:
    """Leaves of several kinds whose roots are merged into one node.

    ``hub("3*path(2), 4*path(3)")`` is also ``hub([(3, path(2)), (4, path(3))])``. A count may be a symbol.
    """
    return Structure("hub", _kinds(leaves))


def clique(leaves: str | Iterable[object]) -> Structure:
    """Leaves of several kinds whose roots form a complete graph: ``clique("2*path(3), path(1), none")``."""
    return Structure("clique", _kinds(leaves))


def chain(leaf: Leaf | str, start: object = 1) -> Structure:
    """Layers and no core, the first of `start` nodes: ``chain("link(1,4) + path(1) + link(4,1)", 4)``."""
    return Structure("chain", [Kind(1, leaf_or_none(leaf))], parameter(start, "the start of a chain"))


def on_core(core: Core | str, leaf: object) -> Structure:
    """One equal leaf, or none, on each node of a core."""
    kind = Kind(1, leaf_or_none(leaf))
    return Structure("cored", [kind], base=parse_core(core) if isinstance(core, str) else core)


def composite(
    core: str,
    leaf: Leaf | str | None = "paths(m,k)",
    leaves: str | Iterable[object] | None = None,
    start: object = 1,
    base: Core | str = "",
) -> Structure:
    """Any of the four, from the keys that its core takes. Without `leaves` there are n copies of `leaf`."""
    if core == "chain":
        return chain("none" if leaf is None else leaf, start)
    if core == "cored":
        return on_core(base, leaf)
    return Structure(core, _kinds([("n", leaf)] if leaves is None else leaves))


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
