"""The families of leaves. Every argument is a positive integer or a symbol.

Nodes are numbered layer by layer; `explicit` says how a link is wired. Sections are those of
S. Jafarizadeh, "Fastest Distributed Consensus on Petal Networks".
"""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from math import prod

from ..errors import NetworkError
from .leaf import ANY_FAN_IN, ANY_FAN_OUT, Argument, Leaf, Piece, Run
from .parameters import Parameter, count_of, filled, parameter


def paths(m: object = "m", k: object = "k") -> Leaf:
    """k parallel paths of length m that share both ends (section III-A): ``paths(4, 3)``."""
    length, width = _arguments("paths", m=m, k=k)
    if length == 1:
        if width != 1:
            raise NetworkError(
                f"paths(1,{width}) would join two nodes by {width} parallel edges. "
                "Use a length of at least 2, or path(1) for a single edge."
            )
        return Leaf(Piece("paths", (1, 1), (Run(1, 1),)))
    runs = (Run(width, 1), Run(1, 1, count_of(length) - 2), Run(1, width))
    least = ((length, 2),) if isinstance(length, str) else ()
    return Leaf(Piece("paths", (length, width), runs, least))


def glued(m: object = "m", k: object = "k") -> Leaf:
    """Two trees glued at their tips.

    ``glued(3, 2)`` is two binary trees of height 3 (section III-C). ``glued([2, 2, 2], [2, 4])`` gives
    the fan-outs and then the fan-ins, both read from the root outward (section III-D).
    """
    fan_outs, fan_ins = _degree_list(m, "a fan-out of glued"), _degree_list(k, "a fan-in of glued")
    if fan_outs is None and fan_ins is None:
        height, arity = _arguments("glued", m=m, k=k)
        runs = (Run(arity, 1, count_of(height)), Run(1, arity, count_of(height)))
        return Leaf(Piece("glued", (height, arity), runs))
    if not fan_outs or not fan_ins:
        raise NetworkError(
            "glued takes a height and an arity, as in glued(3,2), "
            "or two lists that are not empty, as in glued([2,2,2],[2,4])."
        )
    (left, left_names), (right, right_names) = _product(fan_outs), _product(fan_ins)
    balanced = left == right and left_names == right_names
    left_free, right_free = left_names - right_names, right_names - left_names
    if (not left_free and left % right) or (not right_free and right % left):
        raise NetworkError(
            "the two trees of glued([...],[...]) must have the same number of tips, but the fan-outs and "
            "the fan-ins have different products. Change one, or build the leaf from tree and link."
        )
    list_runs = (*(Run(a, 1) for a in fan_outs), *(Run(1, b) for b in fan_ins))
    return Leaf(Piece("glued", (fan_outs, fan_ins), list_runs, self_contained=balanced))


def path(m: object = "m") -> Leaf:
    """A path of m edges (section III-E): ``path(4)``."""
    (length,) = _arguments("path", m=m)
    return Leaf(Piece("path", (length,), (_stem(length),)))


def tree(*fan_outs: object) -> Leaf:
    """A tree whose nodes at each depth have the given number of children (section III-E): ``tree(2, 3)``."""
    if not fan_outs:
        raise NetworkError("tree needs at least one fan-out, as in tree(2,3).")
    degrees = tuple(parameter(value, "a fan-out of tree") for value in fan_outs)
    return Leaf(Piece("tree", degrees, tuple(Run(a, 1) for a in degrees)))


def link(a: object, b: object) -> Leaf:
    """One link: a neighbours outward, b inward. The cube is ``link(3, 1) + link(2, 2) + link(1, 3)``."""
    outward, inward = parameter(a, "a in link(a,b)"), parameter(b, "b in link(a,b)")
    return Leaf(Piece("link", (outward, inward), (Run(outward, inward),), self_contained=inward == 1))


