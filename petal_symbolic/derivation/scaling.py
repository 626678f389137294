"""How the gap of a petal network scales with its parameters, from the traces that bound it."""

from collections.abc import Sequence
from typing import NamedTuple

import sympy

from ..exact.formulas import Tree, replaced
from ..networks.network import Network
from ..networks.parameters import Affine
from .formula_trees import starts_negative, to_tree
from .gap_bounds import Traces, gap_traces
from .grouping import collected
from .symbols import Expr, to_sympy

# Past these the traces are too long for a reader.
_MOST_RUNS, _MOST_SYMBOLS, _LONGEST_POWER = 6, 6, 8


class Law(NamedTuple):
    """As the symbol grows, the gap lies between `lower` and `upper`, each up to a factor that tends to 1.

    `long_run` is the length of the one run of links with a = b that grows with the symbol, if that is all.
    """

    symbol: str
    lower: Expr
    upper: Expr
    long_run: Expr | None


def readable_traces(network: Network, weights: Sequence[Expr]) -> Traces | None:
    runs = network.leaf.runs
    has_huge_power = any(a != b and isinstance(n, int) and n > _LONGEST_POWER for a, b, n in runs)
    is_long = len(runs) > _MOST_RUNS or len(network.ranges) > _MOST_SYMBOLS
    return None if network.leaf.is_general or has_huge_power or is_long else gap_traces(network, weights)


def trace_tree(network: Network, trace: Expr) -> Tree:
    """Factored, with each sum grouped by the powers of the lengths and of terms such as k^m."""
    lengths = [to_sympy(name) for name in network.leaf.length_symbols]
    names: dict[Expr, Expr] = {}

    def named(power: Expr) -> Expr:
        multiple, length = power.exp.as_coeff_Mul()
        return names.setdefault(power.base**length, sympy.Symbol(f"power {len(names)}")) ** multiple

    powers = sorted((each for each in trace.atoms(sympy.Pow) if not each.exp.is_number), key=str)
    plain = trace.xreplace({each: named(each) for each in powers})
    sign, factors = 1, []
    for factor in sympy.Mul.make_args(plain):
        if factor.is_Add and lengths:
            grouped = collected(factor, *lengths, *names.values())
            if starts_negative(grouped):
                sign, grouped = -sign, collected(-factor, *lengths, *names.values())
            factor = grouped
        factors.append(factor)
    number, rest = sympy.sift(factors, lambda factor: factor.is_Rational, binary=True)
    tree = to_tree(sympy.Mul(sympy.Mul(sign, *number), *rest, evaluate=False))
    written: dict[Tree, Tree] = {str(name): to_tree(power) for power, name in names.items()}
    for power, name in names.items():
        written |= {("^", str(name), times): to_tree(power**times) for times in range(2, 9)}
    return replaced(tree, written)


def laws(network: Network, first: Expr, second: Expr) -> list[Law]:
    found = []
    for name in network.ranges:
        one, two = (_leading(trace, to_sympy(name)) for trace in (first, second))
        if one is not None and two is not None and first.has(to_sympy(name)):
            found.append(Law(name, sympy.factor(1 / one), sympy.factor(one / two), _long_run(network, name)))
    return found


def _long_run(network: Network, name: str) -> Expr | None:
    runs = network.leaf.runs
    growing = [run for run in runs if isinstance(run.length, Affine) and name in run.length.terms]
    is_a_degree = name == network.n or any(name in run[:2] for run in runs)
    if len(growing) != 1 or is_a_degree or growing[0].a != growing[0].b:
        return None
    return to_sympy(growing[0].length).coeff(to_sympy(name)) * to_sympy(name)


def _leading(trace: Expr, symbol: Expr) -> Expr | None:
    """The leading term of a factored trace, where one base above 1 has the symbol in its exponent."""
    powers = [each for each in trace.atoms(sympy.Pow) if not each.exp.is_number]
    bases = {each.base for each in powers if each.exp.has(symbol)}
    if len(bases) > 1 or any(each.base.has(symbol) for each in powers):
        return None
    growth = sympy.Dummy()
    plain = trace.xreplace(
        {
            each: growth ** each.exp.coeff(symbol) * each.base ** each.exp.subs(symbol, 0)
            for each in powers
            if each.exp.has(symbol)
        }
    )
    factors = (factor.as_base_exp() for factor in sympy.Mul.make_args(plain))
    leading = sympy.Mul(*(sympy.LT(base, growth, symbol) ** exponent for base, exponent in factors))
    return leading.xreplace({growth: next(iter(bases), 1) ** symbol})
