"""Closed forms of the polynomials f_i, the characteristic equation, and the exact SLEM."""

from typing import NamedTuple

from ...errors import ProofError
from ...exact.formulas import Tree, parse, replaced, times
from .algebra import ONE, ZERO, Positive, Value, atom
from .evaluation import INDEX, S, indexed, positive_angles, sine
from .rules_comparison import recurrence
from .setting import Entry, Span
from .steps import Step, count_tree, require_equal, require_sign

# A run of at most this many links is crossed link by link.
MAX_UNROLLED = 12
# U(i, 1 + s), from the differential equation of the Chebyshev polynomials.
_CHEBYSHEV_NEAR_ONE = parse("(i + 1)*(1 + i*(i + 2)*s/3 + (i - 1)*i*(i + 2)*(i + 3)*s^2/30)")


class Written(NamedTuple):
    value: Value
    formula: Tree


class ClosedForm(NamedTuple):
    """Along a run from link p, f_i = ratio^(i - p) * form."""

    ratio: Value
    ratio_formula: Tree
    form: Tree


def closed_form(step: Step) -> ClosedForm:
    """By induction on i, from the two f with which the run starts."""
    rule, of = step.local(recurrence), step.evaluator.of
    _require_equal_links(step, step.span)
    found = ratio, _, form = ClosedForm(step.positive("ratio"), step.tree("ratio"), step.tree("form"))
    require_equal("the ratio must suit the recurrence", ratio * ratio, rule.back)
    start = step.setting.value(step.links.first)
    require_equal("the first base case must hold", of(form, start - 1), ratio * indexed("f", start - 1))
    require_equal("the second base case must hold", of(form, start), indexed("f", start))
    before, here, after = (of(form, INDEX + offset) for offset in (-1, 0, 1))
    require_equal("the induction step must hold", ratio * (after + before), rule.forward * here)
    _conclude_run(step, found, form, here)
    return found


def values(step: Step) -> None:
    """The next f after a single link, or the form along a run, with no earlier f left in it."""
    assert step.span
    _require_one_recurrence(step)
    before, here = _cross(step, step.span, exactly=True)
    if step.index is not INDEX:
        rule = step.local(recurrence)
        step.states("value", rule.forward * here - rule.back * before, ("f", step.place(1)))
        return
    value = step.states("value", _along(step, step.span, before, here, INDEX))
    _conclude_run(step, step.local(closed_form), step.tree("value"), value)


def polynomials(step: Step) -> None:
    """Every f of a short leaf, written out."""
    _require_one_recurrence(step)
    before, here = ZERO, ONE
    for span, links in step.arm.rows.items():
        if not isinstance(links.first, int) or not isinstance(links.last, int) or links.last > MAX_UNROLLED:
            raise ProofError(f"the leaf must have a number of links, at most {MAX_UNROLLED}")
        rule = step.premise(recurrence, span)
        if links.first != links.last:
            _require_equal_links(step, span)
        for link in range(links.first, links.last + 1):
            before, here = (
                here,
                step.states(f"f_{link + 1}", rule.forward * here - rule.back * before, ("f", link + 1)),
            )


def _conclude_run(step: Step, closed: ClosedForm, form: Tree, value: Value) -> None:
    """The equations for f_i along a run: in s, and in theta where the step has them."""
    steps = ("+", "i", count_tree(-step.links.first))
    step.concludes(
        "value", ("f", "i"), form if closed.ratio == 1 else times(("^", closed.ratio_formula, steps), form)
    )
    if step.has("sines") or step.has("angle"):
        require_equal("a form in theta needs the ratio 1", closed.ratio, 1)
        in_theta = step.evaluator.in_theta(value)
        if step.has("sines"):
            step.states("sines", in_theta, ("*", ("f", "i"), ("sin", "theta")))
        if step.has("angle"):
            step.evaluator.positive = positive_angles()
            require_equal("'angle' must be what the premises give", step.value("angle") * sine(ONE), in_theta)
            step.concludes("angle", ("f", "i"), step.tree("angle"))


def characteristic(step: Step) -> Written:
    """The last f, times something positive, written out in s and perhaps in theta."""
    _require_one_recurrence(step)
    _, last = _cross(step, None, exactly=False)
    polynomial = step.states("polynomial", last * step.positive("multiplier"))
    step.concludes("polynomial", step.tree("polynomial"), 0)
    if step.has("sines"):
        step.states("sines", step.evaluator.in_theta(polynomial) * step.positive("sines_multiplier"))
        step.concludes("sines", step.tree("sines"), 0)
    if step.has("angle"):
        step.evaluator.positive = positive_angles()
        (left, right), multiplier = step.sides("angle"), step.positive("angle_multiplier")
        require_equal(
            "'angle' must be what the premises give",
            left - right,
            step.evaluator.in_theta(polynomial) * multiplier,
        )
    return Written(polynomial, step.tree("polynomial"))


