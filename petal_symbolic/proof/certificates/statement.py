"""What a certificate states."""

from collections.abc import Sequence
from fractions import Fraction
from math import lcm
from typing import NamedTuple


class Problem(NamedTuple):
    """The matrices that compete: W = I - diag(masses)^-1 L(w), for weights w on the edges."""

    # Whether W must have no negative entry, on or off its diagonal.
    markov: bool = False
    # The stationary law times the number of nodes. None stands for all ones, and makes W symmetric.
    masses: tuple[Fraction, ...] | None = None

    def shares(self, size: int) -> tuple[list[int], int]:
        """The masses as integers, and the integer that stands for 1."""
        if self.masses is None:
            return [1] * size, 1
        unit = lcm(*{mass.denominator for mass in self.masses})
        return [mass.numerator * (unit // mass.denominator) for mass in self.masses], unit

    def admits(self, edges: Sequence[tuple[int, int]], weights: Sequence[Fraction]) -> bool:
        return not self.markov or self.negative_entry(edges, weights) is None

    def negative_entry(
        self, edges: Sequence[tuple[int, int]], weights: Sequence[Fraction]
    ) -> Fraction | None:
        """The least entry of W, if it is negative."""
        size = 1 + max(map(max, edges))
        shares, unit = self.shares(size)
        # What is left of each mass, as a numerator and a denominator: Fractions would take much longer.
        tops, bottoms = list(shares), [unit] * len(shares)
        negative = set()
        for edge, weight in zip(edges, weights, strict=True):
            top, bottom = weight.as_integer_ratio()
            for node in edge:
                common = lcm(bottoms[node], bottom)
                tops[node] = tops[node] * (common // bottoms[node]) - top * (common // bottom)
                bottoms[node] = common
                if top < 0:
                    negative.add((top * unit, bottom * shares[node]))
        negative |= {
            (top * unit, bottom * share)
            for top, bottom, share in zip(tops, bottoms, shares, strict=True)
            if top < 0
        }
        return min((Fraction(*entry) for entry in negative), default=None)


def masses_of(law: Sequence[Fraction]) -> tuple[Fraction, ...] | None:
    """The masses of a problem, from positive numbers in proportion to its stationary law."""
    mean = sum(law, Fraction(0)) / len(law)
    return tuple(share / mean for share in law) if len(set(law)) > 1 else None


CONSENSUS = Problem()


class Statement(NamedTuple):
    """No weights of the problem have a SLEM below `lower`, and `weights` have one of at most `upper`."""

    nodes: Sequence[str]
    edges: Sequence[tuple[int, int]]
    weights: Sequence[Fraction]
    lower: str
    upper: str
    problem: Problem = CONSENSUS
