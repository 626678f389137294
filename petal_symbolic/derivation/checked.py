"""Read access to a proof that the checker has accepted. Results and documents are made from this alone."""

import json
from collections.abc import Iterator
from typing import Any, NamedTuple

from ..errors import ProofError
from ..networks.joints import joints_of
from ..networks.network import Network, petal
from ..networks.parameters import Count
from ..proof.kernel.checker import check_data
from ..proof.kernel.syntax import Tree, parse


class Range(NamedTuple):
    first: Count
    last: Count


class CheckedProof:
    def __init__(self, data: Any, network: Network | None = None) -> None:
        """`network` is the one that `data` names, with the wiring and symbols that its name leaves out."""
        self.report = check_data(data)
        if not self.report:
            raise ProofError(f"the proof was rejected at {self.report.reason}")
        # A copy, which the caller cannot change after the check.
        self.text = json.dumps(data, indent=1) + "\n"
        named = data["network"]
        self.network = network or petal(named["core"], named["n"], leaf=named["leaf"])
        self._formulas = {(step["rule"], *step["range"]): dict(step["formulas"]) for step in data["steps"]}
        core = [] if self.network.has_hub else [Range(0, 0)]
        self.links = [*core, *(Range(first, last) for first, last, _, _ in self.network.stretches)]
        self.layers = [Range(first, last) for first, last, _, _ in joints_of(self.network.leaf)]

    @property
    def step_count(self) -> int:
        return len(self._formulas)

    def step(self, rule: str, span: Range | None = None) -> dict[str, Tree]:
        """The formulas of a step by name, with an equation as ("=", left, right). Empty if there is none."""
        formulas = self._formulas.get((rule, *map(str, span or ())), {})
        sides = {name: [*map(parse, text.split("="))] for name, text in formulas.items()}
        return {name: trees[0] if len(trees) == 1 else ("=", *trees) for name, trees in sides.items()}

    def each(self, rule: str, name: str) -> Iterator[tuple[Range, Tree]]:
        """One formula from every step of this rule that has it, from the core outward."""
        for span in self.layers if rule == "layers" else self.links:
            if name in (formulas := self.step(rule, span)):
                yield span, formulas[name]
