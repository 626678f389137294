"""Polynomials in s and in Chebyshev polynomials of s, rewritten with s = cos(theta) in few terms."""

from collections.abc import Iterator
from itertools import product
from math import comb
from typing import NamedTuple

import sympy
from sympy.polys.rings import PolyElement

from ..proof.kernel.syntax import Tree
from .characteristic import normalised
from .formula_trees import to_tree
from .grouping import collected, expanded
from .symbols import Expr, U, s, theta

_z = sympy.Dummy("z")
# Factoring a form takes long, so only those with the fewest terms are tried.
_MOST_FORMS = 3
_HALF_SINE, _HALF_COSINE = sympy.sin(theta / 2), sympy.cos(theta / 2)


class AngleForm(NamedTuple):
    """The sum of the terms, over the divisor, which is positive for 0 < theta < pi."""

    terms: list[Expr]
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


def angle_forms(polynomial: Expr, spread: int) -> list[AngleForm]:
    """Short ways to write the polynomial, if its sines have multiples within `spread` of each other.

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
    below = sympy.fraction(normalised(whole, _z)[0])[0]
    cleared = ring(expanded(whole * below))
    phases = (_with_one_phase(cleared, least, shift) for shift in range(cleared.degree(z) + 1))
    found = sorted(
        [*_with_half_angles(cleared, least), *phases], key=lambda each: sum(len(c) + 1 for c, _ in each[0])
    )
    return [
        AngleForm([coefficient.as_expr() * wave / below for coefficient, wave in terms], divisor)
        for terms, divisor in found[:_MOST_FORMS]
    ]


# Terms, each as a coefficient in sympy's ring of polynomials and what it multiplies, and their divisor.
_Draft = tuple[list[tuple[PolyElement, Expr]], Expr]


def _coefficients(whole: PolyElement) -> list[tuple[int, PolyElement]]:
    return [(power, each) for power in range(whole.degree(0) + 1) if (each := whole.coeff_wrt(0, power))]


def _with_half_angles(whole: PolyElement, least: Expr) -> Iterator[_Draft]:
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
            yield terms, halves if minus or plus else sympy.sin(theta)


def _with_one_phase(whole: PolyElement, least: Expr, shift: int) -> _Draft:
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
            return [(imaginary, cosine), (rest, quotient * sine)], sympy.S.One
    return [(imaginary, sympy.sin(theta) * cosine), (real, sine)], sympy.sin(theta)


def size_of(tree: Tree) -> int:
    return sum(map(size_of, tree[1:])) + 1 if isinstance(tree, tuple) else 1


def sum_tree(terms: list[Expr], multiplier: Expr) -> Tree:
    """The terms times the multiplier, each with its coefficient factored, and with cos(theta) for s."""
    total = collected(sympy.Add(*terms) * multiplier, sympy.sin, sympy.cos, sympy.tan)
    return to_tree(total.xreplace({s: sympy.cos(theta)}))
