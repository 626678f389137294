"""Ways to find the signs of a polynomial. Each is exact, and answers ANY where it does not apply.

Most remove the highest atom, and ask about polynomials in the earlier ones.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from math import ceil, comb, floor

from ...exact.polynomials import ONE, ZERO, Poly
from ...exact.work_limit import TooHard, briefly
from . import constants
from .atoms import Bound
from .factoring import factorised
from .ratios import Ratio
from .roots import MAX_DEGREE, brackets, has_root, sign_at, value_at, whole_coefficients
from .scope import Method, Scope
from .signs import ANY, NEGATIVE, NONNEGATIVE, NONPOSITIVE, NONZERO, NOUGHT, POSITIVE, Signs, sign_of

_ESTIMATE_DEPTH, _ESTIMATE_STEPS = 4, 400_000


def _by_definition(scope: Scope, poly: Poly) -> Signs:
    written = whole = Ratio(poly)
    for atom in sorted(poly.atoms, reverse=True):
        if (definition := scope.atoms[atom].definition) is not None:
            written = written.at(atom, definition)
    return ANY if written is whole else scope.signs(written)


def _by_terms(scope: Scope, poly: Poly) -> Signs:
    top = max(poly.atoms)
    own = scope.region.signs(Poly.atom(top)) if top in scope.variables else scope.atoms[top].signs
    return _of_powers(scope, poly.coefficients(top), own & scope.facts.get(Poly.atom(top), ANY))


def _of_powers(scope: Scope, coefficients: Sequence[Ratio | Poly], variable: Signs) -> Signs:
    """The signs of a polynomial in a variable of these signs, term by term."""
    found = NOUGHT
    for power in reversed(range(len(coefficients))):
        if found != ANY:
            found += scope.signs(coefficients[power]) * variable**power
    return found


def _by_equations(scope: Scope, poly: Poly) -> Signs:
    """Take remainders by the polynomials that vanish."""
    equations = [fact for fact, signs in scope.facts.items() if signs == NOUGHT]
    equations += filter(None, (scope.atoms[atom].equation() for atom in sorted(poly.atoms, reverse=True)))
    for equation in equations:
        top = max(equation.atoms)
        *lower, lead = equation.coefficients(top)
        if poly.degree(top) < len(lower) or not (sign := scope.signs(lead)).is_strict:
            continue
        if sign == NEGATIVE:
            lead, equation = -lead, -equation
        while (degree := poly.degree(top)) >= len(lower):
            poly = poly * lead - equation * (poly.coefficients(top)[-1] * Poly.atom(top, degree - len(lower)))
        return scope.signs(poly)
    return ANY


def _in_one_variable(scope: Scope, poly: Poly) -> Signs:
    (top, *others) = poly.atoms
    if others or not 1 < poly.degree(top) <= MAX_DEGREE or scope.is_constant(poly.atoms):
        return ANY
    numbers = whole_coefficients(poly)
    limits = [
        (Fraction(n), signs) for value, signs in _bounds(scope, poly) if (n := value.number) is not None
    ]
    low = max((limit for limit, signs in limits if signs <= NONNEGATIVE), default=None)
    high = min((limit for limit, signs in limits if signs <= NONPOSITIVE), default=None)
    if not scope.atoms[top].integer:
        inside = low if low is not None else high or 0
        return ANY if has_root(numbers, low, high) else sign_at(numbers, inside)
    first, last = None if low is None else ceil(low), None if high is None else floor(high)
    points = {*brackets(numbers), *(end for end in (first, last) if end is not None)}
    inner = [x for x in points if (first is None or x >= first) and (last is None or x <= last)]
    return Signs(sign for x in inner for sign in sign_of(value_at(numbers, x)))


def _by_factors(scope: Scope, poly: Poly) -> Signs:
    content, factors = factorised(poly)
    if [power for _, power in factors] == [1]:
        return ANY
    found = sign_of(content)
    for factor, power in factors:
        found *= scope.signs(factor) ** power
    return found


def _by_squaring(scope: Scope, poly: Poly) -> Signs:
    """A + B r has the sign of the larger of its terms, and their powers show which that is."""
    top = max(poly.atoms)
    atom, parts = scope.atoms[top], poly.coefficients(top)
    if len(parts) != 2:
        return ANY
    (degree, radicand), (a, b), lead = atom.root or (2, ZERO), parts, ONE
    if not atom.root:
        # An equation lead r^2 = radicand does as well.
        match (atom.equation() or ZERO).coefficients(top):
            case [rest, middle, lead] if not middle and scope.proves(lead, POSITIVE):
                radicand = -rest
            case _:
                return ANY
    if degree % 2:
        return scope.signs(a**degree + b**degree * radicand)
    left, right = scope.signs(a), scope.signs(b) * atom.signs
    if left == right == ANY:
        return ANY
    excess = scope.signs(a * a * lead - b * b * radicand)
    found = {x or y for x in left for y in right if x * y >= 0 and (x * y or abs(x) - abs(y) in excess)}
    return Signs(found | {x * e for x in left for y in right if x * y < 0 for e in excess})


def _bounds(scope: Scope, poly: Poly) -> Iterator[Bound]:
    """Bounds on the highest atom in terms of earlier ones."""
    top = max(poly.atoms)
    facts = list(scope.facts.items())
    if top in scope.variables:
        for others in dict.fromkeys((poly.atoms - {top} & scope.variables, frozenset[int]())):
            rows = scope.region.rows_on(top, others)
            facts += [(row.poly, POSITIVE if row.strict else NONNEGATIVE) for row in rows]
    elif scope.atoms[top].signs != ANY:
        yield Bound(Ratio.of(0), scope.atoms[top].signs)
    for fact, signs in dict.fromkeys(facts):
        if max(fact.atoms) == top and fact.degree(top) == 1:
            rest, lead = fact.coefficients(top)
            if (sign := scope.signs(lead)).is_strict:
                yield Bound(Ratio(-rest) / lead, signs * sign)
    yield from (bound for bound in scope.atoms[top].bounds() or () if all(a < top for a in bound.value.atoms))


def _by_bounds(scope: Scope, poly: Poly) -> Signs:
    """Expand about one bound, or in Bernstein's basis between two, and add the signs of the terms."""
    coefficients = poly.coefficients(max(poly.atoms))
    if len(coefficients) > MAX_DEGREE:
        return ANY
    bounds = [bound for bound in _bounds(scope, poly) if not bound.signs >= NONZERO]
    found, expansions = ANY, []
    for bound in bounds:
        expansions.append(_expanded(coefficients, bound.value))
        found &= _of_powers(scope, expansions[-1], bound.signs)
        if len(found) < 2:
            return found
    for low, terms in zip(bounds, expansions, strict=True):
        for high in bounds if low.signs <= NONNEGATIVE else ():
            if high.signs <= NONPOSITIVE and len(found) > 1:
                found &= _between(scope, terms, low, high)
    return found


