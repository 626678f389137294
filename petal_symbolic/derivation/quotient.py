"""The quotient of the weight matrix by the layers, for any kind of leaf and core.

Each link has a vector with two entries: the square roots of the degrees at its two ends, with opposite
signs. A block is I - sum of w v v^T over these vectors, and a Gram matrix holds their inner products. Those
two rules give every entry.
"""

from collections.abc import Iterable
from typing import NamedTuple

import sympy

from ..networks.leaf import Stretch
from ..networks.parameters import Count, Parameter
from ..proof.kernel.setting import Arm, Entry
from .banded import Band, Banded
from .symbols import Expr, i, root, to_sympy, w


class Entries(NamedTuple):
    """Named formulas about a range of links or layers."""

    first: Count
    last: Count
    formulas: dict[str, Expr]


class _Vector(NamedTuple):
    """That of one link, with its entries in the layers on either side of it."""

    link: Expr
    tail: Expr
    head: Expr

    def at(self, layer: Expr) -> Expr:
        return {self.link - 1: self.tail, self.link: self.head}.get(layer, sympy.S.Zero)


def _vector(arm: Arm, index: Expr, a: Parameter, b: Parameter) -> _Vector:
    """The vector alpha. A hub has the first links of all copies of the leaf."""
    outward, inward = (to_sympy(degree).subs(i, index) for degree in (a, b))
    copies = to_sympy(arm.copies) if index == 1 and arm.on_hub else 1
    return _Vector(index, root(copies * outward), -root(inward))


def _entry(vectors: Iterable[_Vector], row: Expr, column: Expr) -> Expr:
    return int(row == column) - sympy.Add(*(w(v.link) * v.at(row) * v.at(column) for v in vectors))


def _inner(one: _Vector, other: _Vector) -> Expr:
    return one.tail * other.at(one.link - 1) + one.head * other.at(one.link)


def _link_vectors(arm: Arm, links: Stretch) -> tuple[_Vector, _Vector]:
    """alpha and beta. A vector that sums to zero over the leaves vanishes at a hub, and so does beta."""
    alpha = _vector(arm, _index(links.first, links.last), links.a, links.b)
    at_hub = links.first == 1 and arm.entry is Entry.HUB
    return alpha, alpha._replace(tail=sympy.S.Zero) if at_hub else alpha


def _index(first: Count, last: Count) -> Expr:
    return to_sympy(first) if first == last else i


def link_entries(arm: Arm) -> list[Entries]:
    found = []
    for links in arm.links.values():
        alpha, beta = _link_vectors(arm, links)
        formulas = {"head": alpha.head, "gram": _inner(alpha, alpha)}
        if links.first != 0:
            # v is orthogonal to every alpha, which fixes the ratio of its neighbouring entries.
            coupling, growth = _entry([alpha], alpha.link - 1, alpha.link), -alpha.tail / alpha.head
            formulas |= {"tail": alpha.tail, "coupling": coupling, "growth": growth}
        if beta != alpha:
            formulas["gram_beta"] = _inner(beta, beta)
        found.append(Entries(links.first, links.last, formulas))
    return found


def layer_entries(arm: Arm) -> list[Entries]:
    """The diagonal of the blocks, and the inner product of the two vectors that meet in each layer."""
    found = []
    for first, last, b, a in arm.layers.values():
        layer = _index(first, last)
        inward, outward = _vector(arm, layer, 0, b), _vector(arm, layer + 1, a, 0)
        formulas = {"diagonal": _entry([inward, outward], layer, layer)}
        if b == 0 and arm.entry is Entry.COMPLETE_CORE:
            # The Laplacian of a complete graph is n on vectors that sum to zero.
            inward = _vector(arm, layer, 0, arm.copies)
            formulas["core_diagonal"] = _entry([inward, outward], layer, layer)
        if (gram := _inner(inward, outward)) != 0:
            formulas["gram"] = gram
        found.append(Entries(first, last, formulas))
    return found


def rescaled_grams(arm: Arm) -> tuple[Banded, Banded]:
    """The Gram matrices of beta and alpha, in a basis where each row depends on its own link alone.

    Scaling the vectors by r_(i+1) / r_i = |head_i| / tail_(i+1) turns head_i tail_(i+1) into -head_i^2 in
    row i and -tail_(i+1)^2 in row i + 1. So an empty run needs no case of its own. Link 0 is scaled as in
    the paper, which puts its whole product with link 1 into row 0.
    """
    bands: dict[str, list[Band]] = {"lower": [], "beta": [], "alpha": [], "upper": []}
    for links in arm.rows.values():
        alpha, beta = _link_vectors(arm, links)
        lower, upper = -(beta.tail**2), -(beta.head**2)
        if links.first == 0:
            upper *= to_sympy(arm.fan_out)
        elif links.first == 1 and arm.entry is not Entry.ROOT:
            lower = sympy.Integer(-int(arm.entry is Entry.COMPLETE_CORE))
        for band, entry in zip(
            bands.values(), (lower, _inner(beta, beta), _inner(alpha, alpha), upper), strict=True
        ):
            band.append(Band(to_sympy(links.first), to_sympy(links.last), entry))
    first, last = bands["beta"][0].first, bands["beta"][-1].last
    of_beta, of_alpha = (
        Banded(first, last, tuple(bands[name]), tuple(bands["upper"]), tuple(bands["lower"]))
        for name in ("beta", "alpha")
    )
    return of_beta, of_alpha
