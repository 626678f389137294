"""Solves the slackness conditions at a centre, for the first weights and the equation.

The two extreme eigenvectors h and g carry the same flow across each edge. At a node, (1 - s) h is what flows
in less what flows out, and (1 + s) g is their sum. On an edge, the flow is the weight times the difference
of h, and also the weight times the sum of g.
"""

from functools import cache
from typing import NamedTuple

import sympy

from ..exact.formulas import Tree, times
from ..proof.kernel.setting import Centre
from .formula_trees import to_tree
from .symbols import Expr, T, mu, r, s, w

# Stand for the kind of a branch, and for that of the trunk, until a network gives them numbers.
BRANCH, TRUNK = r(sympy.Symbol("j")), r(0)

_h, _g, _outflow, _flow, _weight = (sympy.Dummy(name) for name in ("h", "g", "outflow", "flow", "weight"))
# A point at which every factor has the sign that it has at the solution.
_TYPICAL = {s: sympy.Rational(2, 3), BRANCH: sympy.Rational(1, 3), TRUNK: 2, mu(1): 2, mu(2): 3}


class CentreSolution(NamedTuple):
    """The formulas of the step `centre`, and the weight of a branch."""

    formulas: dict[str, Tree]
    branch_weight: Tree


def _values(inflow: Expr, outflow: Expr) -> tuple[Expr, Expr]:
    """h and g at a node."""
    return (inflow - outflow) / (1 - s), (inflow + outflow) / (1 + s)


def _conditions(centre: Centre) -> list[Expr]:
    """What vanishes at the centre. The last condition only fixes the scale."""
    if centre == "hub":
        # Eigenvectors for s tell the leaves apart, so they vanish at the hub.
        return [_h, _g - _values(sympy.S.Zero, _outflow)[1], _g - 1]
    if centre == "clique":
        # Seen as a star, a clique has a middle of no mass, which can neither take a flow nor swing.
        return [_g, _outflow, _h - 1]
    if centre == "trunk":
        h, g = _values(TRUNK * _outflow, _outflow)
        return [_h - h, _g - g, _outflow - 1]
    # In an eigenspace of the core, a root takes in the eigenvalue times w_0 times its own value.
    h, g = _values(mu(1) ** 2 * w(0) * _h, _outflow)[0], _values(mu(2) ** 2 * w(0) * _g, _outflow)[1]
    return [_h - h, _g - g, mu(1) * _h - mu(2) * _g, _g - mu(1)]


@cache
def solve_centre(centre: Centre, has_branches: bool) -> CentreSolution:
    core_weight = [w(0)] * (centre == "cored")
    (found,) = sympy.solve(
        _conditions(centre), [_h, _g, _outflow, *core_weight], dict=True, simplify=False, check=False
    )
    h, g = _values(_flow, BRANCH * _flow)
    # The resistance 1/w makes the two conditions on a branch's first edge linear.
    edge = [_weight - (h - found[_h]), _weight - (g + found[_g])]
    (branch,) = sympy.solve(edge, [_flow, _weight], dict=True, simplify=False, check=False)
    scale = sympy.factor(branch[_flow] * (s - BRANCH))

    surplus = found[_outflow] - scale * T(s) * int(has_branches)
    factors = [base for base, _ in sympy.factor_list(sympy.fraction(sympy.factor(surplus))[0])[1]]
    # What is not needed for the equation is positive.
    equation = next(base for base in factors if base.has(T) or (not has_branches and base.has(s)))
    equation *= sympy.sign(sympy.factor(equation / surplus).xreplace(_TYPICAL))
    sent = equation.xreplace({T(s) if has_branches else mu(2): 0})
    values = {"h": found[_h], "g": found[_g], "outflow": found[_outflow], "scale": scale}
    values |= {"weight": found[w(0)]} if core_weight else {}
    formulas = {name: _oriented(value) for name, value in values.items()}
    formulas["equation"] = ("=", _oriented(sent - equation), _oriented(sent))
    return CentreSolution(formulas, _oriented(branch[_flow] / branch[_weight]))


def _oriented(expression: Expr) -> Tree:
    """Factored, with each factor written so that it is positive. Its sign can then be read off."""
    if expression == 0:
        return 0
    number, sides = sympy.S.One, []
    for side, part in enumerate(sympy.fraction(sympy.factor(expression))):
        constant, powers = sympy.factor_list(part)
        factors = []
        for base, power in sorted(powers, key=lambda pair: (pair[0].has(T), len(pair[0].args), str(pair[0]))):
            sign = sympy.sign(base.xreplace(_TYPICAL | {T(s): 1}))
            constant *= sign**power
            factors.append(_sum(sign * base) if power == 1 else ("^", _sum(sign * base), power))
        number *= 1 / constant if side else constant
        sides.append(factors)
    above, below = times(abs(number.p), *sides[0]), times(number.q, *sides[1])
    tree = above if below == 1 else ("/", above, below)
    return ("-", tree) if number < 0 else tree


def _sum(total: Expr) -> Tree:
    """A sum that holds both roots of a core is split in two, with a factored term for each."""
    first = total.xreplace({mu(2): 0})
    if total.is_Add and total.has(s) and total.has(mu) and first != 0:
        return ("+", _oriented(first), _oriented(total - first))
    if total.is_Add and len(total.args) == 2 and sympy.S.One in total.args:
        return ("+", 1, to_tree(total - 1))
    return to_tree(total)
