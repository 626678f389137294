"""A stationary law, from what the user gives."""

from fractions import Fraction
from math import lcm

from ..errors import LimitError, PetalError, excerpt
from ..graphs.graph import Graph
from ..proof.certificates.file_format import MAX_LAW_BITS
from ..proof.certificates.statement import masses_of

# The solver squares the masses, and they must stay within the range of a float.
_MAX_RATIO_DIGITS = 100


def stationary_masses(graph: Graph, law: list[Fraction]) -> tuple[Fraction, ...] | None:
    """The masses of the problem, for a number at each node that is in proportion to its probability."""
    least, most = min(law), max(law)
    if least <= 0:
        raise PetalError(
            f"the stationary law gives the node {excerpt(graph.nodes[law.index(least)])} the mass "
            f"{excerpt(str(least))}. Every mass must be positive."
        )
    if most > least * 10**_MAX_RATIO_DIGITS:
        raise LimitError(
            f"the masses of a stationary law may differ by a factor of 10^{_MAX_RATIO_DIGITS} at most."
        )
    common = 1
    for denominator in {mass.denominator for mass in law}:
        common = lcm(common, denominator)
        if int(common * most).bit_length() > MAX_LAW_BITS:
            raise LimitError("the stationary law has too many different denominators. Write it in decimals.")
    return masses_of(law)
