"""The audit of the paper: its formulas as claims, and the errata sheet."""
