"""Points at which to try a claim: small ones, huge ones, and those next to the roots of what was in doubt."""

from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction
from itertools import count, pairwise
from math import ceil, floor, isqrt
from typing import NamedTuple

from .algebra.digits import Constant
from .algebra.factoring import factorised
from .algebra.polynomials import Poly, Rational
from .algebra.roots import MAX_DEGREE, brackets, scaled
from .algebra.scope import Scope, atom_value
from .algebra.work_limit import Exhausted, TooHard, allowance, cost_of_bits, spend
from .language.tree import Node, number
from .prover import Failure, relevant

_STEPS = (
    0,
    1,
    2,
    3,
    10,
    4,
    100,
    5,
    10**3,
    6,
    10**6,
    10**18 - 10**9,
    7,
    30,
    10**4,
    8,
    10**9,
    9,
    10**12,
    10**15,
)
_NEAR = 40
_REALS = [Fraction(text) for text in ("1", "2", "0", "-1", "1/2", "3", "-2", "1/3", "-1/2", "5", "1/10", "4")]
_TURNS = [Fraction(text) for text in ("1/2", "1", "1/4", "1/3", "2", "-1/2", "1/6", "3/2", "3/4", "2/3")]
_PLACES = 96
# Only to sort a multiple of pi among the limits; the point itself is checked exactly.
_ABOUT_PI = Fraction(245850922, 78256779)


class Choice(NamedTuple):
    about: Rational
    exact: Node

    @staticmethod
    def of(value: Rational) -> "Choice":
        return Choice(value, number(value))


class Candidates:
    """The points of one case, roughly in order of size. They may break a condition that is not linear."""

    def __init__(self, failure: Failure) -> None:
        self.case, self._free = failure.case, failure.case.free
        self._turns = any(failure.scope.kind(atom) == "cos" for atom in failure.scope.atoms)
        tied = {variable for row in self.case.region.rows if len(row.terms) > 1 for variable, _ in row.terms}
        self._relevant = tied | set(relevant(failure))
        self._guides: list[Poly] = []
        self._choices: dict[tuple[Rational, ...], list[Choice]] = {}
        with suppress(Exhausted, TooHard), allowance(30_000):
            self._collect(failure.scope, failure.polys)

    def _collect(self, scope: Scope, polys: list[Poly]) -> None:
        """Polynomials in the variables alone that vanish where a sign can change."""
        pending = list(polys)
        while pending:
            for factor, _ in factorised(scope.reduce(pending.pop(0)))[1]:
                top = max(factor.atoms)
                parts, root = factor.coefficients(top), scope.atoms[top].root
                if factor.atoms - scope.variables and top >= 0 and top in scope.variables:
                    pending.append(_with_numbers(scope, factor))
                elif root and len(parts) == 2 and top >= 0:
                    pending += [parts[0] ** root[0] - (-parts[1]) ** root[0] * root[1], root[1]]
                elif top not in scope.variables:
                    pending += parts if top >= 0 else []
                # What was supposed earlier may hold a variable that an equation has since removed.
                elif factor not in self._guides and self._is_in_free_variables(factor):
                    self._guides.append(factor)
                    discriminant = [parts[1] * parts[1] - parts[0] * parts[2] * 4] if len(parts) == 3 else []
                    pending += [*discriminant, parts[-1]]

    def _is_in_free_variables(self, poly: Poly) -> bool:
        return all(atom in self._free for atom in poly.atoms if 0 <= atom < len(self.case.values))

    def __iter__(self) -> Iterator[list[Node]]:
        for total in count():
            found = False
            for chosen in self._with_ranks((), total):
                found = True
                yield [self._formula(value, chosen) for value in self.case.values]
            if not found and total > 2 * _NEAR * len(self._free):
                return

    def _with_ranks(self, chosen: tuple[Choice, ...], total: int) -> Iterator[tuple[Choice, ...]]:
        """The points whose places in their lists of choices add up to `total`."""
        spend(3)
        if len(chosen) == len(self._free):
            yield from [chosen] * (total == 0)
            return
        key = tuple(choice.about for choice in chosen)
        if key not in self._choices:
            self._choices[key] = self._next_choices(key)
        is_last = len(chosen) + 1 == len(self._free)
        for rank in range(total if is_last else 0, min(total + 1, len(self._choices[key]))):
            yield from self._with_ranks((*chosen, self._choices[key][rank]), total - rank)

    def _formula(self, value: Poly, chosen: tuple[Choice, ...]) -> Node:
        choices = dict(zip(self._free, chosen, strict=True))
        terms = [(c, choices[m[0][0]] if m else Choice.of(1)) for m, c in value.terms.items()]
        if all(choice.exact.head == "number" for _, choice in terms):
            return number(sum(c * choice.about for c, choice in terms))
        return _combination([(c, choice.exact) for c, choice in terms])

    def _next_choices(self, earlier: tuple[Rational, ...]) -> list[Choice]:
        variable = self._free[len(earlier)]

        def in_one_variable(poly: Poly) -> Poly:
            for other, value in zip(self._free, earlier, strict=False):
                poly = poly.at(other, Poly.of(value))
            return poly

        rows = self.case.region.rows_on(variable, self._free[: len(earlier)])
        limits = [(in_one_variable(row.poly).at(variable, Poly.of(0)).number or 0, row) for row in rows]
        ends = [
            (Fraction(-rest, 1) / row.multiple(variable), row.multiple(variable) > 0) for rest, row in limits
        ]
        low = max((end for end, is_lower in ends if is_lower), default=None)
        high = min((end for end, is_lower in ends if not is_lower), default=None)
        guides = []
        with suppress(Exhausted), allowance(20_000):
            guides = [in_one_variable(guide) for guide in self._guides if max(guide.atoms) == variable]
        if variable in self.case.region.integers:
            choices = _integers(
                None if low is None else ceil(low), None if high is None else floor(high), guides
            )
        else:
            choices = _reals([end for end in (low, high) if end is not None], guides, self._turns)
        inside = [
            choice
            for choice in dict.fromkeys(choices)
            if all(
                (gap := rest + row.multiple(variable) * choice.about) > 0 or (gap == 0 and not row.strict)
                for rest, row in limits
            )
        ]
        spend(5 * len(choices))
        return inside if variable in self._relevant else inside[:3]


