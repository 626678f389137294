"""Several rules run from one start, as plain data."""

from collections.abc import Mapping, Sequence

import numpy as np

from ..graphs.graph import Graph
from ..networks.structure import Structure
from ..progress import Progress
from ..solver.customary import TITLES
from ..solver.sparse import EdgeList, Products, Vector
from .iteration import Iteration
from .run import Run, certain_digits, steps_at_most
from .weightings import Weighting

# Where a run stops if no number of steps is given: at so many steps, or steps times edges.
_DEFAULT_STEPS, _DEFAULT_EDGE_STEPS = 50_000, 200_000_000
_STEPS_WITHOUT_CONVERGENCE = 100


class Trial:
    """`runs` maps each rule's name to what it did; `seed` is None for a given start.

    `notices` are about the input, and `remarks` qualify the results.
    """

    def __init__(
        self,
        graph: Graph,
        network: Structure | None,
        runs: Mapping[str, Run],
        tolerance: float,
        seed: int | None,
        remarks: Sequence[str],
    ) -> None:
        self.graph, self.network = graph, network
        self.nodes, self.runs, self.tolerance, self.seed = graph.nodes, dict(runs), tolerance, seed
        self.steps = len(next(iter(runs.values())).distances) - 1
        self.notices, self.remarks = graph.notices, tuple(remarks)
        if any(run.slem is None for run in runs.values()):
            self.remarks += (
                "A SLEM given as 'at least' is only an estimate from below, by the Lanczos method.",
            )
        if any(run.steps is None and run.converges for run in runs.values()):
            self.remarks += (f"The run ended at step {self.steps:,}. Ask for more steps to go further.",)


def run_rules(
    edges: EdgeList, weightings: Mapping[str, Weighting], start: Vector, steps: int | None, tolerance: float
) -> dict[str, Run]:
    """Without `steps`, the rules run together until all that converge are within the tolerance."""
    products = Products(edges)
    iterations = {
        rule: Iteration(products.multiplier(weighting.weights), start[products.order])
        for rule, weighting in weightings.items()
    }
    # No run is long enough for a SLEM this close to 1, so the others do not wait for it.
    awaited = [iterations[rule] for rule, weighting in weightings.items() if weighting.slem.lower < 1 - 1e-9]
    limit = min(
        _DEFAULT_STEPS if awaited else _STEPS_WITHOUT_CONVERGENCE, _DEFAULT_EDGE_STEPS // len(edges.u)
    )
    with Progress("simulating", total=steps) as progress:
        for _ in range(limit if steps is None else steps):
            for iteration in iterations.values():
                iteration.step()
            progress.advance()
            if steps is None and awaited and all(run.distances[-1] <= tolerance for run in awaited):
                break
    places = np.argsort(products.order)
    runs = {}
    for rule, weighting in weightings.items():
        distances, slem = np.array(iterations[rule].distances), weighting.slem
        reached = np.flatnonzero(distances <= tolerance)
        runs[rule] = Run(
            title=TITLES[rule],
            slem=certain_digits(slem),
            slem_bounds=(float(slem.lower), float(slem.upper)),
            converges=weighting.converges,
            steps=int(reached[0]) if len(reached) else None,
            steps_at_most=steps_at_most(slem, tolerance),
            distances=distances,
            values=iterations[rule].values()[places],
        )
    return runs
