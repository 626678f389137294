"""How far a point may move while its matrices stay positive definite and its numbers positive."""

from collections.abc import Callable
from itertools import islice

import numpy as np
from numpy.linalg import LinAlgError

from .cholesky import Array, Cholesky, flip
from .extremes import LinearMap, lanczos
from .program import Pair

# Up to this size all eigenvalues cost less than an estimate of one.
_SMALL_SIZE = 60
_LANCZOS_STEPS, _RETREATS = 12, 8


class Interior:
    """A point strictly inside, with the factors of its matrices. Raises LinAlgError for any other."""

    def __init__(self, pair: Pair) -> None:
        if not (pair.numbers > 0).all():
            raise LinAlgError
        # Flipped, the matrices are the same, and lie in the order that LAPACK reads.
        self.pair, self.factor = pair, Cholesky(flip(pair.matrices.copy()))


def longest_step(point: Interior, change: LinearMap, numbers: Array, inverse: LinearMap) -> float:
    """An estimate, and at most 2. The maps multiply by the change of the matrices, and by their inverses."""
    matrices, factor = point.pair.matrices, point.factor
    if (size := matrices.shape[-1]) <= _SMALL_SIZE:
        identities = np.array([np.eye(size, dtype=matrices.dtype)] * 2)
        least = np.linalg.eigvalsh(factor.forward(change(factor.backward(identities))).astype(float)).min()
    else:
        least = _least_eigenvalue(matrices, change, inverse)
    return 1 / max(0.5, -float(least), -float((numbers / point.pair.numbers).min(initial=0)))


def stepped(pair_at: Callable[[float], Pair], step: float) -> tuple[float, Interior]:
    """A step of at most 1, shortened if the estimate was too bold, and where it leads."""
    for retreat in range(_RETREATS):
        shortened = min(step, 1) * 0.8**retreat
        try:
            return shortened, Interior(pair_at(shortened))
        except LinAlgError:
            continue
    raise LinAlgError


def _least_eigenvalue(matrices: Array, change: LinearMap, inverse: LinearMap) -> float:
    """Lanczos's estimate for the change relative to the matrices, less a share of its error."""
    columns = matrices[..., :1]
    # Any start without a pattern will do.
    start = np.sin(np.arange(columns.size) ** 2).astype(columns.dtype).reshape(columns.shape)
    diagonal, beside = np.array([*islice(lanczos(change, inverse, start, 1e-4), _LANCZOS_STEPS)]).T
    values, vectors = np.linalg.eigh(np.diag(diagonal) + np.diag(beside[:-1], -1))
    return float(values[0] - 0.3 * abs(beside[-1] * vectors[-1, 0]))
