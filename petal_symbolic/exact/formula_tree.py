"""The shape of a formula, as checkers, solvers and printers pass it on."""

from typing import Any

# An integer, a name, or a tuple of an operator and its operands, such as ("/", 1, ("+", 1, "k")).
Tree = int | str | tuple[Any, ...]
