"""Fig. 2 of the paper: convergence on the symmetric petal network (3, 4, 3), with SLEMs and steps.

The first plot shows the early steps, in which Metropolis keeps pace with the optimal weights.
"""

from pathlib import Path

from petal_symbolic import simulate, symmetric_petal

simulation = simulate(symmetric_petal(n=3, m=4, k=3), rules="all")
simulation.save(Path(__file__).with_suffix(".tex"), first_steps=40, prefix="figure-2")