def _with_numbers(scope: Scope, poly: Poly) -> Poly:
    """Fractions in place of constants such as pi, or else nothing."""
    for atom in poly.atoms - scope.variables:
        if atom >= 0:
            return Poly.of(1)
        lower, _, exponent = Constant(scope, atom_value(atom)).enclose(100)
        spend(cost_of_bits(abs(exponent)))
        poly = poly.at(atom, Poly.of(int(lower) * Fraction(2) ** exponent))
    return poly


def _coefficients(guide: Poly) -> list[int]:
    return [int(part.number or 0) for part in guide.primitive()[1].coefficients(max(guide.atoms))]


def _near_roots(guide: Poly, scale: int) -> list[int]:
    with suppress(Exhausted), allowance(30_000):
        if guide.atoms and guide.degree(max(guide.atoms)) <= MAX_DEGREE:
            return brackets(scaled(_coefficients(guide), scale))[1:-1]
    return []


def _integers(low: int | None, high: int | None, guides: list[Poly]) -> list[Choice]:
    def walk(steps: tuple[int, ...]) -> list[int]:
        if low is not None or high is not None:
            return [low + step if low is not None else (high or 0) - step for step in steps]
        return [value for step in steps for value in (step + 1, -step)]

    roots = sorted({x + side for guide in guides for x in _near_roots(guide, 1) for side in (-1, 0)}, key=abs)
    ends = [] if low is None or high is None else [high, high - 1, (low + high) // 2]
    values = [*walk(_STEPS[:2]), *roots, *walk(_STEPS[2:3]), *ends, *walk((*_STEPS[3:], *range(_NEAR)))]
    return list(map(Choice.of, values))


def _reals(ends: list[Fraction], guides: list[Poly], turns: bool) -> list[Choice]:
    exact = [Choice.of(end) for end in ends]
    marks = set(ends)
    for factor in (factor for guide in guides for factor, _ in factorised(guide)[1]):
        exact += _exact_roots(_coefficients(factor))
        if not factor.is_linear:
            marks.update(Fraction(x, 2**_PLACES) for x in _near_roots(factor, 2**_PLACES))
    ordered = sorted(marks | {Fraction(choice.about) for choice in exact})
    between = [_simplest(low, high) for low, high in pairwise(ordered)]
    between += [Fraction(floor(ordered[-1]) + 1), Fraction(ceil(ordered[0]) - 1)] if ordered else []
    inner = (
        [ends[0] + (ends[1] - ends[0]) * Fraction(part, 8) for part in range(1, 8)] if len(ends) == 2 else []
    )
    offsets = [side * Fraction(10) ** power for power in (1, -1, 2, -3, 6, -9, 18, -30) for side in (1, -1)]
    far = [end + offset for offset in offsets for end in ends or [Fraction(0)]]
    pi = Node("call", text="pi")
    angles = [Choice(turn * _ABOUT_PI, _combination([(turn, pi)])) for turn in _TURNS] if turns else []
    between.sort(key=lambda value: value.denominator)
    plain = [*_REALS[:3], *between, *_REALS[3:5]], [*_REALS[5:], *inner, *far]
    return [*map(Choice.of, plain[0]), *exact, *angles, *map(Choice.of, plain[1])]


def _exact_roots(coefficients: list[int]) -> list[Choice]:
    if len(coefficients) == 2:
        return [Choice.of(Fraction(-coefficients[0], coefficients[1]))]
    if len(coefficients) > 3:
        constant, *inner, lead = coefficients
        if any(inner) or constant >= 0:
            return []
        root = Node("^", (number(Fraction(-constant, lead)), number(Fraction(1, len(inner) + 1))))
        near = _near_roots(Poly({((0, len(inner) + 1),): lead, (): constant}), 2**_PLACES)
        return [Choice(Fraction(x, 2**_PLACES), root) for x in near[-1:]]
    c, b, a = coefficients
    middle, square = Fraction(-b, 2 * a), Fraction(b * b - 4 * a * c, 4 * a * a)
    if square <= 0:
        return []
    about, root = (
        Fraction(isqrt(floor(square * 4**_PLACES)), 2**_PLACES),
        Node("call", (number(square),), "sqrt"),
    )
    return [
        Choice(middle + side * about, _combination([(middle, number(1)), (side, root)])) for side in (1, -1)
    ]


def _combination(terms: list[tuple[Rational, Node]]) -> Node:
    parts = [
        number(factor) if node == number(1) else node if factor == 1 else Node("*", (number(factor), node))
        for factor, node in terms
        if factor
    ]
    return parts[0] if len(parts) == 1 else Node("+", tuple(parts))


def _simplest(low: Fraction, high: Fraction) -> Fraction:
    """A short decimal strictly between the two."""
    scale = 1
    while (found := Fraction(floor(low * scale) + 1, scale)) >= high:
        spend(5)
        scale *= 10
    return found
