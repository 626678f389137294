"""Logarithms, exponentials and real powers.

A logarithm is taken apart over the factors of its argument, and an exponential over the terms of its
own. What is about to go to a limit stays whole, as its parts may have none.
"""

from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from math import lcm

from ...exact.elementary import exponential, logarithm
from ...exact.polynomials import Poly
from ...exact.work_limit import TooHard
from .atoms import Atom, Bound, Once
from .constants import applied
from .powers import is_plain_exponent, power, power_of_zero, root, signed_factors
from .ratios import Ratio
from .scope import UNIT, Scope, atom_value
from .signs import ANY, NEGATIVE, NONNEGATIVE, NONPOSITIVE, NONZERO, NOUGHT, POSITIVE, Signs

# exp(c x) is a power of exp(x) for a whole c up to this.
_MAX_MULTIPLE = 24


def real_power(scope: Scope, base: Ratio, exponent: Ratio) -> Ratio:
    base, exponent = scope.tidy(base), scope.tidy(exponent)
    both_grow = scope.grows(base) and scope.grows(exponent)
    if base.number == 1 or (is_plain_exponent(scope, exponent) and not both_grow):
        return power(scope, base, exponent)
    if scope.holds(base, NOUGHT):
        return power_of_zero(scope, exponent)
    if not scope.holds(base, POSITIVE):
        raise TooHard("a negative number has an exponent that may not be whole")
    return exp(scope, exponent * log(scope, base))


def log(scope: Scope, x: Ratio) -> Ratio:
    """Of a value that the caller knows is positive."""
    x = scope.tidy(x)
    if scope.grows(x):
        return _log_atom(scope, x)
    sign, factors = signed_factors(scope, x, NONZERO)
    total, rest = Ratio.of(0), Ratio.of(sign)
    for poly, count, signs in factors:
        if signs == POSITIVE:
            total += _log_of_factor(scope, poly) * count
        else:
            rest *= Ratio(poly) ** count
    total = scope.tidy(total + _log_atom(scope, rest))
    is_plain = not any(scope.kind(atom) in ("exp", "power") for atom in x.atoms)
    if is_plain and len(total.above.terms) > 1 and not scope.is_constant(total.atoms):
        for value, signs in _log_bounds(scope, x):
            scope.learn(total - value, signs)
    return total


def _log_of_factor(scope: Scope, factor: Poly) -> Ratio:
    atom = scope.as_atom(factor)
    match atom.key:
        case "exp", Ratio() as x:
            return x
        case "power", Poly() as base, Poly() as steps if atom.signs == POSITIVE:
            return log(scope, Ratio(base)) * steps
        case "root", Poly() as radicand, int(degree):
            return log(scope, Ratio(radicand)) / degree
    return _log_atom(scope, Ratio(factor))


def _log_atom(scope: Scope, x: Ratio) -> Ratio:
    if x.number == 1:
        return Ratio.of(0)
    scope.learn(x, POSITIVE)
    atom = Atom(
        ("log", x),
        x.atoms,
        signs=scope.signs(x - 1),
        bounds=Once(partial(_log_bounds, scope, x)),
        estimates=partial(_log_estimates, scope, x),
        versus=partial(_log_versus, scope, x),
        enclose=applied(scope, logarithm, x),
    )
    return scope.value_of(atom)


def _log_bounds(scope: Scope, x: Ratio) -> list[Bound]:
    """1 - 1/x <= log x <= x - 1, and for x > 1 also 2(x - 1)/(x + 1) < log x < (x - 1/x)/2."""
    side = scope.signs(x - 1)
    apart = side**2
    return [
        Bound(x - 1, -apart),
        Bound(UNIT - UNIT / x, apart),
        Bound((x - 1) * 2 / (x + 1), side),
        Bound((x - UNIT / x) / 2, -side),
        # The tangent at e is x/e.
        Bound(x * Fraction(3, 8), NEGATIVE),
    ]


def _log_estimates(scope: Scope, x: Ratio) -> Iterator[Bound]:
    """The same bounds from each earlier logarithm, and on the logarithm of the square root."""
    for number, other in scope.arguments("log").items():
        if other == x:
            break
        yield from (
            Bound(atom_value(number) + value, signs) for value, signs in _log_bounds(scope, x / other)
        )
    yield from (Bound(value * 2, signs) for value, signs in _log_bounds(scope, root(scope, x)))


def _log_versus(scope: Scope, x: Ratio, y: Ratio, exponent: int) -> Signs:
    """Only against a number plus multiples of other logarithms, whose exponential is a product."""
    rest = y.polynomial
    if exponent > 1 or rest is None:
        return ANY
    for atom in [atom for atom in sorted(rest.atoms) if scope.kind(atom) == "log"]:
        rest, *multiples = rest.coefficients(atom)
        if len(multiples) > 1 or not all(is_plain_exponent(scope, Ratio(each)) for each in multiples):
            return ANY
    if rest.number is None:
        return ANY
    whole = lcm(*(number.denominator for monomial, number in y.above.terms.items() if monomial))
    return scope.signs(x**whole - exp(scope, y * whole)) if whole <= _MAX_MULTIPLE else ANY


def exp(scope: Scope, x: Ratio) -> Ratio:
    x = scope.tidy(x)
    if scope.grows(x):
        return _exp_atom(scope, x)
    result = UNIT
    for monomial, number in sorted(x.above.terms.items()):
        result *= _exp_of_term(scope, Ratio(Poly({monomial: 1}), x.below).cancelled(), Fraction(number))
    result = scope.tidy(result)
    is_plain = not any(scope.kind(atom) == "log" for atom in x.atoms)
    if is_plain and (result.below or len(result.atoms) > 1) and not scope.is_constant(result.atoms):
        scope.learn(result - x - 1, NONNEGATIVE if 0 in scope.signs(x) else POSITIVE)
    return result


def _exp_of_term(scope: Scope, term: Ratio, multiple: Fraction) -> Ratio:
    for atom in sorted(term.above.atoms):
        match scope.atoms[atom].key:
            case "log", Ratio() as x if multiple.denominator <= _MAX_MULTIPLE:
                rest = term / Poly.atom(atom) * multiple
                if is_plain_exponent(scope, rest):
                    return power(scope, x, rest)
    if multiple.denominator == 1 and abs(multiple) <= _MAX_MULTIPLE:
        return _exp_atom(scope, term) ** int(multiple)
    return _exp_atom(scope, term * abs(multiple)) ** (1 if multiple > 0 else -1)


def _exp_atom(scope: Scope, x: Ratio) -> Ratio:
    atom = Atom(
        ("exp", x),
        x.atoms,
        signs=POSITIVE,
        bounds=Once(partial(_exp_bounds, scope, x)),
        versus=partial(_exp_versus, scope, x),
        enclose=applied(scope, exponential, x),
    )
    return scope.value_of(atom)


def _exp_bounds(scope: Scope, x: Ratio) -> list[Bound]:
    """What Taylor's series leaves out has the sign of its first term."""
    side = scope.signs(x)
    apart, bounds, total, term = side**2, [], UNIT, UNIT
    for count in range(1, 5):
        bounds.append(Bound(total, side if count % 2 else apart))
        term = term * x / count
        total += term
    if scope.proves(x - 1, NEGATIVE):
        bounds.append(Bound(UNIT / (UNIT - x), -apart))
    return bounds


def _exp_versus(scope: Scope, x: Ratio, y: Ratio, exponent: int) -> Signs:
    if scope.proves(y, NONPOSITIVE):
        return POSITIVE
    return scope.signs(x * exponent - log(scope, y)) if scope.proves(y, POSITIVE) else ANY
