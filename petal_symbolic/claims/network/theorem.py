"""A petal's optimal weights and recurrence of f_i, as the checked proof for a general leaf has them."""

from collections.abc import Mapping
from functools import cache
from typing import NamedTuple

from ...derivation.search import checked_derivation
from ...exact.formulas import Tree, parse, replaced
from ...networks.families import general
from ...networks.network import petal
from ...proof.roots_equation import evaluate
from ..algebra.atoms import NONPOSITIVE
from ..algebra.polynomials import Poly
from ..algebra.ratios import Ratio
from .links import Links

_DEGREES = {"a": "fan_out", "b": "fan_in"}


class _Stage(NamedTuple):
    """The weight of link i, and the coefficients in f_(i+1) = forward f_i - back f_(i-1)."""

    weight: Tree
    forward: Tree
    back: Tree


def optimal_weight(links: Links, link: Poly) -> Ratio:
    return _value(links, _stage(links, link).weight, {"i": Ratio(link)})


def onward_weight(links: Links, a: Poly, b: Poly) -> Ratio:
    """That of any link past the first, from its two degrees."""
    *_, onward = _stages(links.network.core).values()
    return _value(links, onward.weight, {("a", "i"): Ratio(a), ("b", "i"): Ratio(b)})


def coefficients(links: Links, link: Poly, x: Ratio) -> tuple[Ratio, Ratio]:
    """`forward` and `back`, at s = x."""
    stage = _stage(links, link)
    known: dict[Tree, Ratio] = {"i": Ratio(link), "s": x}
    return _value(links, stage.forward, known), _value(links, stage.back, known)


def _stage(links: Links, link: Poly) -> _Stage:
    *singles, (_, onward) = _stages(links.network.core).items()
    return next((stage for place, stage in singles if links.scope.holds(link - place, NONPOSITIVE)), onward)


@cache
def _stages(core: str) -> dict[int, _Stage]:
    """By the number of their first link. Each is for one link, and the last is for all that remain."""
    proof = checked_derivation(petal(core, leaf=general("m")))
    stages = {}
    rows = zip(proof.each("comparison", "weight"), proof.each("recurrence", "recurrence"), strict=True)
    for (span, weight), (_, recurrence) in rows:
        assert isinstance(recurrence, tuple) and isinstance(span.first, int)
        places = ("i - 1", "i", "i + 1") if span.first != span.last else range(span.first - 1, span.first + 2)
        before, here, after = (parse(f"f({place})") for place in places)
        # The checker has shown that the left side is a multiple of f_(i+1), and the right side linear.
        following = ("/", recurrence[2], replaced(recurrence[1], {after: 1}))
        forward, back = (replaced(following, {before: p, here: q}) for p, q in ((0, 1), (-1, 0)))
        stages[span.first] = _Stage(weight, forward, back)
    return stages


def _value(links: Links, formula: Tree, known: Mapping[Tree, Ratio]) -> Ratio:
    """The checker has shown that no divisor in it vanishes."""

    def atom(tree: Tree) -> Ratio:
        if tree in known:
            return known[tree]
        if isinstance(tree, tuple):
            return links.call(_DEGREES[str(tree[0])], atom(tree[1]))
        return Ratio.of(tree if isinstance(tree, int) else {"n": links.leaves}[tree])

    return links.scope.tidy(evaluate(formula, atom))
