"""The value of a characteristic equation as it was derived: a formula in s, square roots and Chebyshev U."""

from functools import cache

from ..exact.formula_values import evaluate, named, whole
from ..exact.formulas import Tree
from ..exact.interval import Interval


def closed_form_at(formula: Tree, s: Interval) -> Interval:
    @cache
    def atom(tree: Tree) -> Interval:
        match tree:
            case int():
                return Interval.of(tree, s.bits)
            case ("sqrt", radicand):
                return value(radicand).sqrt()
            case ("U", degree, argument):
                n = whole(degree) + 1
                return pair(n, argument)[1] if n >= 0 else -pair(-n, argument)[1]
        return named(tree, {"s": s})

    @cache
    def pair(n: int, argument: Tree) -> tuple[Interval, Interval]:
        """T_n and U_(n-1), in about log n products."""
        x = value(argument)
        if n < 2:
            return (x if n else atom(1)), atom(n)
        if n % 2:
            t, u = pair(n - 1, argument)
            following = x * u + t
            return x * following - u, following
        t, u = pair(n // 2, argument)
        return t * t * 2 - 1, t * u * 2

    value = cache(lambda tree: evaluate(tree, atom))
    return value(formula)
