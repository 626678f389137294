"""The sections of a derivation, in the order of the paper."""

from ...derivation.checked import CheckedProof
from ...derivation.search import solved
from ...numeric.decimals import require_digits
from ...render.document import Block, Document, Heading
from .centre import along_the_leaves, at_the_centre
from .closing import checked_and_assumed, numerical_values, open_symbols
from .comparison import comparison, slackness
from .equation import characteristic_equation
from .gap import gap_bounds
from .network import network_section
from .optimality import optimality
from .stratification import reduction, stratification
from .theorem import theorem
from .writer import Writer

MAX_PRINTED_DIGITS = 10_000

_SUBJECTS = {
    "symmetric": "a symmetric petal network",
    "ccs": "a complete-cored petal network",
    "hub": "a hub of unequal leaves",
    "clique": "a clique of unequal leaves",
    "chain": "a chain of layers",
    "cored": "equal leaves round a regular core",
}

# The two routes to a candidate. Each section has its key, its title and what writes it.
_BY_BLOCKS = (
    ("blocks", "Stratification", stratification),
    ("dual", "Reduction and dual", reduction),
    ("slackness", "Slackness", slackness),
    ("comparison", "A candidate, by inductive comparison", comparison),
    ("equation", "The characteristic equation", characteristic_equation),
)
_WITH_CENTRE = (
    ("comparison", "A candidate along the leaves", along_the_leaves),
    ("centre", "A candidate at the centre", at_the_centre),
)


def derivation_document(proof: CheckedProof, *, full: bool, title: str | None, digits: int) -> Document:
    writer, digits = Writer(proof, full), require_digits(digits, MAX_PRINTED_DIGITS)
    slem = None if writer.is_general or open_symbols(writer) else solved(proof, {}, digits)
    route = _WITH_CENTRE if proof.setting.centre else _BY_BLOCKS
    sections = [
        ("network", "The network and the result", network_section(writer) + theorem(writer, slem)),
        *((key, name, written(writer)) for key, name, written in route),
        ("optimality", "Optimality", optimality(writer)),
        ("gap", "Bounds on the gap", gap_bounds(writer)),
        ("numbers", "Numerical values", numerical_values(writer, slem)),
        ("trust", "What was checked and assumed", checked_and_assumed(writer)),
    ]
    blocks: list[Block] = [
        part for key, name, parts in sections if parts for part in (Heading(name, key=key), *parts)
    ]
    # A single leaf on a hub or a clique is told as a chain.
    subject = _SUBJECTS["chain" if writer.chain else proof.network.core]
    subject += " with arbitrary degrees" * writer.is_general
    return Document(f"Fastest consensus on {subject}" if title is None else title, blocks)
