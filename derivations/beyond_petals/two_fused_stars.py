"""Two stars with one hub: n_1 arms of length m_1, and n_2 arms of length m_2."""

from pathlib import Path

from petal_symbolic import derive, hub

proof = derive(hub("n1*path(m1), n2*path(m2)"))
proof.save(Path(__file__).with_suffix(".tex"), title="Two fused stars")
