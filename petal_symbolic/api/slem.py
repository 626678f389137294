"""The SLEM of a concrete network, to any number of proven digits."""

from ..errors import PetalError, excerpt, suggestion
from ..networks.network import Network
from ..networks.structure import Structure, require_structure
from ..numeric.decimals import require_digits
from ..numeric.slem import Slem as Slem

METHODS = ("auto", "mpmath")


def slem(network: Structure, digits: int = 30, *, method: str = "auto") -> Slem:
    """The second largest eigenvalue modulus under the optimal weights, with every digit proven.

    With method="mpmath", sympy derives the network's equation and mpmath solves it. "auto" does the same,
    except that a petal network takes a faster path in whole numbers. The digits are the same.

    >>> from petal_symbolic import symmetric_petal
    >>> print(slem(symmetric_petal(n=3, m=4, k=3), digits=7))
    0.9570655
    """
    network, digits = require_structure(network), require_digits(digits)
    if method not in METHODS:
        raise PetalError(f"unknown method {excerpt(method)}. {suggestion(str(method), METHODS)}")
    if method == "auto" and isinstance(network, Network):
        return Slem(network, digits)
    network.require_numbers("the SLEM", needs_n=network.core != "ccs")
    # This loads sympy, which the fast path does without.
    from ..derivation.search import checked_derivation, solved

    return solved(checked_derivation(network, closed_forms=isinstance(network, Network)), {}, digits)
