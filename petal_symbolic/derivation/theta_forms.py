"""Polynomials in s and in Chebyshev polynomials of s, rewritten with s = cos(theta) in few terms."""

from collections.abc import Iterator
from itertools import product
from math import comb
from typing import NamedTuple

import sympy
from sympy.polys.rings import PolyElement

from ..exact.formulas import Tree
from .formula_trees import over, size_of, to_tree
from .grouping import clearing_factor, collected, denominator, expanded
from .symbols import Expr, U, s, theta

_z = sympy.Dummy("z")
# Factoring a form takes long, so only those with the fewest terms are tried.
_MOST_FORMS = 3
_HALF_SINE, _HALF_COSINE = sympy.sin(theta / 2), sympy.cos(theta / 2)
_WAVES = (sympy.sin, sympy.cos, sympy.tan)


class _Form(NamedTuple):
    """The sum of the terms, over the divisor, which is positive for 0 < theta < pi.

    A term is a coefficient in sympy's ring of polynomials, and the wave that it multiplies.
    """

    terms: list[tuple[PolyElement, Expr]]
    divisor: Expr


def _sines(polynomial: Expr) -> dict[Expr, Expr] | None:
    """The coefficient of each sin(multiple * theta) in sin(theta) times the polynomial."""
    found: dict[Expr, Expr] = {}
    for term in sympy.Add.make_args(expanded(polynomial)):
        rest, chebyshev = term.as_independent(U, as_Add=False)
        if chebyshev != 1 and (chebyshev.func != U or chebyshev.args[1] != s):
            return None
        multiple = sympy.S.One if chebyshev == 1 else chebyshev.args[0] + 1
        coefficient, power = rest.as_coeff_exponent(s)
        # Each factor cos(theta) averages the two neighbouring sines.
        for lower in range(power + 1):
            key = multiple + power - 2 * lower
            found[key] = found.get(key, 0) + coefficient * sympy.Rational(comb(power, lower), 2**power)
    return found


def times_sine(polynomial: Expr) -> Expr | None:
    """sin(theta) times the polynomial, or None if that is no plain sum of sines."""
    if (sines := _sines(polynomial)) is None:
        return None
    return collected(sympy.Add(*(each * sympy.sin(key * theta) for key, each in sines.items())), sympy.sin)


def value_in_theta(polynomial: Expr, spread: int) -> Tree | None:
    """The shortest form: over one line, unless the terms are shorter with fractions of their own."""
    trees = []
    for total, divisor in _short_forms(polynomial, spread):
        number, waves = divisor.as_coeff_Mul()
        for below in dict.fromkeys((sympy.S.One, denominator(total / number, *_WAVES))):
            trees.append(over(_sum_tree(total * below / number), below * waves))
    return min(trees, key=size_of, default=None)


def equation_in_theta(polynomial: Expr, spread: int) -> tuple[Tree, Tree] | None:
    """The shortest equation, and its multiple of sin(theta) times the polynomial."""
    found: list[tuple[Tree, Tree]] = []
    for total, divisor in _short_forms(polynomial, spread):
        multiplier = clearing_factor(total, *_WAVES)
        scale = ("/", to_tree(multiplier * divisor), ("sin", "theta"))
        match _sum_tree(total * multiplier):
            case ("+", left, ("-", right)):
                found.append((("=", left, right), scale))
            case left:
                found.append((("=", left, 0), scale))
    return min(found, key=lambda each: size_of(each[0]), default=None)


def _short_forms(polynomial: Expr, spread: int) -> list[tuple[Expr, Expr]]:
    """Sums with their divisors, if the polynomial's sines have multiples within `spread` of each other.

    sin(theta) times it is the imaginary part of exp(I N theta) C(z), where z = exp(I theta).
    """
    sines = _sines(polynomial) or {}
    top = next(iter(sines), sympy.S.Zero)
    if not sines or not all((key - top).is_Integer and abs(key - top) <= spread for key in sines):
        return []
    least = top + min(key - top for key in sines)
    whole = sympy.Add(*(each * _z ** (key - least) for key, each in sines.items()))
    ring, z, *_ = sympy.ring([_z, s, *(whole.free_symbols - {_z}), *whole.atoms(sympy.Function)], sympy.QQ)
    # A power of a parameter in the denominators is taken out, and put back into each term.
    below = denominator(whole, _z)
    cleared = ring(expanded(whole * below))
    phases = (_with_one_phase(cleared, least, shift) for shift in range(cleared.degree(z) + 1))
    forms = [*_with_half_angles(cleared, least), *phases]
    forms.sort(key=lambda form: sum(len(coefficient) + 1 for coefficient, _ in form.terms))
    return [
        (sympy.Add(*(coefficient.as_expr() * wave / below for coefficient, wave in terms)), divisor)
        for terms, divisor in forms[:_MOST_FORMS]
    ]


def _coefficients(whole: PolyElement) -> list[tuple[int, PolyElement]]:
    return [(power, each) for power in range(whole.degree(0) + 1) if (each := whole.coeff_wrt(0, power))]


def _with_half_angles(whole: PolyElement, least: Expr) -> Iterator[_Form]:
    """C divided or multiplied by z - 1 and z + 1, which stand for sin(theta/2) and cos(theta/2)."""
    z = whole.ring.gens[0]
    for minus, plus in product((0, 1, -1), repeat=2):
        raised = whole * (z - 1) ** int(minus < 0) * (z + 1) ** int(plus < 0)
        quotient, remainder = raised.div((z - 1) ** int(minus > 0) * (z + 1) ** int(plus > 0))
        if not remainder:
            wave, phase = sympy.cos if minus else sympy.sin, least + sympy.Rational(minus + plus, 2)
            scale = sympy.QQ(2) ** (minus + plus) * (minus or 1)
            terms = [(each * scale, wave((phase + power) * theta)) for power, each in _coefficients(quotient)]
            halves = 2 * _HALF_SINE ** (1 - minus) * _HALF_COSINE ** (1 - plus)
            yield _Form(terms, halves if minus or plus else sympy.sin(theta))


def _with_one_phase(whole: PolyElement, least: Expr, shift: int) -> _Form:
    """B cos(phase theta) + A sin(phase theta) / sin(theta), where A and B are polynomials in cos(theta)."""
    ring, angle = whole.ring, (least + shift) * theta
    real, imaginary = (
        sum((each * ring(family(power - shift - lag, s)) for power, each in _coefficients(whole)), ring.zero)
        for family, lag in ((sympy.chebyshevt, 0), (sympy.chebyshevu, 1))
    )
    cosine, sine = sympy.cos(angle), sympy.sin(angle)
    for factor, quotient in ((1 - s**2, sympy.sin(theta)), (1 - s, sympy.tan(theta / 2))):
        rest, remainder = real.div(ring(factor))
        if not remainder:
            return _Form([(imaginary, cosine), (rest, quotient * sine)], sympy.S.One)
    return _Form([(imaginary, sympy.sin(theta) * cosine), (real, sine)], sympy.sin(theta))


def _sum_tree(total: Expr) -> Tree:
    """With the coefficient of each wave factored, and with cos(theta) for s."""
    return to_tree(collected(total, *_WAVES).xreplace({s: sympy.cos(theta)}))
