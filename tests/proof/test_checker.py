import json
import random
import re
import subprocess
import sys
from collections import OrderedDict
from fractions import Fraction

import pytest
import sympy
from support import DATA, ROOT, assert_bad_input, derived, derived_beyond, petal

import petal_symbolic as ps
from petal_symbolic.derivation import equation_steps as search
from petal_symbolic.derivation.symbols import to_sympy
from petal_symbolic.exact.formulas import parse, tree_text
from petal_symbolic.proof.kernel import checker
from petal_symbolic.proof.kernel.checker import check_data
from petal_symbolic.proof.kernel.evaluation import Evaluator

STORED = DATA / "proof-version-1.json"


def value(text):
    return Evaluator(["k", "m"]).of(parse(text))


def test_a_stored_proof_of_version_1_opens_whole():
    proof = ps.load_proof(STORED)
    assert proof.network == ps.symmetric_petal()
    assert proof.weight(1) == 2 / (2 + sympy.Symbol("n") * sympy.Symbol("k"))
    assert r"\frac{2}{2+nk}" in proof.latex() and proof.as_json() == json.loads(STORED.read_text())


def test_a_proof_may_be_held_in_any_kind_of_dict():
    assert check_data(json.loads(STORED.read_text(), object_pairs_hook=OrderedDict))


def test_the_kernel_is_small_and_loads_nothing_of_the_derivation():
    kernel = list((ROOT / "petal_symbolic" / "proof" / "kernel").glob("*.py"))
    assert sum(len(path.read_text(encoding="utf-8").splitlines()) for path in kernel) < 1950
    code = (
        "import sys; from petal_symbolic.proof.json_file import read_json;"
        "from petal_symbolic.proof.kernel.checker import check_data;"
        "assert check_data(read_json(sys.argv[1]));"
        "print(*sys.modules)"
    )
    loaded = subprocess.run([sys.executable, "-c", code, STORED], capture_output=True, text=True, check=True)
    banned = ("sympy", "mpmath", "numpy", "petal_symbolic.derivation", "petal_symbolic.numeric")
    assert [name for name in loaded.stdout.split() if name.startswith(banned)] == []
    assert not any(
        "derivation import" in path.read_text() or ".derivation" in path.read_text() for path in kernel
    )


def test_the_command_writes_checks_and_prints_a_proof(tmp_path):
    file = tmp_path / "proof.json"
    assert petal("derive", "ccs", "--leaf", "glued(m,k)", "-o", file).status == 0
    outcome = petal("check", file)
    assert outcome.status == 0 and "m >= 1" in outcome.out and "upper lemma" in outcome.out
    assert petal("derive", file).out == derived("ccs", "glued(m,k)").text()
    file.write_text(file.read_text().replace('"weight": "1/n"', '"weight": "2/n"'))
    outcome = petal("check", file)
    assert outcome.status == 1 and all(part in outcome.out for part in ("comparison 0", "left:", "right:"))
    assert petal("derive", file).status == 1


def test_a_faulty_derivation_is_never_rendered(monkeypatch):
    monkeypatch.setattr(search, "times_sine", lambda polynomial: sympy.sin(sympy.Symbol("theta")))
    with pytest.raises(ps.ProofError, match=r"(?s)step 'closed_form 2 to m - 1'.*left:.*right:"):
        ps.derive(ps.symmetric_petal())


@pytest.mark.parametrize(
    "text", ["", "[]", "{", "[" * 100_000, '{"a": 1, "a": 2}', "9" * 5000, "\0\1\2"], ids=len
)
def test_a_file_that_is_no_proof_gets_a_message(tmp_path, text):
    (tmp_path / "proof.json").write_text(text)
    assert_bad_input(petal("check", tmp_path / "proof.json"))


