"""Limits as a variable M grows without bound, by leading terms c B^M M^d log(M)^l.

M stands for every value that is large enough. A question whose answer depends on M gets the answer that
holds from some M on. If leading terms cancel and what follows them is not known, there is no verdict.
"""

from collections.abc import Callable
from fractions import Fraction
from functools import cmp_to_key
from typing import NamedTuple

from ...exact.polynomials import Poly
from ...exact.work_limit import TooHard
from .angles import Angles
from .atoms import Atom
from .cases import Split
from .logarithms import exp, log
from .powers import power, root
from .ratios import Ratio, collected
from .scope import UNIT, atom_value
from .signs import NOUGHT, POSITIVE, sign_of

_NOTHING = Ratio.of(0)
_MAX_QUESTIONS = 40
_CANCELLED = "the leading terms cancel in a limit"
_NOT_SHARP = "the gap is known here only up to a constant factor"


class Infinite(TooHard):
    """Only a whole side of a comparison may be infinite."""

    def __init__(self, sign: int) -> None:
        super().__init__("a limit inside a formula is infinite")
        self.sign = sign


class Term(NamedTuple):
    """A value divided by its term tends to 1.

    If not `is_sharp` it only stays between two positive numbers, and if `is_small` it tends to 0.
    """

    coefficient: Ratio
    base: Ratio = UNIT
    degree: Ratio = _NOTHING
    logs: Fraction = Fraction(0)
    is_sharp: bool = True
    is_exact: bool = False
    is_small: bool = False

    def times(self, other: "Term", count: int = 1) -> "Term":
        return Term(
            self.coefficient * other.coefficient**count,
            self.base * other.base**count,
            self.degree + other.degree * count,
            self.logs + other.logs * count,
            self.is_sharp and other.is_sharp,
            self.is_exact and other.is_exact,
            self.is_small or other.is_small,
        )


# A value is the first part exactly, plus something with this leading term. None stands for nothing.
Expansion = tuple[Ratio, Term | None]


def limit(angles: Angles, body: Callable[[Ratio], Ratio], *, integer: bool) -> Ratio:
    scope = angles.scope
    variable = scope.number_of(Atom(("unbounded", len(scope.bound), integer), integer=integer))
    with scope.ranging(variable, Poly.atom(variable) - 2):
        growth, doubts = Growth(angles, variable), list[Poly]()
        for _ in range(_MAX_QUESTIONS):
            try:
                while doubts:
                    term = growth.leading(Ratio(doubts[-1]))
                    sign = sign_of(growth.sign(term) if term else 0)
                    scope.narrow(doubts.pop(), sign)
                return growth.limit(body(atom_value(variable)))
            except Split as split:
                if not scope.depends(split.poly, variable):
                    raise
                doubts.append(split.poly)
    raise TooHard("the form of a formula does not settle in a limit")


