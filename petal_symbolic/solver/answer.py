"""What every method of solving hands back."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import NamedTuple

from ..errors import ProofError
from ..graphs.graph import Graph
from ..graphs.recognising.petals import Recognised
from ..networks.composite import Composite
from ..proof.certificates.bounds import first_fault
from ..proof.certificates.file_format import Certificate
from ..proof.certificates.statement import Problem


class Answer(NamedTuple):
    """Weights in the order of the graph's edges, and proven bounds on the optimum as decimals."""

    weights: Sequence[Fraction]
    bounds: tuple[str, str]
    # Already checked. The petal theorem needs none, so there it is made only on request.
    certificate: Certificate | None = None
    # Whether the weights are optimal, and not just nearly so.
    exact: bool = False
    # A sentence for the report on how the weights were found.
    method: str = ""
    petal: Recognised | None = None
    # A network beyond petals, whose derivation is the proof.
    composite: Composite | None = None


# Takes the digits wanted, and gives None for a graph or a problem that it does not cover.
ClosedForm = Callable[[Graph, int, Problem], Answer | None]


def proven(certificate: Certificate, *, exact: bool = False, method: str = "") -> Answer:
    """The answer of a certificate whose evidence passes. Whether its weights are admissible is left open."""
    statement = certificate.statement
    require_sound(certificate.evidence.fault(statement))
    return Answer(statement.weights, (statement.lower, statement.upper), certificate, exact, method)


def checked(certificate: Certificate) -> Certificate:
    require_sound(first_fault(certificate))
    return certificate


def require_sound(fault: str | None) -> None:
    if fault:
        raise ProofError(f"the solver's answer failed its check, which is a fault of this program: {fault}.")
