"""Writes steps as a proof file holds them."""

from collections.abc import Iterable

from ..exact.formulas import Tree, tree_text
from ..proof.kernel.setting import Span
from .formula_trees import to_tree
from .symbols import Expr

Formulas = dict[str, Expr | Tree | None]


class StepWriter:
    """It adds steps about one kind of leaf to a list that all kinds share."""

    def __init__(self, steps: list[dict[str, object]], kind: int) -> None:
        self._steps, self._kind = steps, kind

    def add(
        self, rule: str, span: Span | None, uses: Iterable[str], /, **formulas: Expr | Tree | None
    ) -> str:
        """Returns the step's id. A formula of None is left out."""
        texts = {
            name: tree_text(formula if isinstance(formula, int | str | tuple) else to_tree(formula))
            for name, formula in formulas.items()
            if formula is not None
        }
        name, kind = self.id(rule, span), {"kind": self._kind} if self._kind > 1 else {}
        self._steps.append(
            {"id": name, "rule": rule, **kind, "range": [*(span or ())], "uses": [*uses], "formulas": texts}
        )
        return name

    def id(self, rule: str, span: Span | None) -> str:
        place = f" {span[0]}" + f" to {span[1]}" * (span[0] != span[1]) if span else ""
        return rule + place + f" of kind {self._kind}" * (self._kind > 1)
