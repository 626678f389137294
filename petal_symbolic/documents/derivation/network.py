"""The network of a derivation, and the terms that describe it."""

from ...derivation.checked import Range
from ...derivation.formula_trees import index_tree
from ...derivation.weights import weights_of
from ...figures.network import LABEL_DIGITS, network_figure, number_labels
from ...proof.kernel.steps import count_tree
from ...render.document import Block, Figure, Inline, Math, Table, Text
from ...render.formula import from_number, substitute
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
    "$sub(a, i)$ neighbours and each node of layer $i$ has $sub(b, i)$. "
)


def network_section(writer: Writer) -> list[Block]:
    parts: list[Block] = [writer.say("{}{}", _joining(writer), _layers(writer))]
    for kind, arm in writer.setting.arms.items():
        if arm.leaf or not writer.setting.base:
            parts += _leaf(writer.of_kind(kind))
    return [
        *parts,
        *_figure(writer),
        writer.say(
            "{}Give each edge a real weight. The weight matrix $W$ is symmetric, has these weights off its "
            "diagonal, and has rows that sum to 1. Its SLEM, the second largest eigenvalue modulus, is the "
            "largest modulus of an eigenvalue on vectors that sum to zero. It sets the speed of averaging. "
            "The gap is 1 minus the SLEM.",
            "Some edges may join two nodes of one layer. " * writer.inner_edges,
        ),
    ]


def _joining(writer: Writer) -> list[Inline]:
    setting, network = writer.setting, writer.network
    if writer.chain:
        first = "one node" if setting.start == 1 else "$A$ nodes"
        return writer.prose(
            f"The network is a chain of layers, the first of which has {first}. ", A=count_tree(setting.start)
        )
    if base := setting.base:
        numbers = zip("AB", base.counts() if base.given_edges else base.arguments, strict=False)
        roots = (
            "Each of its nodes is the root of a leaf, and all leaves are equal. "
            if writer.arm.leaf
            else "It has no leaves. "
        )
        core = f"The core of the network is {_CORES[base.family]}, whose edges we call link 0. {roots}"
        return writer.prose(core, **{name: count_tree(value) for name, value in numbers})
    core = (
        "are merged into one node, the hub"
        if network.has_hub
        else "form a complete graph, whose edges we call link 0"
    )
    leaves = "$n$ equal leaves" if len(setting.arms) == 1 else f"leaves of {len(setting.arms)} kinds"
    return writer.prose(
        f"The network has {leaves}, each a graph with a root, and a core that joins them: their roots "
        f"{core}. "
    )


def _layers(writer: Writer) -> list[Inline]:
    if writer.chain:
        return writer.prose("The layers are numbered from 0. " + _LINKS)
    has_leaves = any(arm.leaf for arm in writer.setting.arms.values())
    return writer.prose(
        ("Layer $i$ of a leaf holds the nodes at distance $i$ from its root. " + _LINKS) * has_leaves
    )


def _leaf(writer: Writer) -> list[Block]:
    leaf, has_kinds = writer.arm.leaf, len(writer.setting.arms) > 1
    subject = "The chain" if writer.chain else "Such a leaf" if has_kinds else "A leaf"
    times = "once" if writer.arm.copies == 1 else "$n$ times"
    opening = writer.prose(f"Kind {writer.kind} occurs {times}. " * has_kinds)
    if leaf is None:
        return [writer.say("{}It is a bare root.", opening)]
    length = f"{subject} has $L = length$ links. " * (writer.names["L"] != index_tree(leaf.length))
    shape = _shape(writer, subject) if writer.setting.start == 1 else []
    if leaf.is_general and len(leaf.runs) == 1:
        first_b = ", except that $sub(b, 1) = 1$ as the root is one node" * (writer.setting.start == 1)
        return [writer.say(f"{{}}{subject} has $L$ links, whose degrees are arbitrary{first_b}.", opening)]
    empty = ", where a range of links may be empty" * (not isinstance(leaf.length, int))
    text = f"{{}}{{}}{length}Its degrees are as follows{empty}."
    if not shape and not length:
        text = f"{{}}{{}}{subject} has the following degrees{empty}."
    return [writer.say(text, opening, shape, length=index_tree(leaf.length)), _degrees_table(writer)]


def _shape(writer: Writer, subject: str) -> list[Inline]:
    pieces = writer.arm.leaf.pieces if writer.arm.leaf else ()
    if len(pieces) > _MOST_SHAPES or any(piece.family not in _SHAPES for piece in pieces):
        return []
    sentences: list[Inline] = []
    for piece in pieces:
        named = zip("ABC", piece.arguments, strict=False)
        values = {name: from_number(value) for name, value in named if not isinstance(value, tuple)}
        lead = (
            "From every node of the last layer there follow{} " if sentences else subject + " consists of{} "
        )
        family = "path" if piece.family == "paths" and values["B"] == 1 else piece.family
        shape = _SHAPES["glued lists" if family == "glued" and not values else family]
        ending = "s" * (bool(sentences) and shape.startswith("a "))
        sentences += writer.prose(f"{lead}{shape}. ", ending, **values)
    return sentences


def _degrees_table(writer: Writer) -> Table:
    runs = [run for run in writer.arm.links.values() if run.first != 0]
    if len(runs) > 1 and runs[0][2:] == runs[1][2:]:
        runs[:2] = [runs[1]._replace(first=1)]
    rows: list[list[Text]] = []
    for first, last, a, b in runs:
        index = {"i": index_of(Range(first, last))}
        rows.append([span_text(first, last), *(Math(substitute(count_tree(each), index)) for each in (a, b))])
    header = [writer.prose(text) for text in ("Link $i$", "$sub(a, i)$", "$sub(b, i)$")]
    return Table([*header], rows, "lcc")


def _figure(writer: Writer) -> list[Block]:
    is_numeric = writer.setting.centre and writer.network.is_concrete
    weights = number_labels(weights_of(writer.proof, LABEL_DIGITS)) if is_numeric else writer.proof.weights
    if writer.network.core == "clique" and not is_numeric and writer.setting.centre:
        shares = (
            writer.math("sub(c, j)*sub(c, l)/c", j=each.kind, l=each.other or 0)
            for each in writer.proof.weights
        )
        weights = [
            each._replace(formula=share) if each.other else each
            for each, share in zip(writer.proof.weights, shares, strict=True)
        ]
    figure = network_figure(writer.network, weights)
    caption = (
        "A schematic of the network, with the optimal weights above the links, and the degrees and the "
        "number of links below them."
        if figure.is_schematic
        else "The network, with the optimal weight of each link."
    )
    return [Figure(figure.tikz, caption, "network")]
