"""An explicit graph that meets the hypotheses of the theorem, which is therefore not vacuous."""

from ...networks.explicit import PetalGraph
from ...networks.leaf import ANY_FAN_IN, ANY_FAN_OUT
from .small_values import MAX_EDGES, MAX_NODES, Instance
from .subject import Subject
from .terms import comment, wrapped


def example(subject: Subject, shape: str, instance: Instance | None) -> str:
    if instance is None:
        return comment(
            f"No explicit graph is given: no instance of at most {MAX_NODES} nodes and {MAX_EDGES:,} edges "
            "was found."
        )
    values, graph = instance
    arguments = [str(values[name]) for name in subject.ranges]
    if subject.degree_functions:
        arguments += [f"(fun _ => {values.get(name, 1)}%Z)" for name in (ANY_FAN_OUT, ANY_FAN_IN)]
    at = "".join(f" {value}" for value in arguments)
    lines = [
        comment(
            f"The hypotheses can be met, as by this graph of {graph.node_count} nodes and {len(graph.edges)} "
            "edges. Each node has its number, its leaf, its layer and its later neighbours."
        ),
        "Definition example_rows := lookup [",
        wrapped("; ".join(_rows(graph)) + "]%Z.").replace("~", " "),
        f"Definition example_graph := graph_of {graph.node_count} example_rows.",
        "Definition example_leaf u := row_leaf (example_rows u).",
        "Definition example_layer u := row_layer (example_rows u).",
        "",
        "Theorem not_vacuous :" + f" allowed{at} /\\" * bool(arguments),
        wrapped(f"is_network{at} example_graph example_leaf example_layer."),
        "Proof.",
        *["  split; [unfold allowed; repeat split; intros; lia|]."] * bool(arguments),
        f"  unfold is_network, {shape.split()[0]}. by_computation.",
        "Qed.",
    ]
    return "\n".join(lines)


def _rows(graph: PetalGraph) -> list[str]:
    """A tilde stands for a space at which no line may break."""
    later: list[list[int]] = [[] for _ in range(graph.node_count)]
    for u, v in sorted(map(sorted, graph.edges)):
        later[u].append(v)
    return [
        f"Node~{u}~{graph.leaves[u]}~{graph.layers[u]}~[{'; '.join(map(str, later[u]))}]"
        for u in range(graph.node_count)
    ]
