"""The search for a proof, in sympy. Nothing here is trusted: it emits steps for the checker."""
