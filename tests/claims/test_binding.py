"""What each letter of a claim stands for, and that the spelling of a claim does not change its verdict."""

import itertools
import operator
import random
from fractions import Fraction

import pytest
import sympy

from petal_symbolic import FormatError, check
from petal_symbolic.claims.claim import make_claim
from petal_symbolic.claims.language.printing import written
from petal_symbolic.claims.reading import claims_in
from petal_symbolic.claims.results import check_claim

HUB, GENERAL = {"network": "symmetric"}, {"network": "ccs", "leaf": "general(m)"}
RELATIONS = {"=": operator.eq, "<": operator.lt, "<=": operator.le, ">=": operator.ge, "!=": operator.ne}


def test_a_second_for_is_a_range_of_the_claim():
    report = check("weight(j) = 1/(1+k) for i < j <= m for i = 1..m-1", **HUB, assume="m = 3")
    assert {"i": "1", "j": "2", "k": "2"}.items() <= report.counterexample["values"].items()
    reading = "weight(j) = 1/(1 + k) for every integer i, j with 1 <= i <= m - 1, i < j, j <= m"
    assert report.as_json()["claims"][0]["links"][0]["read_as"] == reading
    assert f"Read as: {reading}." in " ".join(str(report).split())


@pytest.mark.parametrize(
    ("text", "keys", "verdict"),
    [
        ("weight(i) = 1/2 for i < m for i = 2..m-1", HUB, "proved"),
        ("weight(i) = 1/2", {**HUB, "assume": "i < m for i = 2..m"}, "proved"),
        ("weight(i) = 1/2 for i < j for i = 2..j for j = 2..m", HUB, "proved"),
        ("weight(i) = 1/2 for i <= j for i = 2..m, j = 2..m", HUB, "refuted"),
        ("x > 3", {"let": "g = x - i", "assume": "g > 0 for i = 1..3"}, "proved"),
        ("x > 4", {"let": "g = x - i", "assume": "g > 0 for i = 1..3"}, "refuted"),
        ("x > 6", {"let": "g = x - i; h(y) = g - y", "assume": "h(i) > 0 for i = 1..3"}, "proved"),
        ("x + y > 6", {"assume": "x > i, y > i for i = 1..3"}, "proved"),
        ("x > 5", {"assume": "x > i + j for j = 1..3, i = 1..j - 1"}, "proved"),
        ("x > i + 1 for i = 1..2", {"assume": "x > i for i = 1..3"}, "proved"),
        ("x > i for i = 1..4", {"assume": "x > i for i = 1..3"}, "refuted"),
        # A parameter is never a second variable of its own name.
        ("k <= 3", {**HUB, "assume": "k slem > 0 for k = 1..3"}, "proved"),
        ("weight(m) = 1/2 for a(i) = 1, b(i) = 1 for i = 1..m", GENERAL, "proved"),
        (
            "weight(m) = 1/2",
            {**GENERAL, "let": "g = a(i)", "assume": "g = 1, b(i) = 1 for i = 1..m"},
            "proved",
        ),
        # An argument or an index hides a definition or a quantity.
        ("g(2) = 3", {**HUB, "let": "s = slem; g(s) = s + 1"}, "proved"),
        (r"\sum_{\theta=1}^3 \theta = 6", HUB, "proved"),
        (r"\sum_{t=1}^3 t = 3t", {"let": "t = 5"}, "refuted"),
        (r"\sum_{t=2}^2 w_t = 1/(1 + k)", {**HUB, "let": "t = 1", "assume": "m = 2"}, "proved"),
        # A name keeps its meaning as a subscript, and in a list that shares a condition.
        ("w_t = 2/(2 + nk)", {**HUB, "let": "t = 1"}, "proved"),
        ("w_links = 1/(1 + k)", HUB, "proved"),
        ("log_b(8) = U_b(1) + log_pi(1)", {"let": "b = 2"}, "proved"),
        ("t x > 0 for t, x > 0", {"let": "t = y - 1"}, "proved"),
        ("sum(i = 1..2, x_{min} + x_0) = 2 (x_{min} + x_0)", HUB, "proved"),
        # A letter is an index through a definition too.
        ("weight(j) = 1/2 for 1 <= p <= m - 2", {**HUB, "let": "j = p + 1"}, "proved"),
        # A letter that the claim binds or narrows does not mean what it does in our documents.
        (r"\begin{equation} \sum_{L=1}^3 L = 3m \end{equation}", HUB, "refuted"),
        (r"\begin{equation} \sum_{L=1}^3 L = 6 \end{equation}", HUB, "proved"),
        (r"\begin{equation} L = m \end{equation}", {**HUB, "assume": "L = 1..3"}, "refuted"),
        ("sum(I = 2..2, I W1) = W1", HUB, "refuted"),
        ("I W1 = W1 for I = 2", HUB, "refuted"),
        ("I W1 = W1", {**HUB, "assume": "I = 2"}, "refuted"),
    ],
)
def test_the_scope_of_a_letter(text, keys, verdict):
    assert check(text, **keys).verdict == verdict


