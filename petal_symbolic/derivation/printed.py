"""Two equations exactly as the paper prints them. Both are wrong; `derive` gives the right ones."""

import sympy

from ..networks.parameters import parameter
from .notation import Expr, f, s, theta, to_sympy


def printed_equation_24(n: object = "n", m: object = "m", k: object = "k") -> Expr:
    """The paper's (24) for the symmetric petal. Its smallest root is pi/m, which does not give the SLEM."""
    leaves, length, width = _symbol(n, "n"), _symbol(m, "m"), _symbol(k, "k")
    outer = sympy.sin((length - 1) * theta) + sympy.sin((length + 1) * theta)
    left = sympy.Mul(leaves * width - 2, outer) + 2 * leaves * width * sympy.sin(length * theta)
    return sympy.Eq(left, 0, evaluate=False)


def printed_equation_44(m: object = "m", k: object = "k") -> Expr:
    """The paper's (44) for the ccs petal, with f(i). It holds for m >= 3, and at m = 2 only if k = 1."""
    length, width = _symbol(m, "m"), _symbol(k, "k")
    left = (sympy.Mul(2, width + 1, s**2) - 1) * f(length - 1)
    return sympy.Eq(left, (width + 1) * s * f(length - 2), evaluate=False)


def _symbol(value: object, role: str) -> Expr:
    checked = parameter(value, role)
    return getattr(checked, "symbol", to_sympy(checked))
