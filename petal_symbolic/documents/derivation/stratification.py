"""The blocks of the weight matrix, and the semidefinite program that they reduce to."""

from ...derivation.banded import Banded
from ...derivation.blocks import Block as LayerBlock
from ...derivation.blocks import Blocks, blocks_of, grams_of
from ...derivation.formula_trees import to_tree
from ...derivation.symbols import Expr
from ...exact.formulas import times
from ...render.document import Block, Equations, Inline, Math, Paragraph, Row, Table, Text, equation
from ...render.formula import Formula
from ..matrices import between, entry_rows, picture_of
from .writer import Writer, index_of, packed, range_of

NOT_RANGES = (
    "The further blocks are not known as ranges of layers, because the groups of nodes that the links split "
    "and join need not nest. The weights and the SLEM do not depend on them."
)


def shown_matrix(name: Formula, matrix: Banded, label: str | None = None, listed: bool = True) -> list[Block]:
    """A picture of the matrix, and its entries row by row where the picture cannot hold them all."""
    picture = picture_of(name, matrix)
    blocks: list[Block] = [equation(picture.formula, label)] if picture else []
    if picture is None or (listed and not picture.is_whole):
        lead: list[Inline] = ["The entries of ", Math(name), " on and above the diagonal are"]
        blocks += [Paragraph(lead), packed(entry_rows(name, matrix))]
    return blocks


def _printed_name(block: LayerBlock, last: Expr) -> Formula:
    """In a claim W3 is the block of all inner layers, so a document names any other by its layers."""
    is_inner = block.layers[0] == 1 and block.layers[1] == last - 1
    if block.name in ("W1", "W2") or (block.name == "W3" and is_inner):
        return block.name
    first, final = (to_tree(end, True) for end in block.layers)
    return ("sub", "W", (":", first, final))


def blocks_table(blocks: Blocks, last: Expr | None = None) -> Table:
    """With the `last` layer, the blocks have their names in documents, and else their keys."""
    rows: list[list[Text]] = []
    for block in blocks.values():
        first, final = (Math(to_tree(end, True)) for end in block.layers)
        name: list[Inline] = [Math(block.name if last is None else _printed_name(block, last))]
        if block.family is not None:
            name += [", for ", Math(between(0, to_tree(block.family - 1, True), "j") or 0)]
        rows.append(
            [name, [first] if first == final else [first, " to ", final], Math(to_tree(block.multiplicity))]
        )
    return Table(["Block", "Layers", "Multiplicity"], rows)


def stratification(writer: Writer) -> list[Block]:
    if writer.chain:
        action = (
            "On vectors that are constant on each layer, with the layers scaled to unit length, $W$ acts as "
            "a symmetric tridiagonal block $W_1$. Its row $i + 1$ belongs to layer $i$."
        )
    else:
        second = (
            "which is $W_1$ without its first row and column, since such a vector vanishes at the hub"
            if writer.hub
            else "which differs from $W_1$ in its first entry alone"
        )
        action = (
            "Consider vectors that are constant on each layer of each leaf, with the layers scaled to unit "
            "length. On those that are equal on all leaves, $W$ acts as a symmetric tridiagonal block $W_1$, "
            "whose row $i + 1$ belongs to layer $i$. On those whose sum over the leaves is zero, it acts as "
            f"copies of a block $W_2$, {second}. The rows of every block count from 1."
        )
    opening = writer.say(
        "Give all edges of link $i$ one weight $w(i)$",
        ", and those inside a layer weight 0" * writer.inner_edges,
        ". The layers then form an equitable partition. ",
        action,
    )
    return [opening, *(_blocks(writer) if writer.full else []), *_vectors(writer)]


def _pictured(lead: str, name: Formula, matrix: Banded, label: str) -> list[Block]:
    """Nothing, if no picture fits."""
    picture = picture_of(name, matrix)
    return [Paragraph(lead), equation(picture.formula, label)] if picture else []


def _blocks(writer: Writer) -> list[Block]:
    blocks = blocks_of(writer.proof)
    parts = shown_matrix(writer.math("W_1"), blocks["W1"].banded.from_row_one(), "block-1")
    if isinstance(parts[0], Equations):
        parts.insert(0, writer.say("That block is" if writer.chain else "The first block is"))
    if writer.chain:
        return parts
    name, matrix = writer.math("W_2"), blocks["W2"].banded.from_row_one()
    second = _pictured("The second block is", name, matrix, "block-2")
    if not second and not writer.hub:
        second = [writer.say("The first entry of $W_2$ is"), Equations(entry_rows(name, matrix)[:1])]
    return parts + second + _further_blocks(writer, blocks)


def _further_blocks(writer: Writer, blocks: Blocks) -> list[Block]:
    rest = "The rest of $W$ acts on vectors that sum to zero on each layer of each leaf. "
    if not blocks.complete:
        return [writer.say(rest, NOT_RANGES)]
    if len(blocks) == 2:
        count = to_tree(blocks["W2"].multiplicity)
        return [writer.say("There is no other block, and $W_2$ has multiplicity $count$.", count=count)]
    last, third = blocks["W1"].layers[1], blocks["W3"]
    parts: list[Block] = [
        writer.say(
            rest, "It splits into blocks that are principal submatrices of $W_2$, each on a range of layers."
        ),
        blocks_table(blocks, last),
    ]
    if len(blocks) == 3 and third.family is None:
        name = _printed_name(third, last)
        parts += _pictured("So the third block is", name, third.banded.from_row_one(), "block-3")
    return parts