def test_a_report_tells_two_letters_of_one_name_apart():
    report = check("sum(k = 1..2, slem) > i for i = 0..1", **HUB, assume="m > i for i = 1..3")
    text = " ".join(str(report).split())
    assert "sum(k' = 1..2, slem) > i for every integer i" in text and "m > i' for every i' = 1..3" in text


def test_assumptions_may_group_differently_for_two_statements():
    assume = "a(i) >= x, b(i) = 1 for i = 1..m"
    assert check({"states": ["x < x + 1", "weight(m) <= 1/2"], **GENERAL, "assume": assume})


def test_a_variable_is_not_taken_for_a_sequence_in_a_limit():
    with pytest.raises(FormatError, match="would not depend on t"):
        check("limit(t -> inf, x_t/t) = 0")


@pytest.mark.parametrize(
    ("text", "index"),
    [
        ("sum(k = 1..2, x_k) = 2 x_k", "k"),
        ("limit(m -> inf, x_m/m) = 0", "m"),
        ("2 sum(i = 1..2, x_{2i}^2) = sum(i = 1..2, x_{2i})^2", "i"),
        (r"\sum_{j=1}^2 c_{ij} = 2 c_{ij}", "j"),
    ],
)
def test_a_variable_is_not_taken_for_a_sequence_in_a_parameter_or_a_formula(text, index):
    with pytest.raises(FormatError, match=f"would not depend on {index}"):
        check(text, **HUB)


def test_a_quantity_may_not_share_a_range_with_a_variable():
    with pytest.raises(FormatError, match="give links a condition of its own"):
        check("m <= 3 for links, i = 1..3", **HUB)


@pytest.mark.parametrize("text", ["W1^T = W1 for T = 2", "sum(T = 1..2, W1^T) = 2 W1"])
def test_a_power_is_not_taken_for_a_transpose(text):
    with pytest.raises(FormatError, match="Rename the variable T"):
        check(text, **HUB)


def test_a_definition_may_not_come_after_its_use():
    with pytest.raises(FormatError, match="before it is defined"):
        check("g = x + 2", let=["g = x + h", "h = 2"])


@pytest.mark.parametrize(
    "text",
    [
        "-(x - y)^2/(2x) - (1 - x) = (-x)^(y/2)/(x/y) + -2^-x",
        r"\frac{x}{2}\frac12 = \sqrt[3]{x}(y + 1) - 2*3 x^{y^2}",
        "sum(i = 1..m, w_i v(i + 1))^2 = at(slem, k = k + 1) cases(k = 1 or x < 0 and y < 0: 0.5, -1)",
        "limit(m -> inf, m^2 ccs(gap)) < (W_1)_{1,2} f_m(-x) U_{m-1}(x)",
    ],
)
def test_what_a_report_shows_reads_back_as_the_same_claim(text):
    (statement,) = make_claim({"states": text, **HUB}, "1").statements
    (again,) = make_claim({"states": written(statement.link(0)), **HUB}, "1").statements
    assert again.sides == statement.sides


def weight(i, point):
    """The paper's weights for a symmetric petal. None out of range."""
    n, m, k = (point[name] for name in "nmk")
    return (
        None
        if not 1 <= i <= m
        else Fraction(2, 2 + n * k)
        if i == 1
        else Fraction(1, 1 + (k if i == m else 1))
    )


# Each text with its value at a point.
TERMS = {
    "weight(i)": lambda p: weight(p["i"], p),
    "weight(j)": lambda p: weight(p["j"], p),
    "weight(j - i + 1)": lambda p: weight(p["j"] - p["i"] + 1, p),
    "1/2": lambda p: Fraction(1, 2),
    "1/(1 + k)": lambda p: Fraction(1, 1 + p["k"]),
    "1/j": lambda p: Fraction(1, p["j"]),
    "i/m": lambda p: Fraction(p["i"], p["m"]),
}
CONDITIONS = {
    "i < j": lambda p: p["i"] < p["j"],
    "i <= j": lambda p: p["i"] <= p["j"],
    "1 < i <= j": lambda p: 1 < p["i"] <= p["j"],
    "i + j > m": lambda p: p["i"] + p["j"] > p["m"],
    "i + 1 = j": lambda p: p["i"] + 1 == p["j"],
}


