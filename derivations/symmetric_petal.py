"""The symmetric petal network for all n, m and k: section IV-A, with (24) corrected."""

from pathlib import Path

from petal_symbolic import derive, symmetric_petal

proof = derive(symmetric_petal())
proof.save(Path(__file__).with_suffix(".tex"), title="The symmetric petal network")
