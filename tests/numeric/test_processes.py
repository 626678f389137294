"""What only a new process shows: its imports, and its integers without gmpy2."""

import os
import subprocess
import sys

import pytest

from petal_symbolic.cli.main import COMMANDS

_IMPORTS = """
import sys
from petal_symbolic.cli.main import main
try:
    status = main(sys.argv[1:])
except SystemExit as stop:
    status = stop.code
sys.exit(status or " ".join({"sympy", "numpy"} & set(sys.modules)) or 0)
"""

_DIGITS = """
import sys, mpmath, petal_symbolic as ps
sys.set_int_max_str_digits(640)
print(mpmath.libmp.BACKEND)
for leaf in ("paths(100,3)", "path(1)", "glued(1000000000,3) + path(77)", "tree(2,3,4) + link(5,6)"):
    result = ps.slem(ps.symmetric_petal(6, leaf=leaf), 5000)
    print(result, result.gap, result.theta, result.lower, result.upper, result.gap_mpf.man % 10**9)
print(ps.spectrum(ps.ccs_petal(2, 3, 2), 700))
"""


def run(code, *words, **environment):
    command = [sys.executable, "-c", code, *words]
    done = subprocess.run(command, capture_output=True, text=True, env=os.environ | environment, check=False)
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout


@pytest.mark.parametrize(
    "words",
    [
        "--help",
        *(f"{command} --help" for command in COMMANDS),
        "slem symmetric -n 3 -m 4 -k 3 --digits 1000 --json",
        "table ccs -m 2:3 -k 2",
    ],
)
def test_neither_sympy_nor_numpy_is_imported(words):
    assert run(_IMPORTS, *words.split())


def test_results_are_the_same_without_gmpy2():
    backend, plain = run(_DIGITS, MPMATH_NOGMPY="1").split("\n", 1)
    assert backend == "python"
    assert run(_DIGITS).split("\n", 1)[1] == plain