def random_claims(seed, count):
    """Two sides, a relation, a condition, and the points of a small grid at which it fails."""
    rng = random.Random(seed)
    for _ in range(count):
        left, right = rng.choice(list(TERMS)[:3]), rng.choice(list(TERMS)[1:])
        condition = rng.choice(list(CONDITIONS))
        grid = (
            dict(zip("nmkij", v, strict=True))
            for v in itertools.product((2, 3), (3,), (1, 2), (1, 2), (1, 2, 3))
        )
        values = [(p, TERMS[left](p), TERMS[right](p)) for p in grid if CONDITIONS[condition](p)]
        failing = {
            sign: [p for p, *pair in values if None in pair or not holds(*pair)]
            for sign, holds in RELATIONS.items()
        }
        # One that fails at few points is the likeliest to be wrongly proved.
        relation = rng.choice(sorted(failing, key=lambda sign: len(failing[sign]))[:2])
        yield left, relation, right, condition, [p for p, *_ in values], failing[relation]


def test_what_is_proved_over_a_range_is_refuted_at_no_point_of_it():
    rng, found = random.Random(1), []
    for left, relation, right, condition, points, failing in random_claims(1, 20):
        stated = f"{left} {relation} {right}"
        ranges = rng.choice(
            [
                "for j = 1..m for i = 1..m-1",
                "for i = 1..m-1, j = 1..m",
                ", j = 1..m, j >= i - m for i = 1..m-1",
            ]
        )
        found.append(check(f"{stated} for {condition} {ranges}", **HUB, assume="m = 3").verdict)
        point = rng.choice(failing or points)
        at_point = check(stated, **HUB, assume=[f"{name} = {value}" for name, value in point.items()])
        assert at_point.verdict == ("refuted" if failing else "proved"), (stated, point)
        assert at_point or found[-1] == "refuted", (stated, condition, ranges)
    assert min(found.count("proved"), found.count("refuted")) >= 4


def test_equivalent_spellings_get_one_verdict():
    found = []
    for left, relation, right, condition, _, failing in random_claims(2, 9):
        stated, conditions = f"{left} {relation} {right}", ["i = 1..m-1", "j = 1..m", condition]
        listed = ", ".join(conditions)
        spellings = [
            {"states": f"{stated} for {listed}", "m": 3},
            {"states": stated, "assume": [*conditions, "m = 3"]},
            {"states": f"{stated} for 3 = m, {', '.join(conditions[::-1])}"},
            {"states": f"{stated} for {condition} for j = 1..m for i = 1..m-1", "m": 3},
            {"states": f"g {relation} h for {listed}", "let": [f"g = {left}", f"h = {right}"], "m": 3},
            {"states": f"{stated} for i = 1..m-1", "assume": ["j = 1..m", condition], "set": {"m": 3}},
        ]
        report = check([{**HUB, **keys} for keys in spellings])
        verdicts = {result.verdict for result in report}
        assert len(verdicts) == 1 and (not failing or verdicts == {"refuted"}), report
        found += verdicts
    assert min(found.count("proved"), found.count("refuted")) >= 2


def test_a_rule_reads_the_same_with_a_definition_or_its_text():
    rng = random.Random(3)
    for _ in range(15):
        a, b, last = rng.choice([-2, -1, 1, 2]), rng.randint(-2, 2), rng.randint(2, 4)
        text, greatest = f"x - ({a}*i + {b})", max(a * i + b for i in range(1, last + 1))
        bound = greatest + rng.randint(-1, 1)
        for keys in (
            {"assume": f"{text} > 0"},
            {"let": f"g = {text}", "assume": "g > 0"},
            {"let": f"g(j) = {text.replace('i', 'j')}", "assume": "g(i) > 0"},
        ):
            keys["assume"] += f" for i = 1..{last}"
            assert bool(check(f"x > {bound}", **keys)) == (bound <= greatest), keys


