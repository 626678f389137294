"""Polynomials grouped as a person would group them."""

from math import gcd, lcm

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


def clearing_factor(expression: Expr, *variables: Carrier) -> Expr:
    """A positive multiplier that clears the denominators and common factors of the coefficients."""
    terms = [term.as_coeff_Mul() for term in sympy.Add.make_args(expanded(expression))]
    multiplier: Expr = sympy.Rational(
        lcm(*(number.q for number, _ in terms)), gcd(*(number.p for number, _ in terms))
    )
    powers = [rest.as_independent(s, *variables, as_Add=False)[0].as_powers_dict() for _, rest in terms]
    for base in set().union(*powers):
        multiplier *= base ** -min(each.get(base, 0) for each in powers)
    return multiplier


def denominator(expression: Expr, *variables: Carrier) -> Expr:
    """The common one of the coefficients."""
    return sympy.fraction(clearing_factor(expression, *variables))[0]


def normalised(expression: Expr, *variables: Carrier) -> tuple[Expr, Expr]:
    """The clearing factor, and its product with the expression, collected."""
    multiplier = clearing_factor(expression, *variables)
    return multiplier, collected(expression * multiplier, *variables)
