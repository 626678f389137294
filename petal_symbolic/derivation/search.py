"""Finds the centre of a network, and returns its checked derivation and its SLEM."""

from collections.abc import Mapping

from ..errors import LimitError, NetworkError, UndecidedError
from ..networks.network import Network
from ..networks.structure import Structure
from ..numeric.decimals import require_digits
from ..numeric.root import Root
from ..numeric.slem import Slem
from ..proof.kernel.core_spectrum import extreme_roots
from ..proof.kernel.rules_conditions import ConditionFails
from .checked import CheckedProof
from .proof_steps import search
from .solving import solve_derived


def checked_derivation(network: Structure, *, closed_forms: bool = True) -> CheckedProof:
    """The centre is sought in the core, and then in the leaf that made the core fail.

    Raises UndecidedError where no theorem applies.
    """
    if isinstance(network, Network):
        return CheckedProof(search(network, 0, closed_forms), network)
    remedy = f"For proven bounds on its optimum, run: {network.command('solve')}"
    try:
        if network.base:
            extreme_roots(network.base)
    except NetworkError as error:
        raise NetworkError(f"{error} {remedy}") from None
    trunk = 0
    while True:
        try:
            return CheckedProof(search(network, trunk, closed_forms), network)
        except ConditionFails as failure:
            if trunk or not failure.kind:
                raise UndecidedError(f"no theorem applies to {network}: {failure.reason}. {remedy}") from None
            trunk = failure.kind
        except LimitError as error:
            raise UndecidedError(
                f"a side condition of {network} cannot be decided: {error} {remedy}"
            ) from None


def solved(proof: CheckedProof, values: Mapping[str, object], digits: int) -> Slem:
    """The SLEM at these values of the symbols, by mpmath.

    Beyond petals the centre and the side conditions depend on the values, so they are decided anew.
    """
    if isinstance(proof.network, Network):
        return solve_derived(proof, values, digits)
    network, digits = proof.network.subs(values), require_digits(digits)
    network.require_numbers("the SLEM")
    concrete = checked_derivation(network, closed_forms=False) if values else proof
    return Slem(network, digits, Root(concrete.equation))