@pytest.mark.parametrize(
    ("text", "remedy"),
    [
        ("weight(i) = 1/2 for i = 2..m-1, weight(m) = 1/2", "a condition or another statement"),
        ("weight(m) = 1/2 for k = 1 and weight(1) = 1/2", "a condition or another statement"),
        ("w_i <= 1/2 for i = 1..m, w_m > 1/3", "a condition or another statement"),
        ("x^2 > 0 for x > 0; y^2 > 0", "another statement"),
        (r"\begin{align} w_1 &= 2/(2+n) \\ w_m &= 1/2 \text{ for } k = 1 \end{align}", "one row or for all"),
        (r"x^2 \ge 0, \quad x < 1", "may be a condition"),
        (r"\sin x < x, \quad x > 0", "may be a condition"),
        (r"x^2 \le 1 \qquad -1 \le x \le 1", "another formula"),
        ("j >= n for n <= i, j <= m", "two ways"),
        ("y > -a for -a < x, y < a", "two ways"),
        ("x >= 1 for x = 0.5..2", "only integers"),
        ("sin(x) > 1/10 for x = 1..pi", "only integers"),
        (r"\max_i (w_i) >= 1 for i = 1..m", "takes no range"),
        (r"\sum_{i=1}^m i^2 + i = m(m+1)(m+2)/3", "how far the sum"),
        (r"\prod_{i=1}^3 i / \prod_{j=1}^2 j = 3", "how far the prod"),
        (r"\prod_{i=1}^3 i \prod_{i=1}^2 i = 12", "how far the prod"),
        (r"\log(x+1)^2 = 2 \log(x+1) for x > 0", "argument of log"),
        (r"\frac{d}{dx} x^2 = x for x > 0, d > 0", "derivative"),
        ("h(x+y) = h(x-y) + h(2y)", "takes no argument"),
        ("gap = O(1/m^2)", "takes no argument"),
        ("s(k = k+1) = s", "same on every network"),
        ("ccs(s) = symmetric(s)", "same on every network"),
        ("at(N k, k = 2) = 2 nodes for N = nodes", "would stay fixed"),
        ("at(n x_n, n = 2) = 2 x_n", "would not depend on n"),
        (r"\varphi = \phi", "same letter"),
        (r"\Pi = \pi", "no meaning"),
    ],
)
def test_text_with_a_second_reading_is_refused(text, remedy):
    with pytest.raises(FormatError, match=remedy):
        check(text, **HUB)


@pytest.mark.parametrize(
    ("text", "verdict"),
    [
        # At m = 2 there is no i, and the first weight is 2/(2 + nk).
        ("w_{m-1} = 1/2, w_i = 1/2 for i = 2..m-1", "refuted"),
        ("w_{m-1} = 1/2, w_i = 1/2 for 2 <= i <= m-1, k = 1", "refuted"),
        ("w_{m-1} = 1/2, w_i = 1/2 for i = 2..m-1, m > 2", "proved"),
        ("v^T v = 1", "proved"),
        ("k = 1 for w_m = 1/2", "proved"),
        ("k = 1 for n = 2, w_m = 1/2", "proved"),
        ("w_1 < w_m for n = 3, w_1 > 0", "proved"),
        ("x < b for y < b, x < y", "proved"),
        ("x ~ = ~ x", "proved"),
        ("slem > 0 for n >= 3, slem > 1/2", "proved"),
        ("d > 0 for a < b, 0 < c, c < d", "proved"),
        ("at(N k, k = 2, N = N) = 2 nodes for N = nodes", "proved"),
        (r"\prod_{i=1}^3 \frac{i}{2} = \prod_{i=1}^3 (i/2) = 3/4", "proved"),
        (r"\sum_{i=1}^3 i + \sum_{i=1}^2 i + 1 = 10", "proved"),
        (r"\frac{d}{d(d+1)} < 1 for d > 0", "proved"),
        ("h(1 + x) = h + h x", "proved"),
    ],
)
def test_text_with_one_reading_has_its_verdict(text, verdict):
    assert check(text, **HUB)["claim"].verdict == verdict


def test_a_sympy_symbol_is_not_mistaken_for_a_weight():
    with pytest.raises(FormatError, match="free variable"):
        check(sympy.Symbol("w_1") > 0, **HUB)


def test_the_values_of_a_claim_replace_those_of_its_setting():
    setting = {"network": "symmetric", "set": {"n": 2, "k": 3}}
    claim = {"setting": "small", "set": {"k": 1}, "states": "w_1 = 1/2"}
    # n is a symbol again, and the weight is 2/(2 + n).
    assert check_claim(*claims_in({"setting": {"small": setting}, "claim": [claim]})).verdict == "refuted"


def test_errors_say_how_to_name_a_network_and_a_kind():
    with pytest.raises(FormatError, match="--network"):
        check("slem < 1")
    with pytest.raises(FormatError, match=r"weight\(kind, link\)"):
        check("weight(1) = 1/2", network="hub", leaves="3*path(2), 4*path(3)")