class Growth:
    def __init__(self, angles: Angles, variable: int) -> None:
        self.angles, self.scope, self.variable = angles, angles.scope, variable
        self._expansions: dict[int, Expansion] = {}

    def sign(self, term: Term) -> int:
        return 1 if self.scope.holds(term.coefficient, POSITIVE) else -1

    def limit(self, value: Ratio) -> Ratio:
        term = self._dominant(value)
        if not term or (order := self._compare(term, Term(UNIT))) < 0:
            return _NOTHING
        if term.is_small:
            raise TooHard(_CANCELLED)
        if order > 0:
            raise Infinite(self.sign(term))
        return self._sharp(term).coefficient

    def _finite(self, value: Ratio) -> Ratio:
        try:
            return self.limit(value)
        except Infinite:
            raise TooHard("a part of a formula has no finite limit") from None

    def _sharp(self, term: Term) -> Term:
        if not term.is_sharp:
            raise TooHard(_NOT_SHARP)
        return term._replace(coefficient=self.scope.tidy(term.coefficient))

    def _compare(self, left: Term, right: Term) -> int:
        """Which grows faster."""
        for excess in (left.base - right.base, left.degree - right.degree):
            if sign := self.scope.sign(excess):
                return sign
        first, second = ((term.logs, not term.is_small) for term in (left, right))
        return (first > second) - (first < second)

    def leading(self, value: Ratio) -> Term | None:
        """None if the value is 0 from some M on. A term's coefficient is never 0."""
        term = self._dominant(value)
        if term and term.is_small:
            raise TooHard(_CANCELLED)
        return term

    def _dominant(self, value: Ratio) -> Term | None:
        value = self.scope.tidy(value)
        term = self._of_polynomial(value.above)
        for factor, count in value.below.items():
            term = term and term.times(self._nonzero(Ratio(factor)), -count)
        return term and term._replace(is_exact=False)

    def _nonzero(self, value: Ratio) -> Term:
        if not (term := self.leading(value)):
            raise TooHard("a divisor vanishes in a limit")
        return term

    def _of_polynomial(self, poly: Poly) -> Term | None:
        scope, value, rests = self.scope, Ratio(poly), dict[int, Term]()
        # From here on each atom stands for its rest. A centre has no atom that grows but M itself.
        for atom in sorted({a for a in poly.atoms if self.variable in scope.closure([a])} | {self.variable}):
            if atom not in self._expansions:
                self._expansions[atom] = self._expand(atom)
            centre, rest = self._expansions[atom]
            if centre.above or not rest:
                value = value.at(atom, centre + Poly.atom(atom) if rest else centre)
            rests |= {atom: rest} if rest else {}
        terms = []
        for monomial, part in collected(value.above, rests).items():
            term = Term(Ratio(part, value.below), is_exact=True)
            for atom, count in monomial:
                term = term.times(rests[atom], count)
            terms.append(term)
        return self._of_sum(terms)

    def _of_sum(self, terms: list[Term]) -> Term | None:
        while terms:
            top = max(terms, key=cmp_to_key(self._compare))
            if top.is_small:
                return top
            level = [term for term in terms if not self._compare(term, top)]
            terms = [term for term in terms if self._compare(term, top)]
            total = self.scope.tidy(sum((term.coefficient for term in level), _NOTHING))
            is_sharp = all(term.is_sharp for term in level)
            if not is_sharp and len(level) > 1:
                raise TooHard(_NOT_SHARP)
            if not self.scope.holds(total, NOUGHT):
                return top._replace(coefficient=total, is_sharp=is_sharp)
            if not all(term.is_exact or self.scope.holds(term.coefficient, NOUGHT) for term in level):
                return top._replace(is_small=True)
        return None

    def _expand(self, number: int) -> Expansion:
        scope, atom = self.scope, self.scope.atoms[number]
        if number == self.variable:
            return _NOTHING, Term(UNIT, degree=UNIT, is_exact=True)
        if atom.equivalent:
            centre, rest, is_sharp = atom.equivalent(self.variable, self._finite)
            term = self._nonzero(rest)
            return centre, term._replace(is_sharp=is_sharp and term.is_sharp)
        match atom.key:
            case "power", Poly() as base, Poly() as steps if not scope.depends(base, self.variable):
                if scope.holds(base, NOUGHT):
                    return _NOTHING, None
                if scope.holds(base, POSITIVE):
                    start = power(scope, Ratio(base), Ratio(steps - Poly.atom(self.variable)))
                    return _NOTHING, Term(start, Ratio(base), is_exact=True)
            case "power", Poly() as base, Poly() as steps if not scope.depends(steps, self.variable):
                inner = self._sharp(self._nonzero(Ratio(base)))
                if inner.base.number == 1 and not inner.logs:
                    start = power(scope, inner.coefficient, Ratio(steps))
                    is_exact = base == Poly.atom(self.variable)
                    return _NOTHING, Term(start, degree=inner.degree * steps, is_exact=is_exact)
            case "root", Poly() as radicand, int(degree):
                return self._root(Ratio(radicand), degree)
            case "log", Ratio() as x:
                return self._log(x)
            case "exp", Ratio() as x:
                return self._exp(x)
            case "acos" | "cos" | "sin" as name, Ratio() as x:
                return self._circular(name, x)
        raise TooHard("the growth of a quantity is not known")

    def _step(self, step: Ratio, slope: Ratio) -> Term | None:
        """The change in a smooth function whose slope is not 0, by a step that tends to 0."""
        term = self._dominant(step)
        return term and term.times(Term(slope))

    def _rooted(self, x: Term, degree: int) -> Term:
        coefficient, base = (root(self.scope, part, degree) for part in (x.coefficient, x.base))
        return Term(coefficient, base, x.degree / degree, x.logs / degree, x.is_sharp)

    def _root(self, x: Ratio, degree: int) -> Expansion:
        if not (inner := self.leading(x)):
            return _NOTHING, None
        term = self._rooted(inner, degree)
        count = term.degree.number
        if term.base.number != 1 or term.logs or not term.is_sharp or not isinstance(count, int) or count < 0:
            return _NOTHING, term
        centre = term.coefficient * Poly.atom(self.variable, count)
        step = self._step(x - centre**degree, UNIT / degree)
        return centre, step and step.times(term, 1 - degree)

    def _log(self, x: Ratio) -> Expansion:
        scope, term = self.scope, self._nonzero(x)
        if not scope.holds(term.base - 1, NOUGHT):
            return _NOTHING, Term(log(scope, term.base), degree=UNIT)
        if not scope.holds(term.degree, NOUGHT):
            return _NOTHING, Term(term.degree, logs=Fraction(1))
        centre = self._finite(x)
        if term.logs:
            raise TooHard("a logarithm of a logarithm has no known growth")
        return log(scope, centre), self._step(x - centre, UNIT / centre)

    def _exp(self, x: Ratio) -> Expansion:
        scope, size = self.scope, atom_value(self.variable)
        term = self.leading(x)
        if not term or self._compare(term, Term(UNIT)) <= 0:
            centre = self._finite(x)
            return exp(scope, centre), self._step(x - centre, exp(scope, centre))
        if term.logs == 1 and not self._compare(term, Term(UNIT, logs=Fraction(1))):
            degree = self._sharp(term).coefficient
            return _NOTHING, Term(exp(scope, self._finite(x - degree * log(scope, size))), degree=degree)
        rate = self._finite(x / size)
        return _NOTHING, Term(exp(scope, self._finite(x - rate * size)), exp(scope, rate))

    def _circular(self, name: str, x: Ratio) -> Expansion:
        scope, centre = self.scope, self._finite(x)
        if name == "acos":
            angle = self.angles.arccosine(centre)
            if not scope.holds(room := UNIT - centre * centre, NOUGHT):
                return angle, self._step(x - centre, -UNIT / root(scope, room))
            # Near 1 the arccosine is sqrt(2(1 - x)), and near -1 it is pi less sqrt(2(1 + x)).
            square = self.leading((x - centre) * centre * -2)
            return angle, square and self._rooted(square, 2).times(Term(centre))
        cos, sin = self.angles.pair(centre)
        value, slope = (cos, -sin) if name == "cos" else (sin, cos)
        if scope.holds(slope, NOUGHT):
            step = self.leading(x - centre)
            return value, step and Term(-value / 2).times(step, 2)
        return value, self._step(x - centre, slope)
