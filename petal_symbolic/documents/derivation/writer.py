"""What every section of a derivation needs: the proof, and the notation fitted to its network."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import replace

from ...derivation.checked import CheckedProof, Range
from ...derivation.formula_trees import index_tree
from ...exact.formulas import times
from ...networks.parameters import Count
from ...proof.kernel.setting import Entry
from ...proof.kernel.steps import count_tree
from ...render.document import Equations, Inline, Math, Paragraph, Row, Text, equation, inlines, prose
from ...render.formula import BLANK, Formula, math
from ..matrices import between, fits_one_line

# Letters of the fixed notation that a user may also have chosen as symbols. Ours then get a hat.
_LETTERS = (*"WIJGPQEFXYNZTcghlruvzt", "phi", "psi", "xi", "mu", "eta", "kappa", "sigma")
_NUMBERED = ("z_1", "z_2", "W_1", "W_2", "Z_1", "Z_2")
# Letters that take a subscript, so that a user's e_1 or alpha2 would clash.
_INDEXED = (*"evabghzNTcrF", "alpha", "beta", "rho", "xi", "mu", "sigma")
_SUBSCRIPTED = re.compile(r"([A-Za-z]+)(\d+|_.+)")
_MOST_ROWS_APART = 7


class Writer:
    """It writes about one kind of leaf, which is the only one in a petal network or a chain.

    In its templates h(j) has a subscript, h(u) is a value at a node, f(i, s) is f_i(s), and T(v) is a
    transpose. sum(u, x) runs over all u. Each of `names` stands for a formula.
    """

    def __init__(self, proof: CheckedProof, full: bool, kind: int = 1) -> None:
        self.proof, self.network, self.setting = proof, proof.network, proof.setting
        self.full, self.kind, self.arm = full, kind, self.setting.arms[kind]
        self.hub, self.chain = self.arm.entry is Entry.HUB, self.arm.entry is Entry.TIP
        self.has_kinds, self.is_clique = len(self.setting.arms) > 1, self.network.core == "clique"
        self.runs, self.first_link = (
            proof.ranges("slackness", kind),
            int(self.arm.entry is not Entry.COMPLETE_CORE),
        )
        self.leaves = [leaf for _, leaf in self.network.kinds if leaf]
        self.is_general = any(leaf.is_general for leaf in self.leaves)
        self.inner_edges = self.is_general or any(leaf.has_inner_edges for leaf in self.leaves)
        self.names = self._notation()

    def _notation(self) -> dict[str, Formula]:
        taken = {name.replace("_", "") for name in self.network.ranges}
        stems = {found[1] for name in self.network.ranges if (found := _SUBSCRIPTED.fullmatch(name))}
        # The steps of a general leaf hold a(i) and b(i) themselves.
        stems -= {"a", "b"} if self.is_general else set()
        clashes = [letter for letter in (*_LETTERS, *_NUMBERED) if letter.replace("_", "") in taken]
        hats: dict[str, Formula] = {each: ("hat", each) for each in (*clashes, *stems.intersection(_INDEXED))}
        length, n = self.arm.length, self.arm.copies
        is_sum = not isinstance(length, int) and len(length.terms) > 1
        keeps_name = is_sum and "L" not in taken and not self.setting.centre
        return hats | {
            "n": count_tree(n),
            "ordered_pairs": n * (n - 1) if isinstance(n, int) else math("n*(n - 1)", n=n),
            "kappa": math("kappa", **hats) if self.has_kinds or self.is_clique else 1,
            "trunk": self.setting.trunk,
            # The first link, the last, and the one after that.
            "start": self.first_link,
            "L": "L" if keeps_name else index_tree(length),
            "past": math("L + 1") if keeps_name else index_tree(length + 1),
            # The family of vectors for the greatest eigenvalue.
            "beta": math("beta" if self.hub else "alpha", **hats),
            # The blocks that hold the greatest eigenvalue and the least.
            "top": math("W_1" if self.chain else "W_2", **hats),
            "bottom": math("W_1" if self.hub or self.chain else "W_2", **hats),
            # A neighbour of the node u, and the weight of the edge to it.
            "near": math("prime(u)", **hats),
            "w_near": math("sub(w, u*prime(u))", **hats),
        }

    def of_kind(self, kind: int) -> "Writer":
        return Writer(self.proof, self.full, kind)

    def kinds(self) -> list["Writer"]:
        return [self.of_kind(kind) for kind in self.setting.arms]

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
        return self.printed(self.proof.stated(rule, span, self.kind)[name], at)

    def rows(self, rule: str, name: str, at: Formula | None = None) -> list[Row]:
        """One such equation for each run of links, with its range."""
        found = self.proof.each_stated(rule, name, self.kind)
        return [Row(self.printed(formula, at), range_of(span)) for span, formula in found]

    def math(self, text: str, **names: Formula) -> Formula:
        return _filled(math(text), self.names | names)

    def prose(self, *pieces: Text, **names: Formula) -> list[Inline]:
        """The pieces in a row. A string is a template, and anything else is set as it is."""
        names = self.names | names

        def filled(template: str) -> list[Inline]:
            parts = prose(template)
            return [Math(_filled(each.formula, names)) if isinstance(each, Math) else each for each in parts]

        return [
            each for piece in pieces for each in (filled(piece) if isinstance(piece, str) else inlines(piece))
        ]

    def say(self, *pieces: Text, **names: Formula) -> Paragraph:
        return Paragraph(self.prose(*pieces, **names))

    def show(self, *texts: str, label: str | None = None, end: str = ".") -> Equations:
        """Formulas side by side on one line."""
        return equation((",", *map(self.math, texts)), label, end)

    def stack(
        self, *texts: str, label: str | None, end: str = ".", where: Formula | None = None
    ) -> Equations:
        """Formulas one below the other, under one number."""
        return packed([Row(self.math(text), where) for text in texts], label, end)

    def label(self, name: str) -> str:
        return name + f"-kind-{self.kind}" * (self.kind > 1)


def _filled(template: Formula, names: Mapping[str, Formula]) -> Formula:
    if not isinstance(template, tuple):
        return names.get(template, template) if isinstance(template, str) else template
    head, *parts = template
    filled, letter = [_filled(part, names) for part in parts], names.get(str(head), head)
    match template:
        case ("E", _) | ("z" | "h" | "g" | "phi", "u" | "near"):
            return ("apply", letter, *filled)
        case ("f", _, _):
            return ("apply", ("f", filled[0]), filled[1])
        case ("sum", _, _):
            return ("sum", filled[0], BLANK, BLANK, filled[1])
        case ("*", *_) if 1 in filled:
            return times(*filled)
    return ("sub", letter, *filled) if head in _INDEXED and head != "T" else (head, *filled)


def index_of(span: Range, shift: int = 0) -> Formula:
    if span.first == span.last:
        return index_tree(span.first + shift)
    return ("+", "i", index_tree(shift)) if shift else "i"


def range_of(span: Range) -> Formula | None:
    return between(index_tree(span.first), index_tree(span.last))


def span_text(first: Count, last: Count) -> list[Inline]:
    """3, or 3 to m."""
    ends = [Math(index_tree(end)) for end in (first, last)]
    return [ends[0]] if first == last else [ends[0], " to ", ends[1]]


def packed(rows: list[Row], label: str | None = None, end: str = ".") -> Equations:
    """Rows under one number. Where there are many, the short ones share lines."""
    lines: list[Row] = []
    items: list[Formula] = []
    for row in rows:
        items.append(row.formula)
        shares = len(rows) > _MOST_ROWS_APART and len(items) > 1 and row.condition is None
        if shares and len(items) <= 4 and fits_one_line((",", *items)):
            lines[-1] = Row((",", *items))
        else:
            lines.append(row)
            items = [row.formula] if row.condition is None else []
    lines[-1] = replace(lines[-1], label=label)
    return Equations(lines, end)


def listed(formulas: Iterable[Formula]) -> list[Inline]:
    """a, b and c."""
    *others, last = map(Math, formulas)
    with_commas: list[Inline] = [part for each in others for part in (each, ", ")]
    return [*with_commas[:-1], " and ", last] if others else [last]


def right_side(formula: Formula) -> Formula:
    assert isinstance(formula, tuple)
    side: Formula = formula[2]
    return side
