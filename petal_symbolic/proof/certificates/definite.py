"""A proof, in integers alone, that a symmetric matrix is positive definite."""

from math import isqrt
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...progress import Progress

# A sum of MAX_SIZE products of two limbs stays below 2^63, so int64 arithmetic is exact.
LIMB_BITS, MAX_SIZE = 26, 2000


def exceeds(matrix: NDArray[Any], margin: int) -> bool:
    """True only if every eigenvalue of the matrix of Python integers is at least `margin`.

    Cholesky's method with quotients rounded down gives matrix = RR' + E exactly, with R lower triangular.
    Off its diagonal E holds the remainders, each less than a pivot and so less than `top`. Its diagonal is
    at least margin + size * top, so by Gershgorin's theorem E has no eigenvalue below the margin.
    """
    size = len(matrix)
    top = isqrt(max(0, *matrix.diagonal())) + 1
    shifts = range(0, top.bit_length(), LIMB_BITS)
    if size > MAX_SIZE:
        return False
    limbs = np.zeros((len(shifts), size, size), dtype=np.int64)
    scales = np.array([[1 << (first + second) for second in shifts] for first in shifts], dtype=object)
    with Progress("checking", size) as progress:
        for j in range(size):
            products = (limbs[:, j:, :j] @ limbs[:, j, :j].T).astype(object)
            column = matrix[j:, j] - (products * scales[:, None, :]).sum(axis=(0, 2))
            square = column[0] - margin - size * top
            if square < 1:
                return False
            entries = column[1:] // isqrt(square)
            if max(abs(entries), default=0) >= top:
                return False
            for limb, shift in zip(limbs, shifts, strict=True):
                # The last limb keeps the sign.
                part = entries >> shift
                limb[j + 1 :, j] = part if shift == shifts[-1] else part & (2**LIMB_BITS - 1)
            progress.advance()
    return True