def _scaled(coefficient: Formula, vector: Formula) -> Formula:
    if isinstance(coefficient, tuple) and coefficient[0] == "-":
        return ("-", _scaled(coefficient[1], vector))
    return times(coefficient, vector)


def vector_rows(writer: Writer, first_row: int) -> list[Row]:
    """The vectors alpha, in a basis where the root has this number."""
    rows = []
    for span in writer.proof.ranges("vectors", writer.kind):
        step = writer.proof.step("vectors", span, writer.kind)
        ends = [("tail", first_row - 1)] * ("tail" in step) + [("head", first_row)]
        terms = [_scaled(step[name], writer.math("e(j)", j=index_of(span, shift))) for name, shift in ends]
        vector = ("+", *terms) if len(terms) > 1 else terms[0]
        rows.append(Row(("=", writer.math("alpha(j)", j=index_of(span)), vector), range_of(span)))
    return rows


def _vectors(writer: Writer) -> list[Block]:
    sums = ["W_1 = I - sum(i, 1, L, w(i)*alpha(i)*T(alpha(i)))"]
    sums += ["W_2 = I - sum(i, start, L, w(i)*beta(i)*T(beta(i)))"] * (not writer.chain)
    parts: list[Block] = [
        writer.say("Each link adds a term of rank one:"),
        writer.show(*sums, label="rank-one", end=","),
        writer.say("where, with $e(i)$ the unit vector of row $i$,"),
        packed(vector_rows(writer, 1), "vectors"),
    ]
    beta = "The vector $beta(i)$ is $alpha(i)$ without its first entry. " * writer.hub
    if not writer.full:
        return [*parts, writer.say(beta, "Let $v$ be the unit vector with positive entries and $W_1*v = v$.")]
    v = writer.math("v")
    growth = [
        Row(("=", ("sub", v, index_of(span, 1)), _scaled(ratio, ("sub", v, index_of(span)))), range_of(span))
        for span, ratio in writer.proof.each("vectors", "growth")
    ]
    lead = "The unit vector $v$ with $W_1*v = v$ is orthogonal to $alpha(i)$ for $i >= 1$, so"
    return [*parts, writer.say(beta, lead), packed(growth)]


def reduction(writer: Writer) -> list[Block]:
    upper = "W_1 - v*T(v) <<= s*I" if writer.chain else "W_2 <<= s*I"
    lower = "-s*I <<= W_1 - v*T(v)" if writer.hub else "-s*I <<= bottom"
    with_v = " - T(v)*Z_1*v" if writer.chain else " + T(v)*Z_2*v" * writer.hub
    orthogonal = (
        ", with $z_1$ orthogonal to $v$" if writer.chain else ", with $z_2$ orthogonal to $v$" * writer.hub
    )
    links = between(writer.first_link, writer.math("L")) or writer.math("i = 1")
    constraints = [
        Row(writer.math("T(beta(i))*Z_1*beta(i) = T(alpha(i))*Z_2*alpha(i)"), links),
        Row(writer.math("Tr(Z_1) + Tr(Z_2) = 1"), label="dual-program"),
    ]
    return [
        writer.say(
            "The SLEM is the least $s$ with $-s*I <<= W - J <<= s*I$ in the semidefinite order, where $J$ "
            "replaces a vector by its average. This splits into two constraints for each block. To find a "
            "candidate we keep two in all, and minimise $s$ over the weights subject to"
        ),
        writer.show(upper, lower, label="primal"),
        writer.say(
            f"The dual of this semidefinite program is to maximise $Tr(Z_1) - Tr(Z_2){with_v}$ over positive "
            "semidefinite matrices $Z_1$ and $Z_2$ subject to"
        ),
        Equations(constraints),
        writer.say(
            "We seek a dual point of rank one, $Z_1 = z_1*T(z_1)$ and $Z_2 = z_2*T(z_2)$"
            f"{orthogonal}. Up to scale, it is feasible when"
        ),
        writer.stack("(T(beta(i))*z_1)^2 = (T(alpha(i))*z_2)^2", label="dual", where=links),
    ]


def gram_matrices(writer: Writer) -> list[Block]:
    of_beta, of_alpha = grams_of(writer.proof, writer.kind)
    lead = (
        "The Gram matrix $G$ of the vectors $beta(i)$ is tridiagonal. Its row $i$ belongs to link $i$."
        if writer.hub or writer.setting.centre
        else "Both use the vectors $alpha(i)$, so the Gram matrix $G$ of the first expansion equals that of "
        "the second, $prime(G)$. Their row $i$ belongs to link $i$."
    )
    parts: list[Block] = [writer.say(lead), *shown_matrix(writer.math("G"), of_beta, writer.label("gram"))]
    if writer.hub:
        name = writer.math("prime(G)")
        difference = "The Gram matrix $prime(G)$ of the $alpha(i)$ differs from it only in $entry$."
        parts.append(writer.say(difference, entry=entry_rows(name, of_alpha)[0].formula))
        if picture := picture_of(name, of_alpha):
            parts.append(equation(picture.formula, "gram-alpha"))
    return parts
