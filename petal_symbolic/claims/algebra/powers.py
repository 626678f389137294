"""Roots, and powers with a symbol in the exponent. As usual in algebra, 0^0 is 1."""

from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from math import lcm

from sympy import integer_nthroot, primerange

from ...exact.ball import Ball
from ...exact.elementary import root_of
from .atoms import (
    NEGATIVE,
    NONNEGATIVE,
    NONPOSITIVE,
    NONZERO,
    NOUGHT,
    POSITIVE,
    Algebraic,
    Bound,
    Once,
    Undefined,
    is_strict,
)
from .constants import applied, enclose, sizes
from .factoring import factorised
from .polynomials import ONE, Poly, Rational, product
from .ratios import Ratio
from .scope import UNIT, Scope, atom_value
from .work_limit import TooHard, cost_of_bits, spend

_MAX_ROOT = 1000
_SMALL_PRIMES = [int(prime) for prime in primerange(200)]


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
    content, factors = factorised(value.above)
    for factor in value.below:
        scope.holds(factor, POSITIVE)
    factors += [(factor, -power) for factor, power in value.below.items()]
    signs = {f: scope.signs(f) - (NOUGHT if f in value.below else frozenset()) for f, _ in factors}
    # Where a factor vanishes, the rest may be negative. So those that can vanish split all or none.
    unsure = [(factor, power) for factor, power in factors if not is_strict(signs[factor])]
    if all(not signs[factor] >= NONZERO for factor, _ in unsure):
        unsure = []
    if any(power < 0 for _, power in unsure):
        raise TooHard("the sign of a denominator under a root was not found")
    result, sign = UNIT, -1 if content < 0 else 1
    for factor, power in [*primes_of(content), *(pair for pair in factors if pair not in unsure)]:
        if factor in signs and signs[factor] <= NONPOSITIVE:
            factor, sign = -factor, -sign if power % 2 else sign
        result *= Ratio(factor) ** (power // degree)
        if power % degree:
            result *= _radical(scope, factor, degree) ** (power % degree)
    if any(power % degree for _, power in unsure):
        return result * _radical(scope, product(f**power for f, power in unsure) * sign, degree, NONNEGATIVE)
    return result * absolute(scope, Ratio(product(f ** (power // degree) for f, power in unsure)))


def absolute(scope: Scope, value: Ratio) -> Ratio:
    return -value if scope.proves(value, NONPOSITIVE) or scope.holds(value, NEGATIVE) else value


def primes_of(number: Rational) -> Iterator[tuple[Poly, int]]:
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


def _radical(scope: Scope, radicand: Poly, degree: int, known: frozenset[int] = NONNEGATIVE) -> Ratio:
    if (number := radicand.number) is not None:
        spend(10 * cost_of_bits(radicand.bits))
        whole, exact = integer_nthroot(int(number), degree)
        if exact:
            return Ratio.of(int(whole))

    def algebraic() -> Algebraic | None:
        size = sizes(scope, radicand)
        return Algebraic(degree, size[0], ((degree - 1) * size[0] + size[1]) // degree + 1) if size else None

    def square_root(bits: int) -> Ball:
        return root_of(enclose(scope, radicand, bits), 2)

    scope.learn(radicand, known)
    return atom_value(
        scope.atom(
            ("root", radicand, degree),
            radicand.atoms,
            signs=scope.signs(radicand) & known,
            root=(degree, radicand),
            enclose=square_root if degree == 2 else applied(scope, partial(root_of, degree=degree), radicand),
            algebraic=algebraic,
        )
    )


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
    result = base**rest
    for variable, multiple in multiples.items():
        result *= _to_variable(scope, base, variable, least[variable], inverts) ** multiple
    return scope.tidy(result)


def power_of_zero(scope: Scope, exponent: Ratio) -> Ratio:
    if scope.holds(exponent, NEGATIVE):
        raise Undefined("it divides by zero")
    return Ratio.of(int(scope.holds(exponent, NOUGHT)))


def _to_variable(scope: Scope, base: Ratio, variable: int, least: int | None, nonzero: bool) -> Ratio:
    """base^(variable - least), factor by factor."""
    content, factors = factorised(base.above)
    factors += [(factor, -count) for factor, count in base.below.items()]
    result, steps = UNIT, Poly.atom(variable) - (least or 0)
    for factor, count in [*primes_of(content), *factors]:
        signs = scope.signs(factor) - (NOUGHT if nonzero or count < 0 else frozenset())
        if signs <= NONPOSITIVE:
            factor, signs = -factor, frozenset(-sign for sign in signs)
            content = -content if count % 2 else content
        record = scope.atoms[max(factor.atoms)] if factor.atoms else None
        if record and record.root and signs <= NONNEGATIVE and factor == Poly.atom(max(factor.atoms)):
            inner = _to_variable(scope, Ratio(record.root[1]), variable, least, 0 not in signs)
            result *= root(scope, inner, record.root[0]) ** count
            continue
        counts_up = least is not None and signs <= NONNEGATIVE
        atom = scope.atom(
            ("power", factor, steps),
            factor.atoms | {variable},
            signs=signs | POSITIVE,
            integer=least is not None and scope.is_whole(factor),
            bounds=Once(partial(_power_bounds, scope, factor, steps), []) if counts_up else tuple,
        )
        result *= atom_value(atom) ** count
    if content < 0:
        result *= alternating(scope, variable) * (-1 if (least or 0) % 2 else 1)
    return result


def alternating(scope: Scope, variable: int) -> Ratio:
    """(-1)^variable."""
    key = ("power", -ONE, Poly.atom(variable))
    return atom_value(scope.atom(key, [variable], signs=NONZERO, integer=True, root=(2, ONE)))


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
