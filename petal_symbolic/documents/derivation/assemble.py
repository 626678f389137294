"""The sections of a derivation, in the order of the paper."""

from ...derivation.checked import CheckedProof
from ...derivation.search import solved
from ...numeric.decimals import require_digits
from ...render.document import Block, Document, Heading
from .centre import answer_of, centre_section
from .centre_optimality import centre_optimality
from .closing import checked_and_assumed, numerical_values, open_symbols
from .comparison import comparison, comparison_method, slackness, slackness_rows, stage_table
from .equation import characteristic_equation
from .gap import gap_bounds
from .network import network_section
from .optimality import optimality
from .stratification import gram_matrices, reduction, stratification, vector_rows
from .theorem import theorem
from .writer import Writer, packed

MAX_PRINTED_DIGITS = 10_000

_SUBJECTS = {
    "symmetric": "a symmetric petal network",
    "ccs": "a complete-cored petal network",
    "hub": "a hub of unequal leaves",
    "clique": "a clique of unequal leaves",
    "chain": "a chain of layers",
    "cored": "equal leaves round a regular core",
}

# A section's key, its title and its content.
Section = tuple[str, str, list[Block]]


def derivation_document(proof: CheckedProof, *, full: bool, title: str | None, digits: int) -> Document:
    writer, digits = Writer(proof, full), require_digits(digits, MAX_PRINTED_DIGITS)
    slem = None if writer.is_general or open_symbols(writer) else solved(proof, {}, digits)
    sections: list[Section] = [
        ("network", "The network and the result", network_section(writer) + theorem(writer, slem)),
        *(_with_centre(writer) if proof.setting.centre else _by_blocks(writer)),
        ("numbers", "Numerical values", numerical_values(writer, slem)),
        ("trust", "What was checked and assumed", checked_and_assumed(writer)),
    ]
    blocks: list[Block] = [
        part for key, name, parts in sections if parts for part in (Heading(name, key=key), *parts)
    ]
    subject = _SUBJECTS[proof.network.core] + " with arbitrary degrees" * writer.is_general
    return Document(f"Fastest consensus on {subject}" if title is None else title, blocks)


def _by_blocks(writer: Writer) -> list[Section]:
    return [
        ("blocks", "Stratification", stratification(writer)),
        ("dual", "Reduction and dual", reduction(writer)),
        ("slackness", "Slackness", slackness(writer)),
        ("comparison", "A candidate, by inductive comparison", comparison(writer)),
        ("equation", "The characteristic equation", characteristic_equation(writer)),
        ("optimality", "Optimality", optimality(writer)),
        ("gap", "Bounds on the gap", gap_bounds(writer)),
    ]


def _with_centre(writer: Writer) -> list[Section]:
    kinds = [each for each in map(writer.of_kind, writer.setting.arms) if each.runs]
    opening = writer.say(
        "Give all edges of link $i$ of a leaf one weight $w(i)$. On vectors that are constant on layers, "
        "scaled to unit length, the link then adds $-w(i)*sub(alpha, i)*T(sub(alpha, i))$ to the identity. "
        "Let $sub(e, i)$ be the unit vector of layer $i$. Complementary slackness asks for eigenvectors for "
        "$s$ and $-s$. Let $x(i)$ and $y(i)$ be their flows across link $i$: the weight times the difference "
        "across an edge, summed over the link. Dual feasibility makes $y(i)^2$ a fixed multiple of $x(i)^2$."
    )
    along = [opening, *comparison_method(writer), *(part for each in kinds for part in _along(each))]
    return [
        ("comparison", "A candidate along the leaves", along if kinds else []),
        ("centre", "A candidate at the centre", centre_section(writer)),
        ("optimality", "Optimality", centre_optimality(writer)),
    ]


def _along(writer: Writer) -> list[Block]:
    has_kinds = len(writer.setting.arms) > 1
    parts: list[Block] = [Heading(f"Leaves of kind {writer.kind}", 2, numbered=False)] * has_kinds
    if writer.full:
        parts += [writer.say("The vectors are"), packed(vector_rows(writer, 0), writer.label("vectors"))]
        parts += [
            *gram_matrices(writer),
            writer.say("In terms of the flows, slackness reads"),
            *slackness_rows(writer),
        ]
    return [
        *parts,
        writer.say("The comparison gives these weights."),
        stage_table(writer),
        writer.say("With them, the flows $f(i) = x(i)$ obey"),
        packed(writer.rows("recurrence", "recurrence"), writer.label("recurrence")),
        answer_of(writer),
    ]
