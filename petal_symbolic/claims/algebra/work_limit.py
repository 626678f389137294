"""Moved to exact/work_limit.py."""

from ...exact.work_limit import Exhausted, TooHard, allowance, briefly, cost_of_bits, spend, unmetered

__all__ = ["Exhausted", "TooHard", "allowance", "briefly", "cost_of_bits", "spend", "unmetered"]
