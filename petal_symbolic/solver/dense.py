"""Dense linear algebra on arrays of floats, or of Decimals when floats have too few digits."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]

_BLOCK = 48


def cholesky(matrix: Array) -> Array | None:
    """The lower triangular factor, or None if the matrix is not positive definite."""
    if matrix.dtype != object:
        try:
            return np.linalg.cholesky(matrix)
        except np.linalg.LinAlgError:
            return None
    factor = matrix * 0
    for j in range(len(matrix)):
        column = matrix[j:, j] - factor[j:, :j] @ factor[j, :j]
        if column[0] <= 0:
            return None
        factor[j:, j] = column / column[0].sqrt()
    return factor


def solve_triangular(factor: Array, right: Array, *, transposed: bool = False) -> Array:
    """Solve with a lower triangular matrix or its transpose, by halves. numpy has no such routine."""
    size, half = len(factor), len(factor) // 2
    result: Array
    if size == 1:
        result = right / factor[0, 0]
    elif size <= _BLOCK and factor.dtype != object:
        result = np.linalg.solve(factor.T if transposed else factor, right)
    elif transposed:
        last = solve_triangular(factor[half:, half:], right[half:], transposed=True)
        rest = right[:half] - factor[half:, :half].T @ last
        result = np.concatenate([solve_triangular(factor[:half, :half], rest, transposed=True), last])
    else:
        first = solve_triangular(factor[:half, :half], right[:half])
        rest = right[half:] - factor[half:, :half] @ first
        result = np.concatenate([first, solve_triangular(factor[half:, half:], rest)])
    return result


def laplacian(size: int, u: Array, v: Array, weights: Array) -> Array:
    matrix = np.full((size, size), weights[0] * 0, dtype=weights.dtype)
    matrix[u, v] = matrix[v, u] = -weights
    np.fill_diagonal(matrix, -matrix.sum(axis=1))
    return matrix