def response(step: Step) -> None:
    """r = above / below is the ratio of the first two flows that leaves no flow past the tip."""
    if not step.setting.centre:
        raise ProofError("the network has no centre for a leaf to answer")
    (_, by_first), (_, by_second) = (_cross(step, None, False, start) for start in ((ONE, ZERO), (ZERO, ONE)))
    multiplier = step.positive("multiplier")
    step.states("above", -by_first * multiplier)
    step.states("below", by_second * multiplier)
    above, below = step.tree("above"), step.tree("below")
    step.concludes("response", ("r", step.arm.kind), above if below == 1 else ("/", above, below))


def traces(step: Step) -> None:
    """The sums of 1/(1 - root) and of its square over the roots, from the Taylor series at s = 1."""

    def near_one(tree: Tree) -> Tree:
        """With 1 + s for s, and right up to the term in s^2."""
        match tree:
            case ("U", degree, "s"):
                return replaced(_CHEBYSHEV_NEAR_ONE, {"i": degree})
            case ("U", *_):
                raise ProofError("the traces are checked only where every Chebyshev polynomial is one of s")
            case (head, *parts):
                return (head, *map(near_one, parts))
        return ("+", 1, "s") if tree == "s" else tree

    series = step.evaluator.of(near_one(step.premise(characteristic).formula))
    value, slope, bend = (series.coefficient(S, power) for power in range(3))
    first, second = step.value("first"), step.value("second")
    require_equal("the first trace must be P'/P", first * value, slope)
    require_equal(
        "the second trace must be (P'/P)^2 - P''/P", second * value * value, slope * slope - value * bend * 2
    )
    for power, name in enumerate(("first", "second"), 1):
        step.concludes(name, ("T", power), step.tree(name))


def exact_root(step: Step) -> None:
    """The largest root of the characteristic polynomial is the largest root of this factor of it."""
    polynomial, beyond = step.premise(characteristic).value, atom(Positive("(any t > 0)"))
    factor, cofactor, bound = step.value("factor"), step.value("cofactor"), step.value("bound")
    require_equal("the factors must give the polynomial", factor * cofactor, polynomial)
    # The polynomial is positive for large s, so the factor changes sign past the bound.
    require_sign("the factor must be negative at the bound", factor.at((S, bound)), -1)
    require_sign("the cofactor must be positive past the bound", cofactor.at((S, bound + beyond)))
    if step.has("radical"):
        radical = step.value("radical")
        require_equal("the radical must be a number", radical, radical.at((S, 0)))
        require_equal("the radical must be a root", factor.at((S, radical)), 0)
        require_sign("no root may be larger", factor.at((S, radical + beyond)))
        step.concludes("radical", "s", step.tree("radical"))
    step.concludes("factor", step.tree("factor"), 0)


def _cross(
    step: Step, stop: Span | None, exactly: bool, start: tuple[Value, Value] = (ZERO, ONE)
) -> tuple[Value, Value]:
    """The two latest f on reaching the run `stop`; up to one positive factor unless `exactly`."""
    before, here = start
    for span, links in step.arm.rows.items():
        if span == stop:
            break
        length = links.last - links.first + 1
        if isinstance(length, int) and length <= MAX_UNROLLED:
            rule = step.premise(recurrence, span)
            if length > 1:
                _require_equal_links(step, span)
            for _ in range(length):
                before, here = here, rule.forward * here - rule.back * before
            continue
        ratio, end = step.premise(closed_form, span).ratio, step.setting.value(links.last)
        if exactly:
            require_equal("an earlier run must have the ratio 1", ratio, 1)
        before, here = (
            _along(step, span, before, here, end) / ratio,
            _along(step, span, before, here, end + 1),
        )
    return before, here


def _along(step: Step, span: Span, before: Value, here: Value, index: Value) -> Value:
    form, start = step.premise(closed_form, span).form, step.setting.value(span[0])
    return step.evaluator.of(form, index).at((indexed("f", start - 1), before), (indexed("f", start), here))


def _require_one_recurrence(step: Step) -> None:
    if step.arm.entry in (Entry.ROOT, Entry.CENTRE):
        raise ProofError("the flows of this leaf depend on the centre, and are no polynomials")


def _require_equal_links(step: Step, span: Span | None) -> None:
    assert span
    if span[0] == span[1] or str(step.arm.links[span].a).endswith("(i)"):
        raise ProofError(f"links {span[0]} to {span[1]} are not a run of equal links")
