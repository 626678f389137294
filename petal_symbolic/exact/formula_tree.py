"""Moved to formulas.py."""

from .formulas import Tree as Tree
