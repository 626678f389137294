"""Glued k-ary trees of height m at a hub: section III-C."""

from pathlib import Path

from petal_symbolic import derive, glued, symmetric_petal

proof = derive(symmetric_petal(leaf=glued("m", "k")))
proof.save(Path(__file__).with_suffix(".tex"), title="Glued trees at a hub")
