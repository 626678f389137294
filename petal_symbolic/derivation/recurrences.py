"""The recurrence of the polynomials f_i on each stretch of links, run across the leaf to write them out."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import sympy

from ..proof.kernel.evaluation import NEAR_DEGREES
from ..proof.kernel.rules_equation import MAX_UNROLLED
from .grouping import collected, expanded, normalised
from .symbols import Expr, U, a, f, i, index_of, root, s, x


class Budget(NamedTuple):
    """How far to go before an expression counts as too large to write out."""

    terms: int
    stretches: int
    # A longer run is crossed by its closed form.
    unrolled: int = MAX_UNROLLED


@dataclass(frozen=True)
class Rule:
    """`equation` gives f(i + 1) for i from `first` to `last`."""

    first: Expr
    last: Expr
    equation: Expr

    @property
    def length(self) -> Expr:
        return self.last - self.first + 1

    @property
    def is_general(self) -> bool:
        """Whether each of several links has degrees of its own."""
        return self.length != 1 and self.equation.has(a)

    def is_unrolled(self, budget: Budget) -> bool:
        return bool(self.length.is_Integer and self.length <= budget.unrolled)

    @cached_property
    def coefficients(self) -> tuple[Expr, Expr]:
        """A and C in f(i + 1) = A f(i) - C f(i - 1)."""
        index = index_of(self.first, self.last)
        solved = self.equation.rhs * f(index + 1) / self.equation.lhs
        forward = solved.xreplace({f(index): 1, f(index - 1): 0})
        return forward, -solved.xreplace({f(index): 0, f(index - 1): 1})

    @cached_property
    def solution(self) -> tuple[Expr, Expr] | None:
        """The ratio r and the form F with f(i) = r^(i - first) F, on a run of equal links.

        Dividing f(i) by r^i with r^2 = C leaves the recurrence of the Chebyshev polynomials at A / 2r.
        """
        if self.length == 1 or self.is_general:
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
    equation = sympy.Eq(below * f(index_of(first, last) + 1), collected(above, f), evaluate=False)
    return Rule(first, last, equation)


def single_links(rules: Iterable[Rule]) -> Iterator[Rule]:
    """The rule of one link after another. A run of symbolic length never ends."""
    for rule in rules:
        link = rule.first
        while link != rule.last + 1:
            sides = (side.subs(i, link) for side in rule.equation.args)
            yield Rule(link, link, sympy.Eq(*sides, evaluate=False))
            link += 1


def cross(rules: Sequence[Rule], budget: Budget, start: tuple[int, int] = (0, 1)) -> tuple[Expr, Expr] | None:
    """The two latest f after these runs, or None past the budget.

    A run crossed by its closed form leaves out the positive factor ratio^length.
    """
    if len(rules) > budget.stretches or any(rule.is_general for rule in rules):
        return None
    entries = [expanded(entry) for rule in rules for entry in _transfer(rule, budget)]
    ring, (_, *polynomials) = sympy.sring([s, *entries], domain=sympy.QQ, expand=False)
    before, here = map(ring, start)
    for place, rule in enumerate(rules):
        top_left, top_right, bottom_left, bottom_right = polynomials[4 * place : 4 * place + 4]
        for _ in range(rule.length if rule.is_unrolled(budget) else 1):
            before, here = top_left * before + top_right * here, bottom_left * before + bottom_right * here
            if len(here) > budget.terms:
                return None
    return before.as_expr(), here.as_expr()


def _transfer(rule: Rule, budget: Budget) -> list[Expr]:
    """The matrix that takes two neighbouring f across the run, or across one link if it is unrolled."""
    if rule.is_unrolled(budget):
        forward, back = rule.coefficients
        return [sympy.S.Zero, sympy.S.One, -back, forward]
    assert rule.solution
    ratio, form = rule.solution
    ends = (form.subs(i, rule.last) / ratio, form.subs(i, rule.last + 1))
    before, here = f(rule.first - 1), f(rule.first)
    return [end.xreplace({before: share, here: 1 - share}) for end in ends for share in (1, 0)]


def fewest_chebyshev(expression: Expr) -> Expr:
    """Chebyshev polynomials of nearby degrees, reduced by their recurrence to the highest two."""
    families: dict[tuple[Expr, Expr], list[Expr]] = {}
    for call in expression.atoms(U):
        families.setdefault((call.args[0].as_coeff_Add()[1], call.args[1]), []).append(call.args[0])
    lower = {}
    for (_, argument), degrees in families.items():
        top = max(degrees, key=lambda degree: degree.as_coeff_Add()[0])
        spread = max(top - degree for degree in degrees)
        above, here = U(top, argument), U(top - 1, argument)
        for below in range(2, spread + 1 if spread <= NEAR_DEGREES else 0):
            above, here = here, 2 * argument * here - above
            lower[U(top - below, argument)] = here
    return expression.xreplace(lower)


def characteristic_polynomial(rules: Sequence[Rule], budget: Budget) -> tuple[Expr, Expr] | None:
    """The multiplier and the polynomial whose largest root is the SLEM, or None past the budget."""
    crossed = cross(rules, budget)
    if crossed is None:
        return None
    last = fewest_chebyshev(crossed[1])
    return normalised(last, U if last.has(U) else s)
