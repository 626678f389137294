"""Finds the factor of a characteristic polynomial that holds its largest root."""

from itertools import pairwise

import sympy

from .symbols import Expr, s


def isolate(polynomial: Expr) -> dict[str, Expr]:
    """The irreducible factor that has the largest root, its cofactor, and a bound that only it exceeds.

    The polynomial's roots are real, simple and below 1, and the largest is not negative.
    """
    whole = sympy.Poly(polynomial, s, domain=sympy.QQ)
    low, high = sympy.S.Zero if _roots_above(whole, sympy.S.Zero) else -sympy.S.One, sympy.S.One
    while (above := _roots_above(whole, bound := (low + high) / 2)) != 1 or whole.eval(bound) == 0:
        low, high = (bound, high) if above else (low, bound)
    factor = next(factor for factor, _ in whole.factor_list()[1] if factor.eval(bound) < 0)
    found = {"factor": factor.as_expr(), "cofactor": whole.exquo(factor).as_expr(), "bound": bound}
    if factor.degree() <= 2:
        found["radical"] = radical_of(factor)
    return found


def _roots_above(polynomial: sympy.Poly, point: Expr) -> int:
    """With only real roots, Descartes' rule counts exactly."""
    signs = [coefficient.is_positive for coefficient in polynomial.shift(point).coeffs()]
    return sum(left != right for left, right in pairwise(signs))


def radical_of(factor: sympy.Poly) -> Expr:
    """The largest root of a polynomial of degree 1 or 2 whose first coefficient is positive."""
    lead, middle, last = (factor.nth(power) for power in (2, 1, 0))
    radical = (sympy.sqrt(middle**2 - 4 * lead * last) - middle) / (2 * lead) if lead else -last / middle
    return sympy.together(radical)
