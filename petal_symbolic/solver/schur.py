"""The matrix of the linear equations for a step of the interior-point method.

An edge enters the program as aa' with a = e_u - e_v, so two edges a and b give the entry (a'Xb)(a'Zb). All
edges of a class give the same sum over another class, so the first of them stands for all.
"""

import numpy as np

from .cholesky import Array, flip
from .program import Program
from .sparse import Indices

# The matrix is built in tiles that fit the processor's cache.
_TILE_COLUMNS, _TILE_ROWS = 32, 512


def fill_schur_matrix(matrix: Array, program: Program, duals: Array, inverses: Array, ratios: Array) -> None:
    """Only its lower triangle. `ratios` are the dual numbers of a Markov chain over its slack numbers."""
    u, v, starts, count = program.edges.u, program.edges.v, program.starts, len(program.starts)
    masses, counts = program.masses.astype(duals.dtype), program.counts.astype(duals.dtype)
    for first in range(0, count, _TILE_COLUMNS):
        columns, later = slice(first, min(first + _TILE_COLUMNS, count)), slice(starts[first], None)
        p, q = u[starts[columns]], v[starts[columns]]
        x, z = (flip(each[:, p] - each[:, q]).copy() for each in (duals, inverses))
        with_s = masses @ (x * z)
        matrix[-1, columns] = (with_s[0] - with_s[1]) * counts[columns]
        strip = _products(x, z, u[later], v[later])
        if program.markov:
            # Two edges also meet in the constraint of a node that they share.
            shared = np.zeros_like(x[0])
            for ends in (p, q):
                shared[ends, range(len(p))] = program.prices(ratios)[ends]
            strip += shared.take(u[later], axis=0) + shared.take(v[later], axis=0)
        if count < len(u):
            strip = np.add.reduceat(strip, starts[first:] - starts[first]) * counts[columns]
        matrix[first:-1, columns] = strip
    matrix[-1, -1] = ((duals * inverses) @ masses @ masses).sum()
    if program.markov:
        matrix[range(count), range(count)] += ratios[:count]


def _products(x: Array, z: Array, u: Indices, v: Indices) -> Array:
    """(a'x)(a'z) for each edge a, summed over the two matrices."""
    strip = np.empty((len(u), x.shape[-1]), x.dtype)
    for top in range(0, len(u), _TILE_ROWS):
        rows = slice(top, top + _TILE_ROWS)
        left, right = x.take(u[rows], axis=1), z.take(u[rows], axis=1)
        left -= x.take(v[rows], axis=1)
        right -= z.take(v[rows], axis=1)
        left *= right
        np.add(left[0], left[1], out=strip[rows])
    return strip
