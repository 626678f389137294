"""The atoms and facts of one attempt, and the questions that can be put to them."""

from collections.abc import Callable, Hashable, Iterable, Iterator
from contextlib import contextmanager

from ...exact.polynomials import ONE, ZERO, Poly, Rational
from ...exact.work_limit import TooHard, spend, unmetered
from .atoms import Atom
from .cases import Case, Impossible, Split, Undefined
from .factoring import factorised
from .ratios import Ratio
from .signs import ANY, NEGATIVE, NONZERO, NOUGHT, POSITIVE, Signs, sign_of

_MAX_DEPTH = 16
# Constants are numbered below the variables, so that they are the last to be eliminated.
_CONSTANTS = -(10**9)

# A way to find the signs of a polynomial.
Method = Callable[["Scope", Poly], Signs]


class Scope:
    """`numbers` gives a key the same atom in every attempt at one claim, so that `supposed` carries over."""

    def __init__(
        self, case: Case, numbers: dict[Hashable, int], methods: Callable[["Scope", Poly], Iterable[Method]]
    ) -> None:
        self.case, self.region, self._numbers, self._methods = case, case.region, numbers, methods
        self.atoms = {place: Atom(integer=place in case.region.integers) for place in range(len(case.values))}
        self.variables = set(self.atoms)
        # The variables of the sums and limits that are being worked out, the outermost first.
        self.bound: tuple[int, ...] = ()
        self.facts: dict[Poly, Signs] = {}
        # What each primitive polynomial was before `reduce`.
        self.unreduced: dict[Poly, Poly] = {}
        self._found: dict[Poly, Signs] = {}
        # Answers to searches that ended early, which a later one may sharpen.
        self._sufficed: dict[Poly, Signs] = {}
        self._open: set[Poly] = set()

    def number_of(self, atom: Atom) -> int:
        """The atom joins the scope, unless one with its key is there."""
        atom.inputs = self.closure(atom.inputs)
        if not self.is_constant(atom.inputs):
            atom.enclose = None
        offset = _CONSTANTS if atom.enclose else len(self.case.values)
        number = self._numbers.setdefault((offset, atom.key), offset + len(self._numbers))
        self.atoms.setdefault(number, atom)
        return number

    def value_of(self, atom: Atom) -> Ratio:
        return atom_value(self.number_of(atom))

    def as_atom(self, poly: Poly) -> Atom:
        """What is known of the polynomial if it is just one atom, and else nothing."""
        is_atom = poly.atoms and poly == Poly.atom(max(poly.atoms))
        return self.atoms[max(poly.atoms)] if is_atom else Atom()

    def arguments(self, function: str) -> dict[int, Ratio]:
        """Each atom that is a value of this function, and the argument. The earliest comes first."""
        found = {}
        for number, atom in self.atoms.items():
            match atom.key:
                case name, Ratio() as x if name == function:
                    found[number] = x
        return found

    def index(self, span: Poly) -> int:
        """The variable of a sum from 0 to `span`. Its key holds the range, so what is learnt stays true."""
        # A question about the terms of a finished sum may start another sum, which needs its own index.
        asked = self.closure(atom for poly in self._open for atom in poly.atoms)
        ended = frozenset(atom for atom in asked if self.kind(atom) == "index").difference(self.bound)
        return self.number_of(Atom(("index", len(self.bound), span, ended), span.atoms, integer=True))

    @contextmanager
    def ranging(self, variable: int, *nonnegative: Poly) -> Iterator[None]:
        """Work inside a sum or a limit, whose variable meets these linear conditions."""
        outer = self.region, self.bound
        self.variables.add(variable)
        region = self.region
        if self.atoms[variable].integer:
            region = region._replace(integers=region.integers | {variable})
        for poly in nonnegative:
            region = region.where(poly)
        self.region, self.bound = region, (*self.bound, variable)
        try:
            yield
        finally:
            self.region, self.bound = outer

    def narrow(self, poly: Poly, signs: Signs) -> None:
        """Like `learn`, but a linear fact joins the region."""
        if self.is_linear(poly) and signs.is_strict:
            self.region = self.region.where(poly * min(signs), strict=True)
            self._found = {p: found for p, found in self._found.items() if len(found) == 1}
        else:
            self.learn(poly, signs)

    def pay_once(self, key: Hashable, steps: int) -> None:
        """For work that is cached from one attempt at a claim to the next."""
        if key not in self._numbers:
            spend(steps)
            self._numbers[key] = len(self._numbers)

    def kind(self, atom: int) -> Hashable:
        key = self.atoms[atom].key
        return key[0] if isinstance(key, tuple) else key

    def depends(self, value: Ratio | Poly, atom: int) -> bool:
        return atom in self.closure(value.atoms)

    def grows(self, value: Ratio) -> bool:
        """Whether it depends on the variable of a limit."""
        return any(self.kind(atom) == "unbounded" for atom in self.closure(value.atoms))

    def closure(self, atoms: Iterable[int]) -> frozenset[int]:
        direct = frozenset(atoms)
        return direct.union(*(self.atoms[atom].inputs for atom in direct))

    def is_constant(self, atoms: Iterable[int]) -> bool:
        return all(atom < 0 for atom in atoms)

    def is_linear(self, poly: Poly) -> bool:
        return poly.atoms <= self.variables and poly.is_linear

    def is_whole(self, poly: Poly) -> bool:
        whole = all(number.denominator == 1 for number in poly.terms.values())
        return whole and all(self.atoms[atom].integer for atom in poly.atoms)

    def reduce(self, poly: Poly) -> Poly:
        """The same value, with no root raised to its degree."""
        given = poly
        for atom in () if poly.atoms <= self.variables else sorted(self.closure(poly.atoms), reverse=True):
            root = self.atoms[atom].root
            if root and poly.degree(atom) >= root[0]:
                parts, poly = poly.coefficients(atom), ZERO
                for start in reversed(range(0, len(parts), root[0])):
                    poly *= root[1]
                    for power, part in enumerate(parts[start : start + root[0]]):
                        poly += part * Poly.atom(atom, power)
        if poly is not given and poly:
            with unmetered():
                content, whole = poly.primitive()
                self.unreduced.setdefault(whole, given if content > 0 else -given)
        return poly

    def tidy(self, value: Ratio) -> Ratio:
        if not value.below and value.above.atoms <= self.variables:
            return value
        return Ratio(self.reduce(value.above), value.below).cancelled()

    def signs(self, value: Ratio | Poly, enough: Signs = NOUGHT) -> Signs:
        """The signs that the value may take in this case. The search ends once they are among `enough`."""
        if isinstance(value, Ratio):
            below = POSITIVE
            for factor, power in value.below.items():
                if power % 2:
                    below *= self.signs(factor) & NONZERO
            return self.signs(value.above, enough * below if below.is_strict else NOUGHT) * below
        if (number := value.number) is not None:
            return sign_of(number)
        if value in self._found:
            return self._found[value]
        if self.is_linear(value):
            spend(10)
            self._found[value] = self.region.signs(value)
            return self._found[value]
        content, poly = self.reduce(value).primitive()
        if (number := poly.number) is not None:
            return sign_of(number * content)
        side = sign_of(content)
        if poly in self._found:
            return side * self._found[poly]
        if poly in self._open or self.depth > _MAX_DEPTH:
            return side * self.facts.get(poly, ANY)
        return side * self._search(poly, side * enough)

    @property
    def depth(self) -> int:
        """How many questions of sign are open."""
        return len(self._open)

    def _search(self, poly: Poly, enough: Signs) -> Signs:
        spend(20)
        found = self.facts.get(poly, ANY) & self._sufficed.get(poly, ANY)
        self._open.add(poly)
        try:
            for method in self._methods(self, poly):
                if len(found) > 1 and not found <= enough:
                    found &= method(self, poly)
        finally:
            self._open.remove(poly)
        if not found:
            raise Impossible
        (self._sufficed if len(found) > 1 and found <= enough else self._found)[poly] = found
        return found

    def proves(self, value: Ratio | Poly, signs: Signs) -> bool:
        return self.signs(value, signs) <= signs

    def learn(self, value: Ratio | Poly, signs: Signs) -> None:
        """Record a fact that holds throughout the case."""
        value = Ratio.of(value)
        for factor, power in value.below.items():
            signs *= (self.signs(factor) & NONZERO) ** power
        content, poly = self.reduce(value.above).primitive()
        known, signs = self.facts.get(poly, ANY), signs * sign_of(content)
        if poly.number is None and not known <= signs:
            self.facts[poly] = known & signs
            if signs == NOUGHT and (root := self.as_atom(poly).root):
                self.learn(root[1], NOUGHT)
            self._found = {
                p: found for p, found in self._found.items() if len(found) == 1 or self.is_linear(p)
            }

    def holds(self, value: Ratio | Poly, signs: Signs) -> bool:
        """Whether the sign is one of these. If that varies, the attempt ends with a Split."""
        possible = self.signs(value, signs)
        if possible <= signs or not possible & signs:
            return possible <= signs
        value = self.tidy(Ratio.of(value))
        content, factors = factorised(value.above)
        signs, unsure = signs * sign_of(content), []
        for factor, power in value.below.items():
            if power % 2 and not self.holds(factor, POSITIVE):
                signs = -signs
        for factor, power in factors:
            if (known := self.signs(factor)).is_strict:
                signs *= known**power
            else:
                unsure.append((factor, power))
        if [power for _, power in unsure] == [1]:
            return self._suppose(unsure[0][0], signs)
        for factor, power in unsure:
            if self._suppose(factor, NOUGHT):
                return 0 in signs
            if power % 2 and self._suppose(factor, NEGATIVE):
                signs = -signs
        return 1 in signs

    def sign(self, value: Ratio | Poly) -> int:
        """If it varies, the attempt ends with a Split."""
        return 0 if self.holds(value, NOUGHT) else 1 if self.holds(value, POSITIVE) else -1

    def _suppose(self, poly: Poly, signs: Signs) -> bool:
        possible = self.signs(poly)
        if poly in self.case.supposed:
            possible &= self.case.supposed[poly]
            if not possible:
                raise Impossible
            self.learn(poly, possible)
        if possible <= signs or not possible & signs:
            return possible <= signs
        if self.is_constant(poly.atoms):
            raise TooHard("two numbers agree to every digit tried, and could not be shown equal")
        # Outside its sum or limit a variable has no one value, so no case can suppose anything of it.
        indices = (
            atom for atom in self.closure(poly.atoms) & self.variables if atom >= len(self.case.values)
        )
        if not set(self.bound).issuperset(indices):
            raise TooHard("a sign changes from one term of a sum to another")
        groups = [possible & signs, possible & ~signs]
        if NONZERO in groups:
            groups = [group for group in (NOUGHT, POSITIVE, NEGATIVE) if group <= possible]
        raise Split(poly, groups)

    def require(self, value: Ratio, signs: Signs, otherwise: str) -> None:
        if not self.holds(value, signs):
            raise Undefined(otherwise)

    def divide(self, above: Ratio | Rational, below: Ratio, otherwise: str = "it divides by zero") -> Ratio:
        self.require(below, NONZERO, otherwise)
        return Ratio.of(above) / self.tidy(below)

    def whole(self, value: Ratio, role: str) -> Poly:
        """The value as a polynomial that is always an integer."""
        poly = self.tidy(value).polynomial
        if poly is not None and self.is_whole(poly):
            return poly
        if poly is not None and poly.number is not None:
            raise Undefined(f"{role} is not a whole number")
        raise TooHard(f"{role} is not shown to be a whole number")

    def least(self, variable: int) -> int | None:
        """The lower bound of an integer variable."""
        rows = [row for row in self.region.rows_on(variable, ()) if row.multiple(variable) > 0]
        return max((-row.constant for row in rows), default=None)


def atom_value(atom: int) -> Ratio:
    return Ratio(Poly.atom(atom))


UNIT = Ratio(ONE)
