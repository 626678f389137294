"""Hands what was derived for a petal network to mpmath: the recurrence, and the closed form if it has one."""

import operator
from collections.abc import Mapping
from fractions import Fraction
from functools import partial

from ..errors import NetworkError, excerpt
from ..exact.formula_values import evaluate, rational
from ..exact.formulas import Tree, replaced
from ..exact.interval import Interval
from ..exact.near import Near
from ..networks.network import Network, require_network
from ..networks.parameters import evaluate as count_at
from ..networks.parameters import parameter
from ..numeric.algebraic import Algebraic
from ..numeric.decimals import require_digits
from ..numeric.fast_path.chain import chain_of
from ..numeric.real import Real
from ..numeric.root import Root
from ..numeric.slem import Slem
from ..proof.roots.equation import Equation, Steps, Sweep, sweep_size
from ..proof.roots.signs import stages_of, swept
from .checked import CheckedProof

# The most values of f that JSON lists.
_MOST_LISTED = 200


class DerivedSlem(Slem):
    """The SLEM of a petal network from its derivation, which also gives the values f_i(s)."""

    def __init__(self, network: Network, digits: int, sweep: Sweep, closed_form: Tree | None) -> None:
        super().__init__(network, digits, Root(Equation({"f": sweep}), closed_form, chain_of(network)))
        first = int(network.has_hub)
        self._sweep, self.indices = sweep, range(first, first + sum(steps.count for steps in sweep) + 1)

    def _more_data(self) -> dict[str, object]:
        return {} if self.indices[_MOST_LISTED:] else {"f": {i: str(self.f(i)) for i in self.indices}}

    def f(self, index: int) -> Real:
        """f_index(s) at the SLEM, for one of `indices`. The first is 1 and the last is 0."""
        if not hasattr(index, "__index__") or operator.index(index) not in self.indices:
            raise NetworkError(f"f takes {self.indices[0]} to {self.indices[-1]}, not {excerpt(index)}.")
        if index == self.indices[-1]:
            return Real.of(0, self.digits)
        taken = operator.index(index) - self.indices[0]
        size = sweep_size(_first_steps(self._sweep, taken))
        height = size.bits + size.degree * self._value.height
        return Real(Algebraic(partial(_flow, self._sweep, taken), (self._value,), height), self.digits)


def _flow(sweep: Sweep, taken: int, s: Near) -> Near:
    """The z after so many steps, at the root s."""
    value = _last(_first_steps(sweep, taken), -s.rest)
    if not value.is_narrow(value.bits // 2):
        # At the root the recurrence can be run from the tip as well. That helps past a bottleneck.
        inward = tuple(Steps(p / back, q / back, 1 / back, count) for p, q, back, count in sweep[:0:-1])
        part = _first_steps(inward, sum(steps.count for steps in sweep) - 1 - taken)
        value = min(value, _last(part, -s.rest) / _last(inward, -s.rest), key=lambda each: each.doubt)
    return Near(0, value)


def solve_derived(proof: CheckedProof, values: Mapping[str, object], digits: int) -> DerivedSlem:
    """The SLEM at these values of the symbols, from the formulas of the proof."""
    network, digits = require_network(proof.network.subs(values)), require_digits(digits)
    network.require_numbers("the SLEM", needs_n=network.has_hub)
    given = {str(name): parameter(value, str(name)) for name, value in values.items()}
    numbers = {name: value for name, value in given.items() if isinstance(value, int)}
    for name, number in numbers.items():
        if number < (least := proof.network.ranges[name]):
            raise NetworkError(f"the derivation holds for {name} >= {least}. Derive {network} itself.")
    sweep = []
    for span, recurrence in proof.each("recurrence", "recurrence"):
        first, last = (count_at(end, numbers) for end in span)
        sweep.append(_steps(recurrence, numbers | {"i": first}, last - first + 1))
    polynomial = proof.step("characteristic").get("polynomial")
    return DerivedSlem(
        network, digits, tuple(sweep), polynomial and replaced(polynomial, dict[Tree, Tree](numbers.items()))
    )


def _steps(recurrence: Tree, numbers: Mapping[str, int], count: int) -> Steps:
    """The coefficients of an equation that is linear in s and in f(i - 1), f(i) and f(i + 1)."""
    assert isinstance(recurrence, tuple)

    def coefficient(side: Tree, offset: int, s: int = 0) -> Fraction:
        def atom(tree: Tree) -> Fraction:
            if isinstance(tree, tuple) and tree[0] == "f":
                return Fraction(rational(tree[1], numbers) == numbers["i"] + offset)
            return rational(tree, {**numbers, "s": s})

        return evaluate(side, atom)

    _, left, right = recurrence
    divisor, constant = coefficient(left, 1), coefficient(right, 0)
    slope, back = coefficient(right, 0, s=1) - constant, -coefficient(right, -1)
    return Steps(slope / divisor, constant / divisor, back / divisor, count)


def _first_steps(sweep: Sweep, count: int) -> Sweep:
    taken = []
    for steps in sweep:
        taken.append(steps._replace(count=min(steps.count, count)))
        count -= taken[-1].count
    return tuple(taken)


def _last(sweep: Sweep, x: Interval) -> Interval:
    """The last z, at s = 1 - x."""
    stages = stages_of(sweep)
    z, _ = swept(stages, x)
    for stage in stages:
        z /= Interval.of(stage.scale, x.bits) ** stage.repeats
    return z
