"""A chain of m links with any degrees, of which the other chains are cases."""

from pathlib import Path

from petal_symbolic import chain, derive

proof = derive(chain("general(m)", start="q"))
proof.save(Path(__file__).with_suffix(".tex"), title="The theorem for every chain of layers")
