"""Every step of every general proof is damaged in turn."""

import random
import re

import pytest
import sympy
from support import CORES, SYMBOLIC_LEAVES, derived

from petal_symbolic.derivation.symbols import to_sympy
from petal_symbolic.proof.kernel.checker import check_data
from petal_symbolic.proof.kernel.syntax import parse

PROOFS = [(core, leaf, None) for core in CORES for leaf in SYMBOLIC_LEAVES]
PROOFS += [("symmetric", "paths(2,2)", 3), ("ccs", "paths(5,1)", 2), ("symmetric", "glued(1000000,2)", 3)]
# These add to the theorem, and nothing rests on them.
OPTIONAL = {"closed_form", "values", "polynomials", "response", "characteristic", "exact_root"}


def other_coefficient(text, rng):
    spots = list(re.finditer(r"(?<![A-Za-z_\d])\d+", text))
    if not spots:
        return f"2*({text})" if "=" not in text else f"1 + {text}"
    spot = rng.choice(spots)
    return f"{text[: spot.start()]}{int(spot[0]) + 1}{text[spot.end() :]}"


def other_sign(text, rng):
    spots = [place for place, letter in enumerate(text) if letter in "+-" and text[place + 1] == " "]
    if not spots:
        return text[1:] if text[0] == "-" else f"-{text}"
    place = rng.choice(spots)
    return text[:place] + "+-"[text[place] == "+"] + text[place + 1 :]


def says_the_same(text, other):
    sides = zip(text.split("="), other.split("="), strict=True)
    return all(
        sympy.expand(to_sympy(parse(one)) - to_sympy(parse(two)), deep=False) == 0 for one, two in sides
    )


def damaged(step, rng):
    # Many bounds separate a root equally well.
    names = [name for name in step["formulas"] if name != "bound"]
    for change in (other_coefficient, other_sign) if names else ():
        name = rng.choice(names)
        text = change(step["formulas"][name], rng)
        if not says_the_same(text, step["formulas"][name]):
            yield {**step, "formulas": {**step["formulas"], name: text}}
    if step["range"]:
        ends = list(step["range"])
        ends[rng.randrange(2)] += rng.choice([" + 1", " - 1"])
        yield {**step, "range": ends}
    if step["uses"]:
        yield {**step, "uses": rng.sample(step["uses"], len(step["uses"]) - 1)}


@pytest.mark.parametrize(("core", "leaf", "n"), PROOFS)
def test_a_changed_step_is_rejected_by_name(core, leaf, n):
    data, rng = derived(core, leaf, n).as_json(), random.Random(f"{core} {leaf}")
    assert check_data(data)
    for place, step in enumerate(data["steps"]):
        for changed in damaged(step, rng):
            report = check_data(
                {**data, "steps": [*data["steps"][:place], changed, *data["steps"][place + 1 :]]}
            )
            assert not report and repr(step["id"]) in report.reason, changed


@pytest.mark.parametrize("core", CORES)
def test_every_formula_is_checked_and_every_premise_needed(core):
    data = derived(core, "paths(3,2)", 3).as_json()
    for place, step in enumerate(data["steps"]):
        before, after = data["steps"][:place], data["steps"][place + 1 :]
        for name, text in step["formulas"].items():
            changed = {**step, "formulas": {**step["formulas"], name: f"{text} + 1"}}
            assert not check_data({**data, "steps": [*before, changed, *after]}), changed
        if step["rule"] not in OPTIONAL:
            # Even with every mention of it removed.
            rest = [{**later, "uses": [use for use in later["uses"] if use != step["id"]]} for later in after]
            assert not check_data({**data, "steps": before + rest}), step


@pytest.mark.parametrize(("core", "leaf", "n"), PROOFS)
def test_a_proof_about_another_network_is_rejected(core, leaf, n):
    data = derived(core, leaf, n).as_json()
    others = [
        {"core": next(other for other in CORES if other != core)},
        {"n": "7"},
        {"leaf": f"{leaf} + tree(2)"},
    ]
    for change in [*others, {"leaf": f"tree(2) + {leaf}"}]:
        assert not check_data({**data, "network": {**data["network"], **change}}), change
    for name, least in data["ranges"].items():
        assert not check_data({**data, "ranges": {**data["ranges"], name: least - 1}})


def test_steps_of_a_network_with_the_same_shape_are_rejected():
    data, other = derived("ccs", "paths(m,3)").as_json(), derived("ccs", "paths(m,4)").as_json()
    for place, step in enumerate(other["steps"]):
        mixed = [*data["steps"][:place], step, *data["steps"][place + 1 :]]
        assert bool(check_data({**data, "steps": mixed})) == (step == data["steps"][place])
