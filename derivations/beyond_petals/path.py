"""The path of m edges."""

from pathlib import Path

from petal_symbolic import chain, derive

proof = derive(chain("path(m)"))
proof.save(Path(__file__).with_suffix(".tex"), title="The path")
