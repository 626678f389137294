"""The hypotheses of the two lemmas at a centre, where leaves of any kinds meet.

A leaf of kind j answers the centre through r(j): what flows on from the first node that the centre reaches,
over what flows into it. If the centre has the values h(0) and g(0), an edge into that leaf must carry the
flow scale / (s - r(j)). So the centre sends out F(0) = scale * T(s), where T(s) sums 1 / (s - r(j)) over its
edges. Kinds of centre differ only in how h(0), g(0) and F(0) are tied together.
"""

from typing import NamedTuple

from ...errors import ProofError
from ...exact.formulas import Tree, parse, replaced, times
from .algebra import ONE, ZERO, Value, atom, constant
from .core_spectrum import extreme_roots
from .evaluation import S, indexed
from .setting import Centre, Entry, Setting
from .steps import Step, count_tree, require_equal, require_sign

TOTAL: Tree = ("T", "s")
# The equation is solved as it is written, in fractions and off the meter. The true ones have about 20.
MAX_OPERANDS = 200

_TIES: dict[Centre, tuple[str, ...]] = {
    # The leaves take directions that cancel, so h vanishes at the hub.
    "hub": ("h(0) = 0", "(1 + s)*g(0) = F(0)"),
    # A clique acts as a star round a point of no mass.
    "clique": ("g(0) = 0", "F(0) = 0"),
    # The flow comes from the leaf that holds the centre, whose answer is r(0) here.
    "trunk": ("(1 - s)*h(0) = (r(0) - 1)*F(0)", "(1 + s)*g(0) = (r(0) + 1)*F(0)"),
    # h and g lie in the eigenspaces of the core for mu(1)^2 and mu(2)^2, and differ alike on its edges.
    "cored": (
        "(1 - s)*h(0) = mu(1)^2*w(0)*h(0) - F(0)",
        "(1 + s)*g(0) = mu(2)^2*w(0)*g(0) + F(0)",
        "mu(1)*h(0) = mu(2)*g(0)",
    ),
}


class Balance(NamedTuple):
    """`pivot` is positive for s near 1, and vanishes where the flows balance."""

    h: Value
    g: Value
    scale: Value
    scale_formula: Tree
    pivot: Tree
    core_weight: Tree | None


def centre(step: Step) -> Balance:
    """The values at the centre, and the equation that makes its outflow what the leaves take."""
    setting, evaluator = step.setting, step.evaluator
    assert setting.centre
    _know_signs(step)
    h = step.positive("h") if setting.centre in ("clique", "cored") else step.value("h")
    g = step.value("g") if setting.centre == "clique" else step.positive("g")
    outflow = step.value("outflow")
    scale = step.positive("scale")
    require_equal("the scale must be (1 - s^2)(h + g)/2", scale * 2, (ONE - S * S) * (h + g))
    values: dict[Tree, Value] = {("h", 0): h, ("g", 0): g, ("F", 0): outflow}
    names: dict[str, Tree] = {"h": ("h", 0), "g": ("g", 0), "outflow": ("F", 0)}
    if setting.base:
        values["w", 0], names["weight"] = step.positive("weight"), ("w", 0)
    allowed = (
        {"s", "mu(1)", "mu(2)"} if setting.base else {"s", *[f"r({setting.trunk})"] * bool(setting.trunk)}
    )
    stray = set().union(*(value.atoms() for value in (scale, *values.values()))) - allowed
    require_equal("the centre's values must not depend on its branches", constant(len(stray)), 0)
    for name, left in names.items():
        step.concludes(name, left, step.tree(name))

    evaluator.given = values
    for place, text in enumerate(_TIES[setting.centre]):
        left, right = (replaced(parse(side), {("r", 0): ("r", setting.trunk)}) for side in text.split("="))
        require_equal(f"the centre must obey {text}", evaluator.of(left), evaluator.of(right))
        step.concludes(f"tie {place}", left, right)
    for number, root in enumerate(extreme_roots(setting.base) if setting.base else (), 1):
        step.concludes(f"mu {number}", ("mu", number), root)
    step.concludes("total", TOTAL, total_of(setting))
    pivot = _equation(step, outflow, scale)
    return Balance(h, g, scale, step.tree("scale"), pivot, step.tree("weight") if setting.base else None)


