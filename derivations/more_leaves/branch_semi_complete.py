"""A semi-complete branch on the tip of every leaf of parallel paths: section III-E."""

from pathlib import Path

from petal_symbolic import derive, paths, semi_complete, symmetric_petal

proof = derive(symmetric_petal(leaf=paths("m", "k") + semi_complete("p", "q", "r")))
proof.save(Path(__file__).with_suffix(".tex"), detail="brief", title="A semi-complete branch on every leaf")
