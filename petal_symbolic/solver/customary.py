"""The customary ways to choose weights."""

from collections.abc import Callable

import numpy as np

from ..proof.certificates.file_format import GIVEN
from .cholesky import Array
from .extremes import Extremes
from .sparse import EdgeList, Indices

# Each rule's name, as options and JSON spell it, with its title.
TITLES = {
    "optimal": "optimal",
    "metropolis": "Metropolis-Hastings",
    "metropolis_plus_one": "Metropolis 1/(1+max)",
    "max_degree": "maximum degree",
    "best_constant": "best constant",
    GIVEN: "given weights",
}
# The rules that need only the degrees. A node proposes each neighbour with a chance of 1 over this number.
DEGREE_RULES: dict[str, Callable[[Indices], Indices]] = {
    "metropolis": lambda degrees: degrees,
    "metropolis_plus_one": lambda degrees: degrees + 1,
    "max_degree": lambda degrees: np.full_like(degrees, degrees.max()),
}


def degree_weights(rule: str, graph: EdgeList, masses: Array) -> Array:
    """In the number type of the masses. As in Hastings's method, an edge carries the lesser of two flows."""
    flows = masses / DEGREE_RULES[rule](graph.degrees)
    return np.asarray(np.minimum(flows[graph.u], flows[graph.v]))


def best_constant(unweighted: Extremes) -> float:
    """2/(lambda_2 + lambda_max) of the Laplacian, which balances the two ends of the spectrum of W."""
    least, greatest = unweighted
    if unweighted.is_tight:
        return 2 / (least.middle + greatest.middle)
    # An estimate of lambda_max falls short, and without some room the iteration could diverge.
    return 2 / (least.upper + min(greatest.upper, 1.0001 * greatest.lower))
