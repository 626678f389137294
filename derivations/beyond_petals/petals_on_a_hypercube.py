"""A leaf of k parallel paths of length m on each node of the hypercube of dimension d."""

from pathlib import Path

from petal_symbolic import cored, derive

proof = derive(cored("hypercube(d)", "paths(m,k)"))
proof.save(Path(__file__).with_suffix(".tex"), title="Petals on a hypercube")
