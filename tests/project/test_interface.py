import os
import subprocess
import sys

import petal_symbolic as ps

# A name that was once released stays for good. Add to this list; never take from it.
RELEASED = """
    Derivation Drawing FormatError Leaf LimitError Network NetworkError OutputError PetalError ProofError
    Simulation Slem SlemTable Solution Spectrum audit ccs_petal check compare derive draw exact_slem general
    glued ladder link load_proof lollipop palm path paths printed_equation_24 printed_equation_44 rooted_leaf
    semi_complete simulate slem solve spectrum symmetric_petal table tree
    UndecidedError chain clique cored hub
"""


def test_the_public_names_are_the_released_ones():
    assert sorted(ps.__all__) == sorted(RELEASED.split())
    assert all(callable(getattr(ps, name)) for name in ps.__all__)


def test_the_module_runs_as_a_program_whatever_the_encoding(tmp_path):
    (tmp_path / "towns.txt").write_text("Zürich Bern\nBern Genève\n", encoding="utf-8")
    command = [sys.executable, "-m", "petal_symbolic", "solve", "towns.txt"]
    settings = {**os.environ, "PYTHONIOENCODING": "ascii"}
    done = subprocess.run(command, cwd=tmp_path, env=settings, capture_output=True, text=True, check=True)
    assert r"Z\xfcrich" in done.stdout
