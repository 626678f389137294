"""Points at which to try a claim: small ones, huge ones, and those next to the roots of what was in doubt."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import count, pairwise
from math import ceil, floor
from typing import NamedTuple

from sympy import integer_nthroot

from ..exact.polynomials import Poly, Rational
from ..exact.work_limit import briefly, cost_of_bits, spend
from .algebra.digits import Constant
from .algebra.factoring import factorised
from .algebra.roots import MAX_DEGREE, brackets, scaled, whole_coefficients
from .algebra.scope import Scope, atom_value
from .language.tree import Node, call, joined, number
from .prover import Failure

# How far from its bound an integer is tried, after 0, 1 and 2.
_STEPS = (3, 10, 4, 100, 5, 10**3, 6, 10**6, 10**18 - 10**9, 7, 30, 10**4, 8, 10**9, 9, 10**12, 10**15)
_NEAR = 40
_REALS = [Fraction(text) for text in ("1", "2", "0", "-1", "1/2", "3", "-2", "1/3", "-1/2", "5", "1/10", "4")]
_TURNS = [Fraction(text) for text in ("1/2", "1", "1/4", "1/3", "2", "-1/2", "1/6", "3/2", "3/4", "2/3")]
_PLACES = 96
# Only to sort a multiple of pi among the limits; the point itself is checked exactly.
_ABOUT_PI = Fraction(245850922, 78256779)


class Choice(NamedTuple):
    """A value for a variable, and a fraction near it."""

    about: Rational
    exact: Node

    @staticmethod
    def of(value: Rational) -> "Choice":
        return Choice(value, number(value))


class Candidates:
    """The points of one case, roughly in order of size. They may break a condition that is not linear."""

    def __init__(self, failure: Failure) -> None:
        self.case, self._free = failure.case, failure.case.free
        self._turns = bool(failure.scope.arguments("cos"))
        tied = {variable for row in self.case.region.rows if len(row.terms) > 1 for variable, _ in row.terms}
        self._relevant = tied | set(failure.relevant)
        self._guides: list[Poly] = []
        self._choices: dict[tuple[Rational, ...], list[Choice]] = {}
        with briefly(30_000):
            self._collect(failure.scope, failure.polys)

    def _collect(self, scope: Scope, polys: list[Poly]) -> None:
        """Polynomials in the variables alone that vanish where a sign can change."""
        pending = list(polys)
        while pending:
            for factor, _ in factorised(scope.reduce(pending.pop(0)))[1]:
                top = max(factor.atoms)
                parts, root = factor.coefficients(top), scope.atoms[top].root
                if top < 0:
                    continue
                if root and len(parts) == 2:
                    pending += [parts[0] ** root[0] - (-parts[1]) ** root[0] * root[1], root[1]]
                elif top not in scope.variables:
                    pending += parts
                elif factor.atoms - scope.variables:
                    pending.append(_with_numbers(scope, factor))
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

        lows, highs, excluded = list[Fraction](), list[Fraction](), set()
        for row in self.case.region.rows_on(variable, self._free[: len(earlier)]):
            rest, slope = in_one_variable(row.poly).terms.get((), 0), row.multiple(variable)
            (lows if slope > 0 else highs).append(end := Fraction(-rest, slope))
            if row.strict:
                excluded.add(end)
        low, high = max(lows, default=None), min(highs, default=None)
        guides = []
        with briefly(20_000):
            guides = [in_one_variable(guide) for guide in self._guides if max(guide.atoms) == variable]
        if variable in self.case.region.integers:
            first, last = None if low is None else ceil(low), None if high is None else floor(high)
            choices = _integers(first, last, guides)
        else:
            choices = _reals([end for end in (low, high) if end is not None], guides, self._turns)
        inside = [
            choice
            for choice in dict.fromkeys(choices)
            if (low is None or low <= choice.about) and (high is None or choice.about <= high)
            if choice.about not in excluded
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


def _near_roots(guide: Poly, scale: int) -> list[int]:
    with briefly(30_000):
        if guide.atoms and guide.degree(max(guide.atoms)) <= MAX_DEGREE:
            return brackets(scaled(whole_coefficients(guide), scale))[1:-1]
    return []


def _integers(low: int | None, high: int | None, guides: list[Poly]) -> list[Choice]:
    def walk(*steps: int) -> list[int]:
        if low is not None:
            return [low + step for step in steps]
        if high is not None:
            return [high - step for step in steps]
        return [value for step in steps for value in (step + 1, -step)]

    roots = sorted({x + side for guide in guides for x in _near_roots(guide, 1) for side in (-1, 0)}, key=abs)
    ends = [] if low is None or high is None else [high, high - 1, (low + high) // 2]
    values = [*walk(0, 1), *roots, *walk(2), *ends, *walk(*_STEPS, *range(_NEAR))]
    return list(map(Choice.of, values))


def _reals(ends: list[Fraction], guides: list[Poly], turns: bool) -> list[Choice]:
    exact = [Choice.of(end) for end in ends]
    marks = set(ends)
    for factor in (factor for guide in guides for factor, _ in factorised(guide)[1]):
        exact += _exact_roots(whole_coefficients(factor))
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
    angles = [Choice(turn * _ABOUT_PI, _combination([(turn, call("pi"))])) for turn in _TURNS if turns]
    between.sort(key=lambda value: value.denominator)
    plain = [*_REALS[:3], *between, *_REALS[3:5]], [*_REALS[5:], *inner, *far]
    return [*map(Choice.of, plain[0]), *exact, *angles, *map(Choice.of, plain[1])]


def _exact_roots(coefficients: list[int]) -> list[Choice]:
    """Those of a linear or a quadratic polynomial, and the positive one of x^d - c."""
    match coefficients:
        case [b, a]:
            return [Choice.of(Fraction(-b, a))]
        case [c, b, a] if b * b > 4 * a * c:
            middle, square = Fraction(-b, 2 * a), Fraction(b * b - 4 * a * c, 4 * a * a)
            away, root = -1 if middle < 0 else 1, call("sqrt", number(square))
            # The root nearer to 0 comes from the product of the two, as a difference could lose it.
            far = middle + away * _about_root(square, 2)
            about = {away: far, -away: Fraction(c, a) / far}
            return [
                Choice(about[side], _combination([(middle, number(1)), (side, root)])) for side in (1, -1)
            ]
        case [c, *inner, a] if c < 0 and not any(inner) and len(inner) < MAX_DEGREE:
            power, degree = Fraction(-c, a), len(inner) + 1
            root = Node("^", (number(power), number(Fraction(1, degree))))
            return [Choice(_about_root(power, degree), root)]
    return []


def _about_root(power: Fraction, degree: int) -> Fraction:
    """From above, so that a tiny root is not taken for 0."""
    return Fraction(int(integer_nthroot(floor(power * 2 ** (_PLACES * degree)), degree)[0]) + 1, 2**_PLACES)


def _combination(terms: list[tuple[Rational, Node]]) -> Node:
    parts = [
        number(factor) if node == number(1) else node if factor == 1 else Node("*", (number(factor), node))
        for factor, node in terms
        if factor
    ]
    return joined("+", parts)


def _simplest(low: Fraction, high: Fraction) -> Fraction:
    """A short decimal strictly between the two."""
    scale = 1
    while (found := Fraction(floor(low * scale) + 1, scale)) >= high:
        spend(5)
        scale *= 10
    return found
