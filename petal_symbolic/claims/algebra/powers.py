"""Roots, and powers with a symbol in the exponent. As usual in algebra, 0^0 is 1."""

from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from math import lcm
from typing import NamedTuple

from sympy import integer_nthroot, primerange

from ...exact.elementary import root_of
from ...exact.polynomials import ONE, Poly, Rational, product
from ...exact.work_limit import TooHard, cost_of_bits, spend
from .atoms import Atom, Bound, Once
from .cases import Undefined
from .constants import applied, enclose
from .ratios import Ratio
from .scope import UNIT, Scope, atom_value
from .signs import ANY, NEGATIVE, NONNEGATIVE, NONPOSITIVE, NONZERO, NOUGHT, POSITIVE, Signs

_MAX_ROOT = 1000
_SMALL_PRIMES = [int(prime) for prime in primerange(200)]


class Factor(NamedTuple):
    poly: Poly
    power: int
    signs: Signs


def signed_factors(scope: Scope, value: Ratio, allowed: Signs = ANY) -> tuple[int, list[Factor]]:
    """The value as 1 or -1 times primes and polynomials. One that is never positive is negated.

    Roots, powers and logarithms are taken factor by factor, so that equal ones are written alike.
    `allowed` is NONZERO if the caller knows that the value is.
    """
    content, factors = value.factors()
    sign, found = -1 if content < 0 else 1, []
    for poly, power in [*_primes_of(content), *factors]:
        signs = scope.signs(poly) & (NONZERO if power < 0 else allowed)
        if signs <= NONPOSITIVE:
            poly, signs, sign = -poly, -signs, -sign if power % 2 else sign
        found.append(Factor(poly, power, signs))
    return sign, found


