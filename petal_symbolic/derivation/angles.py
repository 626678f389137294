"""Polynomials in s and Chebyshev polynomials of s, rewritten as sums of sines with s = cos(theta)."""

from math import comb

import sympy

from .grouping import collected, expanded
from .symbols import Expr, U, s, theta


def times_sine(polynomial: Expr) -> Expr | None:
    """sin(theta) times the polynomial, or None if that is no plain sum of sines."""
    terms = []
    for term in sympy.Add.make_args(expanded(polynomial)):
        rest, chebyshev = term.as_independent(U, as_Add=False)
        if chebyshev != 1 and (chebyshev.func != U or chebyshev.args[1] != s):
            return None
        multiple = 1 if chebyshev == 1 else chebyshev.args[0] + 1
        coefficient, power = rest.as_coeff_exponent(s)
        # Each factor cos(theta) averages the two neighbouring sines.
        for lower in range(power + 1):
            share = sympy.Rational(comb(power, lower), 2**power)
            terms.append(coefficient * share * sympy.sin((multiple + power - 2 * lower) * theta))
    return collected(sympy.Add(*terms), sympy.sin)
