"""A checked petal network, with the names and terms that every part of its Coq text shares."""

from functools import cached_property

from ...derivation.checked import CheckedProof, Range
from ...networks.leaf import Stretch
from ...networks.network import Network
from ...networks.parameters import count_of
from ...proof.kernel.syntax import Tree
from .terms import argument, integer, symbol, wrapped

# Makes each bound on the parameters a hypothesis of its own.
OPEN_RANGES = "intros ranges. pose proof ranges as each. unfold allowed in each. decompose [and] each."


class Petal:
    def __init__(self, proof: CheckedProof, network: Network) -> None:
        self.proof, self.network = proof, network
        # The theory's names for the two cores begin with these words.
        self.core = "hub" if network.has_hub else "ccs"
        self.n, self.depth = integer(count_of(network.n)), integer(network.leaf.length)
        self.symbols = [symbol(name) for name in network.ranges]
        self.degree_functions = ["a", "b"] * network.leaf.is_general
        self.parameters = [*self.symbols, *self.degree_functions]
        self.runs = self.applied("network_runs")
        self.chain = f"({self.core}_chain {self.n + ' ' if network.has_hub else ''}{self.depth} {self.runs})"

    def applied(self, name: str) -> str:
        """One of the network's definitions at its parameters."""
        return f"({' '.join([name, *self.parameters])})" if self.parameters else name

    @cached_property
    def binders(self) -> str:
        groups = ((self.symbols, "Z"), (self.degree_functions, "Z -> Z"))
        return "".join(f" ({' '.join(names)} : {kind})" for names, kind in groups if names)

    @cached_property
    def polynomial(self) -> Tree | None:
        """The characteristic equation written out, where the derivation has it."""
        return self.proof.step("characteristic").get("polynomial")

    @property
    def core_weight(self) -> str:
        return "0" if self.network.has_hub else argument(self.formula("comparison", "weight", Range(0, 0)))

    def formula(self, rule: str, name: str, links: Stretch | Range) -> Tree:
        return self.proof.step(rule, Range(links.first, links.last))[name]

    def lemma(self, name: str, claim: str, script: list[str]) -> str:
        """A lemma for all parameters in range, whose proof starts with each bound as a hypothesis."""
        premise = f" {self.applied('allowed')[1:-1]} ->" if self.parameters else ""
        lines = map(wrapped, [OPEN_RANGES] * bool(self.parameters) + script)
        return "\n".join(
            [f"Lemma {name}{self.binders} :{premise}", wrapped(claim + "."), "Proof.", *lines, "Qed."]
        )

    def fact(self, name: str) -> str:
        """Such a lemma, as a term inside a later proof."""
        return f"({' '.join([name, *self.parameters])} ranges)" if self.parameters else name
