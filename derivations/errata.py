"""The errata sheet: each refuted formula of the paper, with a counterexample and a proved correction."""

from pathlib import Path

from petal_symbolic import audit

audit().save(Path(__file__).with_suffix(".tex"))
