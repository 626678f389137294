"""A path branch on the tip of every leaf of parallel paths: section III-E."""

from pathlib import Path

from petal_symbolic import derive, path, paths, symmetric_petal

proof = derive(symmetric_petal(leaf=paths("m", "k") + path("p")))
proof.save(Path(__file__).with_suffix(".tex"), detail="brief", title="A path branch on every leaf")
