"""Read access to a proof that the checker has accepted. Results and documents are made from this alone."""

import json
from collections.abc import Iterator, Mapping
from functools import cached_property
from typing import NamedTuple

from ..errors import ProofError
from ..exact.formulas import Tree
from ..networks.parameters import Count
from ..networks.structure import Structure
from ..proof.kernel.checker import verify
from ..proof.kernel.rules_conditions import ConditionFails
from ..proof.kernel.setting import span_of
from ..proof.kernel.steps import Checked, Key
from ..proof.report import ProofReport
from ..proof.roots import Equation

_NO_STEP = Checked("", None, {}, {})


class Range(NamedTuple):
    first: Count
    last: Count


class CheckedProof:
    """Where a network has several kinds of leaves, `kind` says which one a step is about."""

    def __init__(self, data: object, network: Structure | None = None) -> None:
        """`network` is the one that `data` names, with the wiring and symbols that its name leaves out."""
        try:
            self.theorem = verify(data, network)
        except ProofError as error:
            if network is not None and isinstance(error, ConditionFails):
                raise
            raise ProofError(f"the proof was rejected at {error}") from None
        # A copy, which the caller cannot change after the check.
        self.text = json.dumps(data, indent=1) + "\n"
        self.setting, self.weights = self.theorem.setting, self.theorem.candidate.weights
        self.network, self.links = self.setting.network, self.ranges("vectors")
        self.hypotheses = [each for each in self.theorem.conditions if each.is_assumed]

    @cached_property
    def report(self) -> ProofReport:
        return self.theorem.report()

    @property
    def equation(self) -> Equation:
        """The checked recurrences and equation, whose largest root is the SLEM."""
        self.network.require_numbers("the SLEM")
        assert self.theorem.candidate.equation
        return self.theorem.candidate.equation

    def ranges(self, rule: str, kind: int = 1) -> list[Range]:
        """The ranges of links or layers to which the rule applies, from the core outward."""
        arm = self.setting.arms[kind]
        runs = arm.layers if rule == "layers" else arm.links if rule == "vectors" else arm.rows
        return [Range(run.first, run.last) for run in runs.values()]

    def _checked(self, rule: str, span: Range | None, kind: int) -> Checked:
        return self.theorem.steps.get(Key(rule, span and span_of(*span), kind), _NO_STEP)

    def stated(self, rule: str, span: Range | None = None, kind: int = 1) -> Mapping[str, Tree]:
        """The whole equations that the checker concluded from a step, by name. Empty if there is none."""
        return self._checked(rule, span, kind).equations

    def each_stated(self, rule: str, name: str, kind: int = 1) -> Iterator[tuple[Range, Tree]]:
        for span in self.ranges(rule, kind):
            if name in (equations := self.stated(rule, span, kind)):
                yield span, equations[name]

    def step(self, rule: str, span: Range | None = None, kind: int = 1) -> Mapping[str, Tree]:
        """The formulas of a step by name, such as a matrix's entries. To print an equation, use `stated`."""
        return self._checked(rule, span, kind).formulas

    def each(self, rule: str, name: str, kind: int = 1) -> Iterator[tuple[Range, Tree]]:
        """One formula from every step of this rule that has it, from the core outward."""
        for span in self.ranges(rule, kind):
            if name in (formulas := self.step(rule, span, kind)):
                yield span, formulas[name]
