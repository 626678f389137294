"""A leaf: a root followed by layers, described by runs of equal links."""

from collections.abc import Mapping
from functools import cached_property
from typing import NamedTuple

from .parameters import Affine, Count, Parameter, least_values

# The degrees of the general leaf, which differ from link to link.
ANY_FAN_OUT = "a(i)"
ANY_FAN_IN = "b(i)"

Argument = Parameter | tuple[Parameter, ...]


class Run(NamedTuple):
    """`length` equal links. A node has `a` neighbours across the link outward, or `b` inward."""

    a: Parameter
    b: Parameter
    length: Count = 1


class Stretch(NamedTuple):
    """A run with its place: links `first` to `last`, which are none when last = first - 1."""

    first: Count
    last: Count
    a: Parameter
    b: Parameter


class Wiring(NamedTuple):
    """A rooted graph with nodes numbered layer by layer from the root 0, and u < v in each edge."""

    layer_sizes: tuple[int, ...]
    edges: tuple[tuple[int, int], ...]


class Piece(NamedTuple):
    """One term of a sum of leaves, such as ``paths(m,3)``."""

    family: str
    arguments: tuple[Argument, ...]
    runs: tuple[Run, ...]
    # Names that must be more than 1, with their least values.
    least: tuple[tuple[str, int], ...] = ()
    # (position in `runs`, q): the layers of that run are split into cliques of q nodes.
    cliques: tuple[tuple[int, Parameter], ...] = ()
    # False when the layers are whole only for some values, or only after certain other pieces.
    self_contained: bool = True
    # The edges of a leaf that was given as a graph. Other pieces are wired in `explicit`.
    wiring: Wiring | None = None

    @property
    def wired_inner_edges(self) -> int:
        """How many edges of its wiring join two nodes of one layer."""
        if not self.wiring:
            return 0
        sizes = zip(self.wiring.layer_sizes, self.runs, strict=False)
        return len(self.wiring.edges) - sum(size * int(run.a) for size, run in sizes)

    def __str__(self) -> str:
        if self.wiring:
            return " + ".join(f"link({run.a},{run.b})" for run in self.runs)
        parts = [
            f"[{','.join(map(str, argument))}]" if isinstance(argument, tuple) else str(argument)
            for argument in self.arguments
        ]
        return f"{self.family}({','.join(parts)})"


class Leaf:
    """Made by `paths`, `glued`, `path` and the other families. ``A + B`` continues A with B."""

    _terms: tuple["Leaf", "Leaf"]

    def __init__(self, *pieces: Piece) -> None:
        self.pieces = pieces

    def __add__(self, other: "Leaf") -> "Leaf":
        if not isinstance(other, Leaf):
            return NotImplemented
        # Copying the pieces at every + would make a long sum quadratic, so they are gathered when read.
        total = Leaf.__new__(Leaf)
        total._terms = (self, other)
        return total

    @cached_property
    def pieces(self) -> tuple[Piece, ...]:
        gathered: list[Piece] = []
        pending = [self]
        while pending:
            leaf = pending.pop()
            if "pieces" in vars(leaf):
                gathered += leaf.pieces
            else:
                pending += leaf._terms[::-1]
        return tuple(gathered)

    def __reduce__(self) -> tuple[type["Leaf"], tuple[Piece, ...]]:
        return Leaf, self.pieces

    def __radd__(self, other: int) -> "Leaf":
        # The built-in sum starts from 0.
        return self if other == 0 else NotImplemented

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Leaf) and self.pieces == other.pieces

    def __hash__(self) -> int:
        return hash(self.pieces)

    def __repr__(self) -> str:
        return " + ".join(map(str, self.pieces))

    @cached_property
    def runs(self) -> tuple[Run, ...]:
        """The links from the root outward, with equal neighbours merged."""
        merged: list[Run] = []
        for piece in self.pieces:
            for run in piece.runs:
                if merged and merged[-1].a == run.a and merged[-1].b == run.b:
                    merged[-1] = Run(run.a, run.b, merged[-1].length + run.length)
                elif run.length != 0:
                    merged.append(run)
        return tuple(merged)

    @cached_property
    def length(self) -> Count:
        """The number of links."""
        return sum(run.length for run in self.runs)

    @cached_property
    def ranges(self) -> Mapping[str, int]:
        """Each symbol, in order of appearance, with its least value."""
        bounds: list[tuple[Parameter, int]] = []
        for piece in self.pieces:
            for argument in piece.arguments:
                bounds += [(value, 1) for value in (argument if isinstance(argument, tuple) else (argument,))]
            bounds += piece.least
        return least_values(bounds)

    @property
    def length_symbols(self) -> list[str]:
        """The symbols on which the number of links depends."""
        lengths = (run.length for piece in self.pieces for run in piece.runs)
        return [*{name: None for length in lengths if isinstance(length, Affine) for name in length.terms}]

    @cached_property
    def is_general(self) -> bool:
        """Whether some links have degrees a_i and b_i of their own."""
        return any(run.a == ANY_FAN_OUT for run in self.runs)

    @property
    def is_concrete(self) -> bool:
        return not self.ranges and not self.is_general

    @property
    def is_self_contained(self) -> bool:
        """Whether each piece hangs from single nodes, so that the leaf exists for all values."""
        return all(piece.self_contained for piece in self.pieces)

    @property
    def parts(self) -> Parameter:
        """Into how many equal parts the leaf is known to fall without its root: ``tree(5)`` has five."""
        first, *rest = self.pieces
        is_tree = all(run.b == 1 for run in first.runs) and not Leaf(first).has_inner_edges
        # A proof file names a graph by its links, which say that it hangs from one node only if it is a tree.
        is_apart = all(
            piece.self_contained and not (piece.wiring and any(run.b != 1 for run in piece.runs))
            for piece in rest
        )
        return first.runs[0].a if is_tree and is_apart else 1

    def numbered_runs(self, first_b: Parameter | None = 1) -> tuple[Stretch, ...]:
        """The runs with their link numbers. Link 1 stands alone, as it meets the core.

        A root is one node, so b_1 = 1 in every leaf that exists. With None, b_1 is left as it is.
        """
        found = [Stretch(1, 1, self.runs[0].a, first_b or self.runs[0].b)]
        last: Count = 0
        for run in self.runs:
            first, last = found[-1].last + 1, last + run.length
            if last - first != -1:
                found.append(Stretch(first, last, run.a, run.b))
        return tuple(found)

    @property
    def has_inner_edges(self) -> bool:
        """Whether any edge can join two nodes of one layer."""
        return any(
            any(size != 1 for _, size in piece.cliques) or piece.wired_inner_edges for piece in self.pieces
        )
