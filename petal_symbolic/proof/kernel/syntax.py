"""Moved to exact/formulas.py."""

from ...exact.formulas import Tree, parse, parse_equation, replaced, times, tree_text

__all__ = ["Tree", "parse", "parse_equation", "replaced", "times", "tree_text"]
