"""Scaling laws. Each expected verdict is also held against the digits of `slem`, which uses no traces."""

import itertools
import re
from functools import cache

import mpmath
import numpy as np
import pytest
import sympy

from petal_symbolic import check, slem
from petal_symbolic.derivation.gap_bounds import gap_traces
from petal_symbolic.derivation.symbols import to_sympy
from petal_symbolic.networks.network import petal

MP = mpmath.mp.clone()
MP.dps = 120
HUB, CORE, PATHS, GLUED = "symmetric", "ccs", "paths(m,k)", "glued(m,k)"

# Written so that Python reads them too.
BOUNDS = [
    ("proved", "gap >= 1/(n*k*m**2)", HUB, PATHS, None),
    ("proved", "gap <= 2/(n*m)", HUB, PATHS, None),
    ("proved", "gap >= 1/(2*k*m**2)", CORE, PATHS, None),
    ("proved", "gap <= 1/k**(m-1)", CORE, GLUED, None),
    ("proved", "gap <= 2/(n*k**m)", HUB, GLUED, None),
    ("proved", "gap >= 1/(20*k**m)", CORE, GLUED, "k >= 2"),
    ("proved", "gap >= 1/(6*n*k**m)", HUB, GLUED, "k >= 2"),
    ("proved", "gap <= 2/(n*(k*(m-1) + 1))", HUB, PATHS, None),
    ("proved", "gap <= 3/(2*m**2)", HUB, PATHS, None),
    ("proved", "gap <= 5/(4*m**2)", CORE, PATHS, None),
    ("proved", "gap < 1/(k*m)", CORE, PATHS, None),
    ("proved", "gap >= 1/(m*(m + n))", HUB, "path(m)", None),
    ("proved", "gap >= 1/(m + 1)**2", CORE, "path(m)", None),
    ("proved", "gap <= 1/(m*k)", CORE, "lollipop(m,k)", "m <= 2"),
    ("proved", "gap(k=2*k) > gap/3", CORE, PATHS, None),
    ("refuted", "gap <= 1/m**2", CORE, PATHS, None),
    ("refuted", "gap >= 1/m**2", HUB, PATHS, None),
    ("refuted", "gap >= 1/(n*m**2)", HUB, PATHS, None),
    ("refuted", "gap >= 1/(k*m)", CORE, PATHS, None),
    ("refuted", "gap >= 1/k**m", CORE, GLUED, None),
    ("refuted", "gap >= 1/(20*k**m)", CORE, GLUED, None),
    ("proved", "slem/gap <= 1/log(1/slem) <= 1/gap", HUB, PATHS, None),
    ("proved", "n*m/2 - 1 <= 1/log(1/slem) <= n*k*m**2", HUB, PATHS, None),
    ("proved", "slem**m <= exp(-m*gap)", HUB, PATHS, None),
    ("proved", "slem**(n*k*m**2) <= exp(-1)", HUB, PATHS, None),
    ("proved", "1/log(1/slem(m=m + 1)) > 1/log(1/slem)", HUB, PATHS, None),
    ("refuted", "1/log(1/slem) <= m**2", CORE, PATHS, None),
    ("refuted", "log(1/slem) <= gap", CORE, PATHS, None),
    ("proved", "slem(core=ccs) < slem", HUB, PATHS, "n >= 5"),
    ("proved", "gap(core=symmetric) > gap", CORE, GLUED, "n <= 4"),
    ("proved", "slem(core=ccs) < slem(m=m + 1)", HUB, PATHS, "n >= 5"),
    ("refuted", "slem(core=ccs) < slem", HUB, PATHS, "n >= 4"),
    ("refuted", "slem(core=ccs) > slem", HUB, PATHS, "n <= 5"),
]

LIMITS = [
    ("proved", "m", "m**2*gap", "pi**2/8", HUB, PATHS),
    ("proved", "m", "m**2*gap", "pi**2/8", CORE, PATHS),
    ("proved", "m", "m**2*gap", "pi**2/32", CORE, "semi_complete(m,k,m)"),
    ("proved", "m", "m**2*gap", "atan(1/sqrt(k))**2/2", HUB, "palm(m,k,m)"),
    ("proved", "n", "n*gap", "2/(k*(m-1) + 1)", HUB, PATHS),
    ("proved", "k", "k*gap", "1/(2*(m-1))", CORE, PATHS),
    ("proved", "m", "2**m*gap", "1/12", CORE, "glued(m,2)"),
    ("proved", "m", "gap(m=m + 1)/gap", "1/k", CORE, GLUED),
    ("proved", "m", "log(1/gap)/m", "log(k)", HUB, GLUED),
    ("proved", "m", "slem", "1", HUB, GLUED),
    ("proved", "k", "slem", "1", CORE, PATHS),
    ("proved", "m", "m*acos(slem)", "pi/2", CORE, PATHS),
    ("proved", "m", "slem**(m**2)", "exp(-pi**2/8)", HUB, PATHS),
    ("proved", "m", "gap(core=ccs)/gap", "1", HUB, PATHS),
    ("proved", "m", "m**2*gap - pi**2/8", "0", HUB, PATHS),
    ("refuted", "m", "m**2*gap", "pi**2/4", CORE, PATHS),
    ("refuted", "m", "m**2*gap", "pi**2/32", CORE, "palm(m,k,m)"),
    ("refuted", "n", "n*gap", "2/(k*m)", HUB, PATHS),
    ("refuted", "n", "slem", "1", CORE, PATHS),
    ("refuted", "m", "m**3*gap", "1", HUB, PATHS),
]