def palm(m: object, q: object, p: object) -> Leaf:
    """A path of m edges, a fan to q nodes, and a path of p edges from each: ``palm(2, 3, 1)``."""
    stem, fan, frond = arguments = _arguments("palm", m=m, q=q, p=p)
    return Leaf(Piece("palm", arguments, (_stem(stem), Run(fan, 1), _stem(frond))))


def lollipop(m: object, q: object) -> Leaf:
    """A path of m edges whose end is joined to all of a clique of q nodes: ``lollipop(2, 4)``."""
    stem, size = arguments = _arguments("lollipop", m=m, q=q)
    return Leaf(Piece("lollipop", arguments, (_stem(stem), Run(size, 1)), cliques=((1, size),)))


def semi_complete(m: object, q: object, p: object) -> Leaf:
    """Paths of m and p edges, with an end of each joined to all of a q-clique: ``semi_complete(1, 3, 2)``."""
    before, size, after = arguments = _arguments("semi_complete", m=m, q=q, p=p)
    runs = (_stem(before), Run(size, 1), Run(1, size), _stem(after))
    return Leaf(Piece("semi_complete", arguments, runs, cliques=((1, size),)))


def ladder(m: object, r: object, p: object) -> Leaf:
    """Paths of m and p edges, joined to both ends of the outer two of r rungs: ``ladder(1, 3, 2)``."""
    before, rungs, after = arguments = _arguments("ladder", m=m, r=r, p=p)
    runs = (_stem(before), Run(2, 1), Run(1, 1, count_of(rungs) - 1), Run(1, 2), _stem(after))
    return Leaf(Piece("ladder", arguments, runs, cliques=((1, 2), (2, 2))))


def general(m: object = "m") -> Leaf:
    """Any leaf of m links: link i has degrees a_i and b_i of its own. For derivations: ``general()``."""
    (length,) = _arguments("general", m=m)
    runs = (Run(ANY_FAN_OUT, ANY_FAN_IN, count_of(length)),)
    return Leaf(Piece("general", (length,), runs, self_contained=False))


# Each family with the arguments that it takes.
FAMILIES: Mapping[str, tuple[Callable[..., Leaf], str]] = {
    "paths": (paths, "m,k"),
    "glued": (glued, "m,k"),
    "path": (path, "m"),
    "tree": (tree, "k1,k2,..."),
    "link": (link, "a,b"),
    "palm": (palm, "m,q,p"),
    "lollipop": (lollipop, "m,q"),
    "semi_complete": (semi_complete, "m,q,p"),
    "ladder": (ladder, "m,r,p"),
    "general": (general, "m"),
}


def substitute(leaf: Leaf, values: Mapping[str, Parameter]) -> Leaf:
    """The leaf with symbols replaced. Each piece is made anew, so that its family checks the values."""

    def replaced(argument: Argument) -> object:
        if isinstance(argument, tuple):
            return [replaced(item) for item in argument]
        return filled(argument, values)

    def remade(piece: Piece) -> Piece:
        return piece if piece.wiring else FAMILIES[piece.family][0](*map(replaced, piece.arguments)).pieces[0]

    return Leaf(*map(remade, leaf.pieces))


def _arguments(family: str, **values: object) -> tuple[Parameter, ...]:
    usage = f"{family}({','.join(values)})"
    return tuple(parameter(value, f"{name} in {usage}") for name, value in values.items())


def _stem(length: Parameter) -> Run:
    return Run(1, 1, count_of(length))


def _degree_list(value: object, role: str) -> tuple[Parameter, ...] | None:
    if isinstance(value, str | bytes) or not isinstance(value, Iterable) or getattr(value, "ndim", 1) == 0:
        return None
    return tuple(parameter(item, role) for item in value)


def _product(degrees: tuple[Parameter, ...]) -> tuple[int, Counter[str]]:
    numbers = prod(degree for degree in degrees if isinstance(degree, int))
    return numbers, Counter(degree for degree in degrees if isinstance(degree, str))
