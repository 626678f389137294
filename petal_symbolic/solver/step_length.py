"""How far a point may move while its matrices stay positive definite and its numbers positive."""

from collections.abc import Callable

import numpy as np
from numpy.linalg import LinAlgError

from .cholesky import Array, Cholesky
from .program import Pair

# Up to this size all eigenvalues cost less than an estimate of one.
_SMALL_SIZE = 60
_LANCZOS_STEPS, _RETREATS = 12, 8


class Interior:
    """A point strictly inside, with the factors of its matrices. Raises LinAlgError for any other."""

    def __init__(self, pair: Pair) -> None:
        if not (pair.numbers > 0).all():
            raise LinAlgError
        self.pair, self.factor = pair, Cholesky(pair.matrices.copy())


def longest_step(point: Interior, change: Callable[[Array], Array], numbers: Array) -> float:
    """An estimate, and at most 2. `change` multiplies by the change of the matrices."""
    matrices, factor = point.pair.matrices, point.factor

    def relative(right: Array) -> Array:
        return factor.forward(change(factor.backward(right)))

    size = matrices.shape[-1]
    if size <= _SMALL_SIZE:
        identities = np.array([np.eye(size, dtype=matrices.dtype)] * 2)
        least = np.linalg.eigvalsh(relative(identities).astype(float)).min()
    else:
        least = _least_eigenvalue(relative, matrices[..., :1])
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


def _least_eigenvalue(times: Callable[[Array], Array], like: Array) -> float:
    """Lanczos's estimate for a symmetric map on arrays such as `like`, less a share of its error."""
    basis = np.empty((_LANCZOS_STEPS, like.size), like.dtype)
    projected = np.zeros((_LANCZOS_STEPS, _LANCZOS_STEPS))
    # Any start without a pattern will do.
    vector = np.sin(np.arange(like.size) ** 2)
    norm = np.linalg.norm(vector)
    for step in range(_LANCZOS_STEPS):
        basis[step] = vector / norm
        vector = times(basis[step].reshape(like.shape)).ravel()
        projected[step, : step + 1] = shares = basis[: step + 1] @ vector
        vector -= shares @ basis[: step + 1]
        if (norm := np.linalg.norm(vector)) < 1e-4:
            break
    values, vectors = np.linalg.eigh(projected[: step + 1, : step + 1])
    return float(values[0] - 0.3 * abs(norm * vectors[-1, 0]))
