"""The SLEM of a concrete network as an algebraic number."""

from dataclasses import dataclass

import sympy

from ..derivation.isolate import isolate
from ..derivation.symbols import Expr
from ..errors import LimitError
from ..networks.network import Network, require_network
from .derive import derive

MAX_EXACT_LINKS = 200


@dataclass(frozen=True)
class ExactSlem:
    """The SLEM is the largest root of `minimal_polynomial`, in s. `radical` is that root, up to degree 2."""

    minimal_polynomial: Expr
    radical: Expr | None

    @property
    def value(self) -> Expr:
        """The radical, or else a sympy CRootOf."""
        return sympy.CRootOf(self.minimal_polynomial, -1) if self.radical is None else self.radical


def exact_slem(network: Network) -> ExactSlem:
    """The minimal polynomial of the SLEM: ``exact_slem(symmetric_petal(2, 2, 1)).radical``."""
    require_network(network).require_numbers("the exact SLEM", needs_n=network.has_hub)
    if not isinstance(network.leaf.length, int) or network.leaf.length > MAX_EXACT_LINKS:
        raise LimitError(
            f"the minimal polynomial is found for at most {MAX_EXACT_LINKS} links. "
            "Use slem for digits, or derive for the equation."
        )
    found = isolate(derive(network).characteristic_equation.lhs)
    return ExactSlem(found["factor"], found["radical"].expand() if "radical" in found else None)
