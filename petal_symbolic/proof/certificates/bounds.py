"""Checks a certificate of any kind in exact arithmetic. It imports nothing from the solver."""

from ...errors import ProofError, excerpt
from ..report import ProofReport
from .file_format import Certificate, read_certificate
from .pencil import Pencil
from .whole_graph import WholeGraph, weighting_fault


def check_certificate(content: object) -> ProofReport:
    """Check the content of a certificate file. Raises FormatError if it is damaged."""
    return verdict_on(read_certificate(content))


def verdict_on(certificate: Certificate) -> ProofReport:
    if fault := first_fault(certificate):
        return ProofReport("", reason=fault)
    trusted = certificate.evidence.TRUSTED + WholeGraph.TRUSTED[1:] * bool(certificate.comparisons)
    return ProofReport(_in_words(certificate), tuple(dict.fromkeys(trusted)))


def first_fault(certificate: Certificate) -> str | None:
    statement, evidence, comparisons = certificate
    nodes, edges, weights, _, _, problem = statement
    if not problem.admits(edges, weights):
        return "the listed weights give W a negative entry, so they are no Markov chain"
    if (fault := evidence.fault(statement)) or not comparisons:
        return fault
    pencil = Pencil(len(nodes), edges, problem)
    return next(filter(None, (weighting_fault(pencil, *item) for item in comparisons.items())), None)


def require_sound(fault: str | None) -> None:
    """For the solver, which puts each of its answers to the same checks as a file."""
    if fault:
        raise ProofError(f"the solver's answer failed its check, which is a fault of this program: {fault}.")


def _in_words(certificate: Certificate) -> str:
    nodes, edges, _, lower, upper, (markov, masses) = certificate.statement
    shown = ", ".join(f"{excerpt(nodes[u], 20)}-{excerpt(nodes[v], 20)}" for u, v in edges[:3])
    lines = [
        f"on the graph of {len(nodes):,} nodes and {len(edges):,} edges "
        f"({shown}{', ...' * (len(edges) > 3)}) with fingerprint {certificate.fingerprint},",
        f"  no {'Markov chain has' if markov else 'weights give'} a SLEM below {lower}, and",
        f"  the listed weights give {'a Markov chain with ' * markov}at most {upper}.",
    ]
    if masses:
        law = ", ".join(
            f"{excerpt(n, 20)} {float(m) / len(nodes):.6g}" for n, m in zip(nodes[:3], masses, strict=False)
        )
        lines.append(f"All are reversible for the listed stationary law ({law}{', ...' * (len(nodes) > 3)}).")
    for name, other in certificate.comparisons.items():
        lines.append(f"The weights listed as {excerpt(name)} give between {other.lower} and {other.upper}.")
    return "\n".join(lines)
