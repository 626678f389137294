"""Rules that only files of version 1 use, which argued by Perron-Frobenius and weak duality.

Such a file is rejected if one of these steps is damaged. But its theorem now rests on `flows`, which the
checker applies to it, so nothing here has to be trusted.
"""

from .algebra import ONE, ZERO, Value
from .evaluation import S, indexed
from .rules_blocks import layers
from .rules_comparison import comparison, recurrence
from .steps import Step, require_equal, require_sign


def induction(step: Step) -> None:
    first, *_ = step.each(comparison, step.arm.rows)
    require_equal("the first row must have no earlier coordinate", first.rows.lower, 0)


def signs(step: Step) -> None:
    rows, weight, *_ = step.local(comparison)
    step.states("diagonal", ONE - weight * rows.diagonal)
    step.states("upper", weight * rows.upper)
    if rows.lower != 0:
        step.states("lower", weight * rows.lower)


def perron_frobenius(step: Step) -> None:
    step.each(recurrence, step.arm.rows)
    step.each(signs, step.arm.rows)


def primal(step: Step) -> None:
    step.premise(induction)
    step.premise(perron_frobenius)
    step.each(layers, step.arm.layers)
    step.each(comparison, step.arm.rows)
    step.states("inner_weight", ZERO)


def dual(step: Step) -> None:
    p, q, product = step.value("x_scale"), step.value("y_scale"), step.value("product")
    require_equal("the scales must depend on s alone", ZERO + len((p * q).atoms() - {"s"}), 0)
    for rows, weight, _, following in step.each(comparison, step.arm.rows):
        before, here, after = rows.x.coordinates
        mirror = zip(rows.y.coordinates, (-before, here, -after), strict=True)
        inner_products: list[Value] = [p * rows.x.product, q * rows.y.product.at(*mirror)]
        for inner in inner_products:
            require_equal(
                "the dual constraint must hold", (inner * weight).at((after, following)), product * here
            )
    require_equal("the duality gap must be zero", p - q, S * (p + q))
    require_sign("the dual point must not be zero", p + q)


def theorem(step: Step) -> None:
    for rule in (primal, dual, perron_frobenius):
        step.premise(rule)
    step.states("polynomial", indexed("f", step.setting.value(step.arm.length + 1)))
