"""From the slackness equations to a candidate: a weight for each link, and the recurrence that it gives."""

from typing import NamedTuple

from ...exact.formulas import Tree
from .algebra import Value
from .evaluation import indexed
from .rules_blocks import Rows, slackness
from .steps import Step, require_equal, require_sign


class Stage(NamedTuple):
    """`following` is the next x, once the weight is in place."""

    rows: Rows
    weight: Value
    formula: Tree
    following: Value


class Recurrence(NamedTuple):
    """f_(i+1) = forward f_i - back f_(i-1), where the link has this weight."""

    forward: Value
    back: Value
    stage: Stage


def comparison(step: Step) -> Stage:
    """One stage, generic in i: if y mirrors x at links i - 1 and i, this weight makes it do so at i + 1."""
    rows = step.local(slackness)
    (x_before, x_here, x_after), (y_before, y_here, y_after) = rows.x.coordinates, rows.y.coordinates
    # The rows are linear, so the sign that y_i and x_i share may be taken to be +.
    mirrored = rows.y.row.at((y_before, -x_before), (y_here, x_here))
    left = step.states("left", rows.x.row.at((x_after, 0)), "P")
    right = step.states("right", mirrored.at((y_after, 0)), "Q")
    kept, (dropped, dropped_value) = step.value("kept"), step.sides("dropped")
    multiple = require_sign("the constant factor must not vanish", step.value("constant"), 1, -1)
    squares = ("+", ("^", "P", 2), ("-", ("^", "Q", 2)))
    difference = step.states("difference", left * left - right * right, squares)
    require_equal("the factors must give the difference", multiple * x_here * kept * dropped, difference)

    weight = step.positive("weight")
    chosen = (rows.w, weight)
    require_equal("the kept factor must vanish at the weight", kept.at(chosen), 0)
    solved = (x_after, -left.at(chosen) / (weight * rows.upper))
    require_equal("the row must give the dropped factor", dropped.at(chosen), dropped_value.at(solved))
    size = require_sign("the dropped factor must not vanish", dropped_value.at((x_after, 1)), 1, -1)
    require_equal("the dropped factor must be a multiple of the next x", dropped_value, size * x_after)
    require_equal("the row of y must mirror that of x", mirrored.at((y_after, -x_after), chosen, solved), 0)
    step.concludes("kept", step.tree("kept"), 0)
    step.concludes("weight", ("w", step.place()), step.tree("weight"))
    return Stage(rows, weight, step.tree("weight"), solved[1])


def recurrence(step: Step) -> Recurrence:
    """The row of x at the weight, solved for the next coordinate and written with x_i = f_i(s)."""
    stage = step.local(comparison)
    before, here, after = (indexed("f", stage.rows.i + offset) for offset in (-1, 0, 1))
    x_before, x_here, _ = stage.rows.x.coordinates
    following = stage.following.at((x_before, before), (x_here, here))
    left, right = step.sides("recurrence")
    divisor = require_sign("the next f must have a positive coefficient", left.at((after, 1)))
    require_equal("the left side must be a multiple of the next f", left, divisor * after)
    require_equal("the recurrence must follow from the row", right, divisor * following)
    # These come from the file, where they are in lowest terms.
    forward, back = right.at((here, 1), (before, 0)) / divisor, -right.at((here, 0), (before, 1)) / divisor
    return Recurrence(forward, back, stage)
