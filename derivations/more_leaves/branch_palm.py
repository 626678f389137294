"""A palm branch on the tip of every leaf of parallel paths: section III-E."""

from pathlib import Path

from petal_symbolic import derive, palm, paths, symmetric_petal

proof = derive(symmetric_petal(leaf=paths("m", "k") + palm("p", "q", "r")))
proof.save(Path(__file__).with_suffix(".tex"), detail="brief", title="A palm branch on every leaf")
