"""Exact numbers, intervals, polynomials and formulas, each written once for every other package."""
