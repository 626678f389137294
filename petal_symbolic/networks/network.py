"""A petal network: n equal leaves joined by a core."""

from collections.abc import Mapping
from functools import cached_property
from typing import Any, Self

from ..errors import NetworkError, excerpt, suggestion
from .families import paths, substitute
from .leaf import Leaf, Stretch
from .parameters import Parameter, parameter
from .petal_weights import weight_matrix
from .structure import Kind, Structure
from .syntax import parse_leaf, plain_name

CORES = ("symmetric", "ccs")


class Network(Structure):
    """A network with one kind of leaf. Made by `symmetric_petal` and `ccs_petal`."""

    def __init__(self, core: str, n: object, leaf: Leaf) -> None:
        name = core if core in CORES else plain_name(core)
        if name not in CORES:
            raise NetworkError(f"unknown core {excerpt(core)}. {suggestion(name, CORES)}")
        self.n, self.leaf = _leaf_count(n), leaf
        super().__init__(name, [Kind(self.n, leaf)])

    def __repr__(self) -> str:
        return f"{self.core}_petal(n={self.n}, leaf={self.leaf})"

    @property
    def options(self) -> dict[str, str]:
        return {"n": str(self.n), "leaf": str(self.leaf)}

    @cached_property
    def stretches(self) -> tuple[Stretch, ...]:
        """The runs of the leaf with their link numbers."""
        return self.leaf.numbered_runs()

    def _with(self, given: Mapping[str, object]) -> Self:
        n = _leaf_count(given.get(self.n, self.n)) if isinstance(self.n, str) else self.n
        values = {name: parameter(value, name) for name, value in given.items()}
        return type(self)(self.core, n, substitute(self.leaf, values))

    def weight_matrix(self, *, exact: bool = True) -> Any:
        """The optimal weight matrix, built from the edges: a sympy matrix, or a numpy array of floats."""
        return weight_matrix(self, exact)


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
        raise NetworkError(
            f"expected a petal network, not {excerpt(value)}. Use symmetric_petal or ccs_petal."
        )
    return value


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
