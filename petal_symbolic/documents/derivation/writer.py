"""What every section of a derivation needs: the proof, and the notation fitted to its network."""

import re
from collections.abc import Iterable
from copy import copy
from dataclasses import replace

from ...derivation.checked import CheckedProof, Range
from ...derivation.formula_trees import index_tree, to_tree
from ...derivation.symbols import to_sympy
from ...networks.parameters import Count
from ...proof.kernel.setting import Entry
from ...proof.kernel.steps import count_tree
from ...proof.kernel.syntax import times
from ...render import document as model
from ...render.formula import Formula, math
from ..matrices import between, fits_one_line

# Letters of the fixed notation that a user may also have chosen as symbols.
_LETTERS = (
    *"WIJGPQEFXYNZTghluvzt",
    "z_1",
    "z_2",
    "W_1",
    "W_2",
    "Z_1",
    "Z_2",
    "phi",
    "psi",
    "xi",
    "mu",
    "eta",
    "kappa",
    "sigma",
)
# Letters that take a subscript, so that a user's e_1 or alpha2 would clash.
_INDEXED_LETTERS = (*"evabghNTcrF", "alpha", "beta", "rho", "xi", "mu")
_SUBSCRIPTED = re.compile(r"([A-Za-z]+)(\d+|_.+)")
_MOST_ROWS_APART = 7


class Writer:
    """It writes about one kind of leaf, which is the only one in a petal network or a chain."""

    def __init__(self, proof: CheckedProof, full: bool) -> None:
        self.proof, self.network, self.setting, self.full = proof, proof.network, proof.setting, full
        self._arguments: dict[Formula, Formula] = {}
        leaves = [leaf for _, leaf in self.network.kinds if leaf]
        self.is_general = any(leaf.is_general for leaf in leaves)
        self.inner_edges = self.is_general or any(leaf.has_inner_edges for leaf in leaves)
        self._taken = {name.replace("_", "") for name in self.network.ranges}
        stems = {found[1] for name in self.network.ranges if (found := _SUBSCRIPTED.fullmatch(name))}
        # The steps of a general leaf hold a(i) and b(i) themselves.
        stems -= {"a", "b"} if self.is_general else set()
        clashes = [letter for letter in (*_LETTERS, "c", "r") if letter.replace("_", "") in self._taken]
        clashes += [letter for letter in _INDEXED_LETTERS if letter in stems]
        self._letters: dict[str, Formula] = {letter: ("hat", letter) for letter in clashes}
        self._turn_to(1)

    def _turn_to(self, kind: int) -> None:
        self.kind, self.arm = kind, self.setting.arms[kind]
        self.hub, self.chain = self.arm.entry is Entry.HUB, self.arm.entry is Entry.TIP
        self.runs = self.proof.ranges("slackness", kind)
        start = int(self.arm.entry is not Entry.COMPLETE_CORE)
        self._stage_numbers = {span: number for number, span in enumerate(self.runs, start)}
        length = self.arm.length
        self.names: dict[str, Formula] = {
            **self._letters,
            "n": count_tree(self.arm.copies),
            "others": to_tree(to_sympy(self.arm.copies) - 1),
            "most": to_tree(1 - 1 / to_sympy(self.arm.copies)),
            "kappa": math("kappa", **self._letters)
            if len(self.setting.arms) > 1 or self.network.core == "clique"
            else 1,
            "L": index_tree(length),
            "past": index_tree(length + 1),
            "start": start,
            # The family of vectors for the greatest eigenvalue.
            "beta": math("beta" if self.hub else "alpha", **self._letters),
            # The limit of a sum that runs over all nodes, edges or kinds.
            "all": None,  # type: ignore[dict-item]
        }
        if (
            not isinstance(length, int)
            and len(length.terms) > 1
            and "L" not in self._taken
            and not self.setting.centre
        ):
            self.names |= {"L": "L", "past": ("+", "L", 1)}
        # The blocks that hold the greatest eigenvalue and the least.
        self.names["top"] = self.math("W_1" if self.chain else "W_2")
        self.names["bottom"] = self.math("W_1" if self.hub or self.chain else "W_2")

    def of_kind(self, kind: int) -> "Writer":
        other = copy(self)
        other._turn_to(kind)
        return other

    def printed(self, formula: Formula, at: Formula | None = None) -> Formula:
        """A formula of the checker in the document's notation. With `at`, each f gets that argument."""
        match formula:
            case ("T", "s"):
                return self.math("T")
            case (("r" | "mu" | "h" | "g" | "F") as letter, index):
                # The checker numbers the centre 0, which in a document is a layer.
                return ("sub", self.math(letter), index or "C")
            case (("w" | "x" | "y" | "f" | "a" | "b") as letter, index):
                indexed = (letter, index_tree(index))
                return ("apply", indexed, at) if letter == "f" and at else indexed
            case ("^", base, tuple() as exponent):
                return ("^", self.printed(base, at), index_tree(exponent))
            case (head, *parts):
                return (head, *(self.printed(part, at) for part in parts))
        return formula

    def stated(self, rule: str, name: str, span: Range | None = None, at: Formula | None = None) -> Formula:
        """An equation that the checker concluded."""
        kind = 1 if rule == "centre" else self.kind
        return self.printed(self.proof.stated(rule, span, kind)[name], at)

    def rows(self, rule: str, name: str, at: Formula | None = None) -> list[model.Row]:
        """One such equation for each run of links, with its range."""
        found = self.proof.each_stated(rule, name, self.kind)
        return [model.Row(self.printed(equation, at), range_of(span)) for span, equation in found]

    def math(self, text: str, **names: Formula) -> Formula:
        return _without_ones(math(text, **(self.names | names)))

    def prose(self, template: str, *values: model.Text, **names: Formula) -> list[model.Inline]:
        parts = model.prose(template, *values, **(self.names | names))
        return [
            model.Math(_without_ones(each.formula)) if isinstance(each, model.Math) else each
            for each in parts
        ]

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

    def label(self, name: str, span: Range | None = None) -> str:
        number = f"-{self._stage_numbers[span]}" if span else ""
        return name + number + f"-kind-{self.kind}" * (self.kind > 1)


def _without_ones(formula: Formula) -> Formula:
    """A name in a template can turn out to be a factor of 1."""
    if not isinstance(formula, tuple) or formula[0] == "matrix":
        return formula
    parts = [_without_ones(part) for part in formula[1:]]
    return times(*parts) if formula[0] == "*" and 1 in parts else (formula[0], *parts)


def index_of(span: Range, shift: int = 0) -> Formula:
    if span.first == span.last:
        return index_tree(span.first + shift)
    return ("+", "i", index_tree(shift)) if shift else "i"


def range_of(span: Range) -> Formula | None:
    return between(index_tree(span.first), index_tree(span.last))


def span_text(first: Count, last: Count) -> list[model.Inline]:
    """3, or 3 to m."""
    ends = [model.Math(index_tree(end)) for end in (first, last)]
    return [ends[0]] if first == last else [ends[0], " to ", ends[1]]


def scaled(coefficient: Formula, vector: Formula) -> Formula:
    if isinstance(coefficient, tuple) and coefficient[0] == "-":
        return ("-", scaled(coefficient[1], vector))
    return times(coefficient, vector)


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


def sides_of(equation: Formula) -> tuple[Formula, Formula]:
    assert isinstance(equation, tuple)
    return equation[1], equation[2]
