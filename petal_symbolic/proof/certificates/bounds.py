"""Checks a certificate of any kind in exact arithmetic. It imports nothing from the solver."""

from ...errors import excerpt
from ..kernel.checker import FORMAT as DERIVATION
from ..kernel.checker import check_data
from ..report import ProofReport
from .file_format import Certificate, read_certificate
from .whole_graph import WholeGraph, weighting_fault


def check_certificate(data: object) -> ProofReport:
    """Check the content of a certificate file, or a solution. Raises FormatError if it is damaged."""
    content = getattr(data, "certificate", data)
    if isinstance(content, dict) and content.get("format") == DERIVATION:
        # The solution of a large petal network carries a derivation.
        return check_data(content)
    return verdict_on(read_certificate(content))


def verdict_on(certificate: Certificate) -> ProofReport:
    if fault := first_fault(certificate):
        return ProofReport("", reason=fault)
    trusted = certificate.evidence.TRUSTED + WholeGraph.TRUSTED[1:] * bool(certificate.comparisons)
    return ProofReport(_in_words(certificate), tuple(dict.fromkeys(trusted)))


def first_fault(certificate: Certificate) -> str | None:
    statement, evidence, comparisons = certificate
    faults = (weighting_fault(len(statement.nodes), statement.edges, *item) for item in comparisons.items())
    return evidence.fault(statement) or next(filter(None, faults), None)


def _in_words(certificate: Certificate) -> str:
    nodes, edges, _, lower, upper, _ = certificate.statement
    shown = ", ".join(f"{excerpt(nodes[u], 20)}-{excerpt(nodes[v], 20)}" for u, v in edges[:3])
    lines = [
        f"on the graph of {len(nodes):,} nodes and {len(edges):,} edges "
        f"({shown}{', ...' * (len(edges) > 3)}) with fingerprint {certificate.fingerprint},",
        f"  no weights give a SLEM below {lower}, and",
        f"  the listed weights give at most {upper}.",
    ]
    for name, other in certificate.comparisons.items():
        lines.append(f"The weights listed as {excerpt(name)} give between {other.lower} and {other.upper}.")
    return "\n".join(lines)
