"""Each quantity that a claim can name has the value that the explicit matrix gives it."""

import random

import pytest
from explicit_claims import explicit
from support import random_network

from petal_symbolic import check


@pytest.mark.parametrize("seed", range(8))
def test_the_quantities_of_random_networks(seed):
    rng = random.Random(seed)
    network = random_network(rng, max_nodes=50)
    matrix = explicit(network.core, network.n, str(network.leaf))
    last = matrix.length
    link, other = rng.randint(1, last), rng.randint(1, last)
    beside = min(link + 1, last)
    calls = [(name,) for name in ("slem", "gap", "theta", "nodes", "edges", "links")]
    calls += [(name, link) for name in ("weight", "self_weight", "fan_out", "fan_in", "layer", "v", "f")]
    calls += [(name, other) for name in ("z1", "z2", "coordinate1", "coordinate2", "eigenvalue")]
    calls += [(name, link, j) for name in ("W1", "W2", "alpha", "beta", "G1", "G2") for j in (link, beside)]
    calls += [("f", link, 0.25), ("eigenvalue", "W2", other), ("eigenvalue", link, last, 1), ("size", "W2")]
    for name, *arguments in calls:
        formula = f"{name}({', '.join(map(str, arguments))})" if arguments else name
        claim = f"abs({formula} - ({matrix.quantity(name, *arguments):.13f})) < 10^-9"
        report = check(claim, network=network)
        assert report.verdict == "proved", report
