"""Runs the recurrences across the leaf, to write the f_i and the characteristic equation out."""

from collections.abc import Sequence
from math import gcd, lcm
from typing import NamedTuple

import sympy
from sympy.polys.rings import PolyElement

from ..proof.kernel.evaluation import NEAR_DEGREES
from ..proof.kernel.rules_equation import MAX_UNROLLED
from .grouping import collected, expanded
from .recurrences import Rule
from .symbols import Carrier, Expr, U, a, f, i, s


class Budget(NamedTuple):
    """How far to go before an expression counts as too large to write out."""

    terms: int
    stretches: int
    # A longer run is crossed by its closed form.
    unrolled: int = MAX_UNROLLED


def is_unrolled(rule: Rule, budget: Budget) -> bool:
    length = rule.last - rule.first + 1
    return bool(length.is_Integer and length <= budget.unrolled)


def cross(rules: Sequence[Rule], budget: Budget, start: tuple[int, int] = (0, 1)) -> tuple[Expr, Expr] | None:
    """The two latest f after these runs, or None past the budget.

    A run crossed by its closed form leaves out the positive factor ratio^length.
    """
    if len(rules) > budget.stretches:
        return None
    transfers = [_transfer(rule, budget) for rule in rules]
    if not all(transfers):
        return None
    entries = [*map(sympy.Integer, start), *(entry for each in transfers if each for entry in each[0])]
    before, here, *polynomials = _in_one_ring(entries)
    for place, transfer in enumerate(transfers):
        assert transfer
        top_left, top_right, bottom_left, bottom_right = polynomials[4 * place : 4 * place + 4]
        for _ in range(transfer[1]):
            before, here = top_left * before + top_right * here, bottom_left * before + bottom_right * here
            if len(here) > budget.terms:
                return None
    return before.as_expr(), here.as_expr()


def _in_one_ring(entries: list[Expr]) -> list[PolyElement]:
    names = {call: sympy.Dummy() for entry in entries for call in entry.atoms(U)}
    ring, polynomials = sympy.sring([s, *(entry.xreplace(names) for entry in entries)], domain=sympy.QQ)
    calls = {name: call for call, name in names.items()}
    renamed = ring.clone(symbols=tuple(calls.get(symbol, symbol) for symbol in ring.symbols))
    return [renamed.from_dict(dict(polynomial)) for polynomial in polynomials[1:]]


def _transfer(rule: Rule, budget: Budget) -> tuple[list[Expr], int] | None:
    """The matrix that takes two neighbouring f to later ones, and how often to apply it."""
    if rule.first != rule.last and rule.equation.has(a):
        return None
    if is_unrolled(rule, budget):
        forward, back = rule.coefficients
        return [sympy.S.Zero, sympy.S.One, -back, forward], int(rule.last - rule.first + 1)
    assert rule.solution
    ratio, form = rule.solution
    ends = (form.subs(i, rule.last) / ratio, form.subs(i, rule.last + 1))
    before, here = f(rule.first - 1), f(rule.first)
    return [end.xreplace({before: share, here: 1 - share}) for end in ends for share in (1, 0)], 1


def normalised(expression: Expr, *carriers: Carrier) -> tuple[Expr, Expr]:
    """A positive multiplier that clears denominators and common factors, and the product, collected."""
    terms = [term.as_coeff_Mul() for term in sympy.Add.make_args(expanded(expression))]
    multiplier: Expr = sympy.Rational(
        lcm(*(number.q for number, _ in terms)), gcd(*(number.p for number, _ in terms))
    )
    powers = [rest.as_independent(s, *carriers, as_Add=False)[0].as_powers_dict() for _, rest in terms]
    for base in set().union(*powers):
        multiplier *= base ** -min(each.get(base, 0) for each in powers)
    return multiplier, collected(
        sympy.Add(*(number * rest * multiplier for number, rest in terms)), *carriers
    )


def fewest_chebyshev(expression: Expr) -> Expr:
    """Chebyshev polynomials of nearby degrees, reduced by their recurrence to the highest two."""
    families: dict[tuple[Expr, Expr], list[Expr]] = {}
    for call in expression.atoms(U):
        families.setdefault((call.args[0].as_coeff_Add()[1], call.args[1]), []).append(call.args[0])
    lower = {}
    for (_, argument), degrees in families.items():
        top = max(degrees, key=lambda degree: degree.as_coeff_Add()[0])
        spread = max(top - degree for degree in degrees)
        above, here = U(top, argument), U(top - 1, argument)
        for below in range(2, spread + 1 if spread <= NEAR_DEGREES else 0):
            above, here = here, 2 * argument * here - above
            lower[U(top - below, argument)] = here
    return expression.xreplace(lower)


def characteristic_polynomial(rules: Sequence[Rule], budget: Budget) -> tuple[Expr, Expr] | None:
    """The multiplier and the polynomial whose largest root is the SLEM, or None past the budget."""
    crossed = cross(rules, budget)
    if crossed is None:
        return None
    last = fewest_chebyshev(crossed[1])
    return normalised(last, U if last.has(U) else s)
