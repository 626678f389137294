"""Which weights may be tied without loss.

Pairs of nodes are coloured until the colours span a matrix algebra (Weisfeiler-Leman refinement).
Averaging over colours keeps matrices positive semidefinite, so some optimum is constant on each colour,
and no automorphism changes a colour. Colours of single nodes would not do: they tie all edges of a
regular graph. The certificate does not rely on any of this.
"""

import numpy as np

from .dense import Array


def pair_colours(size: int, u: Array, v: Array) -> Array | None:
    """A colour for each unordered pair of nodes, or None if no two edges share one."""
    colours = np.eye(size, dtype=np.int64)
    colours[u, v] = colours[v, u] = 2
    random, count = np.random.default_rng(0), 0
    while count < (count := int(colours.max()) + 1):
        # The product hashes the colours of all walks of two steps. Its entries stay below 2^53, so
        # it is exact, and equal pairs stay equal on every machine.
        left, right = random.integers(2**20, size=(2, count)).astype(float)
        walks = (left[colours] @ right[colours]).astype(np.int64)
        colours = _ranks(_ranks(walks) * count + colours)
        if len(np.unique(np.minimum(colours, colours.T)[u, v])) == len(u):
            return None
    return _ranks(np.minimum(colours, colours.T))


def averaged(matrix: Array, colours: Array) -> Array:
    means: Array = np.bincount(colours.ravel(), matrix.ravel()) / np.bincount(colours.ravel())
    return means[colours]


def _ranks(values: Array) -> Array:
    return np.unique(values, return_inverse=True)[1].reshape(values.shape)
