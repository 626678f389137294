"""Moved to exact/polynomials.py."""

from ...exact.polynomials import ONE, ZERO, Monomial, Poly, Rational, product

__all__ = ["ONE", "ZERO", "Monomial", "Poly", "Rational", "product"]
