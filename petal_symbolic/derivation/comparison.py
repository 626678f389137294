"""The inductive comparison of the two slackness systems, as in section IV of the paper.

With Gram matrices G and G', the coordinates of the two dual vectors obey (1 - s) x = D G x and
(1 + s) y = D G' y, where D holds the weights, and dual feasibility makes y_i^2 a fixed multiple of x_i^2.
Each stage assumes y = +-x with alternating signs up to link i, and asks for the same at link i + 1.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import sympy
from sympy.polys.fields import FracElement

from ..errors import PetalError, excerpt
from ..progress import tracked
from .banded import Banded
from .grouping import collected
from .symbols import Expr, index_of, s, w, x, y

# An entry beside the diagonal that changes along a stage. The weight does not depend on it.
_g = sympy.Function("g")


class Dropped(NamedTuple):
    """A factor that gives no weight, what it equals at the solution, and why it is dropped."""

    factor: Expr
    value: Expr
    reason: str


@dataclass(frozen=True)
class Stage:
    """Links `first` to `last`. When they differ, this is the generic step of an induction on i."""

    first: Expr
    last: Expr
    # The two slackness rows, as sympy equations.
    rows: tuple[Expr, Expr]
    # What those rows give for the next coordinate. The squares of the two sides must agree.
    left: Expr
    right: Expr
    # left^2 - right^2 = constant * kept * the dropped factors.
    constant: Expr
    kept: Expr
    dropped: tuple[Dropped, ...]
    weight: Expr
    # The next x, once the weight is in place.
    following: Expr


class GramRow(NamedTuple):
    """The three entries in rows `first` to `last` of a tridiagonal matrix."""

    first: Expr
    last: Expr
    lower: Expr
    diagonal: Expr
    upper: Expr


def compare(gram: object, other: object) -> tuple[Stage, ...]:
    """Solve for the weights, from two tridiagonal Gram matrices that differ only on the diagonal.

    Each is a sympy matrix, a list of rows or a banded form. The weights are candidates: `derive` goes on
    to prove them optimal, and this function alone does not.
    """
    rows, other_rows = list(_rows(gram)), list(_rows(other))
    if [row[:2] for row in rows] != [row[:2] for row in other_rows]:
        raise PetalError("the two Gram matrices must have the same size. Give one row for each weight.")
    return tuple(compare_rows(*pair) for pair in tracked("comparing", [*zip(rows, other_rows, strict=True)]))


def compare_rows(row: GramRow, other: GramRow) -> Stage:
    if not (_same(row.lower, other.lower) and _same(row.upper, other.upper)):
        raise PetalError(f"the Gram matrices differ beside the diagonal in row {row.first}; they must not.")
    index = index_of(row.first, row.last)
    unknown, here = w(index), x(index)

    def slackness(coordinate: sympy.Function, eigenvalue: Expr, diagonal: Expr) -> Expr:
        neighbours = -row.lower * coordinate(index - 1) - row.upper * coordinate(index + 1)
        left = (1 - eigenvalue - unknown * diagonal) * coordinate(index)
        return sympy.Eq(left, -unknown * neighbours, evaluate=False)

    rows = slackness(x, s, row.diagonal), slackness(y, -s, other.diagonal)
    hypothesis = {y(index - 1): -x(index - 1), y(index): here, x(index + 1): 0, y(index + 1): 0}
    left, right = (each.lhs.xreplace(hypothesis) - each.rhs.xreplace(hypothesis) for each in rows)
    ring = _Quotients(left, right, row.upper)
    left_side, right_side, upper = ring.elements
    variable, eigenvalue, coordinate = map(ring.variable, (unknown, s, here))
    difference = left_side**2 - right_side**2

    # A weight is a number: it cannot depend on the eigenvalue or on the coordinates.
    factors = [ring.field(factor) for factor, _ in difference.numer.factor_list()[1]]
    with_weight = [factor for factor in factors if factor.diff(variable)]
    candidates = [each for each in with_weight if not each.diff(eigenvalue) and not each.diff(coordinate)]
    if len(candidates) != 1:
        raise PetalError(
            f"no factor fixes the weight of row {row.first}. Gram matrices have positive diagonals."
        )
    kept = _with_positive(candidates[0], variable)
    weight = variable - kept / kept.diff(variable)

    def at_weight(linear: FracElement) -> FracElement:
        return linear + (weight - variable) * linear.diff(variable)

    # What remains, apart from one x_i and a constant, is a multiple of the next coordinate.
    (in_s,) = (factor for factor in factors if factor.diff(eigenvalue))
    rest = _with_positive(in_s if in_s.diff(coordinate) else in_s * coordinate, eigenvalue)
    following = at_weight(left_side) / (weight * upper)
    dropped = (
        Dropped(here, here, "no coordinate of an extreme eigenvector is zero"),
        Dropped(
            collected(ring.expression(rest), x),
            ring.factored(at_weight(rest) / following) * x(index + 1),
            "it is a multiple of the next coordinate, so it vanishes only at the last link, "
            "where that is the characteristic equation",
        ),
    )
    return Stage(
        row.first,
        row.last,
        rows,
        left,
        right,
        constant=ring.factored(difference / (kept * coordinate * rest)),
        kept=collected(ring.expression(kept), w),
        dropped=dropped,
        weight=ring.factored(weight),
        following=ring.expression(following),
    )


def _with_positive(factor: FracElement, variable: FracElement) -> FracElement:
    """The factor or its negative, whichever has a positive leading coefficient of this variable."""
    return factor if factor.diff(variable).numer.LC > 0 else -factor


class _Quotients:
    """Expressions as quotients of polynomials, which sympy factors and cancels far faster.

    Each function value and each root is a variable of its own, so that squaring cannot hide a factor.
    """

    def __init__(self, *expressions: Expr) -> None:
        whole = sympy.Tuple(*expressions)
        roots = {power for power in whole.atoms(sympy.Pow) if not power.exp.is_Integer}
        opaque = whole.atoms(sympy.Function, sympy.NumberSymbol) | roots | whole.free_symbols
        self._atoms = sorted(opaque, key=sympy.default_sort_key)
        names = sympy.symbols(f"v:{len(self._atoms)}")
        self.field = sympy.field(names, sympy.ZZ)[0]
        renamed = dict(zip(self._atoms, names, strict=True))
        self.elements = [self.field.from_expr(expression.xreplace(renamed)) for expression in expressions]

    def variable(self, atom: Expr) -> FracElement:
        return self.field.gens[self._atoms.index(atom)]

    def expression(self, element: FracElement) -> Expr:
        expression: Expr = element.as_expr(*self._atoms)
        return expression

    def factored(self, element: FracElement) -> Expr:
        expression = self.expression(element)
        return expression if expression.is_Rational else sympy.factor(expression)


def _rows(gram: object) -> Iterator[GramRow]:
    if isinstance(gram, Banded):
        if gram.lower is not None:
            raise PetalError("a Gram matrix must be symmetric, and this banded matrix is not.")
        for place, (first, last, entry) in enumerate(gram.diagonal):
            index = index_of(first, last)
            yield GramRow(first, last, -_g(index - 1) if place else sympy.S.Zero, entry, -_g(index))
        return
    entries = _exact_entries(gram)
    for place, line in enumerate(entries):
        for column, entry in enumerate(line):
            distance = abs(column - place)
            if not _same(entry, entries[column][place]) or (distance and (entry == 0) != (distance > 1)):
                raise PetalError(
                    "a Gram matrix must be symmetric and tridiagonal, with no zero beside the diagonal. "
                    f"See row {place + 1}, column {column + 1}."
                )
        if line[place].is_positive is False:
            raise PetalError(f"a Gram matrix has a positive diagonal, but row {place + 1} has {line[place]}.")
        # The last row has no next coordinate; any entry will do to multiply a zero.
        padded = [sympy.S.Zero, *line, sympy.S.NegativeOne]
        number = sympy.Integer(place + 1)
        yield GramRow(number, number, *padded[place : place + 3])


def _exact_entries(gram: object) -> list[list[Expr]]:
    lines = gram.tolist() if hasattr(gram, "tolist") else gram
    if (
        isinstance(lines, list | tuple)
        and lines
        and all(isinstance(line, list | tuple) and len(line) == len(lines) for line in lines)
    ):
        return [[_exact(entry) for entry in line] for line in lines]
    raise PetalError(f"a Gram matrix must be a square sympy matrix or list of rows, not {excerpt(gram)}.")


def _exact(entry: object) -> Expr:
    if hasattr(entry, "numerator") and hasattr(entry, "denominator") and not isinstance(entry, sympy.Expr):
        return sympy.Rational(int(entry.numerator), int(entry.denominator))
    if not isinstance(entry, sympy.Expr) or entry.has(sympy.Float):
        raise PetalError(f"a Gram entry must be an integer, a fraction or exact sympy, not {excerpt(entry)}.")
    if entry.has(w, x, y) or any(str(symbol) == "s" for symbol in entry.free_symbols):
        raise PetalError(
            "s, w, x and y are the unknowns of the comparison. Rename them in the Gram matrices."
        )
    return entry


def _same(left: Expr, right: Expr) -> bool:
    return bool(left == right or sympy.expand(left - right) == 0)
