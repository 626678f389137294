"""The content of a proof file, step by step."""

from collections.abc import Iterable, Mapping
from typing import Protocol

from ..networks.names import name_of
from ..networks.parameters import Count
from ..proof.kernel.file_format import FORMAT, VERSION
from ..proof.kernel.setting import Setting
from ..proof.kernel.syntax import Tree, tree_text
from .formula_trees import to_tree
from .symbols import Expr


class Range(Protocol):
    @property
    def first(self) -> Count: ...
    @property
    def last(self) -> Count: ...


class ProofFile:
    """`kind` is the kind of leaf that the next steps are about."""

    def __init__(self, setting: Setting) -> None:
        self.setting, self.kind = setting, 1
        self._steps: list[dict[str, object]] = []

    def add(
        self,
        rule: str,
        span: Range | None = None,
        uses: Iterable[str] = (),
        formulas: Mapping[str, Expr | Tree | None] | None = None,
    ) -> str:
        """Returns the step's id. A formula of None is left out."""
        texts = {
            name: tree_text(formula if isinstance(formula, int | str | tuple) else to_tree(formula))
            for name, formula in (formulas or {}).items()
            if formula is not None
        }
        name, kind = self.id(rule, span), {"kind": self.kind} if self.kind > 1 else {}
        ends = [str(span.first), str(span.last)] if span else []
        self._steps.append(
            {"id": name, "rule": rule, **kind, "range": ends, "uses": [*uses], "formulas": texts}
        )
        return name

    def id(self, rule: str, span: Range | None = None) -> str:
        place = f" {span.first}" + f" to {span.last}" * (span.first != span.last) if span else ""
        return rule + place + f" of kind {self.kind}" * (self.kind > 1)

    def content(self) -> dict[str, object]:
        network = self.setting.network
        centre = {"centre": self.setting.trunk} if self.setting.trunk else {}
        ranges = {str(name): least for name, least in network.ranges.items()}
        head = {"format": FORMAT, "version": VERSION, "network": name_of(network), **centre}
        return {**head, "ranges": ranges, "steps": self._steps}
