"""The blocks of the weight matrix, and the semidefinite program that they reduce to."""

from ...derivation.banded import Banded
from ...derivation.blocks import Block as LayerBlock
from ...derivation.blocks import Blocks, blocks_of, grams_of
from ...derivation.formula_trees import to_tree
from ...derivation.symbols import Expr
from ...render.document import Block, Equations, Inline, Math, Paragraph, Row, Table, Text, equation
from ...render.formula import Formula
from ..matrices import between, entry_rows, picture_of
from .writer import Writer, index_of, packed, range_of, scaled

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
    blocks = blocks_of(writer.proof)
    opening = "Give all edges of link $i$ one weight $w(i)${}. The layers then form an equitable partition. "
    if writer.chain:
        opening += (
            "On vectors that are constant on each layer, with the layers scaled to unit length, $W$ acts as "
            "a symmetric tridiagonal block $W_1$. Its row $i + 1$ belongs to layer $i$."
        )
    else:
        second = (
            "which is $W_1$ without its first row and column, since such a vector vanishes at the hub"
            if writer.hub
            else "which differs from $W_1$ in its first entry alone"
        )
        opening += (
            "Consider vectors that are constant on each layer of each leaf, with the layers scaled to unit "
            "length. On those that are equal on all leaves, $W$ acts as a symmetric tridiagonal block $W_1$, "
            "whose row $i + 1$ belongs to layer $i$. On those whose sum over the leaves is zero, it acts as "
            f"copies of a block $W_2$, {second}. The rows of every block count from 1."
        )
    parts: list[Block] = [writer.say(opening, ", and those inside a layer weight 0" * writer.inner_edges)]
    if writer.full:
        first = shown_matrix(writer.math("W_1"), blocks["W1"].banded.from_row_one(), "block-1")
        parts += _introduced(writer, "That block is" if writer.chain else "The first block is", first)
    if writer.full and not writer.chain:
        parts += _second_block(writer, blocks["W2"].banded.from_row_one()) + _further_blocks(writer, blocks)
    return parts + _vectors(writer)


def _introduced(writer: Writer, lead: str, shown: list[Block]) -> list[Block]:
    return [writer.say(lead), *shown] if isinstance(shown[0], Equations) else shown


def _second_block(writer: Writer, matrix: Banded) -> list[Block]:
    name = writer.math("W_2")
    if picture := picture_of(name, matrix):
        return [writer.say("The second block is"), equation(picture.formula, "block-2")]
    return (
        []
        if writer.hub
        else [writer.say("The first entry of $W_2$ is"), Equations(entry_rows(name, matrix)[:1])]
    )


def _further_blocks(writer: Writer, blocks: Blocks) -> list[Block]:
    if not blocks.complete:
        return [
            writer.say(
                "The rest of $W$ acts on vectors that sum to zero on each layer of each leaf. " + NOT_RANGES
            )
        ]
    if len(blocks) == 2:
        return [
            writer.say(
                "There is no other block, and $W_2$ has multiplicity {}.",
                Math(to_tree(blocks["W2"].multiplicity)),
            )
        ]
    parts: list[Block] = [
        writer.say(
            "The rest of $W$ acts on vectors that sum to zero on each layer of each leaf. It splits into "
            "blocks that are principal submatrices of $W_2$, each on a range of layers."
        ),
        blocks_table(blocks, last := blocks["W1"].layers[1]),
    ]
    third = blocks["W3"]
    if (
        len(blocks) == 3
        and third.family is None
        and (picture := picture_of(_printed_name(third, last), third.banded.from_row_one()))
    ):
        parts += [writer.say("So the third block is"), equation(picture.formula, "block-3")]
    return parts


