"""A lollipop branch on the tip of every leaf of parallel paths: section III-E."""

from pathlib import Path

from petal_symbolic import derive, lollipop, paths, symmetric_petal

proof = derive(symmetric_petal(leaf=paths("m", "k") + lollipop("p", "q")))
proof.save(Path(__file__).with_suffix(".tex"), detail="brief", title="A lollipop branch on every leaf")
