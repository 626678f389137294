"""The network and the theorem."""

from ...derivation.checked import Range
from ...figures.network import network_figure
from ...networks.network import Network
from ...render.document import (
    Block,
    Equations,
    Figure,
    Inline,
    Math,
    Paragraph,
    Row,
    Statement,
    Table,
    Text,
    equation,
)
from ...render.formula import from_number, substitute
from .writer import Writer, count, index_of, listed, mentions, packed, range_of, span_text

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
_MOST_RECURRENCES_STATED = 4


def network_section(writer: Writer) -> list[Block]:
    leaf = writer.network.leaf
    core = "are merged into one hub" if writer.hub else "form a complete graph, which we call link 0"
    is_arbitrary = leaf.is_general and len(leaf.runs) == 1
    degrees = "The degrees are as follows"
    if is_arbitrary:
        degrees = "These degrees are arbitrary, except that $sub(b, 1) = 1$ as the root is one node"
    elif not isinstance(leaf.length, int):
        degrees += ", where a range of links may be empty"
    length = "A leaf has $L = length$ links. " * (writer.names["L"] != count(leaf.length))
    opening = writer.say(
        f"The network has $n$ equal leaves, whose roots {core}. {{}}"
        "Layer $i$ of a leaf holds the nodes at distance $i$ from its root. Link $i$ joins layer $i - 1$ to "
        "layer $i$: across it, each node of layer $i - 1$ has $sub(a, i)$ neighbours and each node of "
        f"layer $i$ has $sub(b, i)$. {length}{degrees}.",
        _shape(writer),
        length=count(leaf.length),
    )
    inner = "Some edges may join two nodes of one layer. " * writer.inner_edges
    return [
        opening,
        *([] if is_arbitrary else [_degrees_table(writer)]),
        _figure(writer),
        writer.say(
            "{}Give each edge a real weight. The weight matrix $W$ is symmetric, has these weights off its "
            "diagonal, and has rows that sum to 1. Its SLEM, the second largest eigenvalue modulus, is the "
            "largest modulus of an eigenvalue on vectors that sum to zero. It sets the speed of averaging.",
            inner,
        ),
    ]


def _shape(writer: Writer) -> list[Inline]:
    pieces = writer.network.leaf.pieces
    if len(pieces) > _MOST_SHAPES or any(piece.family not in _SHAPES for piece in pieces):
        return []
    sentences: list[Inline] = []
    for piece in pieces:
        named = zip("ABC", piece.arguments, strict=False)
        values = {name: from_number(value) for name, value in named if not isinstance(value, tuple)}
        lead = "From every node of the last layer there follow{} " if sentences else "A leaf consists of{} "
        family = "path" if piece.family == "paths" and values["B"] == 1 else piece.family
        shape = _SHAPES["glued lists" if family == "glued" and not values else family]
        ending = "s" * (bool(sentences) and shape.startswith("a "))
        sentences += writer.prose(f"{lead}{shape}. ", ending, **values)
    return sentences


def _degrees_table(writer: Writer) -> Table:
    rows: list[list[Text]] = []
    for first, last, *degrees in writer.network.stretches:
        index = {"i": index_of(Range(first, last))}
        rows.append(
            [span_text(first, last), *(Math(substitute(from_number(degree), index)) for degree in degrees)]
        )
    header = [writer.prose(text) for text in ("Link $i$", "$sub(a, i)$", "$sub(b, i)$")]
    return Table([*header], rows, "lcc")


def _figure(writer: Writer) -> Figure:
    weights = [(*span, weight) for span, weight in writer.proof.each("comparison", "weight")]
    figure = network_figure(writer.network, weights)
    caption = (
        "A schematic of the network. One leaf shows the optimal weights above its links, and the degrees "
        "and the number of links below them."
        if figure.is_schematic
        else "The network, with the optimal weights marked on one leaf."
    )
    return Figure(figure.tikz, caption, "network")


