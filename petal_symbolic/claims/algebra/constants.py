"""Signs of numbers: enclosures show that one is not zero, and a root bound that it is."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from math import isqrt, lcm, prod

from sympy import totient

from ...exact.interval import Imprecise, Interval
from ...exact.polynomials import Poly
from ...exact.work_limit import TooHard, briefly, cost_of_bits, spend
from .atoms import Algebraic
from .ratios import Ratio
from .roots import whole_coefficients
from .scope import Scope
from .signs import ANY, NOUGHT, Signs, sign_of

MAX_BITS = 2**17
_FIRST_BITS = 128
_STEPS_FOR_DIGITS = 30_000


def enclose(scope: Scope, value: Poly | Ratio, bits: int) -> Interval:
    if isinstance(value, Ratio):
        interval = enclose(scope, value.above, bits)
        for factor, power in value.below.items():
            interval /= enclose(scope, factor, bits) ** power
        return interval
    total = Interval.of(0, bits)
    for monomial, number in value.terms.items():
        spend((3 + sum(2 * power.bit_length() for _, power in monomial)) * cost_of_bits(bits))
        term = Interval.of(number, bits)
        for atom, power in monomial:
            record = scope.atoms[atom]
            if not record.enclose:
                raise TooHard("a number could not be enclosed")
            if bits not in record.enclosures:
                record.enclosures[bits] = record.enclose(bits)
            term *= record.enclosures[bits] ** power
        total += term
    return total


def applied(
    scope: Scope, function: Callable[[Interval], Interval], value: Poly | Ratio
) -> Callable[[int], Interval]:
    """How to enclose an elementary function of a constant."""

    def at(bits: int) -> Interval:
        interval = enclose(scope, value, bits)
        spend(40 + 6 * (3 * isqrt(bits) // 2 + min(max(interval.magnitude, 0), bits)) * cost_of_bits(bits))
        return function(interval)

    return at


def enclosures(scope: Scope, value: Poly | Ratio, most: int = MAX_BITS) -> Iterator[Interval]:
    bits = _FIRST_BITS
    while bits <= most:
        with suppress(Imprecise):
            yield enclose(scope, value, bits)
        bits *= 2


def roughly(scope: Scope, poly: Poly) -> Signs:
    return patiently(scope, poly, 2 * _FIRST_BITS)


def closely(scope: Scope, poly: Poly) -> Signs:
    """A difference in a far digit costs less to see than algebra that cannot show it."""
    with briefly(_STEPS_FOR_DIGITS + 30 * poly.bits):
        return patiently(scope, poly)
    return ANY


def patiently(scope: Scope, poly: Poly, most: int = MAX_BITS) -> Signs:
    for interval in enclosures(scope, poly, most):
        if interval.sign is not None:
            return sign_of(interval.sign)
    return ANY


def _algebraic(scope: Scope, number: int) -> Algebraic | None:
    atom = scope.atoms[number]
    if atom.algebraic:
        return atom.algebraic
    if atom.root:
        degree, size = atom.root[0], _sizes(scope, atom.root[1])
        return Algebraic(degree, size[0], ((degree - 1) * size[0] + size[1]) // degree + 1) if size else None
    if (equation := atom.equation()) and equation.atoms == {number}:
        # A root times the leading coefficient is an algebraic integer, within Cauchy's bound.
        numbers = whole_coefficients(equation)
        return Algebraic(len(numbers) - 1, numbers[-1].bit_length(), max(map(abs, numbers)).bit_length() + 1)
    return None


def _sizes(scope: Scope, poly: Poly) -> tuple[int, int] | None:
    """`denominator` and `house`, as in `Algebraic`, for a polynomial in algebraic atoms."""
    data = {atom: found for atom in poly.atoms if (found := _algebraic(scope, atom))}
    if len(data) < len(poly.atoms):
        return None
    scale = lcm(*(number.denominator for number in poly.terms.values()))
    cleared = sum(poly.degree(atom) * found.denominator for atom, found in data.items())
    largest = max(
        int(number * scale).bit_length() + sum(p * (data[a].house - data[a].denominator) for a, p in monomial)
        for monomial, number in poly.terms.items()
    )
    return scale.bit_length() + cleared, max(largest + cleared + len(poly.terms).bit_length(), 1)


def exactly(scope: Scope, poly: Poly) -> Signs:
    """The conjugates of an algebraic integer other than 0 have a product of at least 1."""
    size = _sizes(scope, poly)
    data = [_algebraic(scope, atom) for atom in scope.closure(poly.atoms)]
    known = [found for found in data if found]
    order = lcm(*(found.order for found in known))
    if not size or len(known) < len(data) or order > MAX_BITS:
        return ANY
    degree = prod(found.degree for found in known) * max(int(totient(order)) // 2, 1)
    least = -size[0] - (degree - 1) * size[1]
    for interval in enclosures(scope, poly, MAX_BITS if -least < MAX_BITS // 2 else 0):
        if interval.sign is not None or interval.magnitude <= least:
            return sign_of(interval.sign) if interval.sign else NOUGHT
    return ANY
