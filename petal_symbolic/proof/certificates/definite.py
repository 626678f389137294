"""Two proofs, in integers alone, that a symmetric matrix is positive definite."""

from fractions import Fraction
from math import isqrt

import numpy as np
from numpy.typing import NDArray

from ...progress import tracked

# A sum of MAX_SIZE products of two limbs stays below 2^63, so int64 arithmetic is exact.
LIMB_BITS, MAX_SIZE = 26, 2000
# The quick proof takes entries in units of 4^-QUICK_BITS, and needs about size * QUICK_MARGIN to spare.
QUICK_BITS, QUICK_MARGIN = 30, Fraction(1, 2**42)
_FINE_BITS, _GRAM_ROWS = 14, 32


def exceeds(matrix: NDArray[np.object_], margin: int) -> bool:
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
    for j in tracked("checking", range(size)):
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
    return True


def quickly_exceeds(matrix: NDArray[np.object_], margin: int) -> bool:
    """The same for a matrix that is far enough from singular, in 64-bit integers.

    For any G and H, the average (1 - t) GG' + t HH' has no negative eigenvalue, so it is enough that what
    remains of the matrix is diagonally dominant. Floats only suggest G and H: a Cholesky factor rounded to
    integers, and the same with its rounding errors added back 1/t times over.
    """
    size = len(matrix)
    try:
        entries = matrix.astype(np.int64)
        factor = np.linalg.cholesky(entries - np.eye(size) * float(size * QUICK_MARGIN * 4**QUICK_BITS))
    except (OverflowError, np.linalg.LinAlgError):
        return False
    coarse = np.rint(factor)
    first, second = _gram(coarse), _gram(coarse + (factor - coarse) * 2**_FINE_BITS)
    if first is None or second is None or not -(2**62) < entries.min() <= entries.max() < 2**62:
        return False
    # The shift rounds each entry by less than a unit.
    rest = np.tril(entries - first - ((second - first) >> _FINE_BITS))
    beside = np.tril(abs(rest), -1)
    if beside.max() >= 2**51:
        return False
    return bool((rest.diagonal() >= beside.sum(axis=0) + beside.sum(axis=1) + size + margin).all())


def _gram(suggestion: NDArray[np.floating]) -> NDArray[np.int64] | None:
    """The lower triangle of RR' for the rounded lower triangle R, or None if a sum might pass 3 * 2^60."""
    size = len(suggestion)
    factor = np.tril(np.rint(suggestion).astype(np.int64).clip(-(2**31), 2**31))
    # By Cauchy and Schwarz, no sum of products exceeds the largest square of a row.
    if size > MAX_SIZE or (((abs(factor) >> 6) + 1) ** 2).sum(axis=1).max() > 3 * 2**48:
        return None
    gram = np.zeros((size, size), np.int64)
    for start in range(0, size, _GRAM_ROWS):
        stop = start + _GRAM_ROWS
        gram[start:, start:stop] = np.einsum("ik,jk->ij", factor[start:, :stop], factor[start:stop, :stop])
    return gram
