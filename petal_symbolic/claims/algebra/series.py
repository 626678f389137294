"""Sums and products between symbolic limits.

The body is worked out at a generic index. Where its form changes, as along a row of a banded matrix,
the range is cut there. Each piece is then summed in closed form, or else becomes an atom.
"""

from collections.abc import Callable, Hashable
from math import comb

from ...exact.polynomials import ONE, Poly
from ...exact.work_limit import TooHard
from .angles import Angles
from .atoms import Atom, Bound
from .cases import Split
from .powers import power
from .ratios import Ratio, collected
from .scope import UNIT, Scope
from .signs import NONNEGATIVE, NOUGHT, POSITIVE
from .trig_sums import trig_sum

Body = Callable[[Poly], Ratio]

_FEW_TERMS = 6
_MAX_TERMS = 5000
_MAX_SHIFT = 12


class Series:
    def __init__(self, angles: Angles) -> None:
        self.angles, self.scope = angles, angles.scope
        self._products: dict[Hashable, list[tuple[Poly, Ratio]]] = {}

    def fold(self, kind: str, first: Poly, last: Poly, body: Body) -> Ratio:
        """`kind` is "sum" or "prod"."""
        scope = self.scope
        if not scope.holds(last - first, NONNEGATIVE):
            return Ratio.of(int(kind == "prod"))
        span = (last - first).number
        if span is None or span >= _FEW_TERMS:
            try:
                return self._generic(kind, first, last, body)
            except TooHard:
                if span is None or span >= _MAX_TERMS:
                    raise
        result = body(first)
        for step in range(1, int(span) + 1):
            result = self._joined(kind, result, body(first + step))
        return result

    def _joined(self, kind: str, left: Ratio, right: Ratio) -> Ratio:
        return left + right if kind == "sum" else self.scope.tidy(left * right)

    def _generic(self, kind: str, first: Poly, last: Poly, body: Body) -> Ratio:
        scope, span = self.scope, last - first
        if not scope.is_linear(span):
            raise TooHard("the limits of a sum or product are not linear")
        index = scope.index(span)
        steps = Poly.atom(index)
        with scope.ranging(index, steps, span - steps):
            try:
                term, cut = scope.tidy(body(first + steps)), None
            except Split as split:
                if not scope.depends(split.poly, index):
                    raise
                cut = first + self._cut(split, index)
        if cut is None:
            return self._sum(term, index, span + 1) if kind == "sum" else self._product(term, index, span)
        if not (scope.holds(cut - first, POSITIVE) and scope.holds(last - cut, NONNEGATIVE)):
            raise TooHard("a sum or product could not be cut into pieces")
        return self._joined(kind, self.fold(kind, first, cut - 1, body), self.fold(kind, cut, last, body))

    def _cut(self, split: Split, index: int) -> Poly:
        """The number of steps after which the answer changes."""
        rest, *lead = split.poly.coefficients(index)
        if lead not in ([ONE], [-ONE]) or not (
            self.scope.is_linear(split.poly) and self.scope.is_whole(rest)
        ):
            raise TooHard("the terms of a sum or product change their form at unknown places")
        slope = 1 if lead == [ONE] else -1
        differs_before_zero = any(-slope in group and 0 not in group for group in split.groups)
        return rest * -slope + int(not differs_before_zero)

    def _sum(self, term: Ratio, index: int, count: Poly) -> Ratio:
        scope, total = self.scope, Ratio.of(0)
        below = {factor: times for factor, times in term.below.items() if scope.depends(factor, index)}
        fixed = {factor: times for factor, times in term.below.items() if factor not in below}
        varying = {atom for atom in term.above.atoms if index in scope.closure([atom])}
        for monomial, rest in collected(term.above, varying).items():
            part = Ratio(Poly({monomial: 1}), below).cancelled()
            total += self._monomial_sum(part, index, count) * Ratio(rest, fixed)
        return total

    def _monomial_sum(self, term: Ratio, index: int, count: Poly) -> Ratio:
        scope, factors = self.scope, term.factors()[1]
        if (total := trig_sum(self.angles, factors, index, count)) is not None:
            return total
        place, ratio, degree = Poly.atom(index), UNIT, 0
        for factor, times in factors:
            match scope.as_atom(factor).key:
                case "index", *_ if times > 0:
                    degree = times
                case "power", Poly() as base, steps if steps == place and not scope.depends(base, index):
                    ratio *= Ratio(base) ** times
                case _ if count.number is not None:
                    raise TooHard("a sum has too many terms, and no closed form")
                case _:
                    inputs = {a for a in scope.closure(term.atoms) if index not in scope.closure([a])}
                    signs = scope.signs(term)
                    atom = Atom(("sum", term, index), inputs | count.atoms, signs=signs + signs)
                    return scope.value_of(atom)
        # Both recurrences come from summing (t + 1)^d r^(t+1) - t^d r^t.
        sums: list[Ratio] = []
        flat = scope.holds(ratio - 1, NOUGHT)
        for d in range(degree + 1):
            earlier = sum((s * comb(d + flat, e) for e, s in enumerate(sums)), Ratio.of(0))
            if flat:
                sums.append((Ratio(count ** (d + 1)) - earlier) / (d + 1))
            else:
                top = power(scope, ratio, Ratio(count)) * count**d - int(d == 0)
                sums.append((top - ratio * earlier) / scope.tidy(ratio - 1))
        return sums[-1]

    def _product(self, term: Ratio, index: int, span: Poly) -> Ratio:
        content, factors = term.factors()
        fixed, result = Ratio.of(content), UNIT
        for factor, times in factors:
            if not self.scope.depends(factor, index):
                fixed *= Ratio(factor) ** times
                continue
            match self.scope.as_atom(factor).key:
                case "degree", str(name), Poly() as place if span.number is None:
                    first = place - Poly.atom(index)
                    if not self.scope.depends(first, index):
                        result *= self._degrees(name, first, first + span) ** times
                        continue
            raise TooHard("a product has no closed form")
        return result * power(self.scope, fixed, Ratio(span + 1))

    def _degrees(self, name: str, first: Poly, last: Poly) -> Ratio:
        """The product of unknown degrees, in terms of an earlier one that ends nearby if there is one."""
        known = self._products.setdefault((name, first), [])
        for end, value in known:
            shift = (last - end).number
            if shift is not None and abs(int(shift)) <= _MAX_SHIFT:
                for step in range(1, abs(int(shift)) + 1):
                    factor = unknown_degree(self.scope, name, (end if shift > 0 else last) + step)
                    value = value * factor if shift > 0 else value / factor
                return value
        known.append((last, _count(self.scope, ("product", name, first, last), first.atoms | last.atoms)))
        return known[-1][1]


def unknown_degree(scope: Scope, name: str, place: Poly) -> Ratio:
    """A term of a sequence of positive integers."""
    return _count(scope, ("degree", name, place), place.atoms)


def _count(scope: Scope, key: Hashable, inputs: frozenset[int]) -> Ratio:
    bounds = [Bound(UNIT, NONNEGATIVE)]
    return scope.value_of(Atom(key, inputs, signs=POSITIVE, integer=True, bounds=lambda: bounds))
