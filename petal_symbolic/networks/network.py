"""A petal network: n equal leaves joined by a core."""

import re
from collections.abc import Iterable, Mapping
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

from ..errors import LimitError, NetworkError, excerpt, suggestion
from .families import paths, substitute
from .layers import count_leaf, require_whole_layers
from .leaf import Leaf
from .parameters import Count, Parameter, parameter
from .syntax import parse_leaf, plain_name

if TYPE_CHECKING:
    from .explicit import PetalGraph

CORES = ("symmetric", "ccs")
MAX_SYMBOLIC_LENGTHS = 100


class Stretch(NamedTuple):
    """Links `first` to `last`, all with degrees a and b. Empty when last = first - 1."""

    first: Count
    last: Count
    a: Parameter
    b: Parameter


class Network:
    """Made by `symmetric_petal` and `ccs_petal`."""

    def __init__(self, core: str, n: object, leaf: Leaf) -> None:
        self.core = core if core in CORES else plain_name(core)
        if self.core not in CORES:
            raise NetworkError(f"unknown core {excerpt(core)}. {suggestion(self.core, CORES)}")
        self.n = _leaf_count(n)
        self.leaf = leaf
        _require_few_symbolic_lengths(leaf)
        _require_distinct_in_print(self.ranges)
        require_whole_layers(leaf)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Network) and self._key() == other._key()

    def __hash__(self) -> int:
        return hash(self._key())

    def _key(self) -> tuple[str, Parameter, Leaf]:
        return self.core, self.n, self.leaf

    def __repr__(self) -> str:
        return f"{self.core}_petal(n={self.n}, leaf={self.leaf})"

    @property
    def has_hub(self) -> bool:
        return self.core == "symmetric"

    @cached_property
    def ranges(self) -> Mapping[str, int]:
        """Each symbol with its least value."""
        own = {self.n: 2} if isinstance(self.n, str) else {}
        return own | {name: max(least, own.get(name, 1)) for name, least in self.leaf.ranges.items()}

    @property
    def is_concrete(self) -> bool:
        return isinstance(self.n, int) and self.leaf.is_concrete

    @property
    def always_exists(self) -> bool:
        """False when the layers may be whole for only some values of the symbols."""
        return self.leaf.is_concrete or all(piece.self_contained for piece in self.leaf.pieces)

    @cached_property
    def stretches(self) -> tuple[Stretch, ...]:
        """The runs of the leaf with their link numbers. Link 1 stands alone, as it meets the core."""
        # The root is one node, so b_1 = 1 in every leaf that exists.
        first_a = self.leaf.runs[0].a
        found = [Stretch(1, 1, first_a, 1)]
        last: Count = 0
        for run in self.leaf.runs:
            first, last = found[-1].last + 1, last + run.length
            if last - first != -1:
                found.append(Stretch(first, last, run.a, run.b))
        return tuple(found)

    def subs(self, values: Mapping[Any, object] | None = None, /, **named: object) -> "Network":
        """The network with symbols replaced: ``symmetric_petal().subs(n=3, m=4)``."""
        given = {str(name): value for name, value in (values or {}).items()} | named
        for name in given:
            if name not in self.ranges:
                known = f"Its symbols are: {', '.join(self.ranges)}." if self.ranges else "It has none."
                raise NetworkError(f"{self} has no symbol {excerpt(name)}. {known}")
        n = _leaf_count(given.get(self.n, self.n)) if isinstance(self.n, str) else self.n
        checked = {name: parameter(value, name) for name, value in given.items()}
        return Network(self.core, n, substitute(self.leaf, checked))

    def require_numbers(self, purpose: str, *, needs_n: bool = True) -> None:
        """Raise unless the parameters are numbers. `purpose` names the result that needs them."""
        if self.leaf.is_general:
            raise NetworkError(f"{purpose} needs numbers for every link. Write general(...) as link(a,b)s.")
        missing = list(self.ranges if needs_n else self.leaf.ranges)
        if missing:
            options = [f"-{name}" if name in ("n", "m", "k") else f"--set {name}=..." for name in missing]
            raise NetworkError(
                f"{purpose} needs a number for {', '.join(missing)}. "
                f"Give {' and '.join(options)} (in Python, network.subs({missing[0]}=...))."
            )

    @property
    def node_count(self) -> int:
        self.require_numbers("the number of nodes")
        n = int(self.n)
        return n * count_leaf(self.leaf)[0] + (1 if self.has_hub else n)

    @property
    def edge_count(self) -> int:
        self.require_numbers("the number of edges")
        n = int(self.n)
        return n * count_leaf(self.leaf)[1] + (0 if self.has_hub else n * (n - 1) // 2)

    def graph(self) -> "PetalGraph":
        """The explicit graph, with the link of every edge."""
        from .explicit import build_graph

        return build_graph(self)

    def weight_matrix(self, *, exact: bool = True) -> Any:
        """The optimal weight matrix, built from the edges: a sympy matrix, or a numpy array of floats."""
        from .optimum import weight_matrix

        return weight_matrix(self, exact)

    def _repr_html_(self) -> str:
        from html import escape

        from ..figures.network import network_figure
        from ..figures.svg import to_svg

        return f"<div>{to_svg(network_figure(self, []).scene)}<br><code>{escape(repr(self))}</code></div>"


def petal(core: str, n: object = None, m: object = None, k: object = None, leaf: object = None) -> Network:
    """A network with either core. m and k fill in the symbols of those names in the leaf."""
    if isinstance(leaf, str):
        leaf = parse_leaf(leaf)
    elif leaf is None:
        leaf = paths()
    if not isinstance(leaf, Leaf):
        raise NetworkError(f"leaf must be a leaf such as paths(4, 3), or its text, not {excerpt(leaf)}.")
    given = {name: parameter(value, name) for name, value in (("m", m), ("k", k)) if value is not None}
    for name in given:
        if name not in leaf.ranges:
            raise NetworkError(f"{name} was given, but the leaf {excerpt(leaf)} has no {name}. Leave it out.")
    count = _leaf_count("n" if n is None else n)
    if n is not None and "n" in leaf.ranges:
        given["n"] = count
    return Network(core, count, substitute(leaf, given) if given else leaf)


def symmetric_petal(
    n: object = None, m: object = None, k: object = None, *, leaf: Leaf | str | None = None
) -> Network:
    """n leaves whose roots are merged into a hub. The leaf is ``paths(m, k)`` unless one is given.

    A parameter that is left out stays a symbol: ``symmetric_petal(n=3, leaf=glued("m", 2))``.
    """
    return petal("symmetric", n, m, k, leaf)


def ccs_petal(
    n: object = None, m: object = None, k: object = None, *, leaf: Leaf | str | None = None
) -> Network:
    """n leaves whose roots form a complete graph. The arguments are those of `symmetric_petal`."""
    return petal("ccs", n, m, k, leaf)


def require_network(value: object) -> Network:
    if not isinstance(value, Network):
        raise NetworkError(f"expected a network, not {excerpt(value)}. Use symmetric_petal or ccs_petal.")
    return value


def _require_few_symbolic_lengths(leaf: Leaf) -> None:
    # Every later link's number is a sum of these, so the work grows with their square.
    lengths = (run.length for piece in leaf.pieces for run in piece.runs)
    names = {name for length in lengths if not isinstance(length, int) for name in length.terms}
    if len(names) > MAX_SYMBOLIC_LENGTHS:
        raise LimitError(
            f"a leaf has at most {MAX_SYMBOLIC_LENGTHS} different symbols as lengths. Give some numbers."
        )


def _require_distinct_in_print(symbols: Iterable[str]) -> None:
    printed: dict[str, str] = {}
    for name in symbols:
        if (other := printed.setdefault(re.sub(r"_(?=[0-9]+$)", "", name), name)) != name:
            raise NetworkError(f"{other} and {name} are two symbols that print alike. Use one spelling.")


def _leaf_count(value: object) -> Parameter:
    try:
        single = parameter(value, "n") == 1
    except NetworkError:
        single = False
    if single:
        raise NetworkError(
            "n = 1 is outside the method: with one leaf there is no block W2 of differences between "
            "leaves, and the optimal weights are different. Use n >= 2, or solve the single leaf as a "
            "graph: petal solve --leaf 'paths(3,3)', in Python solve(paths(3, 3))."
        )
    return parameter(value, "n", least=2)