def theorem(writer: Writer) -> list[Block]:
    proof = writer.proof
    weights = [
        Row(("=", ("w", index_of(span)), weight), range_of(span))
        for span, weight in proof.each("comparison", "weight")
    ]
    blocks: list[Block] = [
        writer.say(
            "{}The SLEM is least, over all edge weights, when the edges of link $i$ have weight $w(i)$, "
            "where",
            _hypotheses(writer),
        ),
        packed(weights, "weights", "," if writer.inner_edges else "."),
    ]
    if writer.inner_edges:
        inner = Math(proof.step("primal")["inner_weight"])
        blocks.append(writer.say("and the edges inside a layer have weight {}.", inner))
    return [Statement("Theorem", [*blocks, *_equations(writer)]), *_definition_of_u(writer)]


def _hypotheses(writer: Writer) -> list[Inline]:
    network = writer.network
    bounds = [Math((">=", name, least)) for name, least in network.ranges.items()]
    if not bounds:
        return []
    integers = " be integers" if len(bounds) > 1 else " be an integer"
    condition = writer.prose("" if network.always_exists else " for which such a leaf exists")
    first_b = network.leaf.runs[0].b
    if first_b in network.ranges:
        condition += writer.prose(" (so $b = 1$)", b=first_b)
    for piece in network.leaf.pieces:
        if piece.family == "glued" and not piece.self_contained:
            products = (("*", *degrees) for degrees in piece.arguments if isinstance(degrees, tuple))
            condition += writer.prose(" (so {})", Math(("=", *products)))
    return writer.prose("Let {}{}{}. ", listed(bounds), integers, condition)


def _equations(writer: Writer) -> list[Block]:
    found = writer.proof.step("characteristic")
    if not found:
        return _by_recurrence(writer)
    polynomial, definitions = writer.with_short_arguments(found["polynomial"])
    blocks: list[Block] = [
        writer.say("That least value is the largest root $s$ of"),
        equation(("=", polynomial, 0), "characteristic", "," if definitions else "."),
        *definitions,
    ]
    if has_angle_equation(writer):
        blocks += [
            writer.say("Equivalently it is $cos(theta)$, where $theta$ is the smallest positive root of"),
            equation(("=", found["sines"], 0), "angle"),
        ]
    return blocks


def _by_recurrence(writer: Writer) -> list[Block]:
    """The theorem states a short recurrence itself, and cites a long one."""
    last, spans = Math(writer.proof.step("theorem")["polynomial"]), writer.proof.links
    lead = "That least value is the largest root $s$ of the polynomial {}, where $f(start) = 1$ and"
    if len(spans) > _MOST_RECURRENCES_STATED:
        first, final = (writer.label("recurrence", span) for span in (spans[0], spans[-1]))
        return [writer.say(f"{lead} the rest follow from [[{first}]] to [[{final}]].", last)]
    rows = [Row(rule, range_of(span)) for span, rule in writer.proof.each("recurrence", "recurrence")]
    return [writer.say(lead, last), Equations(rows)]


def has_angle_equation(writer: Writer) -> bool:
    """Sines are worth showing where they replace Chebyshev polynomials, or the paper has its own."""
    found = writer.proof.step("characteristic")
    return "sines" in found and (mentions(found["polynomial"], "U") or is_parallel_paths(writer.network))


def is_parallel_paths(network: Network) -> bool:
    piece, *others = network.leaf.pieces
    return piece.family == "paths" and not others and piece.arguments[0] != 1


def _definition_of_u(writer: Writer) -> list[Paragraph]:
    if not mentions(writer.proof.step("characteristic").get("polynomial", 0), "U"):
        return []
    return [writer.say("Here " + CHEBYSHEV)]


CHEBYSHEV = (
    "$sub(U, j)$ is the Chebyshev polynomial of the second kind, defined for every integer $j$ by "
    "$U(j, cos(phi)) = sin((j + 1)*phi)/sin(phi)$."
)
