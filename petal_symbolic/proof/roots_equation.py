"""Moved to exact/formula_values.py."""

from ..exact.formula_values import evaluate, rational, tree_of

__all__ = ["evaluate", "rational", "tree_of"]
