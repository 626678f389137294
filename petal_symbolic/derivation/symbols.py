"""The paper's quantities as sympy objects, and the checker's formulas read into them."""

import operator
from collections.abc import Callable
from functools import partial

import sympy
from sympy.printing.latex import LatexPrinter

from ..exact.formulas import Tree
from ..networks.parameters import Count, Parameter

Expr = sympy.Expr
# What terms are grouped by: a symbol, or a function with any arguments.
Carrier = sympy.Expr | sympy.Function

s, i, theta = sympy.symbols("s i theta")


def _as_subscript(self: Expr, printer: LatexPrinter, exp: str | None = None) -> str:
    return f"{self.name}_{{{printer._print(self.args[0])}}}" + (f"^{{{exp}}}" if exp else "")


# Indexed quantities: weights, the two dual coordinates, their common polynomials, and general degrees.
w, x, y, f, a, b = (sympy.Function(name, __dict__={"_latex": _as_subscript}) for name in "wxyfab")
# Beyond petals: the answer of each kind of leaf, their total at the centre, and the two roots of a core.
r = sympy.Function("r", __dict__={"_latex": _as_subscript})
T, mu = sympy.Function("T"), sympy.Function("mu")
# Stands for sympy.chebyshevu, which would expand a polynomial of degree 10^6 on sight.
U = sympy.Function("U")

_OPERATIONS: dict[str, Callable[..., Expr]] = {
    "+": sympy.Add,
    "-": operator.neg,
    "*": sympy.Mul,
    "/": operator.truediv,
    "^": sympy.Pow,
    "=": partial(sympy.Eq, evaluate=False),
    "<=": partial(sympy.Le, evaluate=False),
    **{str(function): function for function in (w, x, y, f, a, b, U, r, T, mu)},
    **{name: getattr(sympy, name) for name in ("sin", "cos", "tan", "sqrt", "floor")},
}


def to_sympy(value: Tree | Count | Parameter) -> Expr:
    """A tree, or a parameter or count of a network."""
    if isinstance(value, int):
        return sympy.Integer(value)
    if isinstance(value, str):
        if value.endswith("(i)"):
            return _OPERATIONS[value[0]](i)
        return sympy.pi if value == "pi" else sympy.Symbol(str(value))
    if not isinstance(value, tuple):
        return sympy.Add(value.constant, *(times * to_sympy(name) for name, times in value.terms.items()))
    head, parts = str(value[0]), [to_sympy(part) for part in value[1:]]
    if head == "root":
        polynomial, low, high = parts
        roots: list[Expr] = sympy.real_roots(sympy.Poly(polynomial))
        return next(each for each in roots if low < each < high)
    return _OPERATIONS[head](*parts)


def index_of(first: Expr | Count, last: Expr | Count) -> Expr:
    """The number of a single link or layer, or the generic i of a range."""
    return i if first != last else first if isinstance(first, Expr) else to_sympy(first)


def with_chebyshev(expression: Expr) -> Expr:
    """U as sympy's chebyshevu, which stays unexpanded where its degree is large."""

    def chebyshev(degree: Expr, argument: Expr) -> Expr:
        return sympy.chebyshevu(degree, argument, evaluate=bool(degree.is_Integer and degree <= 300))

    return expression.replace(U, chebyshev)


def root(product: Expr) -> Expr:
    """The square root of a product of positive quantities, factor by factor so that it can cancel."""
    powers = (factor.as_base_exp() for factor in sympy.Mul.make_args(product))
    return sympy.Mul(*(base ** (exponent / 2) for base, exponent in powers))
