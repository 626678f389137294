"""Helpers that many test files share."""

import contextlib
import functools
import io
import json
import os
import re
import shutil
from pathlib import Path
from typing import NamedTuple

import pytest

import petal_symbolic as ps
from petal_symbolic.cli.main import main
from petal_symbolic.render.pdf import compile_latex

ROOT = Path(__file__).parent.parent
DATA = ROOT / "tests" / "data"


class Outcome(NamedTuple):
    status: int
    out: str
    err: str


def petal(*words):
    """Run the command in this process."""
    out, err = io.StringIO(), io.StringIO()
    with contextlib.redirect_stdout(out), contextlib.redirect_stderr(err):
        try:
            status = main([str(word) for word in words])
        except SystemExit as stop:
            status = stop.code
    return Outcome(status, out.getvalue(), err.getvalue())


def reference(name):
    return json.loads((DATA / name).read_text(encoding="utf-8"))


def random_leaf(rng, pieces=3):
    """A small concrete leaf of any families."""

    def number(high, low=1):
        return rng.randint(low, high)

    def unequal_trees():
        fan_outs = [number(3), number(3)]
        return ps.glued(fan_outs, rng.sample(fan_outs, 2))

    def regular_links():
        size = number(4, 2)
        degree = number(size)
        return ps.link(size, 1) + ps.link(degree, degree)

    makers = [
        lambda: ps.paths(number(4, 2), number(3)),
        lambda: ps.glued(number(2), number(3)),
        unequal_trees,
        lambda: ps.path(number(3)),
        lambda: ps.tree(*(number(2) for _ in range(number(2)))),
        regular_links,
        lambda: ps.palm(number(2), number(3), number(2)),
        lambda: ps.lollipop(number(2), number(3)),
        lambda: ps.semi_complete(number(2), number(3), number(2)),
        lambda: ps.ladder(number(2), number(3), number(2)),
    ]
    return sum(rng.choice(makers)() for _ in range(number(pieces)))


def random_network(rng, max_nodes=150):
    while True:
        network = rng.choice([ps.symmetric_petal, ps.ccs_petal])(n=rng.randint(2, 4), leaf=random_leaf(rng))
        if network.node_count <= max_nodes:
            return network


def require_tex():
    if not shutil.which("pdflatex"):
        if os.environ.get("CI"):
            pytest.fail("pdflatex is missing, and CI must compile the documents")
        pytest.skip("pdflatex is not installed")


def assert_compiles_cleanly(source):
    """No error, no line past the margin, and no undefined or repeated reference."""
    require_tex()
    log = compile_latex(source).log
    assert re.findall(r"Overfull.*|.*undefined.*|.*multiply defined.*|Float too large.*", log) == []


def assert_bad_input(outcome, *phrases):
    assert (outcome.status, outcome.out, outcome.err.count("\n")) == (2, "", 1)
    for phrase in phrases:
        assert phrase in outcome.err


# Each family with every argument a symbol.
SYMBOLIC_LEAVES = [
    "paths(m,k)",
    "glued(m,k)",
    "glued([k1,k2],[k2,k1])",
    "path(m)",
    "tree(k1,k2)",
    "link(q,1) + link(a,b)",
    "palm(m,q,p)",
    "lollipop(m,q)",
    "semi_complete(m,q,p)",
    "ladder(m,r,p)",
    "paths(m,k) + tree(q) + path(p)",
    "general(m)",
]
CORES = {"symmetric": ps.symmetric_petal, "ccs": ps.ccs_petal}


@functools.cache
def derived(core, leaf, n=None):
    return ps.derive(CORES[core](n=n, leaf=leaf))


# One network for each theorem beyond petals.
BEYOND = {
    "hub": lambda: ps.hub("n*path(m), 2*tree(k)"),
    "trunk": lambda: ps.hub("2*path(1), paths(2,2) + path(3)"),
    "clique": lambda: ps.clique("path(2), 2*path(1), none"),
    "chain": lambda: ps.chain("link(1,q) + path(m) + link(p,1)", "q"),
    "cored": lambda: ps.cored("cycle(n)", "path(m)"),
    "core alone": lambda: ps.cored("petersen"),
}


@functools.cache
def derived_beyond(name):
    return ps.derive(BEYOND[name]())


# It takes half a minute, so the tests that need it are in the xdist group "audit".
the_audit = functools.cache(ps.audit)
