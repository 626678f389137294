"""The blocks of the weight matrix, and the semidefinite program that they reduce to."""

from ...derivation.banded import Banded
from ...derivation.blocks import Blocks, blocks_of, grams_of
from ...render.document import Block, Equations, Inline, Math, Paragraph, Row, Table, Text, equation
from ...render.formula import Formula, from_sympy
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


def blocks_table(blocks: Blocks) -> Table:
    rows: list[list[Text]] = []
    for block in blocks.values():
        first, last = (Math(from_sympy(end, index=True)) for end in block.layers)
        name: list[Inline] = [Math(block.name)]
        if block.family is not None:
            name += [", for ", Math(between(0, from_sympy(block.family - 1, index=True), "j") or 0)]
        rows.append(
            [name, [first] if first == last else [first, " to ", last], Math(from_sympy(block.multiplicity))]
        )
    return Table(["Block", "Layers", "Multiplicity"], rows)


def stratification(writer: Writer) -> list[Block]:
    blocks = blocks_of(writer.proof)
    second = (
        "which is $W_1$ without row and column 0, since such a vector vanishes at the hub"
        if writer.hub
        else "which differs from $W_1$ in its first entry alone"
    )
    opening = (
        "Give all edges of link $i$ one weight $w(i)${}. The layers of the leaves then form an equitable "
        "partition. Consider vectors that are constant on each layer of each leaf, with the layers numbered "
        "from 0 and scaled to unit length. On those that are equal on all leaves, $W$ acts as a symmetric "
        "tridiagonal block $W_1$. On those whose sum over the leaves is zero, it acts as copies of a block "
        f"$W_2$, {second}."
    )
    parts: list[Block] = [writer.say(opening, ", and those inside a layer weight 0" * writer.inner_edges)]
    if writer.full:
        parts += _introduced(
            writer, "The first block is", shown_matrix(writer.math("W_1"), blocks["W1"].banded, "block-1")
        )
        parts += _second_block(writer, blocks["W2"].banded)
        parts += _further_blocks(writer, blocks)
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
                Math(from_sympy(blocks["W2"].multiplicity)),
            )
        ]
    parts: list[Block] = [
        writer.say(
            "The rest of $W$ acts on vectors that sum to zero on each layer of each leaf. It splits into "
            "blocks that are principal submatrices of $W_2$, each on a range of layers."
        ),
        blocks_table(blocks),
    ]
    third = blocks["W3"]
    if len(blocks) == 3 and third.family is None and (picture := picture_of("W_3", third.banded)):
        parts += [writer.say("So the third block is"), equation(picture.formula, "block-3")]
    return parts


def _vectors(writer: Writer) -> list[Block]:
    proof = writer.proof
    rows = []
    for span in proof.links:
        step = proof.step("vectors", span)
        vector = scaled(step["head"], ("sub", writer.math("e"), index_of(span)))
        if "gram_beta" in step:
            at_hub = vector
        if "tail" in step:
            vector = ("+", scaled(step["tail"], ("sub", writer.math("e"), index_of(span, -1))), vector)
        rows.append(Row(("=", ("sub", writer.math("alpha"), index_of(span)), vector), range_of(span)))
    parts: list[Block] = [
        writer.say("Each link adds a term of rank one:"),
        writer.show(
            "W_1 = I - sum(i, 1, L, w(i)*sub(alpha, i)*T(sub(alpha, i)))",
            "W_2 = I - sum(i, start, L, w(i)*sub(beta, i)*T(sub(beta, i)))",
            label="rank-one",
            end=",",
        ),
        writer.say("where, with $sub(e, i)$ the unit vector of layer $i$,"),
        packed(rows, "vectors"),
    ]
    tail = (
        writer.prose(
            "We have $sub(beta, 1) = vector$, and $sub(beta, i) = sub(alpha, i)$ for $i > 1$. ", vector=at_hub
        )
        if writer.hub
        else []
    )
    if not writer.full:
        return [
            *parts,
            writer.say("{}Let $v$ be the unit vector with positive entries and $W_1*v = v$.", tail),
        ]
    growth = [
        Row(
            (
                "=",
                ("sub", writer.math("v"), index_of(span)),
                scaled(ratio, ("sub", writer.math("v"), index_of(span, -1))),
            ),
            range_of(span),
        )
        for span, ratio in proof.each("vectors", "growth")
    ]
    lead = "{}The unit vector $v$ with $W_1*v = v$ is orthogonal to $sub(alpha, i)$ for $i >= 1$, so"
    return [*parts, writer.say(lead, tail), packed(growth)]


def reduction(writer: Writer) -> list[Block]:
    lower = "-s*I <<= W_1 - v*T(v)" if writer.hub else "-s*I <<= W_2"
    orthogonal = ", with $z_2$ orthogonal to $v$" * writer.hub
    return [
        writer.say(
            "The SLEM is the least $s$ with $-s*I <<= W - J <<= s*I$ in the semidefinite order, where $J$ "
            "replaces a vector by its average. This splits into two constraints for each block. We keep two "
            "in all, and minimise $s$ over the weights subject to"
        ),
        writer.show("W_2 <<= s*I", lower, label="primal"),
        writer.say(
            "The optimality argument below shows that nothing is lost, either by this or by giving a link "
            "one weight. We seek a dual point of rank one in each constraint, made from vectors $z_1$ and "
            f"$z_2${orthogonal}. It is feasible when"
        ),
        Equations(
            [
                Row(
                    writer.math("(T(sub(beta, i))*z_1)^2 = (T(sub(alpha, i))*z_2)^2"),
                    between(writer.math("start"), writer.math("L")) or writer.math("i = 1"),
                    "dual",
                )
            ],
            ",",
        ),
        writer.say("and its value is then"),
        writer.show("(norm(z_1)^2 - norm(z_2)^2)/(norm(z_1)^2 + norm(z_2)^2)", label="value"),
    ]


def gram_matrices(writer: Writer) -> list[Block]:
    of_beta, of_alpha = grams_of(writer.proof)
    name = writer.math("G")
    if not writer.hub:
        return _introduced(
            writer,
            "The vectors $sub(alpha, i)$ have the tridiagonal Gram matrix",
            shown_matrix(name, of_alpha, "gram"),
        )
    first = entry_rows(("prime", name), of_alpha)[0].formula
    return [
        *_introduced(
            writer,
            "The vectors $sub(beta, i)$ have the tridiagonal Gram matrix",
            shown_matrix(name, of_beta, "gram"),
        ),
        writer.say("The Gram matrix $prime(G)$ of the $sub(alpha, i)$ differs only in {}.", Math(first)),
    ]
