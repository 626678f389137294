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


class Cholesky:
    """matrix = LL'. Reads the lower triangle and overwrites it. Raises LinAlgError unless it is definite."""

    def __init__(self, matrix: Array) -> None:
        size = matrix.shape[-1]
        width = 1 if matrix.dtype == object else min(max(size // 128 * 8, 40), 192)
        self._factor, self._blocks = matrix, []
        for start in range(0, size, width):
            block, below = slice(start, start + width), slice(start + width, size)
            panel = matrix[..., start:, block] - matrix[..., start:, :start] @ flip(
                matrix[..., block, :start]
            )
            factor, inverse = _factor_and_inverse(panel[..., :width, :])
            rest = panel[..., width:, :] @ flip(inverse)
            if width > 1 and (abs(inverse) @ abs(factor)).max() > _ILL_CONDITIONED:
                rest += (panel[..., width:, :] - rest @ flip(factor)) @ flip(inverse)
            matrix[..., below, block] = rest
            self._blocks.append((block, inverse))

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


def _factor_and_inverse(block: Array) -> tuple[Array, Array]:
    if block.dtype != object:
        factor = np.linalg.cholesky(block)
        # Elimination on an upper triangle exchanges no rows.
        return factor, flip(np.linalg.inv(flip(factor)))
    if block.min() <= 0:
        raise np.linalg.LinAlgError
    return np.sqrt(block), 1 / np.sqrt(block)
