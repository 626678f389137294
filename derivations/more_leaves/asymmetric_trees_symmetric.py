"""Glued trees of heights 3 and 2 at a hub, as in Fig. 5 but with any fan-outs: section III-D."""

from pathlib import Path

from petal_symbolic import derive, glued, symmetric_petal

proof = derive(symmetric_petal(leaf=glued(["k1", "k2", "k3"], ["k4", "k5"])))
proof.save(Path(__file__).with_suffix(".tex"), title="Asymmetric glued trees at a hub")