def vector_rows(writer: Writer, first_row: int) -> list[Row]:
    """The vectors alpha, in a basis where the root has this number."""
    rows = []
    for span in writer.proof.ranges("vectors", writer.kind):
        step = writer.proof.step("vectors", span, writer.kind)
        ends = [("tail", first_row - 1)] * ("tail" in step) + [("head", first_row)]
        terms = [scaled(step[name], ("sub", writer.math("e"), index_of(span, shift))) for name, shift in ends]
        vector = ("+", *terms) if len(terms) > 1 else terms[0]
        rows.append(Row(("=", ("sub", writer.math("alpha"), index_of(span)), vector), range_of(span)))
    return rows


def _vectors(writer: Writer) -> list[Block]:
    sums = ["W_1 = I - sum(i, 1, L, w(i)*sub(alpha, i)*T(sub(alpha, i)))"]
    sums += ["W_2 = I - sum(i, start, L, w(i)*sub(beta, i)*T(sub(beta, i)))"] * (not writer.chain)
    parts: list[Block] = [
        writer.say("Each link adds a term of rank one:"),
        writer.show(*sums, label="rank-one", end=","),
        writer.say("where, with $sub(e, i)$ the unit vector of row $i$,"),
        packed(vector_rows(writer, 1), "vectors"),
    ]
    beta = writer.prose("The vector $sub(beta, i)$ is $sub(alpha, i)$ without its first entry. " * writer.hub)
    if not writer.full:
        return [
            *parts,
            writer.say("{}Let $v$ be the unit vector with positive entries and $W_1*v = v$.", beta),
        ]
    v = writer.math("v")
    growth = [
        Row(("=", ("sub", v, index_of(span, 1)), scaled(ratio, ("sub", v, index_of(span)))), range_of(span))
        for span, ratio in writer.proof.each("vectors", "growth")
    ]
    lead = "{}The unit vector $v$ with $W_1*v = v$ is orthogonal to $sub(alpha, i)$ for $i >= 1$, so"
    return [*parts, writer.say(lead, beta), packed(growth)]


def reduction(writer: Writer) -> list[Block]:
    upper = "W_1 - v*T(v) <<= s*I" if writer.chain else "W_2 <<= s*I"
    lower = "-s*I <<= W_1 - v*T(v)" if writer.hub else "-s*I <<= bottom"
    with_v = " - T(v)*Z_1*v" if writer.chain else " + T(v)*Z_2*v" * writer.hub
    orthogonal = (
        ", with $z_1$ orthogonal to $v$" if writer.chain else ", with $z_2$ orthogonal to $v$" * writer.hub
    )
    links = between(writer.math("start"), writer.math("L")) or writer.math("i = 1")
    constraints = [
        Row(writer.math("T(sub(beta, i))*Z_1*sub(beta, i) = T(sub(alpha, i))*Z_2*sub(alpha, i)"), links),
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
        Equations([Row(writer.math("(T(sub(beta, i))*z_1)^2 = (T(sub(alpha, i))*z_2)^2"), links, "dual")]),
    ]


def gram_matrices(writer: Writer) -> list[Block]:
    of_beta, of_alpha = grams_of(writer.proof, writer.kind)
    name = writer.math("G")
    parts: list[Block] = [
        writer.say(
            "The Gram matrix $G$ of the vectors $sub(beta, i)$ is tridiagonal. Its row $i$ belongs to link "
            "$i$."
        )
    ]
    if not writer.hub and not writer.setting.centre:
        parts = [
            writer.say(
                "Both use the vectors $sub(alpha, i)$, so the Gram matrix $G$ of the first expansion equals "
                "that of the second, $prime(G)$. Their row $i$ belongs to link $i$."
            )
        ]
    parts += shown_matrix(name, of_beta, writer.label("gram"))
    if writer.hub:
        first = entry_rows(("prime", name), of_alpha)[0].formula
        parts.append(
            writer.say(
                "The Gram matrix $prime(G)$ of the $sub(alpha, i)$ differs from it only in {}.", Math(first)
            )
        )
        if picture := picture_of(("prime", name), of_alpha):
            parts.append(equation(picture.formula, "gram-alpha"))
    return parts
