"""Moved to exact/formulas.py."""

from ...exact.formulas import Tree, parse, replaced, times, tree_text

__all__ = ["Tree", "parse", "replaced", "times", "tree_text"]
