"""Formulas at a centre, with the answers r(j) of the leaves and the roots mu of the core written out in s."""

import sympy

from ..exact.formulas import Tree, replaced
from ..proof.kernel.rules_centre import TOTAL
from .checked import CheckedProof
from .grouping import collected
from .symbols import Expr, T, U, mu, r, s, to_sympy

# A longer sum of products is left as it stands.
_MOST_EXPANDED_KINDS = 6


def definitions_of(proof: CheckedProof) -> dict[Tree, Tree]:
    """An r(j) with no closed form stays as it is."""
    centre = proof.stated("centre")
    equations = [centre[name] for name in ("mu 1", "mu 2") if name in centre]
    equations += [
        each for kind in proof.setting.arms for each in proof.stated("response", kind=kind).values()
    ]
    found = {each[1]: each[2] for each in equations if isinstance(each, tuple)}
    if isinstance(total := centre.get("total"), tuple):
        found[TOTAL] = replaced(total[2], found)
    return found


def equation_in_s(proof: CheckedProof) -> Expr:
    """The equation of the centre without its denominators, which are positive above its largest root."""
    setting, known = proof.setting, definitions_of(proof)
    equation = to_sympy(proof.stated("centre")["equation"])

    def answer(kind: int) -> tuple[Expr, Expr]:
        step = proof.step("response", kind=kind)
        return (to_sympy(step["above"]), to_sympy(step["below"])) if step else (r(kind), sympy.S.One)

    above, below, repeated = sympy.S.Zero, sympy.S.One, sympy.S.One
    for arm in setting.branches:
        outflow, inflow = answer(arm.kind)
        margin, copies = s * inflow - outflow, to_sympy(arm.copies)
        above, below = above * margin + copies * to_sympy(arm.reach) * inflow * below, below * margin
        if setting.centre == "clique":
            # Two equal leaves can carry a flow between themselves alone.
            repeated *= margin ** (int(copies != 1) if copies.is_Integer else copies - 1)
    surplus = equation.rhs - equation.lhs
    free, tied = surplus.xreplace({T(s): 0}), sympy.factor(surplus.diff(T(s)))
    if setting.trunk:
        outflow, inflow = answer(setting.trunk)
        free, tied = (
            free * inflow,
            tied.xreplace({r(setting.trunk): 0}) * inflow + tied.diff(r(setting.trunk)) * outflow,
        )
    left = (free * below + tied * above) * repeated
    if left.free_symbols == {s} and not left.has(U, r) and len(setting.arms) <= _MOST_EXPANDED_KINDS:
        left = collected(left, s)
    return left.xreplace({mu(number): to_sympy(known["mu", number]) for number in (1, 2) if setting.base})
