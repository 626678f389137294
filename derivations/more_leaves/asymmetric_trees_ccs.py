"""Glued trees of heights 3 and 2 on a complete core, as in Fig. 5 but with any fan-outs: section III-D."""

from pathlib import Path

from petal_symbolic import ccs_petal, derive, glued

proof = derive(ccs_petal(leaf=glued(["k1", "k2", "k3"], ["k4", "k5"])))
proof.save(Path(__file__).with_suffix(".tex"), title="Asymmetric glued trees on a complete core")
