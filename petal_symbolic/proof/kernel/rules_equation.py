"""Closed forms of the polynomials f_i, the characteristic equation, and the exact SLEM."""

from ...errors import ProofError
from .algebra import ONE, ZERO, Positive, Value, atom
from .evaluation import INDEX, S, indexed
from .steps import Fact, Span, Step, require_equal, require_sign

# A run of at most this many links is crossed link by link.
MAX_UNROLLED = 12


def closed_form(step: Step) -> Fact:
    """Along a run from link p, f_i = ratio^(i - p) * form, by induction on i."""
    rule, meaning = step.local("recurrence"), step.meaning
    _require_equal_links(step, step.record.span)
    ratio = require_sign("the ratio must be positive", step.value("ratio"))
    require_equal("the ratio must suit the recurrence", ratio * ratio, rule["back"])
    (form,), start = step.trees("form"), step.setting.value(step.links.first)
    require_equal(
        "the first base case must hold", meaning.of(form, start - 1), ratio * indexed("f", start - 1)
    )
    require_equal("the second base case must hold", meaning.of(form, start), indexed("f", start))
    before, here, after = (meaning.of(form, INDEX + offset) for offset in (-1, 0, 1))
    require_equal("the induction step must hold", ratio * (after + before), rule["forward"] * here)
    if step.has("sines"):
        step.states("sines", meaning.in_theta(here))
    return {"form": form, "ratio": ratio}


def values(step: Step) -> Fact:
    """The next f after a single link, or the form along a run, with no earlier f left in it."""
    assert step.record.span
    before, here = _cross(step, step.record.span, exactly=True)
    if step.index is not INDEX:
        rule = step.local("recurrence")
        step.states("value", rule["forward"] * here - rule["back"] * before)
        return {}
    value = step.states("value", _along(step, step.record.span, before, here, INDEX))
    if step.has("sines"):
        step.states("sines", step.meaning.in_theta(value))
    return {}


def characteristic(step: Step) -> Fact:
    """The last f, times something positive, written out in s and perhaps in theta."""
    _, last = _cross(step, None, exactly=False)
    multiplier = require_sign("the multiplier must be positive", step.value("multiplier"))
    polynomial = step.states("polynomial", last * multiplier)
    if step.has("sines"):
        multiplier = require_sign("the multiplier must be positive", step.value("sines_multiplier"))
        step.states("sines", step.meaning.in_theta(polynomial) * multiplier)
    return {"polynomial": polynomial, "text": step.record.formulas["polynomial"]}


def exact_root(step: Step) -> Fact:
    """The largest root of the characteristic polynomial is the largest root of this factor of it."""
    polynomial, beyond = step.premise("characteristic")["polynomial"], atom(Positive("(any t > 0)"))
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
    return {}


def _cross(step: Step, stop: Span | None, exactly: bool) -> tuple[Value, Value]:
    """The two latest f on reaching the stretch `stop`; up to one positive factor unless `exactly`."""
    before, here = ZERO, ONE
    for span, links in step.setting.links.items():
        if span == stop:
            break
        length = links.last - links.first + 1
        if isinstance(length, int) and length <= MAX_UNROLLED:
            rule = step.premise("recurrence", span)
            if length > 1:
                _require_equal_links(step, span)
            for _ in range(length):
                before, here = here, rule["forward"] * here - rule["back"] * before
            continue
        ratio, end = step.premise("closed_form", span)["ratio"], step.setting.value(links.last)
        if exactly:
            require_equal("an earlier run must have the ratio 1", ratio, 1)
        before, here = (
            _along(step, span, before, here, end) / ratio,
            _along(step, span, before, here, end + 1),
        )
    return before, here


def _along(step: Step, span: Span, before: Value, here: Value, index: Value) -> Value:
    form, start = step.premise("closed_form", span)["form"], step.setting.value(span[0])
    return step.meaning.of(form, index).at((indexed("f", start - 1), before), (indexed("f", start), here))


def _require_equal_links(step: Step, span: Span | None) -> None:
    assert span
    if span[0] == span[1] or str(step.setting.links[span].a).endswith("(i)"):
        raise ProofError(f"links {span[0]} to {span[1]} are not a run of equal links")