@cache
def gap_at(leaf, core, **point):
    network = petal(core, leaf=leaf)
    return MP.mpf(slem(network.subs({name: point[name] for name in network.ranges}), digits=60).gap)


def evaluated(text, core, leaf, point):
    def gap(**changes):
        return gap_at(leaf, **{"core": core, **point, **changes})

    names = {name: getattr(MP, name) for name in ("log", "exp", "pi", "sqrt", "atan", "acos")}
    names |= {"gap": gap, "slem": lambda **changes: 1 - gap(**changes), HUB: HUB, CORE: CORE}
    return eval(re.sub(r"\b(gap|slem)\b(?!\()", r"\1()", text), names | point)  # noqa: S307


@pytest.mark.parametrize(("verdict", "text", "core", "leaf", "assume"), BOUNDS)
def test_bounds(verdict, text, core, leaf, assume):
    report = check(text, network=core, leaf=leaf, assume=assume)
    assert report.verdict == verdict
    if verdict == "refuted":
        points = [{name: int(value) for name, value in report.counterexample["values"].items()}]
    else:
        grid = itertools.product((2, 4, 5, 1000), (2, 3, 30), (1, 2, 50))
        points = [dict(zip("nmk", values, strict=True)) for values in grid]
    points = [point for point in points if evaluated(assume or "True", core, leaf, point)]
    assert {evaluated(text, core, leaf, point) for point in points} == {verdict == "proved"}


@pytest.mark.parametrize(("verdict", "variable", "formula", "value", "core", "leaf"), LIMITS)
def test_limits(verdict, variable, formula, value, core, leaf):
    report = check(f"limit({variable} -> inf, {formula}) = {value}", network=core, leaf=leaf)
    assert report.verdict == verdict
    far = {"n": 3, "m": 4, "k": 3, variable: 5000}
    assert (abs(evaluated(f"{formula} - ({value})", core, leaf, far)) < 0.004) == (verdict == "proved")


@pytest.mark.parametrize(
    ("verdict", "text", "keys"),
    [
        ("proved", "limit(n -> inf, ccs(gap)/gap) = inf", {}),
        ("refuted", "limit(m -> inf, m^2 gap) = inf", {}),
        ("proved", "limit(m -> inf, m limit(n -> inf, n gap)) = 2/k", {}),
        ("proved", "limit(m -> inf, log(gap)/log(m)) = -2", {}),
        ("proved", "limit(n -> inf, nodes gap) = 2", {"leaf": "general(m)"}),
        ("proved", "gap <= 2/(n m)", {"leaf": "general(m)"}),
        ("proved", "gap >= 1/nodes^2", {}),
        ("proved", "gap >= 1/(m + 1)^2", {"network": CORE, "assume": "slem = cos(pi/(2m + 2))"}),
        ("proved", "gap = 2 sin(pi/(4m + 4))^2", {"network": CORE, "assume": "k = 1, theta = pi/(2m + 2)"}),
        ("refuted", "gap >= 1/m^2", {"network": CORE, "assume": "slem = cos(pi/(2m + 2))"}),
    ],
)
def test_infinite_limits_general_leaves_and_assumed_closed_forms(verdict, text, keys):
    assert check(text, **{"network": HUB, **keys}).verdict == verdict


@pytest.mark.parametrize("core", [HUB, CORE])
@pytest.mark.parametrize("leaf", [PATHS, GLUED, "palm(m,k,2)", "glued(10,k) + path(m)"])
def test_the_traces_are_those_of_the_block(core, leaf):
    network, point = petal(core, leaf=leaf), {"n": 3, "m": 4, "k": 2}
    n, runs = sympy.Symbol("n"), network.leaf.numbered_runs()
    weights = [1 / (to_sympy(run.a) + to_sympy(run.b)) for run in runs]
    weights = [2 / (2 + n * to_sympy(runs[0].a)), *weights[1:]] if core == HUB else [1 / n, *weights]
    links = [(float(run.a), float(run.b)) for run in network.subs(point).leaf.runs for _ in range(run.length)]
    laplacian = np.zeros((len(links) + 1, len(links) + 1))
    for i, (a, b) in enumerate(links):
        weight = 2 / (2 + 3 * a) if (core, i) == (HUB, 0) else 1 / (a + b)
        laplacian[i : i + 2, i : i + 2] += weight * np.outer([a**0.5, -(b**0.5)], [a**0.5, -(b**0.5)])
    laplacian[0, 0] += 1
    gaps = np.linalg.eigvalsh(laplacian[1:, 1:] if core == HUB else laplacian)
    for order, trace in enumerate(gap_traces(network, weights).values, 1):
        assert float(trace.subs(point)) == pytest.approx(sum(gaps**-order), rel=1e-8)
