"""The hypotheses of the two lemmas, edge by edge. docs/proofs.md states the lemmas and proves them.

Read f_i as the flow across link i of one leaf. A layer j of N_j nodes gets the values
h_j = (f_j - f_(j+1)) / ((1 - s) N_j) and g_j = (f_j + f_(j+1)) / ((1 + s) N_j). Both lemmas need the flow on
each edge to be its weight times the difference of h across it, and also its weight times the sum of g.
"""

from ...exact.formulas import Tree, replaced, times
from .algebra import ONE
from .evaluation import S, indexed
from .rules_comparison import Recurrence, recurrence
from .setting import Entry
from .steps import Step, count_tree, require_equal, require_sign


def flows(step: Step) -> Recurrence:
    """On E edges, E (h_i - h_(i-1)) = E (g_i + g_(i-1)) = f_i / w_i, and the flows are positive."""
    rule, i = step.local(recurrence), step.index
    following = (indexed("f", i + 1), rule.forward * indexed("f", i) - rule.back * indexed("f", i - 1))
    # The core pulls a root towards the mean of all n roots.
    pull: Tree = count_tree(step.arm.copies) if step.links.first == 0 else 1
    for name, sign in (("h", -1), ("g", 1)):
        left, factor = _change(step, sign), ("+", 1, "s" if sign > 0 else ("-", "s"))
        right = ("/", times(factor, ("f", step.place())), times(pull, ("w", step.place())))
        found = step.evaluator.of(left).at(following) * step.evaluator.of(pull) * rule.stage.weight
        require_equal(
            f"the flow must be the weight times the change in {name}",
            found,
            (ONE + S * sign) * indexed("f", i),
        )
        step.concludes(name, left, right)
    # So the largest roots of the f_i increase, and at the last one every earlier f_i is positive.
    slope = require_sign("the next f must grow with s", rule.forward.at((S, 1)) - rule.forward.at((S, 0)))
    require_equal("the recurrence must be linear in s", rule.forward, slope * S + rule.forward.at((S, 0)))
    is_first = step.span == next(iter(step.arm.rows)) and step.arm.entry not in (Entry.ROOT, Entry.CENTRE)
    require_sign("each f but the first must look back at the one before", rule.back, 0 if is_first else 1)
    return rule


def _change(step: Step, sign: int) -> Tree:
    """(1 - s) E (h_i - h_(i-1)) if the sign is -1, and (1 + s) E (g_i + g_(i-1)) if it is 1."""

    def signed(first: Tree, second: Tree) -> Tree:
        return ("+", first, second if sign > 0 else ("-", second))

    arm, entry = step.arm, step.arm.entry if step.links.first == 1 else Entry.ROOT
    before, here, after = (("f", step.place(shift)) for shift in (-1, 0, 1))
    a, b = (replaced(count_tree(degree), {"i": step.place()}) for degree in (step.links.a, step.links.b))
    if step.links.first == 0:
        # The flow from a complete core into a root is f_0 / a_1.
        return signed(here, times(arm.fan_out, after))
    outer = times(b, signed(here, after))
    if entry is Entry.HUB:
        return outer if sign < 0 else ("+", outer, times(count_tree(arm.copies), a, here))
    if entry is Entry.TIP:
        return ("+", outer, times(a, here))
    return signed(
        outer,
        signed(before, times(a, here)) if entry is Entry.COMPLETE_CORE else times(a, signed(before, here)),
    )