def _equation(step: Step, outflow: Value, scale: Value) -> Tree:
    """It must say that outflow = scale * T, with no factor that could add a root or change a sign."""
    evaluator, total = step.evaluator, atom("T(s)")
    evaluator.given = {"s": ONE}
    outflow_at_one = ONE if step.setting.branches else step.value("outflow")
    # From here on, no divisor may hold s.
    evaluator.given, evaluator.positive = {TOTAL: total}, []
    taken, sent = step.sides("equation")
    free = (sent - taken).at((total, 0))
    tied = free - (sent - taken).at((total, 1))
    require_equal("the equation must be linear in T", sent - taken, free - tied * total)
    if step.setting.branches:
        require_equal("the equation must balance the flows", free * scale, tied * outflow)
    else:
        require_equal(
            "the equation must stop the flow", (sent - taken) * outflow_at_one, free.at((S, 1)) * outflow
        )
    plain = tied if step.setting.centre == "clique" else free
    top = require_sign("the equation must have its larger side on the right", plain.at((S, 1)))
    slope = top - plain.at((S, 0)) if step.setting.base else ZERO
    require_equal("the equation must have no spare factor", plain, top + slope * (S - 1))
    left, right = step.trees("equation", 2)
    if _operands(left) + _operands(right) > MAX_OPERANDS:
        raise ProofError("its equation is too large to solve")
    return ("+", right, ("-", left))


def _operands(tree: Tree) -> int:
    """How many numbers and names it has, with its powers written as products."""
    match tree:
        case ("^", base, int(exponent)):
            return _operands(base) * max(exponent, 1)
        case (_, *parts):
            return sum(map(_operands, parts))
    return 1


def branch(step: Step) -> Tree:
    """The weight with which the centre holds a leaf of this kind."""
    balance, kind = step.premise(centre, kind=1), step.arm.kind
    _know_signs(step)
    weight, r = step.positive("weight"), indexed("r", constant(kind))
    # Each side is multiplied by s - r, which on a clique may have either sign.
    for name, sign, inner in (("h", -1, balance.h), ("g", 1, balance.g)):
        change = balance.scale * (ONE + r * sign) + inner * sign * (ONE + S * sign) * (S - r)
        require_equal(
            f"the flow must be the weight times the change in {name}",
            weight * change,
            balance.scale * (ONE + S * sign),
        )
    if step.setting.centre == "clique":
        # Where two leaves have r = s, they alone carry a flow, and the centre has h = g = 0.
        step.evaluator.given = {("r", kind): S}
        require_equal("the weight must be 1 where r = s", step.value("weight"), 1)
    link = int(step.arm.entry is Entry.CENTRE)
    step.concludes("weight", ("w", link), step.tree("weight"))
    step.concludes("flow", ("F", kind), ("/", balance.scale_formula, margin_of(kind)))
    return step.tree("weight")


def margin_of(kind: int) -> Tree:
    return ("+", "s", ("-", ("r", kind)))


def total_of(setting: Setting) -> Tree:
    terms = [("/", times(count_tree(arm.copies), arm.reach), margin_of(arm.kind)) for arm in setting.branches]
    return ("+", *terms) if len(terms) > 1 else terms[0] if terms else 0


def _know_signs(step: Step) -> None:
    """At the largest root 0 <= s < 1 and r >= 0. Off a clique, r < s on a branch and r > s on a trunk."""
    setting, known = step.setting, [ONE - S, ONE + S, ONE - S * S]
    trunk = indexed("r", constant(setting.trunk))
    if setting.trunk:
        known += [trunk - S, trunk + 1]
    if step.record.key.rule == "branch":
        r = indexed("r", constant(step.arm.kind))
        known += [ONE + r, *([] if setting.centre == "clique" else [S - r, ONE - r])]
        known += [trunk - r] if setting.trunk else []
    step.evaluator.positive = known
