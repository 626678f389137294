"""Gathers the checked weights and equations of every leaf and of the centre into one candidate."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import combinations_with_replacement
from typing import NamedTuple

from ...exact.formulas import Tree, replaced, times
from ...networks.parameters import Count
from ..roots import Equation, Steps, Sweep
from .core_spectrum import extreme_roots
from .evaluation import S
from .rules_blocks import layers, vectors
from .rules_centre import TOTAL, Balance, branch, centre, margin_of, total_of
from .rules_comparison import Recurrence
from .rules_flows import flows
from .setting import Arm, Entry, Setting
from .steps import Step, count_tree


class Weight(NamedTuple):
    """Of links `first` to `last` in the leaves of one kind. Link 0 is an edge of the core; on a clique it
    joins a root of this kind to one of the `other`. The formula may hold s, r(j), mu(1) and mu(2)."""

    kind: int
    first: Count
    last: Count
    formula: Tree
    other: int | None = None


class Candidate(NamedTuple):
    """`equation` fixes the SLEM as a number, and is None where the network has symbols."""

    rules: dict[int, list[Recurrence]]
    weights: list[Weight]
    equation: Equation | None


def candidate(step: Step) -> Candidate:
    """Every edge and every node meets the hypotheses of the two lemmas."""
    setting = step.setting
    balance = step.premise(centre) if setting.centre else None
    held = {arm.kind: step.premise(branch, kind=arm.kind) for arm in setting.branches}
    weights, rules = _core_weights(setting, held, balance), {}
    for kind, arm in setting.arms.items():
        step.each(vectors, arm.links, kind)
        step.each(layers, arm.layers, kind)
        rules[kind] = step.each(flows, arm.rows, kind)
        if arm.entry is Entry.CENTRE and arm.leaf:
            weights.append(Weight(kind, 1, 1, held[kind]))
        runs = zip(arm.rows.values(), rules[kind], strict=True)
        weights += [Weight(kind, run.first, run.last, rule.stage.formula) for run, rule in runs]
    return Candidate(
        rules, weights, _equation(setting, rules, balance) if setting.network.is_concrete else None
    )


def _core_weights(setting: Setting, held: dict[int, Tree], balance: Balance | None) -> list[Weight]:
    if balance and balance.core_weight is not None:
        return [Weight(1, 0, 0, balance.core_weight)]
    if setting.network.core != "clique" or not setting.centre:
        return []
    pairs = combinations_with_replacement(setting.arms, 2)
    total = ("+", *(times(count_tree(setting.arms[kind].copies), each) for kind, each in held.items()))

    def between(one: int, other: int) -> Tree:
        if setting.trunk:
            return {one: held.get(other, 0), other: held.get(one, 0)}.get(setting.trunk, 0)
        # This clique has the quadratic form of a star whose centre has no mass.
        return ("/", ("*", held[one], held[other]), total)

    return [Weight(u, 0, 0, between(u, v), v) for u, v in pairs if u != v or setting.arms[u].copies != 1]


def _sweep(arm: Arm, rules: Sequence[Recurrence], *, inward: bool) -> Sweep:
    """The recurrence from the core outward, or turned round, so that its response is r."""
    found = []
    for links, (forward, back, _) in zip(arm.rows.values(), rules, strict=True):
        count, offset = links.last - links.first + 1, forward.at((S, 0)).number()
        assert isinstance(count, int)
        slope, ratio = forward.at((S, 1)).number() - offset, back.number()
        divisor = ratio if inward else Fraction(1)
        found.append(Steps(slope / divisor, offset / divisor, 1 / ratio if inward else ratio, count))
    return tuple(reversed(found) if inward else found)


def _equation(setting: Setting, rules: dict[int, list[Recurrence]], balance: Balance | None) -> Equation:
    if balance is None:
        return Equation({"f": _sweep(setting.arms[1], rules[1], inward=False)})
    # On a clique the count of pivots is that of Sylvester's law, with one to spare for the eigenvalue 1.
    is_clique = setting.centre == "clique"
    margins = [
        margin_of(arm.kind) for arm in setting.branches for _ in range(1 + (is_clique and arm.copies != 1))
    ]
    arms = [*setting.branches, *([setting.arms[setting.trunk]] if setting.trunk else [])]
    sweeps = {f"r_{arm.kind}": _sweep(arm, rules[arm.kind], inward=True) for arm in arms}
    pivots = tuple(with_names(setting, each) for each in (*margins, balance.pivot))
    roots = extreme_roots(setting.base) if setting.base else ()
    return Equation(sweeps, pivots, int(is_clique), dict(zip(("mu_1", "mu_2"), roots, strict=False)))


def with_names(setting: Setting, formula: Tree) -> Tree:
    """With T written out, and with r_1, mu_1 and so on as the plain names that an `Equation` has."""
    names: dict[Tree, Tree] = {("r", kind): f"r_{kind}" for kind in setting.arms}
    names |= {("mu", 1): "mu_1", ("mu", 2): "mu_2"}
    return replaced(formula, names | {TOTAL: replaced(total_of(setting), names)})
