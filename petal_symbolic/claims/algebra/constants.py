"""Signs and digits of numbers: enclosures show that one is not zero, and a root bound that it is."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from fractions import Fraction
from math import floor, isqrt, lcm, prod

from sympy import totient

from ...exact.ball import Ball
from ...exact.elementary import Imprecise, ball_of, quotient
from .atoms import ANY, NONNEGATIVE, NOUGHT, POSITIVE, Algebraic, Signs, sign_of
from .polynomials import Poly
from .ratios import Ratio
from .scope import Scope
from .work_limit import Exhausted, TooHard, allowance, cost_of_bits, spend

MAX_BITS = 2**17
_FIRST_BITS = 128
_STEPS_FOR_DIGITS = 30_000


def enclose(scope: Scope, value: Poly | Ratio, bits: int) -> Ball:
    if isinstance(value, Ratio):
        ball = enclose(scope, value.above, bits)
        for factor, power in value.below.items():
            ball = quotient(ball, enclose(scope, factor, bits) ** power)
        return ball
    total = Ball.of(0, bits)
    for monomial, number in value.terms.items():
        spend((3 + sum(2 * power.bit_length() for _, power in monomial)) * cost_of_bits(bits))
        term = ball_of(number, bits)
        for atom, power in monomial:
            record = scope.atoms[atom]
            if not record.enclose:
                raise TooHard("a number could not be enclosed")
            if bits not in record.balls:
                record.balls[bits] = record.enclose(bits)
            term *= record.balls[bits] ** power
        total += term
    return total


def applied(scope: Scope, function: Callable[[Ball], Ball], value: Poly | Ratio) -> Callable[[int], Ball]:
    """How to enclose an elementary function of a constant."""

    def at(bits: int) -> Ball:
        ball = enclose(scope, value, bits)
        spend(40 + 6 * (3 * isqrt(bits) // 2 + min(max(ball.magnitude, 0), bits)) * cost_of_bits(bits))
        return function(ball)

    return at


def enclosures(scope: Scope, value: Poly | Ratio, most: int = MAX_BITS) -> Iterator[Ball]:
    bits = _FIRST_BITS
    while bits <= most:
        try:
            ball = enclose(scope, value, bits)
        except Imprecise:
            pass
        else:
            yield ball
        bits *= 2


def roughly(scope: Scope, poly: Poly) -> Signs:
    return patiently(scope, poly, 2 * _FIRST_BITS)


def closely(scope: Scope, poly: Poly) -> Signs:
    """A difference in a far digit costs less to see than algebra that cannot show it."""
    with suppress(Exhausted), allowance(_STEPS_FOR_DIGITS + 30 * poly.bits):
        return patiently(scope, poly)
    return ANY


def patiently(scope: Scope, poly: Poly, most: int = MAX_BITS) -> Signs:
    return next((sign_of(ball.sign) for ball in enclosures(scope, poly, most) if ball.sign is not None), ANY)


def sizes(scope: Scope, poly: Poly) -> tuple[int, int] | None:
    """`denominator` and `house`, as in `Algebraic`, for a polynomial in algebraic atoms."""
    data = {atom: found for atom in poly.atoms if (found := scope.atoms[atom].algebraic())}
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
    size = sizes(scope, poly)
    data = [scope.atoms[atom].algebraic() for atom in scope.closure(poly.atoms)]
    known = [found for found in data if found]
    order = lcm(*(found.order for found in known))
    if not size or len(known) < len(data) or order > MAX_BITS:
        return ANY
    degree = prod(found.degree for found in known) * max(int(totient(order)) // 2, 1)
    least = -size[0] - (degree - 1) * size[1]
    for ball in enclosures(scope, poly, MAX_BITS if -least < MAX_BITS // 2 else 0):
        if ball.sign is not None or ball.magnitude <= least:
            return sign_of(ball.sign) if ball.sign else NOUGHT
    return ANY


def approximation(scope: Scope, value: Ratio, bits: int) -> Fraction:
    """A fraction with this relative accuracy."""
    if (number := value.number) is not None:
        return Fraction(number)
    if scope.proves(value, NOUGHT):
        return Fraction(0)
    for ball in enclosures(scope, value):
        if ball.radius << bits < abs(ball.middle):
            spend(cost_of_bits(abs(ball.exponent)))
            return int(ball.middle) * Fraction(2) ** ball.exponent
    raise TooHard("a number could not be enclosed closely enough")


def decimal_exponent(number: Fraction) -> int:
    """floor(log10(number))."""
    exponent = (number.numerator.bit_length() - number.denominator.bit_length() - 1) * 30103 // 100000 - 1
    spend(8 * cost_of_bits(4 * abs(exponent)))
    while Fraction(10) ** (exponent + 1) <= number:
        exponent += 1
    return exponent


def cut(scope: Scope, value: Ratio, count: int, *, significant: bool, truncated: bool) -> Fraction:
    """The value to `count` digits or decimal places, toward zero or to the nearest with ties to even."""
    if not scope.is_constant(value.atoms):
        raise TooHard("digits can be compared only where every variable has a value")
    if scope.holds(value, NOUGHT):
        return Fraction(0)
    sign = 1 if scope.holds(value, POSITIVE) else -1
    value *= sign
    exponent = decimal_exponent(approximation(scope, value, 20)) + 1
    while not scope.holds(value - Fraction(10) ** exponent, NONNEGATIVE):
        exponent -= 1
    scale = Fraction(10) ** (count - 1 - exponent if significant else count)
    shifted = value * scale + (0 if truncated else Fraction(1, 2))
    whole = floor(approximation(scope, shifted, 4 * (count + (0 if significant else abs(exponent))) + 20)) + 1
    while not scope.holds(shifted - whole, NONNEGATIVE):
        whole -= 1
    if not truncated and whole % 2 and scope.holds(shifted - whole, NOUGHT):
        whole -= 1
    return sign * whole / scale


def algebraic_root(equation: Poly, atom: int) -> Algebraic | None:
    """A root times the leading coefficient is an algebraic integer, within Cauchy's bound."""
    if equation.atoms != {atom}:
        return None
    numbers = [int(number) for number in equation.primitive()[1].terms.values()]
    lead = int(equation.primitive()[1].coefficients(atom)[-1].number or 0)
    return Algebraic(equation.degree(atom), lead.bit_length(), max(map(abs, numbers)).bit_length() + 1)