@pytest.mark.parametrize("key", ["format", "version"])
def test_a_heading_that_nests_too_deep_to_quote_gets_a_message(key):
    nested = []
    for _ in range(2000):
        nested = [nested]
    with pytest.raises(ps.FormatError, match="must name its format"):
        check_data({**json.loads(STORED.read_text()), key: nested})


def test_damage_anywhere_gives_a_verdict_or_a_message():
    rng = random.Random(1)
    junk = [
        None,
        True,
        1.5,
        -1,
        "",
        "9^9^9",
        "(((9^500)^500)^500)",
        "1/s",
        "U(s, s)",
        "w(1/2)",
        [],
        [[]],
        {},
        "(" * 99,
    ]
    for _ in range(300):
        data = derived("symmetric", "path(m)").as_json()
        holder, key = data, rng.choice([*data, "steps", "steps", "steps"])
        while isinstance(holder[key], dict | list) and holder[key] and rng.random() < 0.9:
            holder = holder[key]
            key = rng.choice(list(holder) if isinstance(holder, dict) else range(len(holder)))
        original, holder[key] = holder[key], rng.choice(junk)
        try:
            report = check_data(data)
        except ps.FormatError:
            continue
        assert not report or holder[key] == original or key == "id"


@pytest.mark.parametrize(
    "text", ["k/(k - 1)", "1/s", "1/0", "1/f(1)", "sqrt(-k)", "sqrt(s^2)", "0/(m - k)", "1/sin(theta)"]
)
def test_a_divisor_or_a_radicand_must_be_shown_positive(text):
    with pytest.raises(ps.ProofError):
        value(text)


def test_radicals_and_chebyshev_polynomials():
    assert value("sqrt(2)*sqrt(6*k)") == value("2*sqrt(3)*sqrt(k)") != value("2*sqrt(3)*k")
    assert value("sqrt(8) - 2*sqrt(2)") == 0 and value("sqrt(2) + sqrt(3)") != value("sqrt(5)")
    assert value("sqrt(3) - sqrt(2)").sign() is None
    for degree in range(-4, 9):
        expected = sympy.expand(sympy.chebyshevu(degree, sympy.Symbol("s")))
        assert value(f"U({degree}, s)") == value(str(expected).replace("**", "^"))
    assert value("U(m + 1, s) + U(m - 1, s) - 2*s*U(m, s)") == 0
    assert value("U(m + 1, s) + U(m - 1, s) - 2*s*U(m, 2*s)") != 0


def random_tree(rng, depth):
    if depth == 0:
        return rng.choice([1, 2, 3, "k", "m", "s", ("sqrt", rng.choice([2, 6, 8, "k"]))])
    left, right = random_tree(rng, depth - 1), random_tree(rng, rng.randrange(depth))
    divisor = rng.choice([3, "k", ("+", 1, "m"), ("sqrt", ("*", 2, "k"))])
    return rng.choice(
        [
            ("+", left, right),
            ("+", left, ("-", right)),
            ("*", left, right),
            ("/", left, divisor),
            ("^", left, 2),
        ]
    )


@pytest.mark.parametrize("seed", range(60))
def test_the_arithmetic_agrees_with_sympy(seed):
    tree = random_tree(random.Random(seed), 3)
    assert parse(tree_text(tree)) == tree
    point = dict(zip(sympy.symbols("k m s"), (Fraction(7, 3), 5, Fraction(-2, 7)), strict=True))
    ours = sympy.sympify(repr(Evaluator(["k", "m"]).of(tree)))
    assert abs(sympy.N((ours - to_sympy(tree)).subs(point), 30)) < 1e-20


def with_formulas(data, rule, **formulas):
    next(step for step in data["steps"] if step["rule"] == rule)["formulas"].update(formulas)
    return data


