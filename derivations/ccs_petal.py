"""The complete-cored petal network for all n, m and k: section IV-B, now also at m = 2."""

from pathlib import Path

from petal_symbolic import ccs_petal, derive

proof = derive(ccs_petal())
proof.save(Path(__file__).with_suffix(".tex"), title="The complete-cored petal network")
