"""The three-term recurrence of a petal network in fractions, for the rivals and for exact tests."""

from fractions import Fraction
from itertools import pairwise

from petal_symbolic.numeric.fast_path.chain import chain_of


def recurrence(network):
    """d and the c_i of p_1 = s - d, p_(i+1) = s p_i - c_i p_(i-1). Each c comes with its repetitions."""
    chain = chain_of(network)
    coefficients = []
    for (a, b, _), (next_a, next_b, length) in pairwise(chain):
        coefficients.append((Fraction(b * next_a, (a + b) * (next_a + next_b)), 1))
        if length > 1:
            coefficients.append((Fraction(next_b * next_a, (next_a + next_b) ** 2), length - 1))
    a, b, _ = chain[0]
    return Fraction(a, a + b), coefficients
