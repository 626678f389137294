"""The theorem for every layered leaf on a complete core, of which all the others are cases."""

from pathlib import Path

from petal_symbolic import ccs_petal, derive, general

proof = derive(ccs_petal(leaf=general("m")))
proof.save(Path(__file__).with_suffix(".tex"), title="The theorem for every layered leaf on a complete core")
