"""The optimal weights and the recurrence of f_i, as the checked proof for a general leaf has them."""

from collections.abc import Mapping
from functools import cache

from ...derivation.checked import CheckedProof
from ...derivation.proof_steps import search
from ...networks.families import general
from ...networks.network import petal
from ...proof.kernel.syntax import Tree, parse
from ..language.tree import Definition, Node, call, name, number

FROM_THEOREM = ("OPTIMAL", "ONWARD", "NEXT")

_NAMES: dict[Tree, Node] = {"n": call("LEAVES"), "m": call("links"), "s": name("POINT")}
_FUNCTIONS = {"a": "fan_out", "b": "fan_in"}


@cache
def theorem(core: str) -> dict[str, Definition]:
    """OPTIMAL(i) is the weight of link i, and ONWARD that of any link past the first, from its two degrees.

    NEXT gives f_(i+1) from f_i and f_(i-1).
    """
    network = petal(core, leaf=general("m"))
    proof = CheckedProof(search(network), network)
    weights: list[Node] = []
    steps: list[Node] = []
    rows = zip(proof.each("comparison", "weight"), proof.each("recurrence", "recurrence"), strict=True)
    for (span, weight), (_, recurrence) in rows:
        assert isinstance(recurrence, tuple)
        places = (
            [str(span.first + step) for step in (-1, 0, 1)]
            if span.first == span.last
            else ["i - 1", "i", "i + 1"]
        )
        # The left side is a multiple of f_(i+1).
        values = zip(places, (name("PREVIOUS"), name("CURRENT"), number(1)), strict=True)
        known: dict[Tree, Node] = {**_NAMES, **{parse(f"f({place})"): value for place, value in values}}
        test = Node("<=", (name("i"), from_proof(parse(str(span.last)), known)))
        weights += [test, from_proof(weight, known)]
        steps += [test, from_proof(("/", recurrence[2], recurrence[1]), known)]
    span, weight = list(proof.each("comparison", "weight"))[-1]
    assert span.first in (1, 2) and span.last == network.leaf.length
    onward = from_proof(weight, {parse("a(i)"): name("OUTER"), parse("b(i)"): name("INNER")})
    return {
        "ONWARD": Definition("ONWARD", ("OUTER", "INNER"), onward),
        "OPTIMAL": Definition("OPTIMAL", ("i",), Node("cases", tuple(weights))),
        "NEXT": Definition("NEXT", ("i", "POINT", "PREVIOUS", "CURRENT"), Node("cases", tuple(steps))),
    }


def from_proof(tree: Tree, known: Mapping[Tree, Node]) -> Node:
    """A formula of the checker as one of a claim, with the `known` parts replaced."""
    if tree in known:
        return known[tree]
    if not isinstance(tree, tuple):
        return number(tree) if isinstance(tree, int) else name(tree)
    head, parts = str(tree[0]), tuple(from_proof(part, known) for part in tree[1:])
    if head in ("+", "-", "*", "/", "^"):
        return Node("neg" if head == "-" else head, parts)
    return call(_FUNCTIONS.get(head, head), *parts)
