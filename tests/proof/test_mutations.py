"""Every step of every general proof is damaged in turn."""

import json
import random
import re

import pytest
import sympy
from support import BEYOND, CORES, DATA, SYMBOLIC_LEAVES, derived, derived_beyond

import petal_symbolic as ps
from petal_symbolic.derivation.proof_steps import search
from petal_symbolic.derivation.symbols import to_sympy
from petal_symbolic.exact.formulas import parse
from petal_symbolic.proof.kernel import checker
from petal_symbolic.proof.kernel.checker import check_data

PROOFS = [(core, leaf, None) for core in CORES for leaf in SYMBOLIC_LEAVES]
PROOFS += [("symmetric", "paths(2,2)", 3), ("ccs", "paths(5,1)", 2), ("symmetric", "glued(1000000,2)", 3)]
# These add to the theorem, and nothing rests on them.
OPTIONAL = {"closed_form", "values", "polynomials", "traces", "response", "characteristic", "exact_root"}


@pytest.fixture(autouse=True)
def remember_unchanged_steps(monkeypatch):
    """A step is checked again only if it, or anything before it, has changed."""
    check_step, seen = checker._check_step, {}

    def remembering(record, setting, known, version):
        key = (repr(record), setting.network, setting.trunk, version, *map(id, known.values()))
        if key not in seen:
            seen[key] = check_step(record, setting, known, version)
        return seen[key]

    monkeypatch.setattr(checker, "_check_step", remembering)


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


def proof_of(case):
    """A petal's proof, one beyond petals, or a stored one of version 1."""
    if isinstance(case, tuple):
        return derived(*case).as_json()
    return json.loads((DATA / case).read_text()) if case.endswith(".json") else derived_beyond(case).as_json()


STORED = ["proof-version-1.json", "proof-version-1-ccs.json", "proof-version-1-concrete.json"]


@pytest.mark.parametrize("case", [*PROOFS, *BEYOND, *STORED], ids=str)
def test_a_changed_step_is_rejected_by_name(case):
    data, rng = proof_of(case), random.Random(str(case))
    assert check_data(data)
    for place, step in enumerate(data["steps"]):
        for changed in damaged(step, rng):
            report = check_data(
                {**data, "steps": [*data["steps"][:place], changed, *data["steps"][place + 1 :]]}
            )
            assert not report and repr(step["id"]) in report.reason, changed


@pytest.mark.parametrize("case", [*((core, "paths(3,2)", 3) for core in CORES), *BEYOND], ids=str)
def test_every_formula_is_checked_and_every_premise_needed(case):
    """The side conditions are among the steps that cannot be dropped."""
    data = proof_of(case)
    for place, step in enumerate(data["steps"]):
        before, after = data["steps"][:place], data["steps"][place + 1 :]
        for name, text in step["formulas"].items():
            changed = {**step, "formulas": {**step["formulas"], name: f"{text} + 1"}}
            report = check_data({**data, "steps": [*before, changed, *after]})
            assert repr(step["id"]) in report.reason, changed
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


@pytest.mark.parametrize(
    "case", [("ccs", "glued(m,2)", None), ("symmetric", "path(m)", None), STORED[1]], ids=str
)
@pytest.mark.thorough
def test_a_key_that_a_step_did_not_have_is_rejected(case):
    """Each key that any step of any proof has is added to every step, with each text that it has there."""
    data, others = proof_of(case), [("ccs", "path(m)", None), ("symmetric", "paths(2,1)", 2), STORED[0]]
    known = {
        name: text
        for each in others
        for step in proof_of(each)["steps"]
        for name, text in step["formulas"].items()
    }
    for place, step in enumerate(data["steps"]):
        # A closed form leaves its ratio out, so as a formula in theta it is false just where that is not 1.
        form = step["formulas"].get("form") if step["formulas"].get("ratio") != "1" else None
        own = {"sines": f"sin(theta)*({form})", "angle": form} if form else {}
        for name, text in ({name: f"{text} + s" for name, text in known.items()} | own).items():
            if name not in step["formulas"]:
                changed = {**step, "formulas": {**step["formulas"], name: text}}
                steps = [*data["steps"][:place], changed, *data["steps"][place + 1 :]]
                assert repr(step["id"]) in check_data({**data, "steps": steps}).reason, changed


def test_a_form_in_theta_without_its_ratio_is_rejected():
    report = check_data(proof_of("false-closed-form.json"))
    assert "closed_form 2 to m" in report.reason and "ratio 1" in report.reason


def with_conditions_forged(network, trunk=0):
    """The steps for a centre in the wrong place, with and without the conditions that fail there."""
    data = search(network, trunk)
    conditions = {step["id"] for step in data["steps"] if step["rule"] in ("share", "cells")}
    kept = [step for step in data["steps"] if step["id"] not in conditions]
    return data, {**data, "steps": [{**step, "uses": [*set(step["uses"]) - conditions]} for step in kept]}


@pytest.mark.parametrize(
    ("network", "trunk"),
    [
        (ps.hub("path(2), path(3), path(4)"), 0),
        (ps.hub("path(2), path(3), path(4)"), 2),
        (ps.hub("path(2), path(3), path(3)"), 1),
        (ps.clique("path(5), none, none"), 0),
        (ps.clique("path(1), path(2), path(3)"), 3),
        (ps.chain("paths(3,3)"), 0),
        (ps.hub("path(1), paths(6,3)"), 2),
    ],
    ids=str,
)
def test_a_false_side_condition_is_rejected_and_cannot_be_dropped(network, trunk):
    whole, dropped = map(check_data, with_conditions_forged(network, trunk))
    assert "condition" in whole.reason and "lacks the premise" in dropped.reason


@pytest.mark.parametrize(
    ("case", "equation"),
    [
        ("hub", "(1 - s)^2*T(s) = 2*(1 - s)"),
        ("hub", "2 = (1 - s)*T(s)"),
        ("trunk", "(r(2) - s)^2*T(s) = r(2) - s"),
        ("clique", "(1 - s)*T(s) = 0"),
        ("core alone", "mu(2)^2*(1 - s)^2 = mu(1)^2*(1 - s^2)"),
    ],
)
def test_an_equation_with_a_spare_root_or_a_wrong_side_is_rejected(case, equation):
    data = proof_of(case)
    next(step for step in data["steps"] if step["rule"] == "centre")["formulas"]["equation"] = equation
    assert "step 'centre': the equation must" in check_data(data).reason


def test_a_parameter_named_t_is_not_the_total_at_the_centre():
    data = search(ps.hub("T*path(1), 2*path(2)"))
    assert check_data(data)
    next(step for step in data["steps"] if step["rule"] == "centre")["formulas"]["equation"] = "(1 - s)*T = 2"
    assert not check_data(data)


@pytest.mark.parametrize(
    "network", [ps.clique("2*path(2), none"), ps.hub("2*path(1), 2*path(2)"), ps.ccs_petal(2, 3, 2)], ids=str
)
def test_a_proof_with_no_optional_step_still_prints(network, tmp_path):
    (tmp_path / "proof.json").write_text(json.dumps(search(network, closed_forms=False)))
    assert "This proves the theorem" in " ".join(ps.load_proof(tmp_path / "proof.json").text().split())
