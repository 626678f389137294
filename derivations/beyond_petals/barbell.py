"""Two cliques of q + 1 nodes, joined by a path of m edges. The theorem allows any edges inside a layer."""

from pathlib import Path

from petal_symbolic import chain, derive

proof = derive(chain("link(1,q) + lollipop(m,q)", start="q"))
proof.save(Path(__file__).with_suffix(".tex"), title="The barbell")
