"""How far a point may move while its matrices stay positive definite and its numbers positive."""

from collections.abc import Callable
from math import prod

import numpy as np
from numpy.linalg import LinAlgError

from .cholesky import Array, Cholesky, flip
from .program import Pair

# Up to this size all eigenvalues cost less than an estimate of one.
_SMALL_SIZE = 60
_LANCZOS_STEPS, _RETREATS = 12, 8

LinearMap = Callable[[Array], Array]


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
    """Lanczos's estimate for the change relative to the matrices, less a share of its error.

    The map x -> change(inverse(x)) is symmetric in the inner product x' inverse(y).
    """
    shape = matrices[..., :1].shape
    basis, images = np.empty((2, _LANCZOS_STEPS, prod(shape)), matrices.dtype)
    projected = np.zeros((_LANCZOS_STEPS, _LANCZOS_STEPS))
    # Any start without a pattern will do.
    vector = np.sin(np.arange(prod(shape)) ** 2).astype(matrices.dtype)
    for step in range(_LANCZOS_STEPS + 1):
        image = inverse(vector.reshape(shape)).ravel()
        norm = np.sqrt(abs(vector @ image))
        if step == _LANCZOS_STEPS or (step and norm < 1e-4):
            break
        basis[step], images[step] = vector / norm, image / norm
        vector = change(images[step].reshape(shape)).ravel()
        projected[step, : step + 1] = shares = images[: step + 1] @ vector
        vector -= shares @ basis[: step + 1]
    values, vectors = np.linalg.eigh(projected[:step, :step])
    return float(values[0] - 0.3 * abs(norm * vectors[-1, 0]))
