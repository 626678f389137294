"""Which networks the Coq export covers. Documents ask this without loading the generator."""

from ...networks.network import Network
from ...networks.structure import Structure

COVERED = "the symmetric and ccs petal networks, with any leaf"


def covers(network: Structure) -> bool:
    """Whether ``petal derive -o proof.v`` can write the proof for this network."""
    return isinstance(network, Network)
