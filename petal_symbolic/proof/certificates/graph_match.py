"""Whether a proof is about a given graph."""

from dataclasses import replace

import numpy as np

from ...errors import excerpt
from ...graphs.graph import Graph
from ...graphs.recognising.composites import is_recognised_as
from ...graphs.recognising.petals import recognise
from ...networks.names import network_named
from ..kernel.checker import check_data
from ..kernel.file_format import FORMAT as DERIVATION
from ..report import ProofReport
from .bounds import verdict_on
from .file_format import GIVEN, Certificate, read_certificate

_RECOGNITION = (
    "Recognition: the graph has the core and the link degrees of this network. The theorem does not "
    "depend on the wiring or on edges inside a layer."
)


def check_for_graph(content: object, graph: Graph) -> ProofReport:
    """Check the content of a certificate's or a derivation's file, and that it fits the graph."""
    if isinstance(content, dict) and content.get("format") == DERIVATION:
        report = check_data(content)
        if report and (difference := _other_network(content["network"], graph)):
            return _foreign(graph, difference)
        report = report and replace(report, trusted=(*report.trusted, _RECOGNITION))
    else:
        certificate = read_certificate(content)
        if difference := _difference(certificate, graph):
            return _foreign(graph, difference)
        report = verdict_on(certificate)
    lines = [report.statement, graph.as_read, f"This holds for {graph.title}."]
    return report and replace(report, statement="\n".join(filter(None, lines)))


def _foreign(graph: Graph, difference: str) -> ProofReport:
    return ProofReport("", reason=f"the proof belongs to another graph than {graph.title}: {difference}")


def _difference(certificate: Certificate, graph: Graph) -> str | None:
    nodes, size = certificate.statement.nodes, len(graph.nodes)
    position = {name: index for index, name in enumerate(graph.names)}
    places = np.array([position.setdefault(name, len(position)) for name in nodes])
    # Each edge as one integer.
    proved, held = (
        np.sort(ends) @ [len(position), 1]
        for ends in (places[np.array(certificate.statement.edges)], graph.ends)
    )
    for edges, others, where in ((proved, held, "the proof"), (held, proved, "the graph")):
        if len(further := edges[~np.isin(edges, others)]):
            names = list(position)
            ends = sorted(names[end] for end in divmod(int(further[0]), len(position)))
            return f"only {where} has an edge between {' and '.join(map(excerpt, ends))}"
    if len(nodes) != size:
        return f"it has {len(nodes):,} nodes, not {size:,}"
    if graph.weights and GIVEN in certificate.comparisons:
        judged = dict(zip(proved.tolist(), certificate.comparisons[GIVEN].weights, strict=True))
        if judged != dict(zip(held.tolist(), graph.weights, strict=True)):
            return "the weights that it lists as given are not the graph's"
    return None


def _other_network(named: dict[str, str], graph: Graph) -> str | None:
    proved = network_named(named)
    if is_recognised_as(graph, proved):
        return None
    found = recognise(graph)
    held = found.network if found and found.network != proved else "not recognised as that network"
    return f"it is about {proved}, and the graph is {held}"
