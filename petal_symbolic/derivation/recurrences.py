"""The recurrence of the polynomials f_i on each stretch of links, and its solution along a run."""

from dataclasses import dataclass
from functools import cached_property

import sympy

from .grouping import collected
from .symbols import Expr, U, a, f, i, root, s, x


@dataclass(frozen=True)
class Rule:
    """`equation` gives f(i + 1) for i from `first` to `last`."""

    first: Expr
    last: Expr
    equation: Expr

    def at(self, link: int) -> "Rule":
        """The rule of one link of the stretch."""
        number = sympy.Integer(link)
        sides = (side.subs(i, number) for side in self.equation.args)
        return Rule(number, number, sympy.Eq(*sides, evaluate=False))

    @cached_property
    def coefficients(self) -> tuple[Expr, Expr]:
        """A and C in f(i + 1) = A f(i) - C f(i - 1)."""
        index = self.first if self.first == self.last else i
        solved = self.equation.rhs * f(index + 1) / self.equation.lhs
        forward = solved.xreplace({f(index): 1, f(index - 1): 0})
        return forward, -solved.xreplace({f(index): 0, f(index - 1): 1})

    @cached_property
    def solution(self) -> tuple[Expr, Expr] | None:
        """The ratio r and the form F with f(i) = r^(i - first) F, on a run of equal links.

        Dividing f(i) by r^i with r^2 = C leaves the recurrence of the Chebyshev polynomials at A / 2r.
        """
        if self.first == self.last or self.equation.has(a):
            return None
        forward, back = self.coefficients
        ratio, steps = root(back), i - self.first
        argument = sympy.factor(forward / s) * s / (2 * ratio)
        return ratio, f(self.first) * U(steps, argument) - ratio * f(self.first - 1) * U(steps - 1, argument)


def rule_from(first: Expr, last: Expr, following: Expr) -> Rule:
    """Clear the denominators in a stage's next coordinate, and write it with f."""
    above, below = following.replace(x, f).as_numer_denom()
    if below.could_extract_minus_sign():
        above, below = -above, -below
    index = first if first == last else i
    return Rule(first, last, sympy.Eq(below * f(index + 1), collected(above, f), evaluate=False))


def with_chebyshev(expression: Expr) -> Expr:
    """U as sympy's chebyshevu, which stays unexpanded where its degree is large."""

    def chebyshev(degree: Expr, argument: Expr) -> Expr:
        return sympy.chebyshevu(degree, argument, evaluate=bool(degree.is_Integer and degree <= 300))

    return expression.replace(U, chebyshev)
