"""Whether a proof is about a given graph."""

from dataclasses import replace
from fractions import Fraction
from typing import Any

from ...errors import excerpt
from ...graphs.graph import Graph
from ...graphs.recognising.petals import recognise
from ...networks.network import petal
from ..kernel.checker import FORMAT as DERIVATION
from ..report import ProofReport
from .bounds import check_certificate, verdict_on
from .file_format import GIVEN, Certificate, read_certificate

_RECOGNITION = (
    "Recognition: the graph has the core and the link degrees of this network. The theorem does not "
    "depend on the wiring or on edges inside a layer."
)


def check_for_graph(proof: Any, graph: Graph) -> ProofReport:
    """Check a certificate, a solution or the content of a derivation's file, and that it fits the graph."""
    data = getattr(proof, "certificate", proof)
    is_derivation = isinstance(data, dict) and data.get("format") == DERIVATION
    certificate = None if is_derivation else read_certificate(data)
    difference = _difference(certificate, graph) if certificate else None
    if not difference:
        report = verdict_on(certificate) if certificate else check_certificate(data)
        if not report:
            return report
        if is_derivation:
            difference = _other_network(data["network"], graph)
            report = replace(report, trusted=(*report.trusted, _RECOGNITION))
    if difference:
        return ProofReport("", reason=f"the proof belongs to another graph than {graph.title}: {difference}")
    return replace(report, statement=f"{report.statement}\nThis holds for {graph.title}.")


def _difference(certificate: Certificate, graph: Graph) -> str | None:
    nodes = certificate.statement.nodes
    proved = [frozenset((nodes[u], nodes[v])) for u, v in certificate.statement.edges]
    held = [frozenset((graph.names[u], graph.names[v])) for u, v in graph.edges]
    for edges, others, where in ((proved, set(held), "the proof"), (held, set(proved), "the graph")):
        for edge in edges:
            if edge not in others:
                return f"only {where} has an edge between {' and '.join(map(excerpt, sorted(edge)))}"
    if len(nodes) != len(graph.nodes):
        return f"it has {len(nodes):,} nodes, not {len(graph.nodes):,}"
    if graph.weights and GIVEN in certificate.comparisons:
        judged: dict[frozenset[str], Fraction]
        judged = dict(zip(proved, certificate.comparisons[GIVEN].weights, strict=True))
        if judged != dict(zip(held, graph.weights, strict=True)):
            return "the weights that it lists as given are not the graph's"
    return None


def _other_network(named: dict[str, str], graph: Graph) -> str | None:
    proved, found = petal(named["core"], named["n"], leaf=named["leaf"]), recognise(graph)
    if found is None:
        return f"it is about {proved}, and the graph is not recognised as a petal network"
    held = found.network
    same = (proved.core, proved.n, proved.leaf.runs) == (held.core, held.n, held.leaf.runs)
    return None if same else f"it is about {proved}, and the graph is {held}"