def root(scope: Scope, value: Ratio, degree: int = 2) -> Ratio:
    """The root that is not negative, of a value that the caller knows is not negative."""
    if degree > _MAX_ROOT:
        raise TooHard(f"a root has a degree above {_MAX_ROOT}")
    if degree > 2 and degree % 2 == 0:
        return root(scope, root(scope, value), degree // 2)
    value = scope.tidy(value)
    if degree == 1 or not value.above:
        return value
    if not value.below and scope.grows(value):
        # In a limit the parts of sqrt(x^2 + x) - x would cancel to a higher order than the whole.
        return _radical(scope, value.above, degree)
    for poly in value.below:
        scope.holds(poly, POSITIVE)
    sign, factors = signed_factors(scope, value)
    # Where a factor vanishes, the rest may be negative. So those that can vanish split all or none.
    splits = all(factor.signs <= NONNEGATIVE for factor in factors)
    unsure = [] if splits else [factor for factor in factors if factor.signs != POSITIVE]
    if any(factor.power < 0 for factor in unsure):
        raise TooHard("the sign of a denominator under a root was not found")
    result = UNIT
    for poly, power, _ in (factor for factor in factors if factor not in unsure):
        result *= Ratio(poly) ** (power // degree)
        if power % degree:
            result *= _radical(scope, poly, degree) ** (power % degree)
    if any(factor.power % degree for factor in unsure):
        return result * _radical(scope, product(poly**power for poly, power, _ in unsure) * sign, degree)
    return result * absolute(scope, Ratio(product(poly ** (power // degree) for poly, power, _ in unsure)))


def absolute(scope: Scope, value: Ratio) -> Ratio:
    return -value if scope.proves(value, NONPOSITIVE) or scope.holds(value, NEGATIVE) else value


def _primes_of(number: Rational) -> Iterator[tuple[Poly, int]]:
    """The small primes of its size, and the rest whole, as equal numbers are found equal anyway."""
    for part, side in ((abs(number.numerator), 1), (number.denominator, -1)):
        for prime in _SMALL_PRIMES:
            count = 0
            while part % prime == 0:
                spend(1 + part.bit_length() / 2000)
                part, count = part // prime, count + 1
            if count:
                yield Poly.of(prime), side * count
        if part > 1:
            yield Poly.of(part), side


def _radical(scope: Scope, radicand: Poly, degree: int) -> Ratio:
    if (number := radicand.number) is not None:
        spend(10 * cost_of_bits(radicand.bits))
        whole, exact = integer_nthroot(int(number), degree)
        if exact:
            return Ratio.of(int(whole))
    scope.learn(radicand, NONNEGATIVE)
    # Only a higher root needs a logarithm, and the steps for one.
    higher = applied(scope, partial(root_of, degree=degree), radicand)
    atom = Atom(
        ("root", radicand, degree),
        radicand.atoms,
        signs=scope.signs(radicand) & NONNEGATIVE,
        root=(degree, radicand),
        enclose=higher if degree > 2 else lambda bits: root_of(enclose(scope, radicand, bits), 2),
    )
    return scope.value_of(atom)


def is_plain_exponent(scope: Scope, exponent: Ratio) -> bool:
    """Whether it is linear in integer variables, and needs no root of a high degree."""
    poly = exponent.polynomial
    if poly is None or not (scope.is_linear(poly) and all(scope.atoms[atom].integer for atom in poly.atoms)):
        return False
    return lcm(*(number.denominator for number in poly.terms.values())) <= _MAX_ROOT


def power(scope: Scope, base: Ratio, exponent: Ratio) -> Ratio:
    base, exponent = scope.tidy(base), scope.tidy(exponent)
    poly = exponent.polynomial
    if base.number == 1:
        return base
    if poly is None or not is_plain_exponent(scope, exponent):
        raise TooHard("an exponent is not linear in whole numbers")
    degree = lcm(*(number.denominator for number in poly.terms.values()))
    if degree > 1:
        if poly.number is None and not scope.holds(base, NONNEGATIVE):
            raise TooHard("a negative number has an exponent that may not be whole")
        scope.require(base, NONNEGATIVE, "it takes a root of a negative number")
        base, poly = root(scope, base, degree), poly * degree
    # Each variable counts from its lower bound, so that 0^(m-1) is not written as 0^m / 0.
    least = {variable: scope.least(variable) for variable in poly.atoms}
    multiples = {variable: int(poly.terms[((variable, 1),)]) for variable in sorted(poly.atoms)}
    rest = int(poly.terms.get((), 0)) + sum(multiples[v] * (least[v] or 0) for v in multiples)
    inverts = None in least.values() or min([rest, *multiples.values()]) < 0
    if (inverts or not base.above) and scope.holds(base, NOUGHT):
        return power_of_zero(scope, exponent)
    result, allowed = base**rest, NONZERO if inverts else ANY
    for variable, multiple in multiples.items():
        result *= _to_variable(scope, base, variable, least[variable], allowed) ** multiple
    return scope.tidy(result)


def power_of_zero(scope: Scope, exponent: Ratio) -> Ratio:
    if scope.holds(exponent, NEGATIVE):
        raise Undefined("it divides by zero")
    return Ratio.of(int(scope.holds(exponent, NOUGHT)))


def _to_variable(scope: Scope, base: Ratio, variable: int, least: int | None, allowed: Signs) -> Ratio:
    """base^(variable - least), factor by factor."""
    sign, factors = signed_factors(scope, base, allowed)
    result, steps = UNIT, Poly.atom(variable) - (least or 0)
    for poly, count, signs in factors:
        if signs <= NONNEGATIVE and (relation := scope.as_atom(poly).root):
            degree, radicand = relation
            inner = _to_variable(scope, Ratio(radicand), variable, least, ANY if 0 in signs else NONZERO)
            result *= root(scope, inner, degree) ** count
            continue
        counts_up = least is not None and signs <= NONNEGATIVE
        atom = Atom(
            ("power", poly, steps),
            poly.atoms | {variable},
            signs=signs | POSITIVE,
            integer=least is not None and scope.is_whole(poly),
            bounds=Once(partial(_power_bounds, scope, poly, steps)) if counts_up else tuple,
        )
        result *= scope.value_of(atom) ** count
    if sign < 0:
        result *= alternating(scope, variable) * (-1 if (least or 0) % 2 else 1)
    return result


def alternating(scope: Scope, variable: int) -> Ratio:
    """(-1)^variable."""
    key = ("power", -ONE, Poly.atom(variable))
    return scope.value_of(Atom(key, [variable], signs=NONZERO, integer=True, root=(2, ONE)))


def _power_bounds(scope: Scope, base: Poly, steps: Poly) -> list[Bound]:
    """Bernoulli's inequality, the first terms of the binomial series, and other powers' growth."""
    growth = base - 1
    bounds = [Bound(Ratio(steps * growth + 1), NONNEGATIVE)]
    if scope.proves(growth, NONPOSITIVE):
        bounds.append(Bound(UNIT, NONPOSITIVE))
    elif scope.proves(growth, NONNEGATIVE):
        total = term = ONE
        for count in range(1, 6):
            term *= (steps - (count - 1)) * growth * Fraction(1, count)
            total += term
            bounds += [Bound(Ratio(total), NONNEGATIVE)] * (count in (2, 3, 5))
    for number, other in list(scope.atoms.items()):
        match other.key:
            case "power", Poly() as smaller, others if others == steps and other.signs == POSITIVE:
                if smaller != base:
                    bernoulli = (Ratio(base) / smaller - 1) * steps + 1
                    bounds.append(Bound(atom_value(number) * bernoulli, NONNEGATIVE))
                    bounds.append(Bound(atom_value(number), scope.signs(base - smaller) | NOUGHT))
    return bounds
