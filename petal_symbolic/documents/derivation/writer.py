"""What every section of a derivation needs: the proof, and the notation fitted to its network."""

import re
from collections.abc import Iterable
from dataclasses import replace

from ...derivation.checked import CheckedProof, Range
from ...derivation.symbols import to_sympy
from ...networks.parameters import Count
from ...render import document as model
from ...render.formula import Formula, from_number, from_sympy, math
from ..matrices import between, fits_one_line

# Letters of the fixed notation that a user may also have chosen as symbols.
_LETTERS = ("W", "I", "J", "G", "M", "P", "Q", "v", "z_1", "z_2", "W_1", "W_2", "phi", "xi")
# Letters that take a subscript, so that a user's e_1 or alpha2 would clash.
_INDEXED_LETTERS = ("e", "v", "alpha", "beta", "rho", "xi", "a", "b")
_SUBSCRIPTED = re.compile(r"([A-Za-z]+)(\d+|_.+)")
_MOST_ROWS_APART = 7


class Writer:
    def __init__(self, proof: CheckedProof, full: bool) -> None:
        self.proof, self.network, self.full = proof, proof.network, full
        self.hub = self.network.has_hub
        self._stage_numbers = {span: number for number, span in enumerate(proof.links, int(self.hub))}
        self._arguments: dict[Formula, Formula] = {}
        length = self.network.leaf.length
        self.inner_edges = self.network.leaf.has_inner_edges or self.network.leaf.is_general
        taken = {name.replace("_", "") for name in self.network.ranges}
        stems = {found[1] for name in self.network.ranges if (found := _SUBSCRIPTED.fullmatch(name))}
        # The steps of a general leaf hold a(i) and b(i) themselves.
        stems -= {"a", "b"} if self.network.leaf.is_general else set()
        clashes = [letter for letter in _LETTERS if letter.replace("_", "") in taken]
        clashes += [letter for letter in _INDEXED_LETTERS if letter in stems]
        hatted: dict[str, Formula] = {letter: ("hat", letter) for letter in clashes}
        self.names: dict[str, Formula] = {
            **hatted,
            "n": from_number(self.network.n),
            "L": count(length),
            "past": count(length + 1),
            "start": int(self.hub),
            # The family of vectors in W2, and the block that holds the least eigenvalue.
            "beta": math("beta" if self.hub else "alpha", **hatted),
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

    def with_short_arguments(self, formula: Formula) -> tuple[Formula, list[model.Block]]:
        """Each long argument of a Chebyshev polynomial gets a name. The blocks define the new names."""
        names, known = self._arguments, len(self._arguments)

        def shortened(part: Formula) -> Formula:
            if not isinstance(part, tuple):
                return part
            if part[0] == "U" and part[2] != "s":
                name = self.math("sub(xi, j)" if names else "xi", j=len(names) + 1)
                return ("U", part[1], names.setdefault(part[2], name))
            return (part[0], *map(shortened, part[1:]))

        short = shortened(formula)
        rows = [model.Row(("=", name, value)) for value, name in list(names.items())[known:]]
        return short, [self.say("where"), model.Equations(rows)] if rows else []

    def label(self, name: str, span: Range) -> str:
        return f"{name}-{self._stage_numbers[span]}"


def count(value: Count) -> Formula:
    """A link's number, with its terms in the order that the proof's formulas have."""
    return value if isinstance(value, int) and value >= 0 else from_sympy(to_sympy(value), index=True)


def index_of(span: Range, shift: int = 0) -> Formula:
    if span.first == span.last:
        return count(span.first + shift)
    return ("+", "i", shift) if shift else "i"


def range_of(span: Range) -> Formula | None:
    return between(count(span.first), count(span.last))


def span_text(first: Count, last: Count) -> list[model.Inline]:
    """3, or 3 to m."""
    ends = [model.Math(count(end)) for end in (first, last)]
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
