"""Factors of polynomials, by sympy. It has no meter, so it gets only what it finishes at once."""

from functools import lru_cache
from math import prod

from sympy import ZZ
from sympy.polys.rings import ring

from ...exact.polynomials import ONE, Poly, Rational, product
from ...exact.work_limit import spend

_FACTOR_TERMS, _FACTOR_DEGREE, _FACTOR_ATOMS, _FACTOR_BITS = 120, 24, 7, 400
# In several atoms: the terms times the highest power of one.
_FACTOR_BULK = 600
# It works on every product of powers up to the degrees. Beyond the first size, a test spares it most work.
_FACTOR_TESTED, _FACTOR_DENSE = 100, 20_000


def factorised(poly: Poly) -> tuple[Rational, list[tuple[Poly, int]]]:
    """A number times powers of primitive polynomials, which are irreducible unless they are large."""
    content, whole = poly.primitive()
    if whole.number is not None:
        return content * whole.number, []
    if whole.is_linear:
        return content, [(whole, 1)]
    shared = {atom: min(dict(m).get(atom, 0) for m in whole.terms) for atom in sorted(whole.atoms)}
    found = [(Poly.atom(atom), power) for atom, power in shared.items() if power]
    if found:
        whole = whole.divide(product(atom**power for atom, power in found))[0]
    if whole.is_linear or not _is_small(whole):
        return content, found + [(whole, 1)] * (whole != ONE)
    spend(150 + 12 * len(whole.terms) * len(whole.atoms) ** 2)
    atoms = sorted(whole.atoms, reverse=True)
    dense = frozenset((tuple(dict(m).get(a, 0) for a in atoms), c) for m, c in whole.terms.items())
    for terms, power in _irreducible(dense, len(atoms)):
        sparse = {tuple(pair for pair in zip(atoms, m, strict=True) if pair[1]): c for m, c in terms}
        found.append((Poly(sparse).primitive()[1], power))
    return content, found


def _is_small(poly: Poly) -> bool:
    degree = max(sum(power for _, power in monomial) for monomial in poly.terms)
    # In several atoms sympy first looks for a prime above the coefficients.
    bits = _FACTOR_BITS * (10 if degree <= 4 and len(poly.atoms) == 1 else 1)
    shape = len(poly.terms) <= _FACTOR_TERMS and len(poly.atoms) <= _FACTOR_ATOMS
    if len(poly.atoms) > 1 and len(poly.terms) * max(map(poly.degree, poly.atoms)) > _FACTOR_BULK:
        return False
    return shape and degree <= _FACTOR_DEGREE and poly.bits <= bits


_Dense = tuple[tuple[int, ...], int]


@lru_cache(maxsize=4096)
def _irreducible(terms: frozenset[_Dense], atoms: int) -> list[tuple[list[_Dense], int]]:
    size = prod(1 + max(monomial[place] for monomial, _ in terms) for place in range(atoms))
    if size > _FACTOR_DENSE or (size > _FACTOR_TESTED and _is_irreducible_on_a_line(terms)):
        return [(list(terms), 1)]
    polynomials = ring([f"x{place}" for place in range(atoms)], ZZ)[0]
    factors = polynomials.from_dict(dict(terms)).factor_list()[1]
    return [([(m, int(c)) for m, c in factor.items()], power) for factor, power in factors]


def _is_irreducible_on_a_line(terms: frozenset[_Dense]) -> bool:
    """Any factors would show on a line along which the degree is kept."""
    line, t = ring("t", ZZ)
    image = line.zero
    for monomial, number in terms:
        image += number * prod(((3 + j * j) * t + 7**j + 4) ** e for j, e in enumerate(monomial) if e)
    is_kept = image.degree() == max(sum(monomial) for monomial, _ in terms)
    return is_kept and [power for _, power in image.factor_list()[1]] == [1]
