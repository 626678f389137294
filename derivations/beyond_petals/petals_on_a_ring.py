"""A leaf of k parallel paths of length m on each node of a cycle of n nodes."""

from pathlib import Path

from petal_symbolic import cored, derive

proof = derive(cored("cycle(n)", "paths(m,k)"))
proof.save(Path(__file__).with_suffix(".tex"), title="Petals on a ring")
