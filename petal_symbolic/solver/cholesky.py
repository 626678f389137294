"""Cholesky's method by blocks, for a matrix or a stack of matrices.

numpy cannot factorise in place or in single precision, and has no triangular solver. With the inverses of
the diagonal blocks at hand, all three are matrix products, which take numbers of any type.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

# Of floats, or of Decimals when floats have too few digits.
Array = NDArray[Any]

# Past this condition number, a product with a block's inverse needs a correction.
_ILL_CONDITIONED = 100
# Up to this size numpy's own factorisation is quicker, though it copies the matrix twice.
_COPIED_SIZE = 1200


class Cholesky:
    """matrix = LL'. Reads the lower triangle, and may overwrite it. Raises LinAlgError unless definite."""

    def __init__(self, matrix: Array) -> None:
        size = matrix.shape[-1]
        # LAPACK takes only floats, so other numbers get blocks of one entry.
        width = 1 if matrix.dtype == object else min(max(size // 128 * 8, 40), 192)
        blocks = [slice(start, start + width) for start in range(0, size, width)]
        if matrix.dtype == np.float64 and size <= _COPIED_SIZE:
            self._factor = factor = np.linalg.cholesky(matrix)
            self._blocks = [(block, _triangular_inverse(factor[..., block, block])) for block in blocks]
        else:
            self._factor, self._blocks = matrix, [(block, _eliminate(matrix, block)) for block in blocks]

    def solve(self, right: Array) -> Array:
        return self.backward(self.forward(right))

    def forward(self, right: Array) -> Array:
        """The solution of Lx = right, for columns `right`."""
        x = np.empty_like(right)
        for block, inverse in self._blocks:
            known = self._factor[..., block, : block.start] @ x[..., : block.start, :]
            x[..., block, :] = inverse @ (right[..., block, :] - known)
        return x

    def backward(self, right: Array) -> Array:
        """The solution of L'x = right."""
        x = right.copy()
        for block, inverse in reversed(self._blocks):
            x[..., block, :] = solved = flip(inverse) @ x[..., block, :]
            x[..., : block.start, :] -= flip(self._factor[..., block, : block.start]) @ solved
        return x

    def inverse(self) -> Array:
        """The inverse of the matrix, grown from its last block."""
        result = np.empty_like(self._factor)
        for block, inverse in reversed(self._blocks):
            below = slice(block.stop, None)
            multipliers = -self._factor[..., below, block] @ inverse
            column = result[..., below, below] @ multipliers
            corner = flip(inverse) @ inverse + flip(multipliers) @ column
            result[..., below, block], result[..., block, below] = column, flip(column)
            result[..., block, block] = (corner + flip(corner)) / 2
        return result


def flip(matrices: Array) -> Array:
    return matrices.swapaxes(-1, -2)


def _eliminate(matrix: Array, block: slice) -> Array:
    """Puts the factor's entries below a diagonal block, given those to its left. Returns its inverse."""
    start, width = block.start, block.stop - block.start
    panel = matrix[..., start:, block] - matrix[..., start:, :start] @ flip(matrix[..., block, :start])
    corner, below = panel[..., :width, :], panel[..., width:, :]
    factor, inverse = _root_and_inverse(corner)
    rest = below @ flip(inverse)
    if matrix.dtype == np.float64 and (abs(inverse) @ abs(factor)).max() > _ILL_CONDITIONED:
        rest += (below - rest @ flip(factor)) @ flip(inverse)
    matrix[..., block.stop :, block] = rest
    return inverse


def _root_and_inverse(block: Array) -> tuple[Array, Array]:
    if block.shape[-1] > 1:
        factor = np.linalg.cholesky(block)
        return factor, _triangular_inverse(factor)
    if not block.min() > 0:
        raise np.linalg.LinAlgError
    root = np.sqrt(block)
    return root, 1 / root


def _triangular_inverse(lower: Array) -> Array:
    # Elimination on an upper triangle exchanges no rows.
    return flip(np.linalg.inv(flip(lower)))
