"""Parallel paths, glued trees and a path in one leaf: section III-E."""

from pathlib import Path

from petal_symbolic import derive, glued, path, paths, symmetric_petal

proof = derive(symmetric_petal(n=3, leaf=paths(3, 2) + glued(2, 2) + path(2)))
proof.save(Path(__file__).with_suffix(".tex"), title="A combined leaf")
