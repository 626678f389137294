"""The quotient of the weight matrix by the layers, one stretch of links at a time.

A node of layer i - 1 sends a w_i across link i and one of layer i sends b w_i back. Weighting each layer
by the square root of its size makes that symmetric, so the block has sqrt(a w_i * b w_i) beside its diagonal.
"""

from dataclasses import dataclass

import sympy

from ..networks.joints import joints_of
from ..networks.network import Network
from ..networks.parameters import Count, Parameter
from .banded import Band, Banded
from .symbols import Expr, i, root, to_sympy, w


@dataclass(frozen=True)
class Entries:
    """Named formulas about a range of links or layers."""

    first: Count
    last: Count
    formulas: dict[str, Expr]


def index_of(first: Count, last: Count) -> Expr:
    return to_sympy(first) if first == last else i


def link_entries(network: Network) -> list[Entries]:
    """The vector of each link, read from its part of the block: W1 = I - sum of w_i alpha_i alpha_i^T."""
    found = []
    if not network.has_hub:
        # The Laplacian of a complete graph is n on vectors that sum to zero.
        head = -root(to_sympy(network.n))
        found.append(Entries(0, 0, {"head": head, "gram": head**2}))
    for first, last, a, b in network.stretches:
        index = index_of(first, last)
        outward = _root_degree(network) if first == 1 else _degree(a, index)
        coupling = root(outward) * root(_degree(b, index)) * w(index)
        tail = root(outward)
        head = -coupling / (w(index) * tail)
        formulas = {"tail": tail, "head": head, "coupling": coupling, "gram": tail**2 + head**2}
        # v is orthogonal to every alpha, which fixes the ratio of its neighbouring entries.
        formulas["growth"] = -tail / head
        if first == 1 and network.has_hub:
            formulas["gram_beta"] = head**2
        found.append(Entries(first, last, formulas))
    return found


def layer_entries(network: Network) -> list[Entries]:
    """The diagonal of the blocks, and the inner product of the two vectors that meet in each layer."""
    found = []
    for first, last, b, a in joints_of(network.leaf):
        index = index_of(first, last)
        inward, outward = _degree(b, index), _root_degree(network) if b == 0 else _degree(a, index + 1)
        formulas = {"diagonal": 1 - inward * w(index) - outward * w(index + 1)}
        if b == 0 and not network.has_hub:
            inward = to_sympy(network.n)
            formulas["core_diagonal"] = formulas["diagonal"] - inward * w(0)
        if inward * outward != 0:
            formulas["gram"] = -root(inward) * root(outward)
        found.append(Entries(first, last, formulas))
    return found


def rescaled_grams(network: Network, links: list[Entries]) -> tuple[Banded, Banded]:
    """The Gram matrices of beta and alpha, in a basis where each row depends on its own link alone.

    Scaling the vectors by r_(i+1) / r_i = |head_i| / tail_(i+1) turns head_i tail_(i+1) into -head_i^2 in
    row i and -tail_(i+1)^2 in row i + 1. So an empty run needs no case of its own. Link 0 is scaled as in
    the paper, which puts its whole product with link 1 into row 0.
    """
    bands: dict[str, list[Band]] = {"lower": [], "beta": [], "alpha": [], "upper": []}
    for link in links:
        entries = link.formulas
        lower, upper = -(entries.get("tail", sympy.S.Zero) ** 2), -(entries["head"] ** 2)
        if link.first == 0:
            upper *= links[1].formulas["tail"] ** 2
        elif link.first == 1:
            lower = sympy.Integer(0 if network.has_hub else -1)
        row = (lower, entries.get("gram_beta", entries["gram"]), entries["gram"], upper)
        for band, entry in zip(bands.values(), row, strict=True):
            band.append(Band(to_sympy(link.first), to_sympy(link.last), entry))
    first, last = to_sympy(links[0].first), to_sympy(links[-1].last)
    beta, alpha = (
        Banded(first, last, tuple(bands[name]), tuple(bands["upper"]), tuple(bands["lower"]))
        for name in ("beta", "alpha")
    )
    return beta, alpha


def _degree(degree: Parameter, index: Expr) -> Expr:
    return to_sympy(degree).subs(i, index)


def _root_degree(network: Network) -> Expr:
    return _degree(network.stretches[0].a, 1) * (to_sympy(network.n) if network.has_hub else 1)
