"""Side conditions. With numbers they are decided exactly, and with symbols they become hypotheses.

Each says that s is at least some threshold, which is the largest root of an equation of its own.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from ...errors import ProofError
from ...exact.formulas import Tree, times, tree_text
from ...networks.parameters import Count
from ..roots import Equation, Steps, at_most
from .algebra import ONE, ZERO, Value
from .evaluation import indexed
from .rules_candidate import candidate, with_names
from .rules_centre import TOTAL, margin_of
from .rules_comparison import Recurrence
from .steps import Step

_GAP: Tree = ("+", 1, ("-", "s"))


class Condition(NamedTuple):
    """An inequality in s; or None, for: W has no eigenvalue above s on vectors that sum to zero on each of
    these `layers` and vanish elsewhere. `is_assumed` is false where it was proved."""

    kind: int
    layers: tuple[Count, Count] | None
    inequality: Tree | None
    is_assumed: bool

    def __str__(self) -> str:
        if self.inequality is not None:
            return tree_text(self.inequality)
        assert self.layers
        layers = "each of layers {} to {}".format(*self.layers)
        return f"W has no eigenvalue above s on vectors that sum to zero on {layers} and vanish elsewhere"


class ConditionFails(ProofError):
    """`kind` is the leaf into which the centre must move, or 0 if no theorem applies."""

    def __init__(self, reason: str, kind: int = 0, where: str = "a condition") -> None:
        super().__init__(f"{where}: {reason}")
        self.reason, self.kind = reason, kind


def share(step: Step) -> Condition:
    """The centre is in the right place: no leaf outweighs the rest, or else the trunk does."""
    setting, arm, found = step.setting, step.arm, step.premise(candidate, kind=1)
    if not arm.leaf or not (setting.centre in ("hub", "clique") or setting.may_outweigh(arm)):
        raise ProofError("this kind of leaf needs no such condition")
    smaller: Tree
    larger: Tree
    if setting.centre == "hub":
        # The flows into the parts of the leaves must close up into a polygon, so none may exceed half.
        smaller, larger = times(arm.reach if arm.leaf.parts == 1 else 1, _GAP), margin_of(arm.kind)
    else:
        smaller, larger = times(_GAP, TOTAL) if setting.trunk else ("r", arm.kind), 1
    inequality = ("<=", smaller, larger)
    if found.equation:
        names = [f"r_{each.kind}" for each in (setting.branches if setting.trunk else [arm])]
        pivots = found.equation.pivots[:-1] if setting.trunk else ()
        pivots += (with_names(setting, ("+", larger, ("-", smaller))),)
        if not at_most(
            Equation({name: found.equation.sweeps[name] for name in names}, pivots), found.equation
        ):
            reason = f"the leaf {arm.leaf} does not meet the condition {tree_text(inequality)}"
            raise ConditionFails(reason, 0 if setting.trunk else arm.kind)
    return Condition(arm.kind, None, inequality, found.equation is None)


def cells(step: Step) -> Condition:
    """Vectors that sum to zero on each layer of a range have no eigenvalue above those of W's block there."""
    assert step.span
    found, arm = step.premise(candidate, kind=1), step.arm
    first, last = ends = arm.cells[step.span]
    layers = list(_layers(step, found.rules[arm.kind], first, last))
    inequality: Tree | None = None
    if first == last:
        diagonal = step.states("diagonal", [each.diagonal for each in layers if each[:2] == ends][-1])
        inequality = ("<=", step.tree("diagonal"), "s")
        if diagonal.sign() in (0, -1):
            return Condition(arm.kind, ends, inequality, False)
    if found.equation:
        assert isinstance(first, int) and isinstance(last, int)
        block = tuple(
            Steps(Fraction(1), -each.diagonal.number(), each.coupling.number(), count)
            for each in layers
            if isinstance(each.first, int) and isinstance(each.last, int)
            if (count := min(each.last, last) - max(each.first, first) + 1) > 0
        )
        if not at_most(Equation({"block": block}), found.equation):
            where = f"layer {first}" if first == last else f"layers {first} to {last}"
            raise ConditionFails(
                f"the condition on layers fails, as the block of W on {where} of {arm.leaf} "
                "has an eigenvalue above s"
            )
    return Condition(arm.kind, ends, inequality, found.equation is None)


class _Layers(NamedTuple):
    """`coupling` is the square of the entry that joins each of these layers to the one before it."""

    first: Count
    last: Count
    diagonal: Value
    coupling: Value


def _layers(step: Step, rules: Sequence[Recurrence], first: Count, last: Count) -> Iterator[_Layers]:
    """The entries of the symmetric block, for the runs of links that touch these layers."""
    runs = list(step.arm.rows.values())

    def sent(place: int, side: str) -> Value:
        if place == len(runs):
            return ZERO
        return step.setting.value(runs[place].a if side == "a" else runs[place].b) * rules[place].stage.weight

    yield _Layers(0, 0, ONE - sent(0, "a"), ZERO)
    for place, run in enumerate(runs):
        if all(ahead >= 0 for ahead in (run.last - first, last - run.first) if isinstance(ahead, int)):
            a, b = sent(place, "a"), sent(place, "b")
            yield _Layers(run.first, run.last - 1, ONE - a - b, a * b)
            yield _Layers(run.last, run.last, ONE - b - sent(place + 1, "a"), a * b)


def theorem(step: Step) -> list[Condition]:
    """The candidate is optimal, wherever the conditions that are assumed hold."""
    step.premise(candidate)
    if not step.setting.centre:
        step.states("polynomial", indexed("f", step.setting.value(step.arm.length + 1)))
    conditions = []
    for kind, arm in step.setting.arms.items():
        # A leaf that was given as a graph may need a condition that its name alone does not.
        if step.setting.may_outweigh(arm) or step.cites(share, kind):
            conditions.append(step.premise(share, kind=kind))
        conditions += step.each(cells, arm.cells, kind)
    return conditions
