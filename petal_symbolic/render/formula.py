"""Formulas to be printed: the checker's trees, with more kinds of node. They print in the order given.

Beside integers, names (``k1``, ``q_1``, ``theta``) and the operators of `exact.formulas`:

    (relation, x, y)        = < <= > >= != in, ~ (about), ~~ (asymptotic), -> (tends to) and
                            <<= (semidefinite order); chains nest to the left
    (",", x, y, ...)        a list      (":", first, last)      a range
    ("phrase", x, y, ...)   formulas and words side by side, as in "k = 1 or i < m"
    ("sqrt" | "abs" | "norm" | "floor" | "T" | "prime" | "hat" | "tuple", x, ...)
    ("sin" | "cos" | "tan" | "cot" | "arccos" | "arctan" | "log" | "exp", x)
    ("min" | "max" | "Tr", x, ...)
    ("w" | "x" | "y" | "f" | "a" | "b" | "r" | "mu", index) and ("U", index, argument)
    ("sub", base, index, ...)      ("apply", function, argument, ...)
    ("sum" | "prod", variable, first, last, body)
    ("decimal", "0.957" or "1.2e-18")      ("text", "any words")      ("dots",)      ("infinity",)
    ("matrix", row, ...)    a row is a tuple of formulas, ("ddots",) and BLANK

Any other node raises OutputError.
"""

import re
from fractions import Fraction

from ..exact.formulas import Tree, parse, replaced

Formula = Tree
# An empty cell, or a limit that a sum lacks.
BLANK: Formula = ("blank",)

RELATIONS = ("<<=", "<=", ">=", "!=", "=", "<", ">", "~", "~~", "->", "in")
_RELATION = re.compile(f" ({'|'.join(RELATIONS)}) ")


def math(text: str, **values: Formula) -> Formula:
    """A formula from the package's own text, with names filled in: ``math("1 <= i <= L", L=4)``."""
    first, *rest = _RELATION.split(text)
    formula = parse(first)
    for relation, side in zip(rest[::2], rest[1::2], strict=True):
        formula = (relation, formula, parse(side))
    return replaced(formula, dict(values.items())) if values else formula


def from_number(value: int | Fraction | str) -> Formula:
    """An exact number, or the text of a parameter or of a count such as m - 1."""
    if not isinstance(value, int | Fraction):
        return parse(str(value))
    size = abs(Fraction(value))
    formula = size.numerator if size.denominator == 1 else ("/", size.numerator, size.denominator)
    return ("-", formula) if value < 0 else formula
