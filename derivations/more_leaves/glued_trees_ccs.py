"""Glued k-ary trees of height m on a complete core: section III-C."""

from pathlib import Path

from petal_symbolic import ccs_petal, derive, glued

proof = derive(ccs_petal(leaf=glued("m", "k")))
proof.save(Path(__file__).with_suffix(".tex"), title="Glued trees on a complete core")
