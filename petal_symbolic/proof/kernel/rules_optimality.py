"""From the slackness equations to the theorem. docs/proofs.md gives the argument in full."""

from .algebra import ONE, ZERO, Value
from .evaluation import S, indexed
from .steps import Fact, Step, require_equal, require_sign


def comparison(step: Step) -> Fact:
    """One stage, generic in i: if y mirrors x at links i - 1 and i, this weight makes it do so at i + 1."""
    row = step.local("slackness")
    (x_before, x_here, x_after), (y_before, y_here, y_after) = row["x"], row["y"]
    # The rows are linear, so the sign that y_i and x_i share may be taken to be +.
    mirrored = row["y_row"].at((y_before, -x_before), (y_here, x_here))
    left = step.states("left", row["x_row"].at((x_after, 0)))
    right = step.states("right", mirrored.at((y_after, 0)))
    kept, (dropped, dropped_value) = step.value("kept"), step.sides("dropped")
    multiple = require_sign("the constant factor must not vanish", step.value("constant"), 1, -1)
    difference = step.states("difference", left * left - right * right)
    require_equal("the factors must give the difference", multiple * x_here * kept * dropped, difference)

    weight = require_sign("the weight must be positive", step.value("weight"))
    chosen = (row["w"], weight)
    require_equal("the kept factor must vanish at the weight", kept.at(chosen), 0)
    solved = (x_after, -left.at(chosen) / (weight * row["upper"]))
    require_equal("the row must give the dropped factor", dropped.at(chosen), dropped_value.at(solved))
    size = require_sign("the dropped factor must not vanish", dropped_value.at((x_after, 1)), 1, -1)
    require_equal("the dropped factor must be a multiple of the next x", dropped_value, size * x_after)
    require_equal("the row of y must mirror that of x", mirrored.at((y_after, -x_after), chosen, solved), 0)
    return {"weight": weight, "row": row, "chosen": chosen, "solved": solved, "text": step.record.formulas}


def induction(step: Step) -> Fact:
    """y_i = (-1)^i x_i at every link, so the systems are mirror images under s -> -s."""
    first, *_ = step.everywhere("comparison")
    # The base case: the first row looks back at nothing, so it only fixes the scale of y.
    require_equal("the first row must have no earlier coordinate", first["row"]["lower"], 0)
    return {}


def recurrence(step: Step) -> Fact:
    """The row of x at the weight, solved for the next coordinate and written with x_i = f_i(s)."""
    stage = step.local("comparison")
    row = stage["row"]
    before, here, after = (indexed("f", row["i"] + offset) for offset in (-1, 0, 1))
    following = stage["solved"][1].at((row["x"][0], before), (row["x"][1], here))
    left, right = step.sides("recurrence")
    divisor = require_sign("the next f must have a positive coefficient", left.at((after, 1)))
    require_equal("the left side must be a multiple of the next f", left, divisor * after)
    require_equal("the recurrence must follow from the row", right, divisor * following)
    # These come from the file, where they are in lowest terms.
    forward, back = right.at((here, 1), (before, 0)) / divisor, -right.at((here, 0), (before, 1)) / divisor
    return {"forward": forward, "back": back, "text": step.record.formulas["recurrence"]}


def signs(step: Step) -> Fact:
    """A row of M = I - D K, which is similar to W2: positive beside the diagonal, not negative on it."""
    stage = step.local("comparison")
    row, weight = stage["row"], stage["weight"]
    diagonal = step.states("diagonal", ONE - weight * row["diagonal"])
    require_sign("the diagonal must not be negative", diagonal, 1, 0)
    require_sign("the entry after it must be positive", step.states("upper", weight * row["upper"]))
    if row["lower"] != 0:
        require_sign("the entry before it must be positive", step.states("lower", weight * row["lower"]))
    return {"diagonal": diagonal, "linked": row["lower"] != 0}


def perron_frobenius(step: Step) -> Fact:
    """The largest root s of the last f is the spectral radius of W2, and the other f are positive there."""
    step.everywhere("recurrence")
    first, *rest = step.everywhere("signs")
    require_equal("M must be irreducible", ZERO + sum(not row["linked"] for row in rest), 0)
    if step.setting.network.has_hub:
        require_sign("M must not be zero when the leaf has one link", first["diagonal"])
    return {}


def primal(step: Step) -> Fact:
    """These weights reach s: the mirror image bounds W1, and interlacing bounds the rest of W."""
    step.premise("induction")
    step.premise("perron_frobenius")
    for span in step.setting.layers:
        step.premise("layers", span)
    # Every link has a positive weight, by its comparison; with 0 inside the layers a leaf is bipartite.
    step.everywhere("comparison")
    step.states("inner_weight", ZERO)
    return {}


def dual(step: Step) -> Fact:
    """x_i = p f_i and y_i = (-1)^i q f_i make a feasible dual point of value s."""
    p, q, product = step.value("x_scale"), step.value("y_scale"), step.value("product")
    require_equal("the scales must depend on s alone", ZERO + len((p * q).atoms() - {"s"}), 0)
    for stage in step.everywhere("comparison"):
        row = stage["row"]
        mirror = zip(
            row["y"], (sign * x for sign, x in zip((-ONE, ONE, -ONE), row["x"], strict=True)), strict=True
        )
        # Up to sign and r_i / w_i, these are beta_i^T z_1 and alpha_i^T z_2. Equal squares are feasibility.
        inner_products: list[Value] = [p * row["x_product"], q * row["y_product"].at(*mirror)]
        for inner in inner_products:
            weighted = (inner * stage["weight"]).at(stage["solved"])
            require_equal("the dual constraint must hold", weighted, product * row["x"][1])
    # So the squared norms of z_1 and z_2 are p and q times one sum, which is positive for 0 < s < 1.
    require_equal("the duality gap must be zero", p - q, S * (p + q))
    require_sign("the dual point must not be zero", p + q)
    return {}


def theorem(step: Step) -> Fact:
    """By weak duality no weights do better than the dual point's value s, and these reach it."""
    for rule in ("primal", "dual", "perron_frobenius"):
        step.premise(rule)
    step.states("polynomial", indexed("f", step.setting.value(step.setting.network.leaf.length + 1)))
    return {}
