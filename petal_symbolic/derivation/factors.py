"""Factors a characteristic polynomial of high degree, for which sympy alone takes minutes.

This is Zassenhaus's method. The degrees of the factors modulo several primes leave few degrees for a true
factor, and mostly none. Only modular factors of at most that degree are lifted and combined.
"""

from collections.abc import Iterator
from itertools import combinations, count
from math import prod
from typing import NamedTuple

import numpy
import sympy
from sympy import ZZ
from sympy.external.gmpy import GROUND_TYPES
from sympy.polys import galoistools as gf
from sympy.polys.factortools import dup_zz_hensel_lift

from ..errors import LimitError

_LOW_DEGREE = 16
# So many primes in a row that exclude no degree end the search for one that does.
_IDLE_PRIMES = 6
# The degree of the polynomial, times that of the factors sought, times the bits of its first coefficient.
_MAX_LIFTING = 2 * 10**7


class _Reduction(NamedTuple):
    prime: int
    monic: list[int]
    # Of its irreducible factors.
    degrees: list[int]
    # x^(prime^k) modulo the polynomial, for those degrees k, but perhaps not the greatest.
    powers: dict[int, list[int]]


def irreducible_factors(whole: sympy.Poly) -> list[sympy.Poly]:
    """Of a primitive polynomial over the integers, whose roots are simple and between -1 and 1."""
    if GROUND_TYPES == "flint" or whole.degree() <= _LOW_DEGREE:
        return [factor for factor, _ in whole.factor_list()[1]]
    if not whole.TC():
        return [whole.gen.as_poly(), *irreducible_factors(whole.terms_gcd()[1])]
    # Bit d is set while a factor of degree d is possible. One of the factors has at most half the degree.
    possible, idle, choices = (2 << whole.degree() // 2) - 2, 0, []
    for reduction in _reductions(whole):
        sums = 1
        for degree in reduction.degrees:
            sums |= sums << degree
        possible, idle = possible & sums, 0 if possible & ~sums else idle + 1
        choices.append(reduction)
        if not possible or idle == _IDLE_PRIMES:
            break
    return (
        _combined(whole, min(choices, key=lambda each: len(each.degrees)), possible) if possible else [whole]
    )


def _reductions(whole: sympy.Poly) -> Iterator[_Reduction]:
    """Modulo each prime that keeps the roots apart. The floats are whole numbers below 2^53."""
    size = prime = whole.degree()
    while True:
        prime = sympy.nextprime(prime)
        reduced = gf.gf_monic(gf.gf_from_int_poly(whole.rep.to_list(), prime), prime, ZZ)[1]
        if len(reduced) <= size or not gf.gf_sqf_p(reduced, prime, ZZ):
            continue
        times_x = numpy.eye(size, k=1)
        times_x[-1] = [-int(coefficient) % prime for coefficient in reduced[:0:-1]]
        times_power = numpy.eye(size)
        for digit in f"{prime:b}":
            times_power = times_power @ times_power % prime
            times_power = times_power @ times_x % prime if digit == "1" else times_power
        frobenius = numpy.eye(size)
        for row in range(1, size):
            frobenius[row] = frobenius[row - 1] @ times_power % prime
        # The trace of its kth power counts the roots in the field of prime^k elements, as prime > size.
        degrees, powers, power = list[int](), dict[int, list[int]](), frobenius
        for k in count(1):
            if (rest := size - sum(degrees)) < 2 * k:
                yield _Reduction(prime, reduced, degrees + [rest] * (rest > 0), powers)
                break
            new = int(power.trace()) % prime - sum(degree for degree in degrees if k % degree == 0)
            if new:
                degrees += [k] * (new // k)
                powers[k] = gf.gf_strip([ZZ(int(coefficient)) for coefficient in power[1, ::-1]])
            power = power @ frobenius % prime


def _modular_factors(reduction: _Reduction, most: int) -> list[list[int]]:
    """Those of a degree up to `most` are irreducible. The others may be left together."""
    prime, rest, _, powers = reduction
    found = []
    for degree in (degree for degree in powers if degree <= most):
        part = gf.gf_gcd(rest, gf.gf_sub(powers[degree], [ZZ(1), ZZ(0)], prime, ZZ), prime, ZZ)
        found += gf.gf_edf_zassenhaus(part, degree, prime, ZZ)
        rest = gf.gf_quo(rest, part, prime, ZZ)
    return found + [rest] * (len(rest) > 1)


def _combined(whole: sympy.Poly, reduction: _Reduction, possible: int) -> list[sympy.Poly]:
    most, lead, coefficients = possible.bit_length() - 1, int(whole.LC()), whole.rep.to_list()
    if whole.degree() * most * lead.bit_length() > _MAX_LIFTING:
        raise LimitError(
            "this polynomial has long coefficients and may have large factors, which takes python-flint: "
            "pip install 'petal-symbolic[fast]'."
        )
    # A factor of degree d, scaled to the same first coefficient, is at most lead * 3^d at 2.
    prime = reduction.prime
    exponent = (lead.bit_length() + 2 * most + 32) // (prime.bit_length() - 1) + 1
    modulus = prime**exponent
    lifted = dup_zz_hensel_lift(ZZ(prime), coefficients, _modular_factors(reduction, most), exponent, ZZ)
    left = [(int(gf.gf_eval(factor, 2, modulus, ZZ)), factor) for factor in lifted if len(factor) <= most + 1]
    found, size = [], 1
    while size <= len(left):
        for chosen in combinations(left, size):
            degree = sum(len(factor) - 1 for _, factor in chosen)
            if not possible >> degree & 1 or 2 * degree > whole.degree():
                continue
            if prod((at_two for at_two, _ in chosen), start=lead) % modulus > lead * 3**degree:
                continue
            product = prod((sympy.Poly(factor, whole.gen) for _, factor in chosen), start=lead)
            candidate = product.trunc(modulus).primitive()[1]
            quotient, remainder = whole.div(candidate, auto=False)
            if remainder.is_zero:
                whole, left = quotient, [each for each in left if each not in chosen]
                found.append(candidate)
                break
        else:
            size += 1
    return [*found, whole]
