"""A checked petal network, with the terms that its statement and its proofs share."""

from ...derivation.checked import CheckedProof
from ...networks.network import Network
from ...networks.parameters import count_of
from .subject import Subject
from .terms import integer


class Petal(Subject):
    def __init__(self, proof: CheckedProof, network: Network) -> None:
        super().__init__(proof)
        self.network, self.runs = network, self.applied("network_runs")
        # The theory's names for the two cores begin with these words.
        self.core = "hub" if network.has_hub else "ccs"
        self.n, self.depth = integer(count_of(network.n)), integer(network.leaf.length)
        self.chain = f"({self.core}_chain {self.n + ' ' if network.has_hub else ''}{self.depth} {self.runs})"
        # The characteristic equation written out, where the derivation has it.
        self.polynomial = proof.step("characteristic").get("polynomial")
