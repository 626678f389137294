"""The theorem for every layered leaf at a hub, of which all the others are cases."""

from pathlib import Path

from petal_symbolic import derive, general, symmetric_petal

proof = derive(symmetric_petal(leaf=general("m")))
proof.save(Path(__file__).with_suffix(".tex"), title="The theorem for every layered leaf at a hub")
