"""The cores of `cored` networks. The named ones are distance-regular."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import combinations
from typing import NamedTuple, TypeVar

from ..errors import FormatError, LimitError, NetworkError, excerpt, suggestion
from .explicit import Edge
from .parameters import Parameter, filled, parameter
from .syntax import plain_name

MAX_CORE_NODES = 128
MAX_DIMENSION = 1000

Number = TypeVar("Number")


class _Family(NamedTuple):
    # Each argument with its least value.
    arguments: dict[str, int]
    # The numbers of nodes and of neighbours.
    size: Callable[..., tuple[int, int]]
    edges: Callable[..., Iterable[Edge]]
    # The square roots of the least non-zero and the greatest eigenvalue of the Laplacian.
    roots: tuple[str, str]


def _multipartite_edges(parts: int, size: int) -> Iterable[Edge]:
    return ((u, v) for u in range(parts * size) for v in range((u // size + 1) * size, parts * size))


def _petersen_edges() -> Iterable[Edge]:
    pairs = [set(pair) for pair in combinations(range(5), 2)]
    return ((u, v) for u, v in combinations(range(10), 2) if not pairs[u] & pairs[v])


_FAMILIES = {
    "cycle": _Family(
        {"n": 3},
        lambda n: (n, 2),
        lambda n: [*((u, u + 1) for u in range(n - 1)), (0, n - 1)],
        ("2*sin(pi/{0})", "2*sin(floor({0}/2)*pi/{0})"),
    ),
    "complete": _Family(
        {"n": 2}, lambda n: (n, n - 1), lambda n: combinations(range(n), 2), ("sqrt({0})", "sqrt({0})")
    ),
    "hypercube": _Family(
        {"d": 1},
        lambda d: (2**d, d),
        lambda d: ((u, u | 1 << bit) for u in range(2**d) for bit in range(d) if not u >> bit & 1),
        ("sqrt(2)", "sqrt(2*{0})"),
    ),
    "multipartite": _Family(
        {"parts": 2, "size": 2},
        lambda parts, size: (parts * size, (parts - 1) * size),
        _multipartite_edges,
        ("sqrt(({0} - 1)*{1})", "sqrt({0}*{1})"),
    ),
    "petersen": _Family({}, lambda: (10, 3), _petersen_edges, ("sqrt(2)", "sqrt(5)")),
}


class Core(NamedTuple):
    """A named family with its arguments, or the family "graph" with its edges on the nodes 0, 1, ..."""

    family: str
    arguments: tuple[Parameter, ...] = ()
    given_edges: tuple[Edge, ...] = ()

    def __str__(self) -> str:
        inside = [f"{u}-{v}" for u, v in self.given_edges] or [*map(str, self.arguments)]
        return f"{self.family}({','.join(inside)})" if inside else self.family

    @property
    def ranges(self) -> list[tuple[str, int]]:
        least = _FAMILIES[self.family].arguments.values() if self.arguments else ()
        return [(name, low) for name, low in zip(self.arguments, least, strict=True) if isinstance(name, str)]

    @property
    def extreme_roots(self) -> tuple[str, ...]:
        """Formulas for the square roots of the Laplacian's extreme non-zero eigenvalues, if it is named."""
        family = _FAMILIES.get(self.family)
        texts = [text.format(*self.arguments) for text in family.roots] if family else []
        return tuple(re.sub(r"floor\((\d+)/2\)", lambda half: str(int(half[1]) // 2), text) for text in texts)

    def size(self, convert: Callable[[Parameter], Number]) -> tuple[Number | int, Number | int]:
        """The numbers of nodes and of neighbours of a named core, in the arithmetic that `convert` gives."""
        return _FAMILIES[self.family].size(*map(convert, self.arguments))

    def counts(self) -> tuple[int, int]:
        """The numbers of nodes and edges."""
        if self.given_edges:
            return 1 + max(map(max, self.given_edges)), len(self.given_edges)
        nodes, degree = self.size(int)
        return nodes, nodes * degree // 2

    def edges(self) -> Iterable[Edge]:
        return self.given_edges or _FAMILIES[self.family].edges(*self.arguments)

    def with_values(self, values: Mapping[str, Parameter]) -> "Core":
        return (
            _named(self.family, [filled(each, values) for each in self.arguments]) if self.arguments else self
        )


def parse_core(text: str) -> Core:
    found = re.fullmatch(r"([^()]*)(?:\(([^()]*)\))?\s*", text)
    if not found:
        raise FormatError(f"malformed core {excerpt(text)}. Write a name and its arguments, as in cycle(5).")
    name, arguments = plain_name(found[1]), (found[2].split(",") if (found[2] or "").strip() else [])
    if name == "graph" and arguments and all(re.fullmatch(r"[0-9]{1,9}-[0-9]{1,9}", e) for e in arguments):
        return graph_core((int(u), int(v)) for u, v in (edge.split("-") for edge in arguments))
    if name not in _FAMILIES:
        raise FormatError(f"unknown core {excerpt(found[1].strip())}. {suggestion(name, _FAMILIES)}")
    return _named(name, arguments)


def graph_core(edges: Iterable[Edge]) -> Core:
    """Any graph. Whether it meets the theorem's hypothesis is for the checker to find."""
    core = Core("graph", (), tuple(sorted({(min(edge), max(edge)) for edge in edges})))
    if not core.given_edges or any(u == v for u, v in core.given_edges):
        raise NetworkError("a core needs at least one edge, and no edge from a node to itself.")
    if core.counts()[0] > MAX_CORE_NODES:
        raise LimitError(f"a core given as a graph has at most {MAX_CORE_NODES} nodes. Use a named core.")
    return core


def _named(family: str, values: Sequence[Parameter]) -> Core:
    wanted = _FAMILIES[family].arguments
    usage = f"{family}({','.join(wanted)})" if wanted else family
    if len(values) != len(wanted):
        raise FormatError(f"wrong number of arguments for {family}: {len(values)}. Use {usage}.")
    if family == "multipartite" and parameter(values[1], f"size in {usage}") == 1:
        return _named("complete", values[:1])
    roles = zip(values, wanted.items(), strict=True)
    arguments = tuple(parameter(value, f"{name} in {usage}", least) for value, (name, least) in roles)
    if family == "hypercube" and isinstance(arguments[0], int) and arguments[0] > MAX_DIMENSION:
        raise LimitError(f"a hypercube has at most {MAX_DIMENSION:,} dimensions. Use a symbol for more.")
    return Core(family, arguments)
