"""A tree branch on the tip of every leaf of parallel paths: section III-E."""

from pathlib import Path

from petal_symbolic import derive, paths, symmetric_petal, tree

proof = derive(symmetric_petal(leaf=paths("m", "k") + tree("q1", "q2")))
proof.save(Path(__file__).with_suffix(".tex"), detail="brief", title="A tree branch on every leaf")
