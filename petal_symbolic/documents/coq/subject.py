"""The network that a Coq file is about: its parameters, and the parts that are generated for it."""

from collections.abc import Iterable
from typing import NamedTuple

from ...derivation.checked import CheckedProof, Range
from ...exact.formulas import Tree
from ...networks.leaf import Stretch
from ...networks.parameters import Affine
from .terms import argument, degree, integer, symbol, wrapped

# Makes each bound on the parameters a hypothesis of its own.
_OPEN_RANGES = "pose proof ranges as each. unfold allowed in each. decompose [and] each."


class Parts(NamedTuple):
    """What differs between the kinds of networks."""

    # The links, and the equation as `characteristic`.
    definitions: list[str]
    # That G, leaf and layer make this network, and the weights of its edges.
    shape: str
    weights: str
    # Further facts about s.
    claims: list[str]
    lemmas: list[str]
    # The proof of the statement.
    script: list[str]
    # The shipped files that it needs, besides those that all networks do.
    files: set[str]


class Subject:
    def __init__(self, proof: CheckedProof) -> None:
        self.proof, self.ranges = proof, proof.network.ranges
        symbols = [symbol(name) for name in self.ranges]
        self.degree_functions = ["a", "b"] * any(leaf and leaf.is_general for _, leaf in proof.network.kinds)
        self.parameters = [*symbols, *self.degree_functions]
        groups = ((symbols, "Z"), (self.degree_functions, "Z -> Z"))
        self.binders = "".join(f" ({' '.join(names)} : {kind})" for names, kind in groups if names)
        self.for_all = f" forall{self.binders}, {self.called('allowed')} ->" * bool(self.parameters)

    def called(self, name: str) -> str:
        """One of the network's definitions at its parameters."""
        return " ".join([name, *self.parameters])

    def applied(self, name: str) -> str:
        """The same as an argument."""
        return f"({self.called(name)})" if self.parameters else name

    def formula(self, rule: str, name: str, links: Stretch | Range, kind: int = 1) -> Tree:
        return self.proof.step(rule, Range(links.first, links.last), kind)[name]

    def allowed(self) -> list[str]:
        """The definition of the range of the parameters, if there are any."""
        conditions = [f"{least} <= {symbol(name)}" for name, least in self.ranges.items()]
        conditions += [f"(forall i, 0 < {name} i)" for name in self.degree_functions]
        text = " /\\ ".join(conditions)
        return [wrapped(f"Definition allowed{self.binders} := ({text})%Z.", "")] if conditions else []

    def define(self, name: str, value: str, arguments: str = "") -> str:
        """A definition over the parameters and these further arguments."""
        return wrapped(f"Definition {name}{self.binders}{arguments} :=", "") + "\n" + wrapped(f"{value}.")

    def table(self, name: str, runs: Iterable[Stretch], kind: int = 1, before: str = "") -> str:
        """A definition that ends in a list of runs, each with its derived weight."""
        heading = wrapped(f"Definition {name}{self.binders} :={before}", "")
        rows = []
        for run in runs:
            link = run.first if run.first == run.last else Affine({"i": 1})
            parts = degree(run.a, link), degree(run.b, link), self.formula("comparison", "weight", run, kind)
            ends = f"{integer(run.first)} {integer(run.last)}"
            rows.append("\n" + wrapped(f"Run {ends} (fun i => Link {' '.join(map(argument, parts))})"))
        return f"{heading} [{';'.join(rows)}]."

    def script(self, lines: Iterable[str]) -> str:
        """The proof of a claim for all parameters in range."""
        opening = [f"intros {' '.join(self.parameters)} ranges.", _OPEN_RANGES] * bool(self.parameters)
        return "\n".join(["Proof.", *map(wrapped, [*opening, *lines]), "Qed."])

    def lemma(self, name: str, claim: str, lines: Iterable[str]) -> str:
        return "\n".join(
            [wrapped(f"Lemma {name} :{self.for_all}", ""), wrapped(f"{claim}."), self.script(lines)]
        )

    def fact(self, name: str) -> str:
        """Such a lemma, as a term inside a later proof."""
        return f"({self.called(name)} ranges)" if self.parameters else name
