"""The sections of a derivation, in the order of the paper."""

from ...derivation.checked import CheckedProof
from ...numeric.decimals import require_digits
from ...render.document import Block, Document, Heading
from .argument import induction, optimality, slackness
from .closing import checked_and_assumed, numerical_values
from .equation import characteristic_equation
from .statement import network_section, theorem
from .stratification import reduction, stratification
from .writer import Writer

MAX_PRINTED_DIGITS = 10_000


def derivation_document(proof: CheckedProof, *, full: bool, title: str | None, digits: int) -> Document:
    writer = Writer(proof, full)
    sections = {
        "The network and the result": network_section(writer) + theorem(writer),
        "Stratification": stratification(writer),
        "Reduction and dual": reduction(writer),
        "Slackness": slackness(writer),
        "Inductive comparison": induction(writer),
        "The characteristic equation": characteristic_equation(writer),
        "Optimality": optimality(writer),
        "Numerical values": numerical_values(writer, require_digits(digits, MAX_PRINTED_DIGITS)),
        "What was checked and assumed": checked_and_assumed(writer),
    }
    blocks: list[Block] = [
        part for name, parts in sections.items() if parts for part in (Heading(name), *parts)
    ]
    kind = "symmetric" if writer.hub else "complete-cored"
    return Document(f"Fastest consensus on a {kind} petal network" if title is None else title, blocks)
