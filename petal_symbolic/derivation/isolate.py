"""Finds the factor of a characteristic polynomial that holds its largest root."""

from itertools import pairwise

import sympy

from .symbols import Expr, s


def isolate(polynomial: Expr) -> dict[str, Expr]:
    """The irreducible factor that has the largest root, its cofactor, and a bound that only it exceeds.

    The polynomial's roots are real, simple and below 1, and the largest is positive.
    """
    whole = sympy.Poly(polynomial, s, domain=sympy.QQ)
    low, high = sympy.S.Zero, sympy.S.One
    while True:
        bound = (low + high) / 2
        # With only real roots, Descartes' rule counts those above the bound exactly.
        signs = [coefficient.is_positive for coefficient in whole.shift(bound).coeffs()]
        above = sum(left != right for left, right in pairwise(signs))
        if above == 1 and whole.eval(bound) != 0:
            break
        low, high = (bound, high) if above else (low, bound)
    factor = next(factor for factor, _ in whole.factor_list()[1] if factor.eval(bound) < 0)
    found = {"factor": factor.as_expr(), "cofactor": whole.exquo(factor).as_expr(), "bound": bound}
    if factor.degree() <= 2:
        found["radical"] = radical_of(factor)
    return found


def radical_of(factor: sympy.Poly) -> Expr:
    """The largest root of a polynomial of degree 1 or 2 whose first coefficient is positive."""
    lead, middle, last = (factor.nth(power) for power in (2, 1, 0))
    radical = (sympy.sqrt(middle**2 - 4 * lead * last) - middle) / (2 * lead) if lead else -last / middle
    return sympy.together(radical)