def _by_estimates(scope: Scope, poly: Poly) -> Signs:
    """Expand about each estimate of the highest atom that has some, if no other depends on it."""
    atom = max((atom for atom in poly.atoms if scope.atoms[atom].estimates), default=None)
    if atom is None or scope.depth > _ESTIMATE_DEPTH or poly in scope.facts:
        return ANY
    has_angle = any(scope.kind(other) in ("pi", "cos", "sin") for other in poly.atoms)
    if (has_angle and scope.depth > 1) or scope.is_constant(poly.atoms - {atom}):
        return ANY
    if atom in scope.closure(poly.atoms - {atom}):
        return ANY
    found, estimates = ANY, scope.atoms[atom].estimates
    with briefly(_ESTIMATE_STEPS // scope.depth):
        for bound in estimates() if estimates and [power for _, power in factorised(poly)[1]] == [1] else ():
            if not bound.signs >= NONZERO:
                found &= _of_powers(scope, _expanded(poly.coefficients(atom), bound.value), bound.signs)
            if found != ANY and (len(found) < 2 or scope.depth > 1):
                break
    return found


def _expanded(coefficients: list[Poly], about: Ratio) -> list[Ratio]:
    terms = [Ratio(coefficient) for coefficient in coefficients]
    for start in range(len(terms) - 1) if about.above else ():
        for power in reversed(range(start, len(terms) - 1)):
            terms[power] += terms[power + 1] * about
    return terms


def _between(scope: Scope, terms: list[Ratio], low: Bound, high: Bound) -> Signs:
    degree, width = len(terms) - 1, high.value - low.value
    scaled = [term * width**power for power, term in enumerate(terms)]
    basis = [
        sum((scaled[j] * comb(degree - j, i - j) for j in range(1, i + 1)), scaled[0] * comb(degree, i))
        for i in range(degree + 1)
    ]
    found = _of_powers(scope, basis, POSITIVE)
    for end, term in ((low, basis[0]), (high, basis[-1])):
        if 0 in end.signs and found != ANY:
            found |= scope.signs(term)
    return found


def _by_discriminant(scope: Scope, poly: Poly) -> Signs:
    parts = poly.coefficients(max(poly.atoms))
    if len(parts) != 3 or (lead := scope.signs(parts[2])) == ANY:
        return ANY
    discriminant = scope.signs(parts[1] * parts[1] - parts[0] * parts[2] * 4)
    if discriminant == NEGATIVE:
        return lead & NONZERO
    if discriminant <= NONPOSITIVE:
        return lead | NOUGHT | (scope.signs(parts[0]) if 0 in lead else NOUGHT)
    return ANY


def _by_comparison(scope: Scope, poly: Poly) -> Signs:
    """Solve for an atom that knows how to compare itself, as the SLEM does."""
    found = ANY
    for atom in sorted(poly.atoms, reverse=True):
        versus = scope.atoms[atom].versus
        if not versus or len(found) < 2:
            continue
        rest, *middle, lead = poly.coefficients(atom)
        alone = atom not in scope.closure(poly.atoms - {atom})
        is_solved = not any(middle) and (len(middle) < 2 or scope.kind(atom) == "exp")
        if alone and is_solved and (sign := scope.signs(lead)).is_strict:
            try:
                found &= sign * versus(Ratio(-rest) / lead, len(middle) + 1)
            except TooHard:
                continue
    return found


def _by_direct_comparison(scope: Scope, poly: Poly) -> Signs:
    """For slem - cos t and for powers, this is exact where bounds are long and loose."""
    is_short = scope.depth <= 2 and len(poly.terms) <= 3 and not poly.atoms & scope.variables
    kinds = {scope.kind(atom) for atom in poly.atoms}
    is_short |= ("exp" in kinds and len(poly.terms) == 2) or {"slem", "power"} <= kinds
    return _by_comparison(scope, poly) if is_short or (len(poly.atoms) == 2 and poly.is_linear) else ANY


def _by_logarithms(scope: Scope, poly: Poly) -> Signs:
    """A sum of logarithms is one comparison of products, though its parts may each be hard."""
    is_sum = scope.depth <= 2 and sum(scope.kind(atom) == "log" for atom in poly.atoms) > 1
    return _by_comparison(scope, poly) if is_sum else ANY


def _by_facts(scope: Scope, poly: Poly) -> Signs:
    """Divide by a polynomial of known sign."""
    found = ANY
    for fact, signs in list(scope.facts.items()):
        if len(found) > 1 and fact.atoms <= poly.atoms and fact != poly:
            quotient, remainder = poly.divide(fact)
            if quotient and (part := signs * scope.signs(quotient)) != ANY:
                found &= part + scope.signs(remainder)
    return found


def _by_unreduced_form(scope: Scope, poly: Poly) -> Signs:
    """Putting 1 - cos^2 for sin^2 hides the factors of cos(x + y)^2."""
    return _by_factors(scope, scope.unreduced[poly]) if poly in scope.unreduced else ANY


def methods_for(scope: Scope, poly: Poly) -> tuple[Method, ...]:
    if scope.is_constant(poly.atoms):
        return (constants.roughly, constants.exactly, constants.closely, *_METHODS, constants.patiently)
    return (lambda _, linear: scope.region.signs(linear),) if scope.is_linear(poly) else _METHODS


_METHODS: tuple[Method, ...] = (
    _by_definition,
    _by_logarithms,
    _by_terms,
    _in_one_variable,
    _by_equations,
    _by_factors,
    _by_squaring,
    _by_direct_comparison,
    _by_bounds,
    _by_discriminant,
    _by_comparison,
    _by_facts,
    _by_unreduced_form,
    _by_estimates,
)
