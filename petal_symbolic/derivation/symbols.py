"""The paper's quantities as sympy objects, and the checker's formulas read into them."""

from collections.abc import Callable
from typing import Any

import sympy

from ..networks.parameters import Count, Parameter
from ..proof.kernel.syntax import Tree

Expr = sympy.Expr
# What terms are grouped by: a symbol, or a function with any arguments.
Carrier = sympy.Expr | sympy.Function

s, i, theta = sympy.symbols("s i theta")


def _as_subscript(self: Expr, printer: Any, exp: str | None = None) -> str:
    return f"{self.name}_{{{printer._print(self.args[0])}}}" + (f"^{{{exp}}}" if exp else "")


# Indexed quantities: weights, the two dual coordinates, their common polynomials, and general degrees.
w, x, y, f, a, b = (sympy.Function(name, __dict__={"_latex": _as_subscript}) for name in "wxyfab")
# Beyond petals: the answer of each kind of leaf, their total at the centre, and the two roots of a core.
r = sympy.Function("r", __dict__={"_latex": _as_subscript})
T, mu = sympy.Function("T"), sympy.Function("mu")
# Stands for sympy.chebyshevu, which would expand a polynomial of degree 10^6 on sight.
U = sympy.Function("U")

_INDEXED = {"w": w, "x": x, "y": y, "f": f, "a": a, "b": b, "U": U, "r": r, "T": T, "mu": mu}
_OPERATIONS: dict[str, Callable[..., Expr]] = {"+": sympy.Add, "*": sympy.Mul, "^": sympy.Pow, **_INDEXED}
_OPERATIONS |= {
    "sin": sympy.sin,
    "cos": sympy.cos,
    "tan": sympy.tan,
    "sqrt": sympy.sqrt,
    "floor": sympy.floor,
}


def to_sympy(value: Tree | Count | Parameter) -> Expr:
    """A tree, or a parameter or count of a network."""
    if isinstance(value, int):
        return sympy.Integer(value)
    if isinstance(value, str):
        if value.endswith("(i)"):
            return _INDEXED[value[0]](i)
        return sympy.pi if value == "pi" else sympy.Symbol(str(value))
    if not isinstance(value, tuple):
        return sympy.Add(value.constant, *(times * to_sympy(name) for name, times in value.terms.items()))
    head, parts = value[0], [to_sympy(part) for part in value[1:]]
    if head in ("=", "<="):
        return (sympy.Eq if head == "=" else sympy.Le)(*parts, evaluate=False)
    if head == "root":
        polynomial, low, high = parts
        roots: list[Expr] = sympy.real_roots(sympy.Poly(polynomial))
        return next(each for each in roots if low < each < high)
    if head in ("-", "/"):
        return -parts[0] if head == "-" else parts[0] / parts[1]
    return _OPERATIONS[head](*parts)


def root(product: Expr) -> Expr:
    """The square root of a product of positive quantities, factor by factor so that it can cancel."""
    powers = (factor.as_base_exp() for factor in sympy.Mul.make_args(product))
    return sympy.Mul(*(base ** (exponent / 2) for base, exponent in powers))
