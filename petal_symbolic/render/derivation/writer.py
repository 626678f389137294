"""What every section of a derivation needs: the proof, and the notation fitted to its network."""

from collections.abc import Iterable
from dataclasses import replace

from ...derivation.checked import CheckedProof, Range
from ...networks.parameters import Count
from .. import document as model
from ..formula import Formula, from_number, math
from ..matrices import between, fits_one_line

# Letters of the fixed notation that a user may also have chosen as symbols.
_LETTERS = ("W", "I", "J", "G", "M", "P", "Q", "v", "z_1", "z_2", "W_1", "W_2", "a_1")
_MOST_ROWS_APART = 7


class Writer:
    def __init__(self, proof: CheckedProof, full: bool) -> None:
        self.proof, self.network, self.full = proof, proof.network, full
        self.hub = self.network.has_hub
        self._stage_numbers = {span: number for number, span in enumerate(proof.links, int(self.hub))}
        length = self.network.leaf.length
        self.inner_edges = self.network.leaf.has_inner_edges or self.network.leaf.is_general
        taken = {name.replace("_", "") for name in self.network.ranges}
        self.names: dict[str, Formula] = {
            **{letter: ("hat", letter) for letter in _LETTERS if letter.replace("_", "") in taken},
            "n": from_number(self.network.n),
            "L": from_number(length),
            "past": from_number(length + 1),
            "start": int(self.hub),
            # The family of vectors in W2, and the block that holds the least eigenvalue.
            "beta": "beta" if self.hub else "alpha",
        }
        if not isinstance(length, int) and len(length.terms) > 1 and "L" not in taken:
            self.names |= {"L": "L", "past": ("+", "L", 1)}
        self.names["bottom"] = self.math("W_1" if self.hub else "W_2")

    def math(self, text: str, **names: Formula) -> Formula:
        return math(text, **(self.names | names))

    def prose(self, template: str, *values: model.Text, **names: Formula) -> list[model.Inline]:
        return model.prose(template, *values, **(self.names | names))

    def say(self, template: str, *values: model.Text, **names: Formula) -> model.Paragraph:
        return model.Paragraph(self.prose(template, *values, **names))

    def show(
        self, *texts: str, label: str | None = None, end: str = ".", **names: Formula
    ) -> model.Equations:
        """Definitions, side by side on one line."""
        return model.equation((",", *(self.math(text, **names) for text in texts)), label, end)

    def label(self, name: str, span: Range) -> str:
        return f"{name}-{self._stage_numbers[span]}"


def index_of(span: Range, shift: int = 0) -> Formula:
    if span.first == span.last:
        return from_number(span.first + shift)
    return ("+", "i", shift) if shift else "i"


def range_of(span: Range) -> Formula | None:
    return between(from_number(span.first), from_number(span.last))


def span_text(first: Count, last: Count) -> list[model.Inline]:
    """3, or 3 to m."""
    ends = [model.Math(from_number(end)) for end in (first, last)]
    return [ends[0]] if first == last else [ends[0], " to ", ends[1]]


def scaled(coefficient: Formula, vector: Formula) -> Formula:
    if isinstance(coefficient, tuple) and coefficient[0] == "-":
        return ("-", scaled(coefficient[1], vector))
    factors = [
        part
        for each in (coefficient, vector)
        for part in (each[1:] if isinstance(each, tuple) and each[0] == "*" else [each])
    ]
    return vector if coefficient == 1 else ("*", *factors)


def packed(rows: list[model.Row], label: str | None = None, end: str = ".") -> model.Equations:
    """Rows under one number. Where there are many, the short ones share lines."""
    lines: list[model.Row] = []
    items: list[Formula] = []
    for row in rows:
        items.append(row.formula)
        shares = len(rows) > _MOST_ROWS_APART and len(items) > 1 and row.condition is None
        if shares and len(items) <= 4 and fits_one_line((",", *items)):
            lines[-1] = model.Row((",", *items))
        else:
            lines.append(row)
            items = [row.formula] if row.condition is None else []
    lines[-1] = replace(lines[-1], label=label)
    return model.Equations(lines, end)


def listed(items: Iterable[model.Text]) -> list[model.Inline]:
    """a, b and c."""
    parts = [model.inlines(item) for item in items]
    marks = [", "] * (len(parts) - 2) + [" and ", ""][len(parts) < 2 :]
    return [inline for part, mark in zip(parts, marks, strict=False) for inline in (*part, mark)]


def mentions(formula: Formula, head: str) -> bool:
    return isinstance(formula, tuple) and (
        formula[0] == head or any(mentions(part, head) for part in formula[1:])
    )
