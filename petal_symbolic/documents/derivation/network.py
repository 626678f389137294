"""The network of a derivation, and the terms that describe it."""

from functools import partial

from ...derivation.checked import Range
from ...derivation.formula_trees import index_tree
from ...derivation.weights import weights_of
from ...exact.formulas import replaced
from ...figures.network import LABEL_DIGITS, network_scene, number_labels
from ...figures.tikz import to_tikz
from ...networks.leaf import Leaf
from ...proof.kernel.steps import count_tree
from ...render.document import Block, Figure, Inline, Math, Paragraph, Table, Text
from ...render.formula import from_number
from .writer import Writer, index_of, span_text

# Shapes that the links alone do not tell, with each family's arguments as A, B and C.
_SHAPES = {
    "paths": "$B$ parallel paths of length $A$ that share both ends",
    "glued": "two trees of height $A$ and fan-out $B$ that are glued at their tips",
    "glued lists": "two trees that are glued at their tips",
    "path": "a path of length $A$",
    "tree": "a tree",
    "palm": "a path of length $A$ that ends in a fan of $B$ further paths of length $C$",
    "lollipop": "a path of length $A$ whose end is joined to every node of a clique of size $B$",
    "semi_complete": "paths of lengths $A$ and $C$, each with an end joined to all of a clique of size $B$",
    "ladder": "paths of lengths $A$ and $C$, with a ladder of $B$ rungs between them",
}
_MOST_SHAPES = 4
_CORES = {
    "cycle": "a cycle of $A$ nodes",
    "complete": "a complete graph of $A$ nodes",
    "hypercube": "the hypercube of dimension $A$",
    "multipartite": "the complete multipartite graph with $A$ parts of $B$ nodes",
    "petersen": "the Petersen graph",
    "graph": "a given graph of $A$ nodes and $B$ edges",
}
_LINKS = (
    "Link $i$ is the set of edges between layers $i - 1$ and $i$. Across it, each node of layer $i - 1$ has "
    "$a(i)$ neighbours and each node of layer $i$ has $b(i)$. "
)


def network_section(writer: Writer) -> list[Block]:
    leaves = [each for each in writer.kinds() if each.arm.leaf or not writer.setting.base]
    return [
        _joining(writer),
        *(part for each in leaves for part in _leaf(each)),
        _figure(writer),
        writer.say(
            "Some edges may join two nodes of one layer. " * writer.inner_edges,
            "Give each edge a real weight. The weight matrix $W$ is symmetric, has these weights off its "
            "diagonal, and has rows that sum to 1. Its SLEM, the second largest eigenvalue modulus, is the "
            "largest modulus of an eigenvalue on vectors that sum to zero. It sets the speed of averaging. "
            "The gap is 1 minus the SLEM.",
        ),
    ]


def _joining(writer: Writer) -> Paragraph:
    setting = writer.setting
    if writer.chain:
        first = "one node" if setting.start == 1 else "$A$ nodes"
        chain = f"The network is a chain of layers, the first of which has {first}. "
        return writer.say(chain, "The layers are numbered from 0. ", _LINKS, A=count_tree(setting.start))
    layers = "Layer $i$ of a leaf holds the nodes at distance $i$ from its root. " + _LINKS
    if base := setting.base:
        numbers = zip("AB", base.counts() if base.given_edges else base.arguments, strict=False)
        return writer.say(
            f"The core of the network is {_CORES[base.family]}, whose edges we call link 0. ",
            f"Each of its nodes is the root of a leaf, and all leaves are equal. {layers}"
            if writer.leaves
            else "It has no leaves.",
            **{name: count_tree(value) for name, value in numbers},
        )
    return writer.say(
        "The network has ",
        f"leaves of {len(setting.arms)} kinds" if writer.has_kinds else "$n$ equal leaves",
        ", each a graph with a root, and a core that joins them: their roots ",
        "are merged into one node, the hub. "
        if writer.network.has_hub
        else "form a complete graph, whose edges we call link 0. ",
        layers * bool(writer.leaves),
    )


def _leaf(writer: Writer) -> list[Block]:
    leaf, from_one_node = writer.arm.leaf, writer.setting.start == 1
    subject = "The chain" if writer.chain else "Such a leaf" if writer.has_kinds else "A leaf"
    times = "once" if writer.arm.copies == 1 else "$n$ times"
    opening = f"Kind {writer.kind} occurs {times}. " * writer.has_kinds
    if leaf is None:
        return [writer.say(opening, subject, " is a bare root.")]
    if leaf.is_general and len(leaf.runs) == 1:
        first_b = ", except that $b(1) = 1$ as the root is one node" * from_one_node
        return [writer.say(f"{opening}{subject} has $L$ links, whose degrees are arbitrary{first_b}.")]
    shape = _shape(writer, leaf, subject) if from_one_node else []
    length = f"{subject} has $L = length$ links. " * (writer.names["L"] != index_tree(leaf.length))
    degrees = "Its degrees are as follows" if shape or length else f"{subject} has the following degrees"
    empty = ", where a range of links may be empty" * (not isinstance(leaf.length, int))
    return [
        writer.say(opening, shape, f"{length}{degrees}{empty}.", length=index_tree(leaf.length)),
        _degrees_table(writer),
    ]


def _shape(writer: Writer, leaf: Leaf, subject: str) -> list[Inline]:
    if len(leaf.pieces) > _MOST_SHAPES or any(piece.family not in _SHAPES for piece in leaf.pieces):
        return []
    sentences: list[Inline] = []
    for piece in leaf.pieces:
        named = zip("ABC", piece.arguments, strict=False)
        values = {name: from_number(value) for name, value in named if not isinstance(value, tuple)}
        family = "path" if piece.family == "paths" and values["B"] == 1 else piece.family
        shape = _SHAPES["glued lists" if family == "glued" and not values else family]
        follow = "follows" if shape.startswith("a ") else "follow"
        lead = f"From every node of the last layer there {follow}" if sentences else f"{subject} consists of"
        sentences += writer.prose(f"{lead} {shape}. ", **values)
    return sentences


def _degrees_table(writer: Writer) -> Table:
    runs = [run for run in writer.arm.links.values() if run.first != 0]
    if len(runs) > 1 and runs[0][2:] == runs[1][2:]:
        runs[:2] = [runs[1]._replace(first=1)]
    rows: list[list[Text]] = []
    for first, last, a, b in runs:
        link = index_of(Range(first, last))
        rows.append(
            [span_text(first, last), *(Math(replaced(count_tree(each), {"i": link})) for each in (a, b))]
        )
    return Table([writer.prose(text) for text in ("Link $i$", "$a(i)$", "$b(i)$")], rows, "lcc")


def _figure(writer: Writer) -> Figure:
    if writer.setting.centre and writer.network.is_concrete:
        scene = network_scene(writer.network, number_labels(weights_of(writer.proof, LABEL_DIGITS)))
    else:
        # An edge of a clique gets its short form from the theorem.
        weights = [
            each._replace(formula=writer.math("c(j)*c(l)/c", j=each.kind, l=each.other))
            if each.other
            else each
            for each in writer.proof.weights
        ]
        scene = network_scene(writer.network, weights)
    caption = (
        "A schematic of the network, with the optimal weights above the links, and the degrees and the "
        "number of links below them."
        if scene.is_schematic
        else "The network, with the optimal weight of each link."
    )
    return Figure(partial(to_tikz, scene), caption, "network")
