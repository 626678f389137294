"""A ladder branch on the tip of every leaf of parallel paths: section III-E."""

from pathlib import Path

from petal_symbolic import derive, ladder, paths, symmetric_petal

proof = derive(symmetric_petal(leaf=paths("m", "k") + ladder("p", "q", "r")))
proof.save(Path(__file__).with_suffix(".tex"), detail="brief", title="A ladder branch on every leaf")
