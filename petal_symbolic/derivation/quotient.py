"""The quotient of the weight matrix by the layers, for any kind of leaf and core.

Link i has a vector with two entries, its tail in layer i - 1 and its head in layer i: the square roots of the
degrees at its two ends, with opposite signs. A block is I - sum of w v v^T over these vectors, and a Gram
matrix holds their inner products. Those two rules give every entry.
"""

import sympy

from ..networks.joints import Joint
from ..networks.leaf import Stretch
from ..networks.parameters import Parameter
from ..proof.kernel.setting import Arm, Entry
from .comparison import GramRow
from .symbols import Expr, i, index_of, root, to_sympy, w


def _alpha(arm: Arm, link: Expr, a: Parameter, b: Parameter) -> tuple[Expr, Expr]:
    """The tail and the head. A hub has the first links of all copies of the leaf."""
    outward, inward = (to_sympy(degree).subs(i, link) for degree in (a, b))
    copies = to_sympy(arm.copies) if link == 1 and arm.on_hub else 1
    return root(copies * outward), -root(inward)


def _vectors(arm: Arm, links: Stretch) -> tuple[Expr, Expr, Expr]:
    """The tail of alpha, that of beta, and the head of both.

    A vector that sums to zero over the leaves vanishes at a hub, and so does beta.
    """
    tail, head = _alpha(arm, index_of(links.first, links.last), links.a, links.b)
    return tail, sympy.S.Zero if links.first == 1 and arm.entry is Entry.HUB else tail, head


def link_entries(arm: Arm, links: Stretch) -> dict[str, Expr]:
    """The vectors of these links, their squared lengths, and what they put beside a block's diagonal."""
    tail, beta_tail, head = _vectors(arm, links)
    entries = {"head": head, "gram": tail**2 + head**2}
    if links.first != 0:
        coupling = -w(index_of(links.first, links.last)) * tail * head
        # v is orthogonal to every alpha, which fixes the ratio of its neighbouring entries.
        entries |= {"tail": tail, "coupling": coupling, "growth": -tail / head}
    if beta_tail != tail:
        entries["gram_beta"] = beta_tail**2 + head**2
    return entries


def layer_entries(arm: Arm, layers: Joint) -> dict[str, Expr]:
    """The diagonal of the blocks, and the inner product of the two vectors that meet in each layer."""
    layer = index_of(layers.first, layers.last)
    (_, head), (tail, _) = _alpha(arm, layer, 0, layers.b), _alpha(arm, layer + 1, layers.a, 0)
    kept = 1 - w(layer + 1) * tail**2
    entries = {"diagonal": kept - w(layer) * head**2}
    if layers.b == 0 and arm.entry is Entry.COMPLETE_CORE:
        # The Laplacian of a complete graph is n on vectors that sum to zero.
        _, head = _alpha(arm, layer, 0, arm.copies)
        entries["core_diagonal"] = kept - w(layer) * head**2
    if head * tail != 0:
        entries["gram"] = head * tail
    return entries


def gram_rows(arm: Arm, links: Stretch) -> tuple[GramRow, GramRow]:
    """Of the Gram matrices of beta and alpha, in a basis where each row depends on its own link alone.

    Scaling the vectors by r_(i+1) / r_i = |head_i| / tail_(i+1) turns head_i tail_(i+1) into -head_i^2 in
    row i and -tail_(i+1)^2 in row i + 1. So an empty run needs no case of its own. Link 0 is scaled as in
    the paper, which puts its whole product with link 1 into row 0.
    """
    tail, beta_tail, head = _vectors(arm, links)
    lower, upper = -(tail**2), -(head**2)
    if links.first == 0:
        upper *= to_sympy(arm.fan_out)
    elif links.first == 1 and arm.entry is not Entry.ROOT:
        lower = sympy.Integer(-int(arm.entry is Entry.COMPLETE_CORE))
    of_beta = GramRow(to_sympy(links.first), to_sympy(links.last), lower, beta_tail**2 + head**2, upper)
    return of_beta, of_beta._replace(diagonal=tail**2 + head**2)