@pytest.mark.parametrize(
    "text",
    [
        "sin((((theta^500)^500)^500)^500)",
        "(1 + m + n + s)^500",
        "+".join(["(1 + s)^500"] * 5000),
        "+".join(f"sqrt({number})" for number in range(2, 8000)),
        "+".join(f"f({number})" for number in range(10_000)),
        "+".join(f"0*U({20 * number},s)" for number in range(6000)),
        "U(m, (1 + " * 7 + "s" + ")^9)" * 7,
        "*".join(["1^500"] * 100),
        "1*" * 30_000 + "1",
        "*".join(f"f({number})" for number in range(200)) + "+1" * 1000,
        "sqrt((3^50)^170 + 1) + sqrt(2)" + "+1" * 100,
    ],
    ids=lambda text: text[:16],
)
def test_a_formula_that_would_take_hours_is_refused(text, monkeypatch):
    monkeypatch.setattr(checker, "MAX_WORK", 20_000)
    report = check_data(with_formulas(derived("symmetric", "path(m)").as_json(), "theorem", polynomial=text))
    assert report.reason == "step 'theorem': its formulas are too large to check"


@pytest.mark.parametrize("zero", ["0*(T(s)^20)^20", "0*((T(s)^20)^20)^0", "0" + "+0" * 200], ids=len)
def test_an_equation_that_is_padded_to_be_slow_to_solve_is_refused(zero):
    data = with_formulas(derived_beyond("clique").as_json(), "centre", equation=f"T(s) = {zero}")
    assert check_data(data).reason == "step 'centre': its equation is too large to solve"


@pytest.mark.parametrize("ranges", [{"n": 2.0, "m": 1}, {"n": 2, "m": True}, {"n": [2], "m": 1}])
def test_ranges_are_whole_numbers(ranges):
    with pytest.raises(ps.FormatError, match="whole number"):
        check_data({**derived("symmetric", "path(m)").as_json(), "ranges": ranges})


def test_a_reducible_factor_is_not_printed_as_the_minimal_polynomial(tmp_path):
    proof = derived("ccs", "paths(2,2)", 2)
    assert "minimal polynomial" in proof.text()
    data = with_formulas(proof.as_json(), "exact_root", factor="9*s^3 - 7*s", cofactor="1")
    (tmp_path / "proof.json").write_text(json.dumps(data))
    assert "minimal" not in ps.load_proof(tmp_path / "proof.json").text()


def test_a_wrong_weight_that_is_consistent_everywhere_is_rejected():
    # The star with 3 arms under the weight 1/3. Its optimum is 2/5.
    data = derived("symmetric", "path(1)", 3).as_json()
    with_formulas(data, "comparison", weight="1/3")
    with_formulas(data, "recurrence", recurrence="f(2) = (3*s - 2)*f(1)")
    data["steps"] = [
        step
        for step in data["steps"]
        if step["rule"] not in ("values", "polynomials", "traces", "characteristic", "exact_root")
    ]
    assert "must vanish at the weight" in check_data(data).reason
    with_formulas(data, "comparison", kept="3*w(1) - 1")
    assert "must give the difference" in check_data(data).reason


def test_roots_too_close_to_separate_do_not_stop_a_derivation():
    huge = 10**18
    assert ps.check(ps.derive(ps.symmetric_petal(huge, leaf=ps.glued(12, huge) + ps.glued(8, huge - 1))))


@pytest.mark.parametrize("name", ["proof-version-1-ccs.json", "proof-version-1-concrete.json"])
def test_proofs_of_version_1_print_the_proof_by_the_lemmas(name):
    proof = ps.load_proof(DATA / name)
    assert proof.weights == ps.derive(proof.network).weights
    old, new = (
        re.sub(r"\(\d+\)|\s", "", each.text(parts="optimality")) for each in (proof, ps.derive(proof.network))
    )
    assert old == new and "upperlemma" in old


def test_a_symbol_named_like_the_count_is_read_back_as_it_was(tmp_path):
    assert petal("derive", "symmetric", "-n", 3, "-m", "n", "-o", tmp_path / "proof.json").status == 0
    assert ps.load_proof(tmp_path / "proof.json").network == ps.symmetric_petal(3, "n")
