"""Exact integers, rationals and enclosures, for every other package."""
