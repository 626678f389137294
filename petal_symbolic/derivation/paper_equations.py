"""Two equations exactly as the paper prints them. Both are wrong; `derive` gives the right ones."""

import sympy

from ..exact.formulas import parse
from ..networks.parameters import parameter
from .symbols import Expr, to_sympy

PRINTED_24 = "(n*k - 2)*(sin((m - 1)*theta) + sin((m + 1)*theta)) + 2*n*k*sin(m*theta) = 0"
PRINTED_44 = "(2*(k + 1)*s^2 - 1)*f(m - 1) = (k + 1)*s*f(m - 2)"


def printed_equation_24(n: object = "n", m: object = "m", k: object = "k") -> Expr:
    """The paper's (24) for the symmetric petal. Its smallest root is pi/m, which does not give the SLEM."""
    return _equation(PRINTED_24, n=n, m=m, k=k)


def printed_equation_44(m: object = "m", k: object = "k") -> Expr:
    """The paper's (44) for the ccs petal, with f(i). It holds for m >= 3, and at m = 2 only if k = 1."""
    return _equation(PRINTED_44, m=m, k=k)


def _equation(text: str, **given: object) -> Expr:
    checked = {name: parameter(value, name) for name, value in given.items()}
    values = {
        sympy.Symbol(name): getattr(value, "symbol", to_sympy(value)) for name, value in checked.items()
    }
    return sympy.Eq(*(to_sympy(parse(side)).xreplace(values) for side in text.split("=")), evaluate=False)
