"""Polynomials grouped as a person would group them."""

import sympy

from .formula_trees import starts_negative
from .symbols import Carrier, Expr, s


def expanded(expression: Expr) -> Expr:
    """Products multiplied out, with the arguments of functions left as they are."""
    names = {call: sympy.Dummy() for call in expression.atoms(sympy.Function)}
    return sympy.expand(expression.xreplace(names)).xreplace({name: call for call, name in names.items()})


def collected(expression: Expr, *variables: Carrier) -> Expr:
    """A polynomial as a sum over the powers of the variables, with each coefficient factored.

    Coefficients are collected in s in turn, unless s is one of the variables.
    """
    groups: dict[Expr, list[Expr]] = {}
    for term in sympy.Add.make_args(expanded(expression)):
        coefficient, powers = term.as_independent(*variables, as_Add=False)
        groups.setdefault(powers, []).append(coefficient)
    terms = []
    for powers, parts in groups.items():
        total: Expr = sympy.Add(*parts)
        total = collected(total, s) if total.has(s) else sympy.factor(total) if total.is_Add else total
        if total.is_Add and powers != 1 and starts_negative(total):
            total, powers = sympy.Add(*(-term for term in total.args)), -powers
        terms.append(total if powers == 1 else sympy.Mul(total, powers))
    return sympy.Add(*terms)
