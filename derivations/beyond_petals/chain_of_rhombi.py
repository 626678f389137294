"""Three rhombi of any widths in a row. any_chain.py covers any number of them."""

from pathlib import Path

from petal_symbolic import chain, derive

proof = derive(chain("paths(2,q1) + paths(2,q2) + paths(2,q3)"))
proof.save(Path(__file__).with_suffix(".tex"), title="A chain of rhombi")
