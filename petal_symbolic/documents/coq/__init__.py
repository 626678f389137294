"""A derivation as one file that Coq checks: `definitions` state the theorem, and `theory` proves it."""
